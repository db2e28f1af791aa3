"""Users' files, each brought to one canonical form."""
