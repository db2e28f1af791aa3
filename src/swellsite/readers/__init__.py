"""Users' files, each brought to one canonical form."""

WORTH_COMPILING = 100_000  # values decoded at once, from which `compiled` is used
