# The west coast of Ireland on ERA5: a pattern for any other coast.
#
#   pip install ".[era5]", and put your Climate Data Store key in ~/.cdsapirc
#   swellsite run config/ireland-era5.yaml
#
# As it stands, it gives the resource and each converter's yield at every cell. Add `land` for
# sites and farms, and demand for the scenarios.
name: ireland
waves:
  source: era5
  bbox: [-12.0, 51.0, -8.0, 55.5]
  years: [2005, 2024]
  step_h: 3
bathymetry: {source: etopo}
wecs: [wave_dragon_7000, pelamis_750, rm3_286]
method:
  classes: {scale: domain}  # the default edges were fitted to the far calmer Canary Islands
# land: {path: my/ireland.gpkg}
# islands:
#   connacht: {bbox: [-11.0, 53.1, -8.3, 54.6], demand_gwh: 3000}
