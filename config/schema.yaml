$schema: https://json-schema.org/draft/2020-12/schema
description: A Swellsite study. Relative paths start from the working directory.

$defs:
  - &table {type: object, additionalProperties: false}
  - &text {type: string, minLength: 1}
  - &positive {type: number, exclusiveMinimum: 0}
  - &zero_or_more {type: number, minimum: 0}
  - &count {type: integer, minimum: 1}
  - &share {type: number, exclusiveMinimum: 0, maximum: 1}
  - &name {type: string, format: name}
  - &range {type: array, items: *zero_or_more, minItems: 2, maxItems: 2, format: ascending}
  - &edges {type: array, items: {type: number}, minItems: 3, format: monotonic}
  - &box {type: array, items: {type: number}, minItems: 4, maxItems: 4, format: box}
  - &layer
    path: {<<: *text, description: A vector file in any format and CRS that GDAL reads.}
    layer: {<<: *text, description: "The layer to read, if the file has several."}
    where: {<<: *text, description: "An SQL condition that picks features, such as `species >= 5`."}
    member: {<<: *text, description: "The file to read, if a zip holds several."}
    crs: &crs {<<: *text, description: "Its CRS, such as `EPSG:32628`, if it has none or a wrong one."}
  - &remote
    url: {type: string, format: url, description: "An address to fetch it from: a file, a zip or a WFS."}
    wfs_layer: {<<: *text, description: "The type name to ask for, if `url` is a WFS."}
  - &sheet
    separator: {enum: [",", ";", tab, space, "|"], description: "Between cells. If omitted, it is recognised."}
    decimal: {enum: [".", ","], description: "The decimal mark, where the file leaves it in doubt."}
    encoding: {<<: *text, description: "Such as `cp1250`. If omitted, Unicode, or else Windows-1252."}
    sheet: {<<: *text, description: The sheet of a workbook.}
  - &dates
    date_order:
      enum: [day_first, month_first, year_first]
      description: For dates such as 01/02/2024, where the file leaves it in doubt.
    utc_offset_h:
      type: number
      minimum: -14
      maximum: 14
      description: The hours by which a table's times are ahead of UTC, unless they name their zone.
  - &reading
    <<: [*sheet, *dates]
    variables:
      <<: *table
      description: The file's own names for variables or columns that are not recognised.
      properties:
        hs: {<<: *text, description: Significant wave height.}
        te: {<<: *text, description: Energy period.}
        tp: {<<: *text, description: Peak period.}
        fp: {<<: *text, description: Peak frequency.}
        mean_period: {<<: *text, description: "A mean period, such as Tm01 or Tm02."}
        direction: {<<: *text, description: Peak direction.}
        mean_direction: {<<: *text, description: Mean direction.}
        hmax: {<<: *text, description: Largest individual wave.}
        ice: {<<: *text, description: Sea ice cover. Sea states under more than 30 % count as missing.}
        depth: {<<: *text, description: The model's depth.}
        time: {<<: *text, description: Time.}
        lon: {<<: *text, description: Longitude.}
        lat: {<<: *text, description: Latitude.}
    units:
      type: object
      propertyNames: {enum: [hs, te, tp, fp, mean_period, direction, mean_direction, hmax, ice]}
      additionalProperties: {<<: *text, description: "Such as `cm`, `ft` or `rad`."}
      description: The unit of a variable, where the file gives none or a wrong one.
    missing: {type: array, items: {type: number}, description: Further values that mean "missing".}
    select:
      type: object
      additionalProperties: {type: integer, minimum: 0, description: "The index, from 0."}
      description: What to take along a further dimension, such as an ensemble's.
    direction_convention:
      enum: [from, to, cartesian]
      description: >-
        Whether directions are where waves come `from` or go `to`, clockwise from north, or go to,
        anticlockwise from east (`cartesian`). If omitted, as the file says, else `from`.
    te_over_mean_period:
      <<: *positive
      maximum: 3
      description: The energy period over the mean period. A record with no other period needs it.
  - &places
    type: [string, object]
    additionalProperties: false
    required: [path]
    properties:
      <<: [*layer, *sheet]
      path: {<<: *text, description: "A CSV file, a workbook or a vector file."}
      columns:
        type: object
        propertyNames:
          enum: [name, lon, lat, population, demand_gwh, energy_gwh, capacity_mw, capacity_factor]
        additionalProperties: {<<: *text, description: The file's heading for it.}
        description: The file's own headings for columns that are not recognised.
  - &storage
    <<: *table
    required: [energy_mwh]
    properties:
      energy_mwh: {<<: *zero_or_more, description: What it delivers when full.}
      power_mw: {<<: *positive, description: "The most that it takes or gives. If omitted, there is no limit."}
      efficiency: {<<: *share, description: Of the round trip.}
  - &profile
    type: [string, object]
    additionalProperties: false
    required: [path]
    properties:
      <<: [*sheet, *dates]
      path: {<<: *text, description: "A CSV file or a workbook, with a time and `demand` in MW."}
      columns:
        type: object
        propertyNames: {enum: [time, demand]}
        additionalProperties: {<<: *text, description: The file's heading for it.}
        description: The file's own headings for columns that are not recognised.
      renewables:
        type: array
        items: *text
        description: The columns of other renewables. If omitted, `renewables`, or `wind`, `solar` and `pv`.

<<: *table
required: [name, waves]
properties:
  name: {<<: *name, description: Results go to `results/<name>/`.}

  waves:
    <<: *table
    description: The sea states.
    required: [source]
    properties:
      source:
        enum: [demo, files, copernicus, era5]
        description: >-
          `files` reads `paths` or `stations`. `copernicus` and `era5` download `bbox` for `years`.
          `demo` generates synthetic waves round the Canary Islands.
      paths:
        type: array
        items: *text
        minItems: 1
        description: Files or glob patterns, in any order.
      stations:
        type: array
        minItems: 1
        description: Point records, in place of `paths`. Each may have its own settings for reading.
        items: &station
          <<: *table
          description: A point record.
          required: [name, paths]
          dependentRequired: {lon: [lat], lat: [lon]}
          properties:
            name: {<<: *text, description: Its name in the results.}
            paths: {type: array, items: *text, minItems: 1, description: Files or glob patterns.}
            lon: {type: number, minimum: -180, maximum: 360, description: "Its longitude. If omitted, the file's."}
            lat: {type: number, minimum: -90, maximum: 90, description: "Its latitude. If omitted, the file's."}
            depth_m: {<<: *positive, description: "Its depth. If omitted, the file's, else the bathymetry's."}
            distance_km: {<<: *zero_or_more, description: "To the coast, for `wls`. If omitted, from `land`."}
            <<: *reading
      product: {enum: [ibi, global], description: "Copernicus Marine's hindcast. If omitted, `ibi`."}
      dataset: {<<: *text, description: "The service's id of the dataset, should it change."}
      static_dataset: {<<: *text, description: Copernicus Marine's id of the dataset with the depth.}
      static_part: {<<: *text, description: "That dataset's part, if it has several."}
      step_h: {enum: [1, 3, 6], description: "ERA5's step in hours. If omitted, 1."}
      <<: *reading
      bbox:
        <<: *box
        description: Read only this box, as west, south, east, north in degrees.
      years:
        type: array
        items: {type: integer, minimum: 1, maximum: 9999}
        minItems: 2
        maxItems: 2
        format: not-descending
        description: The first and last year to use. If omitted, all that the files hold.
      synthetic:
        type: boolean
        description: Mark every result as a demonstration, as the `demo` source does.

  buoys:
    type: array
    items: *station
    description: Measurements to check the hindcast against, written as `waves.stations` are.

  land:
    <<: *table
    description: Polygons of the land. With `bathymetry`, it brings sites and farms.
    required: [path]
    properties: *layer

  bathymetry:
    <<: *table
    description: The depth of the sea. Give one of `path`, `source` and `depth_m`.
    properties:
      path: {<<: *text, description: "A GeoTIFF or NetCDF chart, of heights or depths."}
      variable: {<<: *text, description: "The NetCDF variable, if it is not recognised."}
      positive: {enum: [up, down], description: "`up` for heights and `down` for depths, where that is in doubt."}
      crs: *crs
      source: {enum: [etopo, emodnet], description: A service to download it from.}
      url: {type: string, format: url, description: "That service's address, should it change."}
      depth_m: {<<: *positive, description: "One depth everywhere, even where the hindcast has its own."}

  islands:
    type: [object, string]
    description: >-
      Stretches of coast by name, or a polygon file with the columns `name` and, optionally,
      `demand_gwh`. If omitted, one named `all` spans the waves.
    minProperties: 1
    propertyNames: *name
    additionalProperties:
      <<: *table
      description: An island. Give one of `bbox` and `path`.
      properties:
        <<: *layer
        bbox: {<<: *box, description: "West, south, east, north in degrees."}
        demand_gwh:
          <<: *zero_or_more
          description: Its yearly demand in the `island` scenario. If omitted, that of its own profile, else of its towns.
        profile: {<<: *profile, description: Its demand through time.}
        storage: {<<: *storage, description: "Its store, for the hourly balance."}

  wecs:
    type: array
    items: *text
    uniqueItems: true
    description: Converters, as shipped names or paths of device files.

  restrictions:
    type: object
    description: Areas to keep clear of, by name.
    propertyNames: *name
    additionalProperties:
      <<: *table
      description: A restriction. Give one of `path` and `url`.
      dependentRequired: {wfs_layer: [url]}
      properties:
        <<: [*layer, *remote]
        buffer_m:
          <<: *zero_or_more
          maximum: 200000
          description: The distance to keep from it, in metres. Lines and points need one. If omitted, 0.

  allowed_areas:
    type: object
    description: >-
      Areas that every site must lie inside, by name, such as territorial waters or suitable seabed.
    propertyNames: *name
    additionalProperties:
      <<: *table
      description: An allowed area. Give one of `path` and `url`.
      dependentRequired: {wfs_layer: [url]}
      properties:
        <<: [*layer, *remote]

  restriction_scenarios:
    type: object
    description: Sets of restrictions, by name. If omitted, one named `strict` applies them all.
    minProperties: 1
    propertyNames: *name
    additionalProperties:
      type: array
      items: *text
      description: The names of the restrictions that apply.

  demand:
    <<: *table
    description: Each is a path, or a `path` with settings for reading it. Places have `name`, `lon` and `lat`.
    properties:
      communities: {<<: *places, description: "Towns, with `population` or `demand_gwh`."}
      substations: {<<: *places, description: "Substations. They serve the towns, so they need `communities`."}
      renewables:
        <<: *places
        description: Existing plants, with `energy_gwh`, or `capacity_mw` and `capacity_factor`.
      profile: {<<: *profile, description: "Demand through time, for every island without its own."}
      storage: {<<: *storage, description: A store for every island without its own.}

  downloads:
    <<: *table
    description: How outside services are asked.
    properties:
      folder: {<<: *text, description: Where downloads are kept. Studies that share it share them.}
      tries: {<<: *count, description: How often a request is tried.}
      wait_s: {<<: *zero_or_more, description: The wait before the second try. Later waits are longer.}

  method:
    <<: *table
    description: Every threshold, weight and class edge.
    properties:
      physics:
        <<: *table
        description: Physical constants.
        properties:
          density: {<<: *positive, description: "Of sea water, in kg/m³."}
          gravity: {<<: *positive, description: In m/s².}
      periods:
        <<: *table
        description: How one period stands in for another.
        properties:
          te_over_tp: {<<: *positive, description: Used where a record has only one of the two.}
      record:
        <<: *table
        description: How much data is enough.
        properties:
          complete_year: {<<: *share, description: The share of its steps that makes a year complete.}
          least_years:
            <<: *count
            minimum: 2
            description: The complete years that statistics across years need.
          advised_years: {<<: *count, description: The atlas warns of fewer complete years.}
      thresholds:
        <<: *table
        description: Limits that the pass over the hindcast counts time against.
        properties:
          available_hs_m: {<<: *range, description: The range of Hs that counts for `availability`.}
          accessible_hs_m: {<<: *positive, description: A site can be reached while Hs is under this.}
          exploitable_kw_m: {<<: *positive, description: The least wave power worth exploiting.}
          suitable_kw_m: {<<: *positive, description: The least wave power that counts for `si_wave`.}
          suitable_hs_m: {<<: *range, description: The range of Hs that counts for `si_wave`.}
          suitable_tp_s: {<<: *range, description: The range of Tp that counts for `si_wave`.}
      indicators:
        <<: *table
        description: Constants of single indicators.
        properties:
          resource_classes_kw_m:
            type: array
            items: *positive
            minItems: 4
            maxItems: 4
            format: ascending
            description: The edges between the resource classes I to V.
          rough_over_hs_max: {<<: *positive, description: "`hs_rough` over the largest Hs."}
          hs_over_depth: {<<: *positive, description: "The largest Hs that a depth allows, over that depth."}
      extremes:
        <<: *table
        description: Peaks over threshold, on daily maxima of Hs.
        properties:
          threshold_percentile:
            <<: *positive
            minimum: 50
            exclusiveMaximum: 100
            description: Days above this percentile belong to storms.
          calm_days: {<<: *count, description: Whole days under the threshold that end a storm.}
          least_storms: {<<: *count, minimum: 3, description: "With fewer, return heights are missing."}
          distribution:
            enum: [weibull, pareto, exponential, best]
            description: Of the storm peaks. `best` takes that with the least AIC at each cell.
          hmax_over_hs:
            <<: *positive
            description: The largest wave over the largest Hs, where the record has no `hmax`.
      windows:
        <<: *table
        description: Weather windows.
        properties:
          days: {<<: *count, description: The least length of a window.}
      classes:
        <<: *table
        description: From indicators to classes.
        properties:
          combination:
            enum: [weighted, sum, sum_1c, no_windows, quotient]
            description: Which of the `potential_*` serves as the `potential`.
          scale:
            enum: [fixed, domain]
            description: >-
              `fixed` uses `edges`, which were fitted to the Canary Islands. `domain` takes equal
              steps over the study's own range.
          edges:
            <<: *table
            description: From the worst class to the best. Values beyond the ends take the end class.
            properties:
              wedi: {<<: *edges, description: Edges of `wedi`.}
              wapedi: {<<: *edges, description: Edges of `wapedi`.}
              rp: {<<: *edges, description: Edges of `rp`.}
              availability: {<<: *edges, description: Edges of `availability`.}
              sip: {<<: *edges, description: Edges of `sip`.}
              hs100: {<<: *edges, description: Edges of `hs100`.}
              nww: {<<: *edges, description: Edges of `nww`.}
              lww: {<<: *edges, description: Edges of `lww`.}
              wwp: {<<: *edges, description: Edges of `wwp`.}
          windows:
            <<: *table
            description: The table that merges `nww` and `wwp` into the class `windows`.
            properties:
              nww_edges: {type: array, items: *positive, format: ascending, description: Between its rows.}
              wwp_edges: {type: array, items: *positive, format: descending, description: Between its columns.}
              classes:
                type: array
                items: {type: array, items: *count}
                description: Its classes, row by row.
          lww_scores_1c: {type: array, items: *count, description: What each class of `lww` scores in option 1-c.}
          sheltered_days: {<<: *positive, description: A cell is sheltered when `lww` exceeds this.}
          sweetspot_share: {<<: *share, description: "Sweetspots are this top share of the cells, or of the sites, by potential."}
      weights:
        <<: *table
        description: The weight of each class in the potential.
        properties:
          sip: {<<: *zero_or_more, description: Strong and steady power.}
          wedi: {<<: *zero_or_more, description: Mean power against the largest.}
          wapedi: {<<: *zero_or_more, description: Mean period against the largest.}
          rp: {<<: *zero_or_more, description: A steady direction.}
          hs100: {<<: *zero_or_more, description: A low 100-year height.}
          availability: {<<: *zero_or_more, description: Time in the operating range.}
          windows: {<<: *zero_or_more, description: "Many weather windows, with short waits."}
      sites:
        <<: *table
        description: Where farms may go.
        properties:
          size_km: {type: number, minimum: 0.5, maximum: 100, description: The side of a site's square.}
          depth_m: {<<: *range, description: The least and greatest depth of free area.}
          area_depths_m:
            type: array
            items: *positive
            minItems: 1
            format: ascending
            description: The area table sums the sea from the shore down to each of these.
          reach_steps:
            <<: *positive
            maximum: 4
            description: A site takes the nearest wet cell within so many grid steps.
      yields:
        <<: *table
        description: From sea states to a converter's energy.
        properties:
          lookup:
            enum: [nearest, linear]
            description: How a power matrix is read, unless its device file says otherwise.
          generator:
            <<: *table
            description: How the optimised rating is chosen.
            properties:
              rule:
                enum: [elbow, loss]
                description: >-
                  `elbow` is the bend of energy against rating. `loss` is the smallest rating that
                  loses at most `max_loss`.
              max_loss:
                <<: *zero_or_more
                exclusiveMaximum: 1
                description: The share of energy that the `loss` rule may give up.
      wls:
        <<: *table
        description: The location suitability index.
        properties:
          weights:
            <<: *table
            description: The weight of each term.
            properties:
              power: {<<: *zero_or_more, description: Wave power.}
              capacity_factor: {<<: *zero_or_more, description: The converter's capacity factor.}
              variability: {<<: *zero_or_more, description: "A low mean of `cov`, `svi` and `mvi`."}
              distance: {<<: *zero_or_more, description: Nearness to the coast.}
              depth: {<<: *zero_or_more, description: Shallowness.}
          floor: {<<: *zero_or_more, maximum: 1, description: What the worst place scores in the last three.}
      climate:
        <<: *table
        description: The fitted climate of stations and of each island's best sites.
        properties:
          best_sites: {<<: *count, description: How many sites of each island.}
          held_out_years: {type: integer, minimum: 0, description: "The last years, kept to test the model."}
          basis:
            enum: [polynomial, harmonic]
            description: Of the seasonal regression. The published polynomial jumps at New Year.
          significance: {<<: *share, description: A term stays if its p-value is under this.}
      prediction:
        <<: *table
        description: Monte Carlo yields from the fitted climate.
        properties:
          draws: {<<: *count, maximum: 5000, description: For each day of the year.}
          seed: {type: integer, minimum: 0, description: Of the random numbers.}
      farms:
        <<: *table
        description: The farm chosen for each site.
        properties:
          layout:
            enum: [fitted, cell]
            description: >-
              `fitted` places devices in free area of their depth, and heeds wakes. `cell` fills each
              site's whole square, as the paper does, and ignores wakes between sites.
          index:
            enum: [edri, mca, aep, capacity_factor, siwed, lcoe]
            description: The index that chooses. `lcoe` counts a cable to the nearest shore.
          optimised: {type: boolean, description: Whether farms have optimised generators.}
      wakes:
        <<: *table
        description: The integer programme that chooses all farms together.
        properties:
          gap: {<<: *zero_or_more, description: The search ends once it is proven this near the best.}
          time_limit_s: {<<: *positive, description: For each restriction scenario.}
      robustness:
        <<: *table
        description: Trials of the potential with perturbed weights.
        properties:
          trials: {<<: *count, maximum: 100000, description: How many.}
          spread: {<<: *zero_or_more, exclusiveMaximum: 1, description: "Each weight moves by up to this share, evenly."}
          seed: {type: integer, minimum: 0, description: Of the random numbers.}
      cost:
        <<: *table
        description: Costs, all in one currency. The defaults are generic.
        properties:
          currency: {<<: *text, description: "Its name, for labels. Nothing is converted."}
          capital_per_kw: {<<: *zero_or_more, description: "Of a device, for each kW of its nominal rating."}
          operating_per_mwh: {<<: *zero_or_more, description: For each MWh delivered.}
          operating_per_kw_year: {<<: *zero_or_more, description: "Each year, for each kW of nominal rating."}
          generator_share: {<<: *zero_or_more, maximum: 1, description: The share of a device's capital that shrinks with its generator.}
          cable_per_m: {<<: *zero_or_more, description: For each metre of export cable.}
          cable_per_m_mw: {<<: *zero_or_more, description: "And for each metre and MW."}
          availability: {<<: *share, description: The share of energy left by downtime.}
          transmission: {<<: *share, description: The share of energy left by the cable.}
          fixed_charge_rate: {<<: *positive, maximum: 1, description: "The share of capital charged each year, in the LCoE."}
          price_per_kwh: {<<: *zero_or_more, description: "What energy sells for, in the NPV."}
          discount_rate: {<<: *zero_or_more, maximum: 1, description: "A year, in the NPV."}
          lifetime_years: {<<: *count, maximum: 200, description: In the NPV.}
      demand:
        <<: *table
        description: The demand scenarios.
        properties:
          order: {enum: [erdi, lcoe], description: The order in which farms are taken.}
          store_efficiency: {<<: *share, description: "The round trip of a store, unless it has its own."}
          kwh_per_person: {<<: *positive, description: A town's yearly demand for each inhabitant.}
          distance_unit:
            enum: [degrees, km]
            description: The unit of the distance in EDRI's weight, which is 1 + distance.
          co2_kg_per_kwh: {<<: *zero_or_more, description: The emissions of the supply that waves replace.}
