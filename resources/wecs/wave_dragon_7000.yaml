# Wave Dragon, 7 MW: an overtopping terminator.
source: >-
  Matrix from Dunnett and Wallace 2009; some authors read its axis as Te. The width is scaled from
  the smaller sizes, and the layout is theirs (Del Río-Gamero et al. 2024).
rated_kw: 7000
depth_m: [25, 200]
performance: {matrix: wave_dragon_7000.csv, period: tp}
layout:
  width_m: 270
  spacing_m: 810  # a gap of twice the width
  rows: 2
  row_spacing_m: 130
  staggered: true
  wake_m: 3000
