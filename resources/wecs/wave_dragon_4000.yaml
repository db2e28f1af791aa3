# Wave Dragon, 4 MW: an overtopping terminator.
source: >-
  Depths and spacings from Del Río-Gamero et al. 2024. The maker's matrix is not public, so the
  performance is Swellsite's own estimate.
rated_kw: 4000
depth_m: [30, 200]
performance: {matrix: wave_dragon_7000.csv, period: tp, scale_from_kw: 7000}
layout:
  width_m: 230
  spacing_m: 690  # a gap of twice the width
  rows: 2
  row_spacing_m: 130
  staggered: true
  wake_m: 3000
