# Pelamis P1: a hinged attenuator.
source: >-
  Matrix from the maker's published table; some authors read its axis as Tp. The layout is
  Swellsite's own assumption.
rated_kw: 750
depth_m: [50, 150]
weathervanes: true
performance: {matrix: pelamis_750.csv, period: te}
layout:
  length_m: 150
  spacing_m: 300  # two lengths
  rows: 3
  staggered: true
  wake_m: 2000
