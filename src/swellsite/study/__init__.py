"""A study's configuration: loading, checking, and what follows from it."""
