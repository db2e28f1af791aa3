# Between them, these state every key that a release has had. Some keys exclude each other.
shared:
  - &format {separator: ";", decimal: ",", encoding: cp1250, sheet: Data}
  - &timed {<<: *format, date_order: day_first, utc_offset_h: -1, time_zone: Europe/Lisbon}
  - &reading
    <<: *timed
    variables:
      {hs: a, te: b, tp: c, fp: d, mean_period: e, direction: f, mean_direction: g, hmax: h, spread: s, ice: i,
       depth: j, time: k, lon: l, lat: m, flag: q, station: id}
    units: {hs: cm}
    missing: [-1]
    bad_flags: [F]
    station: M2
    select: {member: 0}
    direction_convention: cartesian
    te_over_mean_period: 1.2
  - &station {<<: *reading, name: A, paths: [a.csv], lon: 350, lat: 40, depth_m: 50, distance_km: 2}
  - &features {layer: a, where: n > 1, member: a.shp, crs: "EPSG:32628"}
  - &file {<<: *features, path: a.zip}
  - &remote {url: "https://example.org/wfs", wfs_layer: "a:b"}
  - &places {<<: [*file, *format], columns: {population: people}, units: {population: thousands}}
  - &area {<<: [*file, *format], columns: {lon: x}, threshold: 5}
  - &profile {<<: *timed, path: a.csv, columns: {demand: load, period: sp}, renewables: [wind], unit: kWh,
     time_label: end, where: n > 1, missing: [0]}
  - &storage {energy_mwh: 10, power_mw: 2, efficiency: 0.9}
  - &edges [0, 1, 2]

studies:
  - name: every key
    waves: {<<: *reading, source: files, paths: [a.nc], bbox: [0, 0, 1, 1], years: [2001, 2002], synthetic: true}
    buoys: [*station]
    land: *file
    bathymetry: {path: a.nc, variable: z, positive: down, crs: "EPSG:4326", unit: ft}
    islands:
      a: {bbox: [0, 0, 1, 1], demand_gwh: 5, profile: *profile, storage: *storage}
      b: *file
    wecs: [pelamis_750]
    restrictions: {a: {<<: *area, buffer_m: 10}, b: *remote}
    allowed_areas: {a: *area, b: *remote}
    restriction_scenarios: {all: [a, b], none: []}
    demand: {communities: *places, substations: *places, renewables: *places, thermal: *places, profile: *profile, storage: *storage}
    downloads: {folder: here, tries: 2, wait_s: 1, at_once: 1, allow_gaps: true}
    method:
      physics: {density: 1000, gravity: 9.8}
      periods: {te_over_tp: 0.85}
      record: {complete_year: 0.8, least_years: 2, advised_years: 20}
      thresholds:
        {available_hs_m: [1, 5], accessible_hs_m: 2, exploitable_kw_m: 3, suitable_kw_m: 10,
         suitable_hs_m: [1, 7], suitable_tp_s: [4, 15]}
      indicators: {resource_classes_kw_m: [1, 2, 3, 4], rough_over_hs_max: 1.3, hs_over_depth: 0.5}
      extremes: {threshold_percentile: 90, calm_days: 2, least_storms: 10, distribution: best, hmax_over_hs: 2}
      windows: {days: 2}
      classes:
        combination: sum_1c
        scale: domain
        edges:
          {wedi: *edges, wapedi: *edges, rp: *edges, availability: *edges, sip: *edges, hs100: *edges,
           nww: *edges, lww: *edges, wwp: *edges}
        windows: {nww_edges: [10], wwp_edges: [30], classes: [[1, 2], [3, 4]]}
        lww_scores_1c: [2, 1]
        sheltered_days: 90
        sweetspot_share: 0.2
      weights: {sip: 1, wedi: 2, wapedi: 3, rp: 0, hs100: 5, availability: 6, windows: 7}
      sites: {size_km: 2, depth_m: [10, 100], area_depths_m: [30], reach_steps: 2}
      nearshore:
        {mode: always, points_per_side: 2, least_reach_km: 20, refraction_pixel_km: 1, gamma: 2,
         bottom_friction: 0.067,
         spread_degrees: 20, floor: 0.5, hs_over_depth: 0.7, correction: {by_buoys: true, distance_km: 9}}
      yields: {lookup: linear, generator: {rule: loss, max_loss: 0.1}}
      wls: {weights: {power: 2, capacity_factor: 3, variability: 4, distance: 5, depth: 6}, floor: 0.2}
      climate: {best_sites: 1, held_out_years: 0, basis: harmonic, significance: 0.05}
      prediction: {draws: 10, seed: 1}
      robustness: {trials: 10, spread: 0.2, seed: 1}
      farms: {layout: cell, index: lcoe, optimised: false}
      wakes: {gap: 0, time_limit_s: 10}
      demand: {kwh_per_person: 3000, distance_unit: km, order: lcoe, co2_kg_per_kwh: 0.5, store_efficiency: 0.7, use_sheltered: true}
      plan: {target_share: 0.5, max_lcoe: 1, use_estimated: false, effort: 2}
      uncertainty: {weather: 0.1, hindcast: 0.1, matrix: 0.1, estimated_matrix: 0.2, losses: 0}
      cost:
        {currency: USD, capital_per_kw: 5000, operating_per_mwh: 10, operating_per_kw_year: 100,
         generator_share: 0.2, cable_per_m: 100, cable_per_m_mw: 4, availability: 0.9,
         transmission: 0.97, fixed_charge_rate: 0.1, price_per_kwh: 0.3, discount_rate: 0.05,
         lifetime_years: 25, exchange_rates: {EUR: 1.1}, operating_share: 0.03, mooring_share: 0.1,
         mooring_depth_m: 50, downtime_by_weather: true, reference_accessibility: 0.3,
         least_accessibility: 0.1}
  - {name: stations, waves: {source: files, stations: [*station]}, bathymetry: {depth_m: 50}, islands: a.gpkg}
  - name: copernicus
    waves:
      {source: copernicus, product: global, dataset: a, static_dataset: b, static_part: c,
       bbox: [0, 0, 1, 1], years: [2001, 2001]}
    bathymetry: {source: emodnet, url: "https://example.org/wcs"}
  - {name: era5, waves: {source: era5, step_h: 3, bbox: [0, 0, 1, 1], years: [2001, 2001]}}
  - {name: tiles, waves: {source: demo}, bathymetry: {path: [a.tif, b.tif], as_coast: true}}

devices:
  - source: Made up.
    rated_kw: 100
    depth_m: [20, 80]
    weathervanes: true
    estimated: true
    performance: {<<: *format, matrix: a.csv, period: tp, device: a, unit: W, rows: period, lookup: linear, scale_from_kw: 50}
    layout:
      {spacing_m: 100, spacing_per_depth: 1, row_spacing_m: 50, width_m: 5, length_m: 6, rows: 2,
       staggered: true, wake_m: 900, shadows_to_shore: true, most_blocks: 2}
    efficiency: 0.7
    cost:
      {capital_per_kw: 1, operating_per_kw_year: 2, operating_per_mwh: 3, currency: GBP,
       operating_share: 0.01, generator_share: 0.2, mooring_share: 0.1}
  - rated_kw: 100
    depth_m: [20, 80]
    performance: {capture_width_m: 3, operating_hs_m: [1, 6], directional: true}
    layout: {spacing_m: 100}
