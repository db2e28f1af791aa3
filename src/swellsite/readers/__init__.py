"""Readers that bring each kind of input file to one standard form."""

WORTH_COMPILING = 100_000  # Arrays of at least this many values use the loops in `compiled`.
