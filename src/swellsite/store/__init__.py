"""Results on disk: NetCDF, GeoPackage and CSV, written whole and with their provenance."""
