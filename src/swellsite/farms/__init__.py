"""Layouts, indices and the choice of a farm for each site."""
