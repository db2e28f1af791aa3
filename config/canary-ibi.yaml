# The study of Choupin et al. 2022 and Del Río-Gamero et al. 2024, on today's real sources.
#
#   pip install ".[copernicus]" && copernicusmarine login
#   swellsite check config/canary-ibi.yaml
#   swellsite run config/canary-ibi.yaml
#
# The hindcast's grid is now 1/36°, where the papers had 0.05°, so expect tens of gigabytes.
#
# YOU MUST SUPPLY what is commented out below: no open service has it. Until you do, the free areas
# are larger than the papers', there is no `grid` scenario, and net demand equals gross demand.
name: canary-ibi
waves:
  source: copernicus
  product: ibi
  bbox: [-18.5, 27.4, -13.1, 29.7]
  years: [1993, 2019]
land: {path: resources/canary/land.geojson}  # coarse; IGN's full-scale coastline is better
bathymetry: {source: etopo}
islands:
  el_hierro: {bbox: [-18.3, 27.55, -17.75, 28.0], demand_gwh: 42.87}
  la_palma: {bbox: [-18.15, 28.35, -17.6, 29.0], demand_gwh: 261.9}
  la_gomera: {bbox: [-17.55, 27.9, -17.0, 28.35], demand_gwh: 73.94}
  tenerife: {bbox: [-17.05, 27.9, -15.98, 28.75], demand_gwh: 3550.9}
  gran_canaria: {bbox: [-16.0, 27.6, -15.2, 28.3], demand_gwh: 3047.2}
  fuerteventura: {bbox: [-14.8, 27.85, -13.6, 28.85], demand_gwh: 686.4}
  lanzarote: {bbox: [-14.05, 28.78, -13.22, 29.55], demand_gwh: 853.7}
# The papers' eight. Their matrices are not public, so all their results are marked as estimated.
wecs: [wave_dragon_1000, wave_dragon_4000, wavepiston_24, wavepiston_50, weptos_8, weptos_12,
       undigen_80, undigen_200]

# The papers keep to territorial waters and to suitable seabed. Marine Regions' `eez_12nm` leaves out
# the internal waters, which hold much of the shelf, so join the two layers in one file first.
# allowed_areas:
#   territorial_waters: {path: my/territorial_and_internal_waters.gpkg}
#   seabed: {path: my/suitable_seabed.gpkg}

restrictions:
  natura_2000: {url: &emodnet "https://ows.emodnet-humanactivities.eu/wfs", wfs_layer: "emodnet:natura2000areas"}
  protected_areas: {url: *emodnet, wfs_layer: "emodnet:marineprotectedareas"}
  protected_sites_of_spain:
    url: https://www.miteco.gob.es/content/dam/miteco/es/biodiversidad/temas/biodiversidad-marina/rampe/Rampe2025_geojson.zip
    member: Rampe_c.geojson
  military: {url: *emodnet, wfs_layer: "emodnet:militaryareaspoly", buffer_m: 100}
  cables: {url: *emodnet, wfs_layer: "emodnet:cicacables", buffer_m: 200}
  aquaculture: {url: *emodnet, wfs_layer: "emodnet:finfish", buffer_m: 100}
  ports: {url: *emodnet, wfs_layer: "emodnet:portlocations", buffer_m: 100}
  # easements: {path: my/aeronautical_easements.gpkg}                  add to strict
  # few_species: {path: my/protected_species.gpkg, where: species < 5}   add to strict
  # many_species: {path: my/protected_species.gpkg, where: species >= 5} add to both
  # routes: {path: my/shipping_routes.gpkg, buffer_m: 100}             add to both
  # buoys: {path: my/buoys.gpkg, buffer_m: 100}                        add to both
restriction_scenarios:
  strict: [natura_2000, protected_areas, protected_sites_of_spain, military, cables, aquaculture, ports]
  # The papers lift the bird areas and habitat sites, which these three layers overlap in part.
  flexible: [military, cables, aquaculture, ports]
method:
  farms: {layout: cell}  # as in the paper; leave this out for farms that could be built
demand:
  communities: resources/canary/towns.csv  # the papers use the 88 municipalities' populations
  # substations: my/substations.csv
  # renewables: my/plants.csv
