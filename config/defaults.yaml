# Written by `make docs`. Edit its sources instead.
# A study overrides any of these defaults, key by key.

# How data are downloaded from outside services, and where they are kept.
downloads:
  # The folder in which downloads are kept. Studies that use the same folder share their downloads.
  folder: resources/downloads
  # The number of times in a row that a request may fail before the download is given up.
  tries: 5
  # The wait before a failed request is tried a second time, in seconds. Later waits are longer.
  wait_s: 30
  # The number of years of wave data that are downloaded at the same time, whatever the number of
  # cores.
  at_once: 2
  # Whether a year downloaded from Copernicus Marine is kept even if blocks of its data are missing.
  allow_gaps: false
# The constants and choices of the method, such as thresholds, weights and costs.
method:
  # The physical constants with which wave power is computed.
  physics:
    # The density of sea water, in kg/m³.
    density: 1025
    # The acceleration of gravity, in m/s².
    gravity: 9.81
  # How one wave period is estimated from another.
  periods:
    # The ratio of the energy period (Te) to the peak period (Tp). It is used where a record has
    # only one of the two.
    te_over_tp: 0.9
  # How long and how complete the wave record must be.
  record:
    # The share of a year's time steps that must have valid wave data for the year to count as
    # complete.
    complete_year: 0.9
    # The least number of complete years needed for statistics across years, such as trends and the
    # P90.
    least_years: 3
    # The number of complete years that is advised for a resource assessment. The atlas warns of a
    # shorter record.
    advised_years: 10
  # The limits on the sea state for the indicators that count shares of time. The time is counted
  # while the hindcast is read.
  thresholds:
    # The operating range of significant wave height (Hs), in metres. The indicator `availability`
    # is the share of time within it.
    available_hs_m: [0.5, 4]
    # The significant wave height (Hs) below which vessels can reach a site, in metres. It defines
    # `accessibility` and the weather windows.
    accessible_hs_m: 1.5
    # The least wave power that is worth exploiting, in kW/m. The indicator `exploitable_hours`
    # counts the time with at least this power.
    exploitable_kw_m: 2
    # The least wave power that counts as suitable in the suitability index `si_wave`, in kW/m.
    suitable_kw_m: 15
    # The range of significant wave height (Hs) that counts as suitable in the suitability index
    # `si_wave`, in metres.
    suitable_hs_m: [1, 6]
    # The range of peak period (Tp) that counts as suitable in the suitability index `si_wave`, in
    # seconds.
    suitable_tp_s: [5, 14]
  # Constants that are each used by a single indicator of the wave resource.
  indicators:
    # The four values of annual mean wave power that separate the resource classes I to V, in kW/m.
    resource_classes_kw_m: [10, 20, 40, 80]
    # The factor by which the largest Hs in the record is multiplied to give `hs_rough`, a rough
    # estimate of the extreme wave height.
    rough_over_hs_max: 1.2
    # The ratio of the largest possible Hs to the water depth. It gives `hs_depth_limit`, which caps
    # `hs30_capped` and `hs100_capped`.
    hs_over_depth: 0.666666666667
  # The estimate of extreme wave heights, by peaks over a threshold in the daily maxima of Hs.
  extremes:
    # The percentile of the daily maxima of Hs that is taken as the storm threshold. Days above it
    # belong to storms.
    threshold_percentile: 95
    # The number of whole days in a row under the storm threshold that end a storm.
    calm_days: 3
    # The least number of storms needed to fit a distribution. With fewer, return heights such as
    # `hs100` are missing.
    least_storms: 20
    # The probability distribution that is fitted to the storms' peak heights. `best` takes, at each
    # cell, the one with the lowest Akaike information criterion (AIC).
    distribution: weibull
    # The ratio of the largest individual wave height to the largest Hs. It is used to estimate
    # `hmax` where the record has none.
    hmax_over_hs: 1.86
  # The weather windows, which are runs of days that are calm enough for work at sea.
  windows:
    # The least length of a weather window, in days. On each of those days, Hs must stay under
    # `method.thresholds.accessible_hs_m`.
    days: 3
  # How the indicators are divided into classes, and combined into a place's potential.
  classes:
    # The way in which the indicators are combined into a place's `potential`. Each choice selects
    # the indicator `potential_<choice>`.
    combination: weighted
    # How the class edges are set. `fixed` uses `edges`, whose defaults were fitted to the Canary
    # Islands. `domain` divides each indicator's range in this study into equal steps.
    scale: fixed
    # The edges that divide each indicator into classes, from the worst class to the best. A value
    # beyond the first or last edge takes the class at that end. The defaults are those of Choupin
    # et al. 2022, Table B.1, option 1-b.
    edges:
      # The class edges of `wedi`, which is the annual mean wave power divided by the largest.
      wedi: [0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083]
      # The class edges of `wapedi`, which is the mean peak period divided by the largest.
      wapedi: [0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57]
      # The class edges of `rp`, which is the steadiness of the wave direction, from 0 to 1.
      rp: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      # The class edges of `availability`, which is the share of time with Hs in the operating
      # range.
      availability: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
      # The class edges of `sip`, the sustainability index, which is high for strong and steady wave
      # power.
      sip: [0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77]
      # The class edges of `hs100`, which is the Hs with a return period of 100 years, in metres.
      hs100: [11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3]
      # The class edges of `nww`, which is the number of weather windows per year.
      nww: [0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30]
      # The class edges of `lww`, which is the mean length of a weather window, in days.
      lww: [0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180]
      # The class edges of `wwp`, which is the mean wait between weather windows, in days.
      wwp: [365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0]
    # The table that gives a place one class, `windows`, for its weather windows. The number of
    # windows per year (`nww`) picks the row, and the mean wait between them (`wwp`) picks the
    # column. The default is Table B.2 of Choupin et al. 2022.
    windows:
      # The numbers of weather windows per year (`nww`) that separate the rows of the table of
      # window classes, in ascending order.
      nww_edges: [10, 15, 20]
      # The mean waits between weather windows (`wwp`) that separate the columns of the table of
      # window classes, in days and in descending order.
      wwp_edges: [274, 180, 60, 30, 14]
      # The entries of the table of window classes, row by row. Rows run from few weather windows to
      # many, and columns from long waits to short. A higher class is better.
      classes: [[1, 2, 2, 2, 2, 2], [1, 3, 4, 6, 6, 6], [1, 3, 5, 7, 8, 8], [1, 3, 5, 7, 9, 10]]
    # The score of each class of weather-window length (`lww`), from the first class to the last, in
    # `potential_sum_1c`. That is option 1-c of Choupin et al. 2022, in which very long windows
    # score low.
    lww_scores_1c: [6, 9, 10, 8, 7, 5, 4, 3, 2, 1]
    # A cell or site counts as sheltered when the mean length of its weather windows (`lww`) exceeds
    # this number of days. A sheltered place is never a sweetspot.
    sheltered_days: 60
    # The share of the cells, or of the sites, that are marked as sweetspots. They are those with
    # the highest potential.
    sweetspot_share: 0.1
  # The weight of each indicator's class in a place's potential. Only their ratios matter.
  weights:
    # The weight in the potential of strong and steady wave power (`sip`).
    sip: 3.5
    # The weight in the potential of a high ratio of mean to largest wave power (`wedi`).
    wedi: 1
    # The weight in the potential of a high ratio of mean to largest peak period (`wapedi`).
    wapedi: 1
    # The weight in the potential of a steady wave direction (`rp`).
    rp: 1
    # The weight in the potential of a low 100-year wave height (`hs100`).
    hs100: 1
    # The weight in the potential of a large share of time with Hs in the operating range
    # (`availability`).
    availability: 1
    # The weight in the potential of many weather windows, with short waits between them.
    windows: 1
  # The sites, which are the squares of sea in which farms may be placed.
  sites:
    # The length of the side of a site's square, in km.
    size_km: 5
    # The least and greatest water depth at which the sea counts as free area for farms, in metres.
    depth_m: [20, 200]
    # The depths for which the table of areas is made, in metres. For each, it gives the area of sea
    # between the shore and that depth.
    area_depths_m: [50, 100, 200]
    # The greatest distance from a site to a wet cell of the hindcast whose waves it may use, in
    # steps of the hindcast's grid.
    reach_steps: 1.5
  # How the waves are carried from the hindcast's cells to each site, by ray tracing.
  nearshore:
    # When the hindcast's waves are transformed to each site. `auto` does so where the hindcast's
    # grid step is over twice a site's size. `always` does so on any grid, and also lets stations
    # stand for the open sea. With `never`, a site has the sea states of its nearest wet cell.
    mode: auto
    # The number of points along each side of a site at which the nearshore waves are computed. With
    # 4, a site has a lattice of 4 × 4 points.
    points_per_side: 4
    # The least distance over which a wave ray is traced out to sea, in km. A ray has reached the
    # open sea once it is one grid step of the hindcast from its start, or this distance if that is
    # greater.
    least_reach_km: 10
    # The largest pixel size of the bathymetry at which wave rays are refracted, in km. On coarser
    # bathymetry they run straight. The default is about 0.02°.
    refraction_pixel_km: 2.25
    # The coefficient of the JONSWAP formula for bottom friction, in m²/s³. The default is that of
    # the SWAN model. With 0, the waves lose no energy to the sea bed.
    bottom_friction: 0.038
    # The peak enhancement factor of the JONSWAP spectrum that is assumed for the offshore waves.
    gamma: 3.3
    # The directional spread of the waves, as a standard deviation in degrees. The nearshore waves
    # use it where the record has no spread, and the plan uses it for the shading between devices.
    spread_degrees: 30
    # The least share of the open sea's wave energy that is taken to reach the centre of a hindcast
    # cell. A site's waves are divided by the share at that centre, so that shelter is not counted
    # twice, and this floor limits the resulting gain.
    floor: 0.3
    # The ratio of Hs to the water depth at which waves break. A site's Hs is capped at this ratio
    # times its depth.
    hs_over_depth: 0.6
    # The correction of the modelled Hs by the measurements of the study's `buoys`.
    correction:
      # Whether Hs is corrected at the sites near each buoy, by mapping the quantiles of the
      # modelled Hs onto those that the buoy measured.
      by_buoys: false
      # The distance from a buoy at which its correction of Hs has faded to nothing, in km.
      distance_km: 50
  # How a converter's energy is computed from the sea states.
  yields:
    # How power is read from a power matrix: from the `nearest` bin, or by `linear` interpolation. A
    # device file may override it.
    lookup: nearest
    # How the optimised generator's rating is chosen for the waves of each place.
    generator:
      # The rule that chooses the optimised generator's rating. `elbow` takes the bend in the curve
      # of energy against rating. `loss` takes the smallest rating that loses at most `max_loss` of
      # the energy.
      rule: elbow
      # The largest share of a converter's energy that may be lost by fitting a smaller generator,
      # when `rule` is `loss`.
      max_loss: 0.05
  # The location suitability index (WLS) of Sierra et al. 2016, which ranks places for a WEC.
  wls:
    # The weight of each term in the location suitability index (WLS).
    weights:
      # The weight of high mean wave power in the location suitability index.
      power: 1
      # The weight of the converter's capacity factor in the location suitability index.
      capacity_factor: 1
      # The weight of steady wave power in the location suitability index. Power is steady where the
      # mean of `cov`, `svi` and `mvi` is low.
      variability: 1
      # The weight of nearness to the coast in the location suitability index.
      distance: 1
      # The weight of shallow water in the location suitability index.
      depth: 1
    # The score of the worst place in the variability, distance and depth terms of the location
    # suitability index. The best place scores 1.
    floor: 0.3
  # The seasonal model of the wave climate, fitted at stations and each island's best sites.
  climate:
    # The number of each island's best sites at which the wave climate is fitted and shown in
    # detail.
    best_sites: 2
    # The number of years at the end of the record that are left out of the climate's fit, and used
    # to test it. None is left out if too few would remain.
    held_out_years: 3
    # The functions of the day of the year on which the climate's parameters are regressed.
    # `polynomial` is the published choice, but it jumps at New Year. `harmonic` does not.
    basis: polynomial
    # The significance level of the climate's seasonal regression. A term is kept if its p-value is
    # below this level.
    significance: 0.01
  # The Monte Carlo prediction of each converter's yield from the fitted wave climate.
  prediction:
    # The number of random draws of the wave climate's parameters for each day of the year, in the
    # prediction of yields.
    draws: 30
    # The seed of the random numbers in the prediction of yields. The same seed gives the same
    # results.
    seed: 2021
  # The test of how often a place stays a sweetspot when `method.weights` change at random.
  robustness:
    # The number of trials in which the potential is computed with randomly changed weights.
    trials: 500
    # The largest change of a weight in a trial, as a share of that weight. Each weight is
    # multiplied by a factor drawn uniformly between 1 - spread and 1 + spread.
    spread: 0.5
    # The seed of the random numbers that change the weights. The same seed gives the same results.
    seed: 2022
  # How the farm at each site is laid out and chosen.
  farms:
    # How devices are placed at a site. `fitted` places them only in unrestricted water of a depth
    # that suits them, and keeps farms out of each other's wakes. `cell` fills the site's whole
    # square, as Del Río-Gamero et al. 2024 do, and ignores wakes between sites.
    layout: fitted
    # The index by which the best farm at each site is chosen. `edri` ranks by capacity factor times
    # annual energy, and `aep` by annual energy. `mca` and `siwed` are further indices used by Del
    # Río-Gamero et al. 2024. `lcoe` is the levelised cost of energy, with a cable to the nearest
    # shore.
    index: edri
    # Whether farms have optimised generators, which `method.yields.generator` sizes for the site's
    # waves, in place of generators of the nominal rating.
    optimised: true
  # The integer programme that chooses all farms together, so that none is in another's wake.
  wakes:
    # The relative optimality gap of the joint choice of farms. The search ends once its result is
    # proven to be within this share of the best possible.
    gap: 0.01
    # The time limit on the joint choice of farms for each restriction scenario, in seconds.
    time_limit_s: 300
  # How the demand is estimated, and how farms are matched to it in the demand scenarios.
  demand:
    # How the papers' method ranks the farms for a demand point. `erdi` favours high energy, a high
    # capacity factor and nearness to the point. `lcoe` favours a low levelised cost of energy.
    order: erdi
    # Whether the choice of farms by Del Río-Gamero et al. 2024, which is not the plan, may use
    # sheltered sites. Those have calm spells that last longer, on average, than
    # `method.classes.sheltered_days`.
    use_sheltered: false
    # The round-trip efficiency, from 0 to 1, of any energy storage that gives no `efficiency` of
    # its own. The default is an assumption.
    store_efficiency: 0.8
    # The yearly demand of one inhabitant, in kWh. It gives the demand of a town that has a
    # `population` but no `demand_gwh`.
    kwh_per_person: 4121
    # The unit of the distance from a farm to a demand point in the EDRI and ERDI indices, which
    # weigh it as 1 + distance.
    distance_unit: degrees
    # The CO₂ emissions of the electricity that wave energy replaces, in kg per kWh. The default is
    # that of the Canary Islands (Del Río-Gamero et al. 2024).
    co2_kg_per_kwh: 0.776
  # The costs, losses and financial assumptions, with all money in one currency. The defaults are
  # generic, and in euros.
  cost:
    # The name of the currency in which the study's costs are given. Changing it does not convert
    # the amounts in this section.
    currency: EUR
    # The value of one unit of each other currency, in the study's currency. The rates convert the
    # costs of device files that name their own currency. The default is an assumption.
    exchange_rates: {USD: 0.9}
    # The capital cost of a device, per kW of nominal rating. The default is the middle of the
    # Danish Energy Agency's range for 2020, which is 3,800 to 9,000 EUR per kW.
    capital_per_kw: 6400
    # The yearly operating cost of a farm, as a share of its capital cost. The default is that of
    # the US DOE's Reference Model 3, or 0 where another operating cost is given.
    operating_share: 0.024
    # The variable operating cost of a farm, per MWh delivered.
    operating_per_mwh: 0
    # The fixed operating cost of a farm, per year and per kW of nominal rating.
    operating_per_kw_year: 0
    # The share of a device's capital cost that falls in proportion when it has a smaller generator.
    # The default is the power take-off's share for 100 Reference Model 3 (RM3) devices, in NREL's
    # System Advisor Model.
    generator_share: 0.11
    # The share of a device's capital cost that grows in proportion to the length of its mooring
    # lines. The default is the moorings' share for 100 Reference Model 3 (RM3) devices, in NREL's
    # System Advisor Model.
    mooring_share: 0.13
    # The water depth at which a device costs exactly `capital_per_kw`, in metres. Its moorings cost
    # more in deeper water, and less in shallower. The default is the middle of Reference Model 3's
    # range of depths.
    mooring_depth_m: 70
    # The capital cost of the export cable per metre, before `cable_per_m_mw` is added for its
    # capacity. The default is NREL's 162.81 USD, at an assumed 0.9 EUR to the dollar.
    cable_per_m: 146.53
    # The further capital cost of the export cable, per metre and per MW of the farm's rating. The
    # default is NREL's 4.40 USD, at an assumed 0.9 EUR to the dollar.
    cable_per_m_mw: 3.96
    # The share of a farm's energy that remains after downtime for faults and repairs. The default
    # is that of the US DOE's Reference Model 3.
    availability: 0.95
    # Whether a farm's downtime grows where the sea is less often calm enough for repairs. If
    # omitted, it does so unless `availability` is given.
    downtime_by_weather: true
    # The accessibility at which a farm has exactly the stated `availability`. Accessibility is the
    # share of time in which the sea is calm enough for repairs. The default is the share of time
    # with Hs under 1.5 m at Reference Model 3's reference site.
    reference_accessibility: 0.19
    # The accessibility (the share of time that is calm enough for repairs) below which downtime
    # grows no further, because an operator would hire larger vessels. The default is an assumption.
    least_accessibility: 0.05
    # The share of a farm's energy that remains after the losses in its export cable. The default is
    # that of the US DOE's Reference Model 3.
    transmission: 0.98
    # The share of the capital cost that is charged each year in the levelised cost of energy
    # (LCoE). The default is that of the US DOE's Reference Model 3.
    fixed_charge_rate: 0.113
    # The price at which energy is sold, per kWh. It is used for the net present value (NPV) and the
    # break-even capital cost. The default is an assumption.
    price_per_kwh: 0.2
    # The yearly discount rate for the net present value (NPV), as a fraction. The default is an
    # assumption.
    discount_rate: 0.07
    # The lifetime of a farm, in years. It is used for the net present value (NPV) and for the P90
    # of the energy over the lifetime. The default is an assumption.
    lifetime_years: 20
  # The target and limits of the plan: the cheapest set of farms found to meet the demand.
  plan:
    # The share of the yearly net demand that the plan should meet. The net demand is the demand
    # less the energy of existing renewables.
    target_share: 1
    # The highest levelised cost of energy (LCoE) that any farm in the plan may have, in the study's
    # currency per kWh. If omitted, there is no limit.
    max_lcoe: null
    # Whether the plan may build converters whose performance is estimated rather than published.
    use_estimated: true
    # The number of trials in the search for the cheapest plan, as a multiple of the usual number.
    # More trials take longer, and may find a cheaper plan.
    effort: 1
  # The uncertainties behind a plan's P90, the energy that it exceeds with 90 % probability. Each is
  # a standard deviation, as a share of the plan's energy.
  uncertainty:
    # The standard deviation of the plan's energy from year to year, as a share of that energy. If
    # omitted, it is measured from the record's complete years.
    weather: null
    # The standard deviation of the plan's energy due to the hindcast's error, as a share of that
    # energy. If omitted, it is the hindcast's error in mean wave power at the buoys. With no buoy
    # it is 0.14, because two hindcasts differed by 20 % in Mackay et al. 2010.
    hindcast: null
    # The standard deviation of a converter's energy due to the error of a published power matrix,
    # as a share of that energy. The default is the middle of the range of 2 to 20 % in Hiles et al.
    # 2016.
    matrix: 0.11
    # The standard deviation of a converter's energy where its performance is only estimated, as a
    # share of that energy. The default is an assumption.
    estimated_matrix: 0.3
    # The standard deviation of the plan's energy due to errors in the losses to shading, downtime
    # and the cable together, as a share of that energy. The default is an assumption.
    losses: 0.05
