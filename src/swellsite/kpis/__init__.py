"""Indicators per cell, merged from the yearly sums."""
