"""Fetching waves, bathymetry and layers from outside services."""
