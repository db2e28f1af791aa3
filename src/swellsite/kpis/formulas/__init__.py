"""These modules hold the indicators' formulas, which register themselves in `kpis.indicators`.

The first line of a formula's docstring is stored in the results as the variable's `long_name`.
"""
