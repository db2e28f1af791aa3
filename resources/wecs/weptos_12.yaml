# Weptos with 12 m rotors: an attenuator that swings round its anchor.
source: >-
  Depths and spacings from Del Río-Gamero et al. 2024. The maker's matrix is not public, so the
  performance is Swellsite's own estimate.
rated_kw: 6000
depth_m: [30, 100]
weathervanes: true
performance: {capture_width_m: 45, operating_hs_m: [0.5, 8]}
layout:
  width_m: 580  # the circle that a device 290 m long swings in
  length_m: 580
  spacing_m: 580
  spacing_per_depth: 1
  staggered: true
