# Undigen, 80 kW: a point absorber.
source: >-
  Depths and spacings from Del Río-Gamero et al. 2024. The maker's matrix is not public, so the
  performance is Swellsite's own estimate.
rated_kw: 80
depth_m: [24, 100]
performance: {capture_width_m: 1.2, operating_hs_m: [0.5, 8]}
layout:
  width_m: 7.5
  length_m: 7.5
  spacing_m: 67.5  # a gap of 60 m
  rows: 3
  staggered: true
  wake_m: 2000
  most_blocks: 2  # as in the paper, though a third would fit
