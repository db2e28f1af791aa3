"""The answer fits the terminal that it is shown in."""

from swellsite.workflow.ending import fitted

SUMMARY = """The plan of an island

           Main              Met by
Island     converter  Farms  the year
El Hierro  Pelamis       12    100.0%

Costs are generic, not those of these converters.
"""
NARROW = """The plan of an island

           Main
Island     converter  Farms
El Hierro  Pelamis       12

           Met by
Island     the year
El Hierro    100.0%

Costs are generic, not those
of these converters.
"""


def test_a_table_is_cut_between_its_columns_only_where_it_must_be():
    assert fitted(SUMMARY, 80) == SUMMARY
    assert fitted(SUMMARY, 30) == NARROW
    assert fitted(SUMMARY, 5).count("El Hierro") == 3
