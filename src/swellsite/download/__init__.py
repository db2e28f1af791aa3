"""Download waves, bathymetry and map layers from outside services."""
