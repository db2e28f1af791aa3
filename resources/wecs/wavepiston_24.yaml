# Wavepiston with 24 plates: a string that works in surge.
source: >-
  Depths and spacings from Del Río-Gamero et al. 2024. The maker's matrix is not public, so the
  performance is Swellsite's own estimate.
rated_kw: 200
depth_m: [20, 200]
performance: {capture_width_m: 3, operating_hs_m: [0.5, 8], directional: true}
layout:
  width_m: 9
  spacing_m: 60
  rows: 1
  shadows_to_shore: true
