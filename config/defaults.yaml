# Written by `make docs`. Edit its sources instead.
# A study overrides any of these defaults, key by key.

# How outside services are asked.
downloads:
  # Where downloads are kept. Studies that share it share them.
  folder: resources/downloads
  # How often in a row a request may fail.
  tries: 5
  # The wait before the second try. Later waits are longer.
  wait_s: 30
  # How many years are fetched at the same time, whatever the cores.
  at_once: 2
  # Keep a year from Copernicus Marine even if blocks of it are missing.
  allow_gaps: false
# Every threshold, weight and class edge.
method:
  # Physical constants.
  physics:
    # Of sea water, in kg/m³.
    density: 1025
    # In m/s².
    gravity: 9.81
  # How one period stands in for another.
  periods:
    # Used where a record has only one of the two.
    te_over_tp: 0.9
  # How much data is enough.
  record:
    # The share of its steps that makes a year complete.
    complete_year: 0.9
    # The complete years that statistics across years need.
    least_years: 3
    # The atlas warns of fewer complete years.
    advised_years: 10
  # Limits that time is counted against as the hindcast is read.
  thresholds:
    # The range of Hs that counts for `availability`.
    available_hs_m: [0.5, 4]
    # A site can be reached while Hs is under this.
    accessible_hs_m: 1.5
    # The least wave power worth exploiting.
    exploitable_kw_m: 2
    # The least wave power that counts for `si_wave`.
    suitable_kw_m: 15
    # The range of Hs that counts for `si_wave`.
    suitable_hs_m: [1, 6]
    # The range of Tp that counts for `si_wave`.
    suitable_tp_s: [5, 14]
  # Constants of single indicators.
  indicators:
    # The edges between the resource classes I to V.
    resource_classes_kw_m: [10, 20, 40, 80]
    # `hs_rough` over the largest Hs.
    rough_over_hs_max: 1.2
    # The largest Hs that a depth allows, over that depth.
    hs_over_depth: 0.666666666667
  # Peaks over threshold, on daily maxima of Hs.
  extremes:
    # Days above this percentile belong to storms.
    threshold_percentile: 95
    # Whole days under the threshold that end a storm.
    calm_days: 3
    # With fewer, return heights are missing.
    least_storms: 20
    # Of the storm peaks. `best` takes that with the least AIC at each cell.
    distribution: weibull
    # The largest wave over the largest Hs, where the record has no `hmax`.
    hmax_over_hs: 1.86
  # Weather windows.
  windows:
    # The least length of a window.
    days: 3
  # From indicators to classes.
  classes:
    # Which of the `potential_*` serves as the `potential`.
    combination: weighted
    # `fixed` uses `edges`, which were fitted to the Canary Islands. `domain` takes equal steps over
    # the study's own range.
    scale: fixed
    # From the worst class to the best. Values beyond the ends take the end class. The defaults are
    # those of Choupin et al. 2022, Table B.1, option 1-b.
    edges:
      # Edges of `wedi`.
      wedi: [0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083]
      # Edges of `wapedi`.
      wapedi: [0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57]
      # Edges of `rp`.
      rp: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      # Edges of `availability`.
      availability: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      # Edges of `sip`.
      sip: [0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77]
      # Edges of `hs100`.
      hs100: [11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3]
      # Edges of `nww`.
      nww: [0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30]
      # Edges of `lww`.
      lww: [0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180]
      # Edges of `wwp`.
      wwp: [365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0]
    # The table that merges `nww` and `wwp` into the class `windows`. The default is Table B.2 of
    # Choupin et al. 2022.
    windows:
      # Between its rows.
      nww_edges: [10, 15, 20]
      # Between its columns.
      wwp_edges: [274, 180, 60, 30, 14]
      # Its classes, row by row.
      classes: [[1, 2, 2, 2, 2, 2], [1, 3, 4, 6, 6, 6], [1, 3, 5, 7, 8, 8], [1, 3, 5, 7, 9, 10]]
    # What each class of `lww` scores in option 1-c.
    lww_scores_1c: [6, 9, 10, 8, 7, 5, 4, 3, 2, 1]
    # A cell is sheltered when `lww` exceeds this.
    sheltered_days: 60
    # Sweetspots are this top share of the cells, or of the sites, by potential.
    sweetspot_share: 0.1
  # The weight of each class in the potential.
  weights:
    # Strong and steady power.
    sip: 3.5
    # Mean power against the largest.
    wedi: 1
    # Mean period against the largest.
    wapedi: 1
    # A steady direction.
    rp: 1
    # A low 100-year height.
    hs100: 1
    # Time in the operating range.
    availability: 1
    # Many weather windows, with short waits.
    windows: 1
  # Where farms may go.
  sites:
    # The side of a site's square.
    size_km: 5
    # The least and greatest depth of free area.
    depth_m: [20, 200]
    # The area table sums the sea from the shore down to each of these.
    area_depths_m: [50, 100, 200]
    # A site takes the nearest wet cell within so many grid steps.
    reach_steps: 1.5
  # From the hindcast's cells to the waves that reach each site.
  nearshore:
    # When the waves are transformed. `auto` does so where the hindcast's step is over twice a
    # site's size. `always` also lets stations stand for the open sea. With `never`, a site has the
    # sea states of its nearest wet cell.
    mode: auto
    # The lattice has so many points along the side of a site.
    points_per_side: 4
    # A ray has arrived once it is a step of the hindcast from its point, but no less than this.
    least_reach_km: 10
    # Rays refract on bathymetry with pixels of up to this size, which is 0.02°. On coarser
    # bathymetry they run straight.
    refraction_pixel_km: 2.25
    # The coefficient of JONSWAP's bottom friction, in m²/s³. The default is SWAN's. With 0, the
    # waves lose no energy to the sea bed.
    bottom_friction: 0.038
    # The peak enhancement of the JONSWAP spectrum.
    gamma: 3.3
    # The directional spread, as a standard deviation, where the record has none.
    spread_degrees: 30
    # The shelter at a cell's centre is divided out, but its share of the energy counts as at least
    # this.
    floor: 0.3
    # Waves break where Hs would exceed this share of the depth.
    hs_over_depth: 0.6
    # The correction of Hs by the study's `buoys`.
    correction:
      # Whether the quantiles of the modelled Hs are mapped onto each buoy's, at the sites near it.
      by_buoys: false
      # A buoy's correction fades to nothing at this distance.
      distance_km: 50
  # From sea states to a converter's energy.
  yields:
    # How a power matrix is read, unless its device file says otherwise.
    lookup: nearest
    # How the optimised rating is chosen.
    generator:
      # `elbow` is the bend of energy against rating. `loss` is the smallest rating that loses at
      # most `max_loss`.
      rule: elbow
      # The share of energy that the `loss` rule may give up.
      max_loss: 0.05
  # The location suitability index.
  wls:
    # The weight of each term.
    weights:
      # Wave power.
      power: 1
      # The converter's capacity factor.
      capacity_factor: 1
      # A low mean of `cov`, `svi` and `mvi`.
      variability: 1
      # Nearness to the coast.
      distance: 1
      # Shallowness.
      depth: 1
    # What the worst place scores in the last three.
    floor: 0.3
  # The fitted climate of stations and of each island's best sites.
  climate:
    # How many sites of each island.
    best_sites: 2
    # The last years, kept to test the model.
    held_out_years: 3
    # Of the seasonal regression. The published polynomial jumps at New Year.
    basis: polynomial
    # A term stays if its p-value is under this.
    significance: 0.01
  # Monte Carlo yields from the fitted climate.
  prediction:
    # For each day of the year.
    draws: 30
    # Of the random numbers.
    seed: 2021
  # Trials of the potential with perturbed weights.
  robustness:
    # How many.
    trials: 500
    # Each weight moves by up to this share, evenly.
    spread: 0.5
    # Of the random numbers.
    seed: 2022
  # The farm chosen for each site.
  farms:
    # `fitted` places devices in free area of their depth, and heeds wakes. `cell` fills each site's
    # whole square, as the paper does, and ignores wakes between sites.
    layout: fitted
    # The index that chooses. `lcoe` counts a cable to the nearest shore.
    index: edri
    # Whether farms have optimised generators.
    optimised: true
  # The integer programme that chooses all farms together.
  wakes:
    # The search ends once it is proven this near the best.
    gap: 0.01
    # For each restriction scenario.
    time_limit_s: 300
  # The demand scenarios.
  demand:
    # What makes a farm the best for a demand point.
    order: erdi
    # Whether the papers' method may take farms at sheltered sites.
    use_sheltered: false
    # The round trip of storage that states no efficiency. The default is an assumption.
    store_efficiency: 0.8
    # A town's yearly demand for each inhabitant.
    kwh_per_person: 4121
    # The unit of the distance in EDRI's weight, which is 1 + distance.
    distance_unit: degrees
    # The emissions of the supply that waves replace. The default is the Canary Islands' (Del Río-
    # Gamero et al. 2024).
    co2_kg_per_kwh: 0.776
  # Costs, all in one currency. The defaults are generic, and in euros.
  cost:
    # Its name. The figures of this section are not converted to it.
    currency: EUR
    # What other currencies are worth in it, for device files that name their own. The default is an
    # assumption.
    exchange_rates: {USD: 0.9}
    # Of a device, for each kW of its nominal rating. The default is the middle of the Danish Energy
    # Agency's 3,800 to 9,000 for 2020.
    capital_per_kw: 6400
    # The share of capital spent each year on operation. The default is that of the US DOE's
    # Reference Model 3, or 0 where another operating cost is given.
    operating_share: 0.024
    # For each MWh delivered.
    operating_per_mwh: 0
    # Each year, for each kW of nominal rating.
    operating_per_kw_year: 0
    # The share of a device's capital that shrinks with its generator. The default is the power
    # take-off's share for 100 RM3 devices, in NREL's System Advisor Model.
    generator_share: 0.11
    # The share of a device's capital that grows with the length of its mooring lines. The default
    # has the same source.
    mooring_share: 0.13
    # The depth at which `capital_per_kw` holds. The default is the middle of RM3's range.
    mooring_depth_m: 70
    # For each metre of export cable. The default is NREL's 162.81 USD, at an assumed 0.9 EUR to the
    # dollar.
    cable_per_m: 146.53
    # And for each metre and MW. The default is NREL's 4.40 USD, at the same rate.
    cable_per_m_mw: 3.96
    # The share of energy left by downtime. The default is that of the US DOE's Reference Model 3.
    availability: 0.95
    # Whether downtime grows as a site's weather windows grow rare. If omitted, it does unless
    # `availability` is given.
    downtime_by_weather: true
    # The share of time in weather windows at which `availability` holds. The default is the time
    # with Hs under 1.5 m at RM3's reference site.
    reference_accessibility: 0.19
    # Downtime grows no further below this share, since an operator would hire larger vessels. The
    # default is an assumption.
    least_accessibility: 0.05
    # The share of energy left by the cable. The default is that of the US DOE's Reference Model 3.
    transmission: 0.98
    # The share of capital charged each year, in the LCoE. The default is that of the US DOE's
    # Reference Model 3.
    fixed_charge_rate: 0.113
    # What energy sells for, in the NPV and the break-even capital. The default is an assumption.
    price_per_kwh: 0.2
    # A year, in the NPV. The default is an assumption.
    discount_rate: 0.07
    # In the NPV and the lifetime's P90. The default is an assumption.
    lifetime_years: 20
  # What to build.
  plan:
    # The share of the year's net demand that the plan should meet.
    target_share: 1
    # The most that any farm may cost for each kWh that it delivers. If omitted, there is no limit.
    max_lcoe: null
    # Whether converters of estimated performance may be built.
    use_estimated: true
    # How long the search goes on, as a multiple of the usual.
    effort: 1
  # Standard deviations as shares of a plan's energy, for its P90.
  uncertainty:
    # From year to year. If omitted, that of the plan's complete years.
    weather: null
    # The hindcast's error. If omitted, its error in mean power at the buoys. With no buoy it is
    # 0.14, as two hindcasts differed by 20 % in Mackay et al. 2010.
    hindcast: null
    # That of a published power matrix. The default is the middle of the 2 to 20 % of Hiles et al.
    # 2016.
    matrix: 0.11
    # That of estimated performance. The default is an assumption.
    estimated_matrix: 0.3
    # That of shading, downtime and cable together. The default is an assumption.
    losses: 0.05
