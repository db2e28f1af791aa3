# What releases have promised: see released.py. Names are separated by spaces.
functions:
  wave_power: hs te depth *
  resource: waves * depth method
  yields: waves wec * method
  nearshore_waves: waves elevation lon lat * method
wecs: pelamis_750 rm3_286 undigen_200 undigen_80 wave_dragon_1000 wave_dragon_4000 wave_dragon_7000
  wavepiston_24 wavepiston_50 weptos_12 weptos_8
  aquabuoy_250
rules: all table yield_table demand_figures atlas classify scatter climate prediction prediction_table
  sea_state_figure prediction_figure exploitability wls validation places demand demand_map synthesise_waves
  fetch_waves grid options study_means wakes farms farm_output kpis open_sea_kpis resource_maps free_area_map
  farm_map indicator_maps potential_map cells power geography bathymetry shelf layer sites wec generator_figure
  rays buoy_rays correction site_kpis nearshore nearshore_map site_wec site_yield_table site_scatter
  responses plan plan_output plan_map plan_figures converter_figures converter_map unpriced_farms
  unpriced_output atlas_map
studies: name waves waves.date_order waves.utc_offset_h waves.separator waves.decimal waves.encoding
  waves.sheet waves.variables waves.variables.hs waves.variables.te waves.variables.tp waves.variables.fp
  waves.variables.mean_period waves.variables.direction waves.variables.mean_direction waves.variables.hmax
  waves.variables.ice waves.variables.depth waves.variables.time waves.variables.lon waves.variables.lat
  waves.units waves.missing waves.select waves.direction_convention waves.te_over_mean_period waves.source
  waves.paths waves.stations waves.stations.date_order waves.stations.utc_offset_h waves.stations.separator
  waves.stations.decimal waves.stations.encoding waves.stations.sheet waves.stations.variables waves.stations.variables.hs
  waves.stations.variables.te waves.stations.variables.tp waves.stations.variables.fp waves.stations.variables.mean_period
  waves.stations.variables.direction waves.stations.variables.mean_direction waves.stations.variables.hmax
  waves.stations.variables.ice waves.stations.variables.depth waves.stations.variables.time waves.stations.variables.lon
  waves.stations.variables.lat waves.stations.units waves.stations.missing waves.stations.select waves.stations.direction_convention
  waves.stations.te_over_mean_period waves.stations.name waves.stations.paths waves.stations.lon waves.stations.lat
  waves.stations.depth_m waves.stations.distance_km waves.product waves.dataset waves.static_dataset
  waves.static_part waves.step_h waves.bbox waves.years waves.synthetic buoys buoys.date_order buoys.utc_offset_h
  buoys.separator buoys.decimal buoys.encoding buoys.sheet buoys.variables buoys.variables.hs buoys.variables.te
  buoys.variables.tp buoys.variables.fp buoys.variables.mean_period buoys.variables.direction buoys.variables.mean_direction
  buoys.variables.hmax buoys.variables.ice buoys.variables.depth buoys.variables.time buoys.variables.lon
  buoys.variables.lat buoys.units buoys.missing buoys.select buoys.direction_convention buoys.te_over_mean_period
  buoys.name buoys.paths buoys.lon buoys.lat buoys.depth_m buoys.distance_km land land.path land.layer
  land.where land.member land.crs bathymetry bathymetry.path bathymetry.variable bathymetry.positive
  bathymetry.crs bathymetry.source bathymetry.url bathymetry.depth_m islands islands.*.path islands.*.layer
  islands.*.where islands.*.member islands.*.crs islands.*.bbox islands.*.demand_gwh islands.*.profile
  islands.*.profile.date_order islands.*.profile.utc_offset_h islands.*.profile.separator islands.*.profile.decimal
  islands.*.profile.encoding islands.*.profile.sheet islands.*.profile.path islands.*.profile.columns
  islands.*.profile.renewables islands.*.storage islands.*.storage.energy_mwh islands.*.storage.power_mw
  islands.*.storage.efficiency wecs restrictions restrictions.*.url restrictions.*.wfs_layer restrictions.*.path
  restrictions.*.layer restrictions.*.where restrictions.*.member restrictions.*.crs restrictions.*.buffer_m
  allowed_areas allowed_areas.*.url allowed_areas.*.wfs_layer allowed_areas.*.path allowed_areas.*.layer
  allowed_areas.*.where allowed_areas.*.member allowed_areas.*.crs restriction_scenarios demand demand.communities
  demand.communities.separator demand.communities.decimal demand.communities.encoding demand.communities.sheet
  demand.communities.path demand.communities.layer demand.communities.where demand.communities.member
  demand.communities.crs demand.communities.columns demand.substations demand.substations.separator
  demand.substations.decimal demand.substations.encoding demand.substations.sheet demand.substations.path
  demand.substations.layer demand.substations.where demand.substations.member demand.substations.crs
  demand.substations.columns demand.renewables demand.renewables.separator demand.renewables.decimal
  demand.renewables.encoding demand.renewables.sheet demand.renewables.path demand.renewables.layer
  demand.renewables.where demand.renewables.member demand.renewables.crs demand.renewables.columns
  demand.profile demand.profile.date_order demand.profile.utc_offset_h demand.profile.separator demand.profile.decimal
  demand.profile.encoding demand.profile.sheet demand.profile.path demand.profile.columns demand.profile.renewables
  demand.storage demand.storage.energy_mwh demand.storage.power_mw demand.storage.efficiency downloads
  downloads.folder downloads.tries downloads.wait_s method method.physics method.physics.density method.physics.gravity
  method.periods method.periods.te_over_tp method.record method.record.complete_year method.record.least_years
  method.record.advised_years method.thresholds method.thresholds.available_hs_m method.thresholds.accessible_hs_m
  method.thresholds.exploitable_kw_m method.thresholds.suitable_kw_m method.thresholds.suitable_hs_m
  method.thresholds.suitable_tp_s method.indicators method.indicators.resource_classes_kw_m method.indicators.rough_over_hs_max
  method.indicators.hs_over_depth method.extremes method.extremes.threshold_percentile method.extremes.calm_days
  method.extremes.least_storms method.extremes.distribution method.extremes.hmax_over_hs method.windows
  method.windows.days method.classes method.classes.combination method.classes.scale method.classes.edges
  method.classes.edges.wedi method.classes.edges.wapedi method.classes.edges.rp method.classes.edges.availability
  method.classes.edges.sip method.classes.edges.hs100 method.classes.edges.nww method.classes.edges.lww
  method.classes.edges.wwp method.classes.windows method.classes.windows.nww_edges method.classes.windows.wwp_edges
  method.classes.windows.classes method.classes.lww_scores_1c method.classes.sheltered_days method.classes.sweetspot_share
  method.weights method.weights.sip method.weights.wedi method.weights.wapedi method.weights.rp method.weights.hs100
  method.weights.availability method.weights.windows method.sites method.sites.size_km method.sites.depth_m
  method.sites.area_depths_m method.sites.reach_steps method.yields method.yields.lookup method.yields.generator
  method.yields.generator.rule method.yields.generator.max_loss method.wls method.wls.weights method.wls.weights.power
  method.wls.weights.capacity_factor method.wls.weights.variability method.wls.weights.distance method.wls.weights.depth
  method.wls.floor method.climate method.climate.best_sites method.climate.held_out_years method.climate.basis
  method.climate.significance method.prediction method.prediction.draws method.prediction.seed method.farms
  method.farms.layout method.farms.index method.farms.optimised method.wakes method.wakes.gap method.wakes.time_limit_s
  method.robustness method.robustness.trials method.robustness.spread method.robustness.seed method.cost
  method.cost.currency method.cost.capital_per_kw method.cost.operating_per_mwh method.cost.operating_per_kw_year
  method.cost.generator_share method.cost.cable_per_m method.cost.cable_per_m_mw method.cost.availability
  method.cost.transmission method.cost.fixed_charge_rate method.cost.price_per_kwh method.cost.discount_rate
  method.cost.lifetime_years method.demand method.demand.order method.demand.store_efficiency method.demand.kwh_per_person
  method.demand.distance_unit method.demand.co2_kg_per_kwh waves.variables.spread method.nearshore.mode
  method.nearshore.points_per_side method.nearshore.least_reach_km method.nearshore.refraction_pixel_km
  method.nearshore.gamma method.nearshore.spread_degrees method.nearshore.floor method.nearshore.hs_over_depth
  method.nearshore.bottom_friction method.nearshore.correction.by_buoys method.nearshore.correction.distance_km
  demand.thermal demand.thermal.separator demand.thermal.decimal demand.thermal.encoding
  demand.thermal.sheet demand.thermal.layer demand.thermal.where demand.thermal.member
  demand.thermal.crs demand.thermal.path demand.thermal.columns method.nearshore
  method.nearshore.correction method.demand.use_sheltered method.plan method.plan.target_share
  method.plan.max_lcoe method.plan.use_estimated method.plan.effort method.uncertainty
  method.uncertainty.weather method.uncertainty.hindcast method.uncertainty.matrix
  method.uncertainty.estimated_matrix method.uncertainty.losses method.cost.exchange_rates
  method.cost.operating_share method.cost.mooring_share method.cost.mooring_depth_m
  method.cost.downtime_by_weather method.cost.reference_accessibility
  method.cost.least_accessibility
  waves.time_zone waves.variables.flag waves.variables.station waves.units.hs waves.bad_flags
  waves.station waves.select.member buoys.time_zone buoys.variables.spread buoys.variables.flag
  buoys.variables.station buoys.units.hs buoys.bad_flags buoys.station buoys.select.member
  bathymetry.as_coast bathymetry.unit islands.* islands.*.profile.time_zone islands.*.profile.columns.demand
  islands.*.profile.columns.period islands.*.profile.unit islands.*.profile.time_label
  islands.*.profile.missing restrictions.* restrictions.*.separator restrictions.*.decimal
  restrictions.*.encoding restrictions.*.sheet restrictions.*.columns restrictions.*.columns.lon
  restrictions.*.threshold allowed_areas.* allowed_areas.*.separator allowed_areas.*.decimal
  allowed_areas.*.encoding allowed_areas.*.sheet allowed_areas.*.columns allowed_areas.*.columns.lon
  allowed_areas.*.threshold restriction_scenarios.all restriction_scenarios.none
  demand.communities.columns.population demand.communities.units demand.communities.units.population
  demand.substations.columns.population demand.substations.units demand.substations.units.population
  demand.renewables.columns.population demand.renewables.units demand.renewables.units.population
  demand.thermal.columns.population demand.thermal.units demand.thermal.units.population
  demand.profile.time_zone demand.profile.columns.demand demand.profile.columns.period
  demand.profile.unit demand.profile.time_label demand.profile.missing downloads.at_once
  downloads.allow_gaps method.cost.exchange_rates.EUR waves.stations.time_zone
  waves.stations.variables.spread waves.stations.variables.flag waves.stations.variables.station
  waves.stations.units.hs waves.stations.bad_flags waves.stations.station waves.stations.select.member
  demand.profile.where islands.*.profile.where
devices: source rated_kw depth_m weathervanes estimated performance performance.matrix performance.period
  performance.unit performance.rows performance.sheet performance.separator performance.decimal performance.encoding
  performance.lookup performance.scale_from_kw performance.capture_width_m performance.operating_hs_m
  performance.directional layout layout.spacing_m layout.spacing_per_depth layout.row_spacing_m layout.width_m
  layout.length_m layout.rows layout.staggered layout.wake_m layout.shadows_to_shore layout.most_blocks
  cost cost.capital_per_kw cost.operating_per_kw_year cost.operating_per_mwh
  efficiency cost.currency cost.operating_share cost.generator_share cost.mooring_share
  performance.device
choices: ', . 1 3 6 ; MW W aep best capacity_factor capacity_mw cartesian cell copernicus day_first
  degrees demand demand_gwh demo direction domain down edri elbow emodnet energy_gwh era5 erdi etopo
  exponential files fitted fixed fp from global harmonic hmax hs ibi ice kW km lat lcoe linear lon
  loss mca mean_direction mean_period month_first name nearest no_windows pareto period polynomial
  population quotient siwed space sum sum_1c tab te time to tp up weibull weighted year_first | auto always never spread
  GW GWh MWh Wh cm dm end fathom ft kWh m percent share start'
results:
  allowed_areas/waters.gpkg:features: ''
  atlas.html: ''
  bathymetry.nc: depth(lat,lon) lon(lon) lat(lat)
  buoys/rays.nc: place_lon(place) place_lat(place) place_depth(place) place_cells(place,place_choice)
    place_nearness(place,place_choice) place_offset(place,place_choice,east_north) place_response(place,place_moment,frequency,direction)
    centre_cell(centre) centre_response(centre,at_or_round,centre_moment,frequency,direction) frequency(frequency)
    centre_frictionless_response(centre,centre_moment,frequency,direction)
    direction(direction)
  figures/aep.pdf: ''
  figures/aep.png: ''
  figures/balance.pdf: ''
  figures/balance.png: ''
  figures/capacity_factor.pdf: ''
  figures/capacity_factor.png: ''
  figures/converters_strict.pdf: ''
  figures/converters_strict.png: ''
  figures/costs.pdf: ''
  figures/costs.png: ''
  figures/demand_strict.pdf: ''
  figures/demand_strict.png: ''
  figures/edri_strict.pdf: ''
  figures/edri_strict.png: ''
  figures/exploitability.pdf: ''
  figures/exploitability.png: ''
  figures/extremes.pdf: ''
  figures/extremes.png: ''
  figures/farms_strict.pdf: ''
  figures/farms_strict.png: ''
  figures/free_area_strict.pdf: ''
  figures/free_area_strict.png: ''
  figures/generators.pdf: ''
  figures/generators.png: ''
  figures/indicators.pdf: ''
  figures/indicators.png: ''
  figures/indices_strict.pdf: ''
  figures/indices_strict.png: ''
  figures/losses.pdf: ''
  figures/losses.png: ''
  figures/nearshore.pdf: ''
  figures/nearshore.png: ''
  figures/plan_strict.pdf: ''
  figures/plan_strict.png: ''
  figures/potential.pdf: ''
  figures/potential.png: ''
  figures/potential_free_areas.pdf: ''
  figures/potential_free_areas.png: ''
  figures/potentials.pdf: ''
  figures/potentials.png: ''
  figures/power.pdf: ''
  figures/power.png: ''
  figures/prediction_north.pdf: ''
  figures/prediction_north.png: ''
  figures/robustness_strict.pdf: ''
  figures/robustness_strict.png: ''
  figures/sea_states_north.pdf: ''
  figures/sea_states_north.png: ''
  figures/seasons.pdf: ''
  figures/seasons.png: ''
  figures/selection_power.pdf: ''
  figures/selection_power.png: ''
  figures/supply_curves.pdf: ''
  figures/supply_curves.png: ''
  figures/validation.pdf: ''
  figures/validation.png: ''
  figures/variability.pdf: ''
  figures/variability.png: ''
  figures/wls.pdf: ''
  figures/wls.png: ''
  geography.gpkg:coasts: island
  geography.gpkg:land: ''
  geography.gpkg:regions: island
  islands/north/climate.nc: cell_id(cell) held_out(cell,year) weekly(cell,period,parameter,year,week)
    coefficients(cell,period,parameter,term) mean(cell,period,parameter,day) deviation(cell,period,parameter,day)
    name(cell) lon(cell) lat(cell) year(year) period(period) parameter(parameter) day(day)
  islands/north/kpis.nc: cell_id(cell) depth(cell) coverage(cell) complete_years(cell) power_mean(cell)
    power_annual(cell) power_deep(cell) power_monthly(month,cell) power_seasonal(season,cell) power_yearly(year,cell)
    resource_class(cell) exploitable_hours(cell) energy_exploitable(cell) energy_annual(cell) energy_total(cell)
    cov(cell) cov_inverse(cell) mvi(cell) svi(cell) avi(cell) ts(cell) roc(cell) rc(cell) ti(cell) twpvi(cell)
    ohi(cell) wedi(cell) hs_mean(cell) hs_max(cell) hs_std(cell) hs_p95(cell) hs_over_2m(cell) cov_hs(cell)
    cov_hs_inverse(cell) hmax(cell) wei(cell) availability(cell) accessibility(cell) te_mean(cell) cov_tp(cell)
    cov_tp_inverse(cell) wapedi(cell) si_wave(cell) direction_mean(cell) direction_mean_monthly(month,cell)
    direction_mean_seasonal(season,cell) direction_mean_yearly(year,cell) rp(cell) rp_monthly(month,cell)
    rp_seasonal(season,cell) rp_yearly(year,cell) hs30(cell) hs30_lower(cell) hs30_upper(cell) hs30_capped(cell)
    hs30_by_fit(fit,cell) hs100(cell) hs100_lower(cell) hs100_upper(cell) hs100_capped(cell) hs100_by_fit(fit,cell)
    storm_threshold(cell) storm_count(cell) storm_fit(cell) storm_aic(fit,cell) hs_design(cell) peak_ratio(cell)
    hs_rough(cell) hs_depth_limit(cell) nww(cell) lww(cell) wwp(cell) nww_by_days(window,cell) lww_by_days(window,cell)
    wwp_by_days(window,cell) lon(cell) lat(cell) month(month) year(year) season(season) fit(fit) window(window)
  islands/north/nearshore.nc: cell_id(site) depth(site) coverage(site) complete_years(site) power_mean(site)
    power_annual(site) power_deep(site) power_monthly(month,site) power_seasonal(season,site) power_yearly(year,site)
    resource_class(site) exploitable_hours(site) energy_exploitable(site) energy_annual(site) energy_total(site)
    cov(site) cov_inverse(site) mvi(site) svi(site) avi(site) ts(site) roc(site) rc(site) ti(site) twpvi(site)
    ohi(site) wedi(site) hs_mean(site) hs_max(site) hs_std(site) hs_p95(site) hs_over_2m(site) cov_hs(site)
    cov_hs_inverse(site) hmax(site) wei(site) availability(site) accessibility(site) te_mean(site) cov_tp(site)
    cov_tp_inverse(site) wapedi(site) si_wave(site) direction_mean(site) direction_mean_monthly(month,site)
    direction_mean_seasonal(season,site) direction_mean_yearly(year,site) rp(site) rp_monthly(month,site)
    rp_seasonal(season,site) rp_yearly(year,site) hs30(site) hs30_lower(site) hs30_upper(site) hs30_capped(site)
    hs30_by_fit(fit,site) hs100(site) hs100_lower(site) hs100_upper(site) hs100_capped(site) hs100_by_fit(fit,site)
    storm_threshold(site) storm_count(site) storm_fit(site) storm_aic(fit,site) hs_design(site) peak_ratio(site)
    hs_rough(site) hs_depth_limit(site) nww(site) lww(site) wwp(site) nww_by_days(window,site) lww_by_days(window,site)
    wwp_by_days(window,site) point_depth(point) point_site(point) point_box(point,edge) point_weight(point)
    power_offshore(site) power_share(site) power_offshore_by_sector(sector,site) power_by_sector(sector,site)
    point_power(point) sip(site) class_sip(site) class_wedi(site) class_wapedi(site) class_rp(site) class_hs100(site)
    class_availability(site) class_nww(site) class_lww(site) class_wwp(site) class_windows(site) potential_weighted(site)
    potential_sum(site) potential_sum_1c(site) potential_no_windows(site) potential_quotient(site) potential(site)
    sheltered(site) sweetspot(site) robustness(site) site(site) lon(site) lat(site) month(month) year(year)
    season(season) fit(fit) window(window) point_lon(point) point_lat(point) sector(sector)
  islands/north/nearshore/kpis.nc: cell_id(site) depth(site) coverage(site) complete_years(site) power_mean(site)
    power_annual(site) power_deep(site) power_monthly(month,site) power_seasonal(season,site) power_yearly(year,site)
    resource_class(site) exploitable_hours(site) energy_exploitable(site) energy_annual(site) energy_total(site)
    cov(site) cov_inverse(site) mvi(site) svi(site) avi(site) ts(site) roc(site) rc(site) ti(site) twpvi(site)
    ohi(site) wedi(site) hs_mean(site) hs_max(site) hs_std(site) hs_p95(site) hs_over_2m(site) cov_hs(site)
    cov_hs_inverse(site) hmax(site) wei(site) availability(site) accessibility(site) te_mean(site) cov_tp(site)
    cov_tp_inverse(site) wapedi(site) si_wave(site) direction_mean(site) direction_mean_monthly(month,site)
    direction_mean_seasonal(season,site) direction_mean_yearly(year,site) rp(site) rp_monthly(month,site)
    rp_seasonal(season,site) rp_yearly(year,site) hs30(site) hs30_lower(site) hs30_upper(site) hs30_capped(site)
    hs30_by_fit(fit,site) hs100(site) hs100_lower(site) hs100_upper(site) hs100_capped(site) hs100_by_fit(fit,site)
    storm_threshold(site) storm_count(site) storm_fit(site) storm_aic(fit,site) hs_design(site) peak_ratio(site)
    hs_rough(site) hs_depth_limit(site) nww(site) lww(site) wwp(site) nww_by_days(window,site) lww_by_days(window,site)
    wwp_by_days(window,site) point_depth(point) point_site(point) point_box(point,edge) point_weight(point)
    power_offshore(site) power_share(site) power_offshore_by_sector(sector,site) power_by_sector(sector,site)
    point_power(point) site(site) lon(site) lat(site) month(month) year(year) season(season) fit(fit)
    window(window) point_lon(point) point_lat(point) sector(sector)
  islands/north/nearshore/rays.nc: place_lon(place) place_lat(place) place_depth(place) place_cells(place,place_choice)
    place_nearness(place,place_choice) place_offset(place,place_choice,east_north) place_response(place,place_moment,frequency,direction)
    point_depth(point) point_cells(point,point_choice) point_nearness(point,point_choice) point_offset(point,point_choice,east_north)
    point_response(point,point_moment,frequency,direction) point_site(point) point_box(point,edge) point_weight(point)
    centre_cell(centre) centre_response(centre,at_or_round,centre_moment,frequency,direction) point_lon(point)
    centre_frictionless_response(centre,centre_moment,frequency,direction)
    point_lat(point) frequency(frequency) direction(direction)
  islands/north/nearshore/scatter.nc: cell_id(site) hours(site,hs,te) energy(site,hs,te) wave_rose(site,sector,rose_hs)
    power_rose(site,sector,rose_power) site(site) lon(site) lat(site) hs(hs) te(te) rose_hs(rose_hs) rose_power(rose_power)
    sector(sector)
  islands/north/nearshore/wecs/pelamis_750.nc: cell_id(site) aep_p50(site) aep_p90(site) rated_power(site)
    aep(site) aep_yearly(year,site) capacity_factor(site) energy_monthly(month,site) mvi_energy(site)
    aep_p50_optimised(site) aep_p90_optimised(site) rated_power_optimised(site) aep_optimised(site) aep_yearly_optimised(year,site)
    capacity_factor_optimised(site) energy_monthly_optimised(month,site) mvi_energy_optimised(site) aep_loss(site)
    site(site) lon(site) lat(site) month(month) year(year)
  islands/north/prediction.nc: cell_id(cell) held_out(cell,year) name(cell) estimated(wec) daily(cell,wec,statistic,day)
    monthly(cell,wec,statistic,month) observed(cell,wec,year,month) power_modelled(cell,wec) power_direct(cell,wec)
    capacity_factor(cell,wec) months_held_out(cell,wec) share_inside(cell,wec) lon(cell) lat(cell) year(year)
    day(day) month(month) wec(wec) statistic(statistic)
  islands/north/responses.nc: step_class(step) time_share(site,sea_class) power(site,sea_class) directions(site,sea_class,bearing)
    output(site,wec,generator,sea_class,level) site(site) wec(wec) generator(generator) level(level) bearing(bearing)
  islands/north/scatter.nc: cell_id(cell) hours(cell,hs,te) energy(cell,hs,te) wave_rose(cell,sector,rose_hs)
    power_rose(cell,sector,rose_power) lon(cell) lat(cell) hs(hs) te(te) rose_hs(rose_hs) rose_power(rose_power)
    sector(sector)
  islands/north/shelf.gpkg:bands: depth_m
  islands/north/shelf.gpkg:sites: site lon lat
  islands/north/shelf.gpkg:usable: ''
  islands/north/strict/community.gpkg:candidates: site wec estimated edri erdi edri_net erdi_net edri_optimised
    erdi_optimised edri_optimised_net erdi_optimised_net edri_farm erdi_farm edri_farm_net erdi_farm_net
    edri_farm_optimised erdi_farm_optimised edri_farm_optimised_net erdi_farm_optimised_net
  islands/north/strict/community.gpkg:demand: basis demand_gwh farms_available available_gwh farms_needed
    devices capacity_mw supply_gwh share_covered thermal_replaceable co2_avoided_t estimated capacity_nominal_mw
  islands/north/strict/community.gpkg:demand_points: name lon lat demand_gwh net_demand_gwh
  islands/north/strict/community.gpkg:farms: site cell_id free_km2 coast_km power_annual direction_mean
    potential sheltered sweetspot robustness wec n_devices blocks depth_m estimated lon lat optimised
    rated_power aep aep_farm capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal
    capacity_mw aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw
    capacity_factor_nominal demand_point demand_gwh net_demand_gwh distance_km weight capital net_mwh
    lcoe npv generic_cost edri erdi edri_net erdi_net rank needed rank_net needed_net demand_point_net
    distance_km_net weight_net capital_net lcoe_net npv_net
  islands/north/strict/community.gpkg:hourly: basis farms_needed estimated annual_share_met hourly_share_met
    share_met_without_store share_met_without_waves unserved_gwh spilled_gwh longest_shortfall_h store_for_90_mwh
    store_for_99_mwh flat_demand flat_renewables
  islands/north/strict/community.gpkg:losses: step loss_gwh loss_share left_gwh estimated
  islands/north/strict/community.gpkg:plan: rank site wec n_devices lon lat demand_point distance_km power_annual
    direction_mean depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw capacity_nominal_mw
    aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh capacity_factor capacity_factor_nominal
    capital capital_cable operating yearly_cost lcoe npv generic_cost estimated
  islands/north/strict/community.gpkg:plan_cables: site demand_point distance_km capacity_mw capacity_nominal_mw
  islands/north/strict/community.gpkg:plan_curve: farms devices net_gwh used_gwh share_covered share_covered_hourly
    capital yearly_cost lcoe lcoe_used estimated generic_cost
  islands/north/strict/community.gpkg:plan_devices: site wec estimated
  islands/north/strict/community.gpkg:plan_points: name lon lat demand_gwh net_demand_gwh farms landed_gwh
    supplied_gwh
  islands/north/strict/community.gpkg:plan_sensitivity: assumption lcoe_lower lcoe lcoe_higher estimated
    generic_cost
  islands/north/strict/community.gpkg:plan_weeks: season time demand_mw renewables_mw waves_mw unserved_mw
  islands/north/strict/community.gpkg:plan_summary: demand_gwh net_demand_gwh target_gwh converters capacity_mw
    capacity_nominal_mw capacity_factor capacity_factor_nominal farms devices net_gwh used_gwh share_covered
    share_covered_hourly capital yearly_cost lcoe lcoe_used estimated generic_cost lcoe_dearest capital_per_kw
    break_even_per_kw break_even_used_per_kw co2_avoided_t annual_share_met hourly_share_met share_met_without_storage
    share_met_without_waves unserved_gwh curtailed_gwh longest_shortfall_h storage_for_90_mwh storage_for_99_mwh
    flat_demand flat_renewables sigma_weather sigma_hindcast sigma_matrix sigma_losses p90_gwh p90_lifetime_gwh
    stopped_by bound gap papers_farms papers_net_gwh papers_capital papers_yearly_cost papers_lcoe
  islands/north/strict/community.gpkg:shortlist: rank site lon lat wec devices capacity_mw energy_gwh
    p90_gwh capacity_factor lcoe npv potential robustness demand_point distance_km needed estimated generic_cost
    capacity_nominal_mw capacity_factor_nominal
  islands/north/strict/community.gpkg:supply_curve: site wec lcoe net_gwh cumulative_gwh estimated generic_cost
  islands/north/strict/community_plan.nc: snapshots_snapshot(snapshots) snapshots_objective(snapshots)
    snapshots_generators(snapshots) snapshots_stores(snapshots) buses_v_nom(buses_i) generators_bus(generators_i)
    generators_type(generators_i) generators_p_nom(generators_i) generators_p_nom_nominal(generators_i)
    generators_t_p_max_pu(snapshots,generators_t_p_max_pu_i) generators_capital_cost(generators_i) snapshots(snapshots)
    buses_i(buses_i) generators_i(generators_i) generators_t_p_max_pu_i(generators_t_p_max_pu_i)
  islands/north/strict/farm_output.nc: snapshots_snapshot(snapshots) snapshots_objective(snapshots) snapshots_generators(snapshots)
    snapshots_stores(snapshots) buses_v_nom(buses_i) generators_bus(generators_i) generators_type(generators_i)
    generators_p_nom(generators_i) generators_p_nom_nominal(generators_i) generators_t_p_max_pu(snapshots,generators_t_p_max_pu_i)
    snapshots(snapshots) buses_i(buses_i) generators_i(generators_i) generators_t_p_max_pu_i(generators_t_p_max_pu_i)
  islands/north/strict/farms.gpkg:candidates: option site wec blocks n_devices depth_m cell_id coast_km
    power_annual direction_mean potential sheltered energy_exploitable accessibility availability cov_hs
    hs_max hs30 hs100 rated_power aep aep_p50 aep_p90 capacity_factor mvi_energy rated_power_optimised
    aep_optimised aep_p50_optimised aep_p90_optimised capacity_factor_optimised mvi_energy_optimised aep_loss
    estimated aep_farm aep_farm_optimised depth_mean mca lcoe_to_shore mca_farm lcoe_to_shore_farm siwed
    mca_optimised lcoe_to_shore_optimised mca_farm_optimised lcoe_to_shore_farm_optimised siwed_optimised
  islands/north/strict/farms.gpkg:choices: site by optimised wec_single wec_farm aep_farm_of_single aep_farm
    gain estimated
  islands/north/strict/farms.gpkg:devices: site wec estimated
  islands/north/strict/farms.gpkg:farms: site cell_id free_km2 coast_km power_annual direction_mean potential
    sheltered sweetspot robustness wec n_devices blocks depth_m estimated lon lat optimised rated_power
    aep aep_farm capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal capacity_mw
    aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw capacity_factor_nominal
  islands/north/strict/farms.gpkg:programme: solved_with options merit merit_greedy bound gap
  islands/north/strict/farms.gpkg:selection: by optimised sites sites_that_differ aep_farm_of_single aep_farm
    largest_gain estimated gain
  islands/north/strict/farms.gpkg:sites: site lon lat free_km2 depth_min depth_max depth_m cell_id power_annual
    direction_mean potential sheltered energy_exploitable accessibility availability cov_hs hs_max hs30
    hs100 coast_km sweetspot robustness
  islands/north/strict/farms.gpkg:wakes: site
  islands/north/strict/grid.gpkg:candidates: site wec estimated edri erdi edri_net erdi_net edri_optimised
    erdi_optimised edri_optimised_net erdi_optimised_net edri_farm erdi_farm edri_farm_net erdi_farm_net
    edri_farm_optimised erdi_farm_optimised edri_farm_optimised_net erdi_farm_optimised_net
  islands/north/strict/grid.gpkg:demand: basis demand_gwh farms_available available_gwh farms_needed devices
    capacity_mw supply_gwh share_covered thermal_replaceable co2_avoided_t estimated capacity_nominal_mw
  islands/north/strict/grid.gpkg:demand_points: name lon lat demand_gwh net_demand_gwh
  islands/north/strict/grid.gpkg:farms: site cell_id free_km2 coast_km power_annual direction_mean potential
    sheltered sweetspot robustness wec n_devices blocks depth_m estimated lon lat optimised rated_power
    aep aep_farm capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal capacity_mw
    aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw capacity_factor_nominal
    demand_point demand_gwh net_demand_gwh distance_km weight capital net_mwh lcoe npv generic_cost edri
    erdi edri_net erdi_net rank needed rank_net needed_net demand_point_net distance_km_net weight_net
    capital_net lcoe_net npv_net
  islands/north/strict/grid.gpkg:hourly: basis farms_needed estimated annual_share_met hourly_share_met
    share_met_without_store share_met_without_waves unserved_gwh spilled_gwh longest_shortfall_h store_for_90_mwh
    store_for_99_mwh flat_demand flat_renewables
  islands/north/strict/grid.gpkg:losses: step loss_gwh loss_share left_gwh estimated
  islands/north/strict/grid.gpkg:plan: rank site wec n_devices lon lat demand_point distance_km power_annual
    direction_mean depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw capacity_nominal_mw
    aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh capacity_factor capacity_factor_nominal
    capital capital_cable operating yearly_cost lcoe npv generic_cost estimated
  islands/north/strict/grid.gpkg:plan_cables: site demand_point distance_km capacity_mw capacity_nominal_mw
  islands/north/strict/grid.gpkg:plan_curve: farms devices net_gwh used_gwh share_covered share_covered_hourly
    capital yearly_cost lcoe lcoe_used estimated generic_cost
  islands/north/strict/grid.gpkg:plan_devices: site wec estimated
  islands/north/strict/grid.gpkg:plan_points: name lon lat demand_gwh net_demand_gwh farms landed_gwh
    supplied_gwh
  islands/north/strict/grid.gpkg:plan_sensitivity: assumption lcoe_lower lcoe lcoe_higher estimated generic_cost
  islands/north/strict/grid.gpkg:plan_weeks: season time demand_mw renewables_mw waves_mw unserved_mw
  islands/north/strict/grid.gpkg:plan_summary: demand_gwh net_demand_gwh target_gwh converters capacity_mw
    capacity_nominal_mw capacity_factor capacity_factor_nominal farms devices net_gwh used_gwh share_covered
    share_covered_hourly capital yearly_cost lcoe lcoe_used estimated generic_cost lcoe_dearest capital_per_kw
    break_even_per_kw break_even_used_per_kw co2_avoided_t annual_share_met hourly_share_met share_met_without_storage
    share_met_without_waves unserved_gwh curtailed_gwh longest_shortfall_h storage_for_90_mwh storage_for_99_mwh
    flat_demand flat_renewables sigma_weather sigma_hindcast sigma_matrix sigma_losses p90_gwh p90_lifetime_gwh
    stopped_by bound gap papers_farms papers_net_gwh papers_capital papers_yearly_cost papers_lcoe
  islands/north/strict/grid.gpkg:shortlist: rank site lon lat wec devices capacity_mw energy_gwh p90_gwh
    capacity_factor lcoe npv potential robustness demand_point distance_km needed estimated generic_cost
    capacity_nominal_mw capacity_factor_nominal
  islands/north/strict/grid.gpkg:supply_curve: site wec lcoe net_gwh cumulative_gwh estimated generic_cost
  islands/north/strict/grid_plan.nc: snapshots_snapshot(snapshots) snapshots_objective(snapshots) snapshots_generators(snapshots)
    snapshots_stores(snapshots) buses_v_nom(buses_i) generators_bus(generators_i) generators_type(generators_i)
    generators_p_nom(generators_i) generators_p_nom_nominal(generators_i) generators_t_p_max_pu(snapshots,generators_t_p_max_pu_i)
    generators_capital_cost(generators_i) snapshots(snapshots) buses_i(buses_i) generators_i(generators_i)
    generators_t_p_max_pu_i(generators_t_p_max_pu_i)
  islands/north/strict/island.gpkg:candidates: site wec estimated edri erdi edri_net erdi_net edri_optimised
    erdi_optimised edri_optimised_net erdi_optimised_net edri_farm erdi_farm edri_farm_net erdi_farm_net
    edri_farm_optimised erdi_farm_optimised edri_farm_optimised_net erdi_farm_optimised_net
  islands/north/strict/island.gpkg:demand: basis demand_gwh farms_available available_gwh farms_needed
    devices capacity_mw supply_gwh share_covered thermal_replaceable co2_avoided_t estimated capacity_nominal_mw
  islands/north/strict/island.gpkg:demand_points: name lon lat demand_gwh net_demand_gwh
  islands/north/strict/island.gpkg:farms: site cell_id free_km2 coast_km power_annual direction_mean potential
    sheltered sweetspot robustness wec n_devices blocks depth_m estimated lon lat optimised rated_power
    aep aep_farm capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal capacity_mw
    aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw capacity_factor_nominal
    demand_point demand_gwh net_demand_gwh distance_km weight capital net_mwh lcoe npv generic_cost edri
    erdi edri_net erdi_net rank needed rank_net needed_net demand_point_net distance_km_net weight_net
    capital_net lcoe_net npv_net
  islands/north/strict/island.gpkg:hourly: basis farms_needed estimated annual_share_met hourly_share_met
    share_met_without_store share_met_without_waves unserved_gwh spilled_gwh longest_shortfall_h store_for_90_mwh
    store_for_99_mwh flat_demand flat_renewables
  islands/north/strict/island.gpkg:losses: step loss_gwh loss_share left_gwh estimated
  islands/north/strict/island.gpkg:plan: rank site wec n_devices lon lat demand_point distance_km power_annual
    direction_mean depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw capacity_nominal_mw
    aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh capacity_factor capacity_factor_nominal
    capital capital_cable operating yearly_cost lcoe npv generic_cost estimated
  islands/north/strict/island.gpkg:plan_cables: site demand_point distance_km capacity_mw capacity_nominal_mw
  islands/north/strict/island.gpkg:plan_curve: farms devices net_gwh used_gwh share_covered share_covered_hourly
    capital yearly_cost lcoe lcoe_used estimated generic_cost
  islands/north/strict/island.gpkg:plan_devices: site wec estimated
  islands/north/strict/island.gpkg:plan_points: name lon lat demand_gwh net_demand_gwh farms landed_gwh
    supplied_gwh
  islands/north/strict/island.gpkg:plan_sensitivity: assumption lcoe_lower lcoe lcoe_higher estimated
    generic_cost
  islands/north/strict/island.gpkg:plan_weeks: season time demand_mw renewables_mw waves_mw unserved_mw
  islands/north/strict/island.gpkg:plan_summary: demand_gwh net_demand_gwh target_gwh converters capacity_mw
    capacity_nominal_mw capacity_factor capacity_factor_nominal farms devices net_gwh used_gwh share_covered
    share_covered_hourly capital yearly_cost lcoe lcoe_used estimated generic_cost lcoe_dearest capital_per_kw
    break_even_per_kw break_even_used_per_kw co2_avoided_t annual_share_met hourly_share_met share_met_without_storage
    share_met_without_waves unserved_gwh curtailed_gwh longest_shortfall_h storage_for_90_mwh storage_for_99_mwh
    flat_demand flat_renewables sigma_weather sigma_hindcast sigma_matrix sigma_losses p90_gwh p90_lifetime_gwh
    stopped_by bound gap papers_farms papers_net_gwh papers_capital papers_yearly_cost papers_lcoe
  islands/north/strict/island.gpkg:shortlist: rank site lon lat wec devices capacity_mw energy_gwh p90_gwh
    capacity_factor lcoe npv potential robustness demand_point distance_km needed estimated generic_cost
    capacity_nominal_mw capacity_factor_nominal
  islands/north/strict/island.gpkg:supply_curve: site wec lcoe net_gwh cumulative_gwh estimated generic_cost
  islands/north/strict/island_plan.nc: snapshots_snapshot(snapshots) snapshots_objective(snapshots) snapshots_generators(snapshots)
    snapshots_stores(snapshots) buses_v_nom(buses_i) generators_bus(generators_i) generators_type(generators_i)
    generators_p_nom(generators_i) generators_p_nom_nominal(generators_i) generators_t_p_max_pu(snapshots,generators_t_p_max_pu_i)
    generators_capital_cost(generators_i) snapshots(snapshots) buses_i(buses_i) generators_i(generators_i)
    generators_t_p_max_pu_i(generators_t_p_max_pu_i)
  islands/north/strict/options.gpkg:closed: option
  islands/north/strict/options.gpkg:options: option site wec blocks n_devices depth_m cell_id coast_km
    power_annual direction_mean potential sheltered energy_exploitable accessibility availability cov_hs
    hs_max hs30 hs100 rated_power aep aep_p50 aep_p90 capacity_factor mvi_energy rated_power_optimised
    aep_optimised aep_p50_optimised aep_p90_optimised capacity_factor_optimised mvi_energy_optimised aep_loss
    estimated aep_farm aep_farm_optimised depth_mean
  islands/north/strict/options.gpkg:outlines: option
  islands/north/strict/options.gpkg:sites: site lon lat free_km2 depth_min depth_max depth_m cell_id power_annual
    direction_mean potential sheltered energy_exploitable accessibility availability cov_hs hs_max hs30
    hs100 coast_km
  islands/north/strict/sites.gpkg:areas: depth_m total_km2 free_km2 free_share
  islands/north/strict/sites.gpkg:free_area: free_km2
  islands/north/strict/sites.gpkg:patches: site free_km2 depth_min depth_max
  islands/north/strict/sites.gpkg:sites: site lon lat free_km2 depth_min depth_max depth_m
  islands/north/wecs/pelamis_750.nc: cell_id(cell) aep_p50(cell) aep_p90(cell) rated_power(cell) aep(cell)
    aep_yearly(year,cell) capacity_factor(cell) energy_monthly(month,cell) mvi_energy(cell) aep_p50_optimised(cell)
    aep_p90_optimised(cell) rated_power_optimised(cell) aep_optimised(cell) aep_yearly_optimised(year,cell)
    capacity_factor_optimised(cell) energy_monthly_optimised(month,cell) mvi_energy_optimised(cell) aep_loss(cell)
    lon(cell) lat(cell) month(month) year(year)
  means/strict.nc: energy_exploitable() hs100() aep() aep_optimised() aep_farm() aep_farm_optimised()
    sweetspot_potential() site_name(site) robustness(site)
  open_sea/kpis.nc: cell_id(cell) depth(cell) coverage(cell) complete_years(cell) power_mean(cell) power_annual(cell)
    power_deep(cell) power_monthly(month,cell) power_seasonal(season,cell) power_yearly(year,cell) resource_class(cell)
    exploitable_hours(cell) energy_exploitable(cell) energy_annual(cell) energy_total(cell) cov(cell)
    cov_inverse(cell) mvi(cell) svi(cell) avi(cell) ts(cell) roc(cell) rc(cell) ti(cell) twpvi(cell) ohi(cell)
    wedi(cell) hs_mean(cell) hs_max(cell) hs_std(cell) hs_p95(cell) hs_over_2m(cell) cov_hs(cell) cov_hs_inverse(cell)
    hmax(cell) wei(cell) availability(cell) accessibility(cell) te_mean(cell) cov_tp(cell) cov_tp_inverse(cell)
    wapedi(cell) si_wave(cell) direction_mean(cell) direction_mean_monthly(month,cell) direction_mean_seasonal(season,cell)
    direction_mean_yearly(year,cell) rp(cell) rp_monthly(month,cell) rp_seasonal(season,cell) rp_yearly(year,cell)
    hs30(cell) hs30_lower(cell) hs30_upper(cell) hs30_capped(cell) hs30_by_fit(fit,cell) hs100(cell) hs100_lower(cell)
    hs100_upper(cell) hs100_capped(cell) hs100_by_fit(fit,cell) storm_threshold(cell) storm_count(cell)
    storm_fit(cell) storm_aic(fit,cell) hs_design(cell) peak_ratio(cell) hs_rough(cell) hs_depth_limit(cell)
    nww(cell) lww(cell) wwp(cell) nww_by_days(window,cell) lww_by_days(window,cell) wwp_by_days(window,cell)
    lon(cell) lat(cell) month(month) year(year) season(season) fit(fit) window(window)
  places.gpkg:centres: name island lon lat
  places.gpkg:communities: name lon lat gwh island
  places.gpkg:renewables: name lon lat gwh island
  places.gpkg:substations: name lon lat gwh island
  places.gpkg:thermal: name lon lat gwh island
  plans/strict.gpkg:farms: rank site wec n_devices lon lat demand_point distance_km power_annual direction_mean
    depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw capacity_nominal_mw
    aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh capacity_factor capacity_factor_nominal
    capital capital_cable operating yearly_cost lcoe npv generic_cost estimated island point cell_id kept_0
    kept_1 kept_2 kept_3 kept_4 kept_5 kept_6 kept_7 kept_8 kept_9 kept_10 kept_11 kept_12 kept_13 kept_14
    kept_15 kept_16 kept_17 kept_18 kept_19 kept_20 kept_21 kept_22 kept_23 scenario
  plans/strict.gpkg:islands: island stopped_by bound gap papers_farms papers_net_gwh papers_capital papers_yearly_cost
    scenario
  plans/strict.gpkg:points: name lon lat demand_gwh net_demand_gwh island farms landed_gwh supplied_gwh
    scenario
  power/cells.nc: depth(cell) cell_island(cell) site_name(site) site_lon(site) site_lat(site) site_island(site)
    candidates(site,choice) neighbours(neighbour) lon(cell) lat(cell) island(island)
  power/cells.placed: ''
  power/grid.nc: lon(cell) lat(cell)
  power/states_2001.nc: month(time) hs(cell,time) te(cell,time) tp(cell,time) direction(cell,time) cell_id(cell)
    hours(time) time(time) lon(cell) lat(cell)
  power/states_2002.nc: month(time) hs(cell,time) te(cell,time) tp(cell,time) direction(cell,time) cell_id(cell)
    hours(time) time(time) lon(cell) lat(cell)
  power/states_2003.nc: month(time) hs(cell,time) te(cell,time) tp(cell,time) direction(cell,time) cell_id(cell)
    hours(time) time(time) lon(cell) lat(cell)
  power/sums_2001.nc: cell_id(cell) first_hour(cell) last_hour(cell) hs_hours(month,cell) hs_sum(month,cell)
    hs_square_sum(month,cell) hs_max(month,cell) available_hours(month,cell) accessible_hours(month,cell)
    suitable_hs_hours(month,cell) over_2m_hours(month,cell) power_hours(month,cell) power_sum(month,cell)
    power_square_sum(month,cell) power_deep_sum(month,cell) power_max(month,cell) power_min(month,cell)
    suitable_power_hours(month,cell) te_sum(month,cell) exploitable_hours(month,cell) tp_hours(month,cell)
    tp_sum(month,cell) tp_square_sum(month,cell) suitable_tp_hours(month,cell) tp_max(month,cell) direction_hours(month,cell)
    east_sum(month,cell) north_sum(month,cell) hmax_max(month,cell) hs_daily_max(day,cell) hs_histogram(cell,hs_bin)
    lon(cell) lat(cell) month(month) hs_bin(hs_bin)
  power/sums_2002.nc: cell_id(cell) first_hour(cell) last_hour(cell) hs_hours(month,cell) hs_sum(month,cell)
    hs_square_sum(month,cell) hs_max(month,cell) available_hours(month,cell) accessible_hours(month,cell)
    suitable_hs_hours(month,cell) over_2m_hours(month,cell) power_hours(month,cell) power_sum(month,cell)
    power_square_sum(month,cell) power_deep_sum(month,cell) power_max(month,cell) power_min(month,cell)
    suitable_power_hours(month,cell) te_sum(month,cell) exploitable_hours(month,cell) tp_hours(month,cell)
    tp_sum(month,cell) tp_square_sum(month,cell) suitable_tp_hours(month,cell) tp_max(month,cell) direction_hours(month,cell)
    east_sum(month,cell) north_sum(month,cell) hmax_max(month,cell) hs_daily_max(day,cell) hs_histogram(cell,hs_bin)
    lon(cell) lat(cell) month(month) hs_bin(hs_bin)
  power/sums_2003.nc: cell_id(cell) first_hour(cell) last_hour(cell) hs_hours(month,cell) hs_sum(month,cell)
    hs_square_sum(month,cell) hs_max(month,cell) available_hours(month,cell) accessible_hours(month,cell)
    suitable_hs_hours(month,cell) over_2m_hours(month,cell) power_hours(month,cell) power_sum(month,cell)
    power_square_sum(month,cell) power_deep_sum(month,cell) power_max(month,cell) power_min(month,cell)
    suitable_power_hours(month,cell) te_sum(month,cell) exploitable_hours(month,cell) tp_hours(month,cell)
    tp_sum(month,cell) tp_square_sum(month,cell) suitable_tp_hours(month,cell) tp_max(month,cell) direction_hours(month,cell)
    east_sum(month,cell) north_sum(month,cell) hmax_max(month,cell) hs_daily_max(day,cell) hs_histogram(cell,hs_bin)
    lon(cell) lat(cell) month(month) hs_bin(hs_bin)
  resource.nc: depth(lat,lon) coverage(lat,lon) complete_years(lat,lon) power_mean(lat,lon) power_annual(lat,lon)
    power_deep(lat,lon) power_monthly(month,lat,lon) power_seasonal(season,lat,lon) power_yearly(year,lat,lon)
    resource_class(lat,lon) exploitable_hours(lat,lon) energy_exploitable(lat,lon) energy_annual(lat,lon)
    energy_total(lat,lon) cov(lat,lon) cov_inverse(lat,lon) mvi(lat,lon) svi(lat,lon) avi(lat,lon) ts(lat,lon)
    roc(lat,lon) rc(lat,lon) ti(lat,lon) twpvi(lat,lon) ohi(lat,lon) wedi(lat,lon) hs_mean(lat,lon) hs_max(lat,lon)
    hs_std(lat,lon) hs_p95(lat,lon) hs_over_2m(lat,lon) cov_hs(lat,lon) cov_hs_inverse(lat,lon) hmax(lat,lon)
    wei(lat,lon) availability(lat,lon) accessibility(lat,lon) te_mean(lat,lon) cov_tp(lat,lon) cov_tp_inverse(lat,lon)
    wapedi(lat,lon) si_wave(lat,lon) direction_mean(lat,lon) direction_mean_monthly(month,lat,lon) direction_mean_seasonal(season,lat,lon)
    direction_mean_yearly(year,lat,lon) rp(lat,lon) rp_monthly(month,lat,lon) rp_seasonal(season,lat,lon)
    rp_yearly(year,lat,lon) hs30(lat,lon) hs30_lower(lat,lon) hs30_upper(lat,lon) hs30_capped(lat,lon)
    hs30_by_fit(fit,lat,lon) hs100(lat,lon) hs100_lower(lat,lon) hs100_upper(lat,lon) hs100_capped(lat,lon)
    hs100_by_fit(fit,lat,lon) storm_threshold(lat,lon) storm_count(lat,lon) storm_fit(lat,lon) storm_aic(fit,lat,lon)
    hs_design(lat,lon) peak_ratio(lat,lon) hs_rough(lat,lon) hs_depth_limit(lat,lon) nww(lat,lon) lww(lat,lon)
    wwp(lat,lon) nww_by_days(window,lat,lon) lww_by_days(window,lat,lon) wwp_by_days(window,lat,lon) sip(lat,lon)
    class_sip(lat,lon) class_wedi(lat,lon) class_wapedi(lat,lon) class_rp(lat,lon) class_hs100(lat,lon)
    class_availability(lat,lon) class_nww(lat,lon) class_lww(lat,lon) class_wwp(lat,lon) class_windows(lat,lon)
    potential_weighted(lat,lon) potential_sum(lat,lon) potential_sum_1c(lat,lon) potential_no_windows(lat,lon)
    potential_quotient(lat,lon) potential(lat,lon) sheltered(lat,lon) sweetspot(lat,lon) robustness(lat,lon)
    lon(lon) lat(lat) month(month) year(year) season(season) fit(fit) window(window)
  restrictions/cable.gpkg:features: ''
  restrictions/reserve.gpkg:features: ''
  summary.txt: ''
  tables/areas.csv: island restrictions depth_m total_km2 free_km2 free_share synthetic
  tables/demand.csv: island restrictions scenario basis demand_gwh farms_available available_gwh farms_needed
    devices capacity_mw supply_gwh share_covered thermal_replaceable co2_avoided_t estimated capacity_nominal_mw
    synthetic
  tables/exploitability.csv: resource_class cells share power_annual_min power_annual_median power_annual_max
    hs_mean_min hs_mean_median hs_mean_max te_mean_min te_mean_median te_mean_max wei_min wei_median wei_max
    hmax_min hmax_median hmax_max synthetic
  tables/farms.csv: island restrictions site cell_id free_km2 coast_km power_annual direction_mean potential
    sheltered sweetspot robustness wec n_devices blocks depth_m estimated lon lat optimised rated_power
    aep aep_farm capacity_factor mca_farm siwed aep_farm_p50 aep_farm_p90 rated_power_nominal capacity_mw
    aep_loss lcoe_to_shore wec_single gain wec_mca depth_mean accessibility capacity_nominal_mw capacity_factor_nominal
    synthetic
  tables/hourly.csv: island restrictions scenario basis farms_needed estimated annual_share_met hourly_share_met
    share_met_without_store share_met_without_waves unserved_gwh spilled_gwh longest_shortfall_h store_for_90_mwh
    store_for_99_mwh flat_demand flat_renewables synthetic
  tables/losses.csv: island restrictions scenario step loss_gwh loss_share left_gwh estimated synthetic
  tables/plan.csv: island restrictions scenario rank site wec n_devices lon lat demand_point distance_km
    power_annual direction_mean depth_mean accessibility optimised rated_power rated_power_nominal capacity_mw
    capacity_nominal_mw aep_farm_offshore aep_farm_rated aep_farm shading_loss uptime net_mwh capacity_factor
    capacity_factor_nominal capital capital_cable operating yearly_cost lcoe npv generic_cost estimated
    synthetic
  tables/plan_curve.csv: island restrictions scenario farms devices net_gwh used_gwh share_covered share_covered_hourly
    capital yearly_cost lcoe lcoe_used estimated generic_cost synthetic
  tables/plan_sensitivity.csv: island restrictions scenario assumption lcoe_lower lcoe lcoe_higher estimated
    generic_cost synthetic
  tables/plan_summary.csv: island restrictions scenario demand_gwh net_demand_gwh target_gwh converters
    capacity_mw capacity_nominal_mw capacity_factor capacity_factor_nominal farms devices net_gwh used_gwh
    share_covered share_covered_hourly capital yearly_cost lcoe lcoe_used estimated generic_cost lcoe_dearest
    capital_per_kw break_even_per_kw break_even_used_per_kw co2_avoided_t annual_share_met hourly_share_met
    share_met_without_storage share_met_without_waves unserved_gwh curtailed_gwh longest_shortfall_h storage_for_90_mwh
    storage_for_99_mwh flat_demand flat_renewables sigma_weather sigma_hindcast sigma_matrix sigma_losses
    p90_gwh p90_lifetime_gwh stopped_by bound gap papers_farms papers_net_gwh papers_capital papers_yearly_cost
    papers_lcoe synthetic
  tables/prediction.csv: island place wec power_modelled power_direct capacity_factor months_held_out
    share_inside estimated synthetic
  tables/programme.csv: island restrictions solved_with options merit merit_greedy bound gap synthetic
  tables/selection.csv: island restrictions by optimised sites sites_that_differ aep_farm_of_single aep_farm
    largest_gain estimated gain synthetic
  tables/shortlist.csv: island restrictions scenario rank site lon lat wec devices capacity_mw energy_gwh
    p90_gwh capacity_factor lcoe npv potential robustness demand_point distance_km needed estimated generic_cost
    capacity_nominal_mw capacity_factor_nominal synthetic
  tables/site_yields.csv: island wec site lon lat cell_id aep_p50 aep_p90 rated_power aep capacity_factor
    mvi_energy aep_p50_optimised aep_p90_optimised rated_power_optimised aep_optimised capacity_factor_optimised
    mvi_energy_optimised aep_loss estimated synthetic
  tables/supply_curve.csv: island restrictions scenario site wec lcoe net_gwh cumulative_gwh estimated
    generic_cost synthetic
  tables/validation.csv: buoy quantity unit cell_lon cell_lat pairs mean_hindcast mean_buoy bias rmse
    scatter_index correlation mean_nearshore bias_nearshore rmse_nearshore mean_corrected bias_corrected
    rmse_corrected p99_buoy p999_buoy p99_hindcast p999_hindcast p99_nearshore p999_nearshore p99_corrected
    p999_corrected synthetic
  tables/wls.csv: restrictions island place lon lat cell_id depth_m distance_km power_annual cov svi mvi
    wec estimated capacity_factor pn cn tvn dn hn wls rank synthetic
  tables/yields.csv: island wec lon lat cell_id aep_p50 aep_p90 rated_power aep capacity_factor mvi_energy
    aep_p50_optimised aep_p90_optimised rated_power_optimised aep_optimised capacity_factor_optimised
    mvi_energy_optimised aep_loss estimated synthetic
  wakes/strict.gpkg:chosen: island option
  wakes/strict.gpkg:programme: island solved_with options merit merit_greedy bound gap
