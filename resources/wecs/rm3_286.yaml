# Reference Model 3: a two-body point absorber.
source: >-
  US DOE Reference Model Project; the matrix is the MhkWave default of NREL-PySAM.
rated_kw: 286
depth_m: [40, 100]
performance: {matrix: rm3_286.csv, period: te}
layout:
  spacing_m: 600
