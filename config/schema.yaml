# Written by `make docs`. Edit its sources instead.
$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: A Swellsite study. Relative paths start from the working directory.
properties:
  name: {description: Results go to `results/<name>/`., type: string}
  waves:
    additionalProperties: false
    description: The sea states.
    properties:
      source:
        description: '`files` reads `paths` or `stations`. `copernicus` and `era5` download `bbox` for
          `years`. `demo` generates synthetic waves round the Canary Islands.'
        enum: [demo, files, copernicus, era5]
        type: string
      paths:
        description: Files or glob patterns, in any order.
        items: {minLength: 1, type: string}
        minItems: 1
        type: [array, 'null']
      stations:
        description: Point records, in place of `paths`. Each may have its own settings for reading.
        items:
          additionalProperties: false
          dependentRequired: &id001
            lat: [lon]
            lon: [lat]
          description: A point record.
          properties:
            name: {description: Its name in the results., minLength: 1, type: string}
            paths:
              description: Files or glob patterns.
              items: {minLength: 1, type: string}
              minItems: 1
              type: array
            lon:
              description: Its longitude. If omitted, the file's.
              minimum: -180
              maximum: 360
              type: [number, 'null']
            lat:
              description: Its latitude. If omitted, the file's.
              minimum: -90
              maximum: 90
              type: [number, 'null']
            depth_m:
              description: Its depth. If omitted, the file's, else the bathymetry's.
              exclusiveMinimum: 0
              type: [number, 'null']
            distance_km:
              description: To the coast, for `wls`. If omitted, from `land`.
              minimum: 0
              type: [number, 'null']
            variables:
              additionalProperties: false
              description: The file's own names for variables or columns that are not recognised.
              properties:
                hs:
                  description: Significant wave height.
                  minLength: 1
                  type: [string, 'null']
                te:
                  description: Energy period.
                  minLength: 1
                  type: [string, 'null']
                tp:
                  description: Peak period.
                  minLength: 1
                  type: [string, 'null']
                fp:
                  description: Peak frequency.
                  minLength: 1
                  type: [string, 'null']
                mean_period:
                  description: A mean period, such as Tm01 or Tm02.
                  minLength: 1
                  type: [string, 'null']
                direction:
                  description: Peak direction.
                  minLength: 1
                  type: [string, 'null']
                mean_direction:
                  description: Mean direction.
                  minLength: 1
                  type: [string, 'null']
                hmax:
                  description: Largest individual wave.
                  minLength: 1
                  type: [string, 'null']
                spread:
                  description: Directional spread, as a standard deviation.
                  minLength: 1
                  type: [string, 'null']
                ice:
                  description: Sea ice cover. Sea states under more than 30 % count as missing.
                  minLength: 1
                  type: [string, 'null']
                depth:
                  description: The model's depth.
                  minLength: 1
                  type: [string, 'null']
                time:
                  description: Time.
                  minLength: 1
                  type: [string, 'null']
                lon:
                  description: Longitude.
                  minLength: 1
                  type: [string, 'null']
                lat:
                  description: Latitude.
                  minLength: 1
                  type: [string, 'null']
                flag:
                  description: The quality flag of each sea state.
                  minLength: 1
                  type: [string, 'null']
                station:
                  description: The station of each row of a table.
                  minLength: 1
                  type: [string, 'null']
              type: [object, 'null']
            units:
              additionalProperties:
                minLength: 1
                type: [string, 'null']
              default: &id002 {}
              description: The unit of a variable, where the file gives none or a wrong one.
              propertyNames:
                enum: &id003 [hs, te, tp, fp, mean_period, direction, mean_direction, hmax, spread, ice]
              type: [object, 'null']
            missing:
              default: &id004 []
              description: Further values that mean "missing".
              items: {type: number}
              type: [array, 'null']
            bad_flags:
              description: The quality flags that reject a sea state. If omitted, as the file or its provider
                says, else 3, 4 and 9.
              items: {minLength: 1, type: string}
              type: [array, 'null']
            station:
              description: The station to take from a table of several. If omitted, each is read.
              minLength: 1
              type: [string, 'null']
            select:
              additionalProperties: {minimum: 0, type: integer}
              default: &id005 {}
              description: What to take along a further dimension, such as an ensemble's.
              type: [object, 'null']
            direction_convention:
              description: Whether directions are where waves come `from` or go `to`, clockwise from north,
                or go to, anticlockwise from east (`cartesian`). If omitted, as the file says, else `from`.
              enum: [from, to, cartesian, null]
              type: [string, 'null']
            te_over_mean_period:
              description: The energy period over the mean period. A record with no other period needs
                it.
              exclusiveMinimum: 0
              maximum: 3
              type: [number, 'null']
            date_order:
              description: For dates such as 01/02/2024, where the file leaves it in doubt.
              enum: [day_first, month_first, year_first, null]
              type: [string, 'null']
            utc_offset_h:
              default: 0
              description: The hours by which a table's times are ahead of UTC, unless they name their
                zone.
              maximum: 14
              minimum: -14
              type: [number, 'null']
            time_zone:
              description: The zone of a table's times, such as `Atlantic/Canary`, if they follow daylight
                saving. It takes the place of `utc_offset_h`.
              minLength: 1
              type: [string, 'null']
            separator:
              description: Between cells. If omitted, it is recognised.
              enum: [',', ;, tab, space, '|', null]
              type: [string, 'null']
            decimal:
              description: The decimal mark, where the file leaves it in doubt.
              enum: [., ',', null]
              type: [string, 'null']
            encoding:
              description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
              minLength: 1
              type: [string, 'null']
            sheet:
              description: The sheet of a workbook.
              minLength: 1
              type: [string, 'null']
          required: &id006 [name, paths]
          type: object
        minItems: 1
        type: [array, 'null']
      product:
        default: ibi
        description: Copernicus Marine's hindcast.
        enum: [ibi, global, null]
        type: [string, 'null']
      dataset:
        description: The service's id of the dataset, should it change. ERA5 also has `reanalysis-era5-single-levels-timeseries`,
          which is quicker for a small box.
        minLength: 1
        type: [string, 'null']
      static_dataset:
        description: Copernicus Marine's id of the dataset with the depth.
        minLength: 1
        type: [string, 'null']
      static_part:
        description: That dataset's part, if it has several.
        minLength: 1
        type: [string, 'null']
      step_h:
        default: 1
        description: ERA5's step in hours.
        enum: [1, 3, 6, null]
        type: [integer, 'null']
      years:
        description: The first and last year to use. If omitted, all that the files hold.
        items: {minimum: 1, maximum: 9999, type: integer}
        maxItems: 2
        minItems: 2
        type: [array, 'null']
      synthetic:
        default: false
        description: Mark every result as a demonstration, as the `demo` source does.
        type: [boolean, 'null']
      bbox:
        description: Read only this box, as west, south, east, north in degrees.
        items: {type: number}
        maxItems: 4
        minItems: 4
        type: [array, 'null']
      variables:
        additionalProperties: false
        description: The file's own names for variables or columns that are not recognised.
        properties:
          hs:
            description: Significant wave height.
            minLength: 1
            type: [string, 'null']
          te:
            description: Energy period.
            minLength: 1
            type: [string, 'null']
          tp:
            description: Peak period.
            minLength: 1
            type: [string, 'null']
          fp:
            description: Peak frequency.
            minLength: 1
            type: [string, 'null']
          mean_period:
            description: A mean period, such as Tm01 or Tm02.
            minLength: 1
            type: [string, 'null']
          direction:
            description: Peak direction.
            minLength: 1
            type: [string, 'null']
          mean_direction:
            description: Mean direction.
            minLength: 1
            type: [string, 'null']
          hmax:
            description: Largest individual wave.
            minLength: 1
            type: [string, 'null']
          spread:
            description: Directional spread, as a standard deviation.
            minLength: 1
            type: [string, 'null']
          ice:
            description: Sea ice cover. Sea states under more than 30 % count as missing.
            minLength: 1
            type: [string, 'null']
          depth:
            description: The model's depth.
            minLength: 1
            type: [string, 'null']
          time:
            description: Time.
            minLength: 1
            type: [string, 'null']
          lon:
            description: Longitude.
            minLength: 1
            type: [string, 'null']
          lat:
            description: Latitude.
            minLength: 1
            type: [string, 'null']
          flag:
            description: The quality flag of each sea state.
            minLength: 1
            type: [string, 'null']
          station:
            description: The station of each row of a table.
            minLength: 1
            type: [string, 'null']
        type: [object, 'null']
      units:
        additionalProperties:
          minLength: 1
          type: [string, 'null']
        default: {}
        description: The unit of a variable, where the file gives none or a wrong one.
        propertyNames:
          enum: [hs, te, tp, fp, mean_period, direction, mean_direction, hmax, spread, ice]
        type: [object, 'null']
      missing:
        default: []
        description: Further values that mean "missing".
        items: {type: number}
        type: [array, 'null']
      bad_flags:
        description: The quality flags that reject a sea state. If omitted, as the file or its provider
          says, else 3, 4 and 9.
        items: {minLength: 1, type: string}
        type: [array, 'null']
      station:
        description: The station to take from a table of several. If omitted, each is read.
        minLength: 1
        type: [string, 'null']
      select:
        additionalProperties: {minimum: 0, type: integer}
        default: {}
        description: What to take along a further dimension, such as an ensemble's.
        type: [object, 'null']
      direction_convention:
        description: Whether directions are where waves come `from` or go `to`, clockwise from north,
          or go to, anticlockwise from east (`cartesian`). If omitted, as the file says, else `from`.
        enum: [from, to, cartesian, null]
        type: [string, 'null']
      te_over_mean_period:
        description: The energy period over the mean period. A record with no other period needs it.
        exclusiveMinimum: 0
        maximum: 3
        type: [number, 'null']
      date_order:
        description: For dates such as 01/02/2024, where the file leaves it in doubt.
        enum: [day_first, month_first, year_first, null]
        type: [string, 'null']
      utc_offset_h:
        default: 0
        description: The hours by which a table's times are ahead of UTC, unless they name their zone.
        maximum: 14
        minimum: -14
        type: [number, 'null']
      time_zone:
        description: The zone of a table's times, such as `Atlantic/Canary`, if they follow daylight saving.
          It takes the place of `utc_offset_h`.
        minLength: 1
        type: [string, 'null']
      separator:
        description: Between cells. If omitted, it is recognised.
        enum: [',', ;, tab, space, '|', null]
        type: [string, 'null']
      decimal:
        description: The decimal mark, where the file leaves it in doubt.
        enum: [., ',', null]
        type: [string, 'null']
      encoding:
        description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
        minLength: 1
        type: [string, 'null']
      sheet:
        description: The sheet of a workbook.
        minLength: 1
        type: [string, 'null']
    required: [source]
    type: object
  buoys:
    default: []
    description: Measurements to check the hindcast against, written as `waves.stations` are.
    items:
      additionalProperties: false
      dependentRequired: *id001
      description: A point record.
      properties:
        name: {description: Its name in the results., minLength: 1, type: string}
        paths:
          description: Files or glob patterns.
          items: {minLength: 1, type: string}
          minItems: 1
          type: array
        lon:
          description: Its longitude. If omitted, the file's.
          minimum: -180
          maximum: 360
          type: [number, 'null']
        lat:
          description: Its latitude. If omitted, the file's.
          minimum: -90
          maximum: 90
          type: [number, 'null']
        depth_m:
          description: Its depth. If omitted, the file's, else the bathymetry's.
          exclusiveMinimum: 0
          type: [number, 'null']
        distance_km:
          description: To the coast, for `wls`. If omitted, from `land`.
          minimum: 0
          type: [number, 'null']
        variables:
          additionalProperties: false
          description: The file's own names for variables or columns that are not recognised.
          properties:
            hs:
              description: Significant wave height.
              minLength: 1
              type: [string, 'null']
            te:
              description: Energy period.
              minLength: 1
              type: [string, 'null']
            tp:
              description: Peak period.
              minLength: 1
              type: [string, 'null']
            fp:
              description: Peak frequency.
              minLength: 1
              type: [string, 'null']
            mean_period:
              description: A mean period, such as Tm01 or Tm02.
              minLength: 1
              type: [string, 'null']
            direction:
              description: Peak direction.
              minLength: 1
              type: [string, 'null']
            mean_direction:
              description: Mean direction.
              minLength: 1
              type: [string, 'null']
            hmax:
              description: Largest individual wave.
              minLength: 1
              type: [string, 'null']
            spread:
              description: Directional spread, as a standard deviation.
              minLength: 1
              type: [string, 'null']
            ice:
              description: Sea ice cover. Sea states under more than 30 % count as missing.
              minLength: 1
              type: [string, 'null']
            depth:
              description: The model's depth.
              minLength: 1
              type: [string, 'null']
            time:
              description: Time.
              minLength: 1
              type: [string, 'null']
            lon:
              description: Longitude.
              minLength: 1
              type: [string, 'null']
            lat:
              description: Latitude.
              minLength: 1
              type: [string, 'null']
            flag:
              description: The quality flag of each sea state.
              minLength: 1
              type: [string, 'null']
            station:
              description: The station of each row of a table.
              minLength: 1
              type: [string, 'null']
          type: [object, 'null']
        units:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: *id002
          description: The unit of a variable, where the file gives none or a wrong one.
          propertyNames:
            enum: *id003
          type: [object, 'null']
        missing:
          default: *id004
          description: Further values that mean "missing".
          items: {type: number}
          type: [array, 'null']
        bad_flags:
          description: The quality flags that reject a sea state. If omitted, as the file or its provider
            says, else 3, 4 and 9.
          items: {minLength: 1, type: string}
          type: [array, 'null']
        station:
          description: The station to take from a table of several. If omitted, each is read.
          minLength: 1
          type: [string, 'null']
        select:
          additionalProperties: {minimum: 0, type: integer}
          default: *id005
          description: What to take along a further dimension, such as an ensemble's.
          type: [object, 'null']
        direction_convention:
          description: Whether directions are where waves come `from` or go `to`, clockwise from north,
            or go to, anticlockwise from east (`cartesian`). If omitted, as the file says, else `from`.
          enum: [from, to, cartesian, null]
          type: [string, 'null']
        te_over_mean_period:
          description: The energy period over the mean period. A record with no other period needs it.
          exclusiveMinimum: 0
          maximum: 3
          type: [number, 'null']
        date_order:
          description: For dates such as 01/02/2024, where the file leaves it in doubt.
          enum: [day_first, month_first, year_first, null]
          type: [string, 'null']
        utc_offset_h:
          default: 0
          description: The hours by which a table's times are ahead of UTC, unless they name their zone.
          maximum: 14
          minimum: -14
          type: [number, 'null']
        time_zone:
          description: The zone of a table's times, such as `Atlantic/Canary`, if they follow daylight
            saving. It takes the place of `utc_offset_h`.
          minLength: 1
          type: [string, 'null']
        separator:
          description: Between cells. If omitted, it is recognised.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark, where the file leaves it in doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The sheet of a workbook.
          minLength: 1
          type: [string, 'null']
      required: *id006
      type: object
    type: [array, 'null']
  land:
    additionalProperties: false
    description: Polygons of the land. With `bathymetry`, it brings sites and farms.
    properties:
      path: {description: A vector file in any format and CRS that GDAL reads., minLength: 1, type: string}
      layer:
        description: The layer to read, if the file has several.
        minLength: 1
        type: [string, 'null']
      where:
        description: An SQL condition that picks features, such as `species >= 5`.
        minLength: 1
        type: [string, 'null']
      member:
        description: The file to read, if a zip holds several.
        minLength: 1
        type: [string, 'null']
      crs:
        description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
        minLength: 1
        type: [string, 'null']
    required: [path]
    type: [object, 'null']
  bathymetry:
    additionalProperties: false
    dependentRequired:
      as_coast: [path]
    description: The depth of the sea. Give one of `path`, `source` and `depth_m`.
    properties:
      path:
        items: {minLength: 1, type: string}
        minItems: 1
        type: [array, string, 'null']
        description: A GeoTIFF or NetCDF grid of heights or depths, soundings, or a zip of those. Tiles
          are given as a list or a glob pattern.
      source:
        description: A service to download it from.
        enum: [etopo, emodnet, null]
        type: [string, 'null']
      url:
        description: That service's address, should it change.
        type: [string, 'null']
      depth_m:
        description: One depth everywhere, even where the hindcast has its own.
        exclusiveMinimum: 0
        type: [number, 'null']
      as_coast:
        description: Without `land`, take the zero contour of `path` as the coast. That is the default
          where `method.nearshore.mode` is `always`.
        type: [boolean, 'null']
      variable:
        description: The NetCDF variable, if it is not recognised.
        minLength: 1
        type: [string, 'null']
      positive:
        description: '`up` for heights and `down` for depths, where that is in doubt.'
        enum: [up, down, null]
        type: [string, 'null']
      unit:
        description: That of its values. If omitted, the file's, else metres.
        enum: [m, ft, fathom, dm, cm, km, null]
        type: [string, 'null']
      crs:
        description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
        minLength: 1
        type: [string, 'null']
    type: [object, 'null']
  islands:
    additionalProperties:
      additionalProperties: false
      description: An island. Give one of `bbox` and `path`.
      properties:
        demand_gwh:
          description: Its yearly demand in the `island` scenario. If omitted, that of its own profile,
            else of its towns.
          minimum: 0
          type: [number, 'null']
        profile:
          additionalProperties: false
          description: Its demand through time.
          properties:
            path: {description: 'A CSV file or a workbook, with a time and `demand` in MW.', minLength: 1,
              type: string}
            columns:
              additionalProperties:
                minLength: 1
                type: [string, 'null']
              default: &id007 {}
              description: The file's own headings for columns that are not recognised.
              propertyNames:
                enum: &id008 [time, period, demand]
              type: [object, 'null']
            renewables:
              description: The columns of other renewables. If omitted, `renewables`, or `wind`, `solar`
                and `pv`.
              items: {minLength: 1, type: string}
              type: [array, 'null']
            unit:
              description: That of the demand, as power or as energy in each step. If omitted, the file's,
                else MW.
              enum: [W, kW, MW, GW, Wh, kWh, MWh, GWh, null]
              type: [string, 'null']
            where:
              description: An SQL condition that picks rows, such as `zone = 'North'`.
              minLength: 1
              type: [string, 'null']
            time_label:
              description: Whether a time marks the start or the end of its step. If omitted, as the file
                shows, else `start`.
              enum: [start, end, null]
              type: [string, 'null']
            missing:
              default: &id009 []
              description: Further values that mean "missing".
              items: {type: number}
              type: [array, 'null']
            date_order:
              description: For dates such as 01/02/2024, where the file leaves it in doubt.
              enum: [day_first, month_first, year_first, null]
              type: [string, 'null']
            utc_offset_h:
              default: 0
              description: The hours by which a table's times are ahead of UTC, unless they name their
                zone.
              maximum: 14
              minimum: -14
              type: [number, 'null']
            time_zone:
              description: The zone of a table's times, such as `Atlantic/Canary`, if they follow daylight
                saving. It takes the place of `utc_offset_h`.
              minLength: 1
              type: [string, 'null']
            separator:
              description: Between cells. If omitted, it is recognised.
              enum: [',', ;, tab, space, '|', null]
              type: [string, 'null']
            decimal:
              description: The decimal mark, where the file leaves it in doubt.
              enum: [., ',', null]
              type: [string, 'null']
            encoding:
              description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
              minLength: 1
              type: [string, 'null']
            sheet:
              description: The sheet of a workbook.
              minLength: 1
              type: [string, 'null']
          required: &id010 [path]
          type: [object, string, 'null']
        storage:
          additionalProperties: false
          description: Its storage, for the hourly balance.
          properties:
            energy_mwh: {description: What it delivers when full., minimum: 0, type: number}
            power_mw:
              description: The most that it takes or gives. If omitted, there is no limit.
              exclusiveMinimum: 0
              type: [number, 'null']
            efficiency:
              description: Of the round trip.
              exclusiveMinimum: 0
              maximum: 1
              type: [number, 'null']
          required: &id011 [energy_mwh]
          type: [object, 'null']
        bbox:
          description: West, south, east, north in degrees.
          items: {type: number}
          maxItems: 4
          minItems: 4
          type: [array, 'null']
        path:
          description: A vector file in any format and CRS that GDAL reads.
          minLength: 1
          type: [string, 'null']
        layer:
          description: The layer to read, if the file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that picks features, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The file to read, if a zip holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
          minLength: 1
          type: [string, 'null']
      type: object
    minProperties: 1
    type: [object, string, 'null']
    description: Stretches of coast by name, or a polygon file with the columns `name` and, optionally,
      `demand_gwh`. If omitted, one named `all` spans the waves.
  wecs:
    default: []
    description: Converters, as bundled names or paths of device files.
    items: {minLength: 1, type: string}
    type: [array, 'null']
  restrictions:
    additionalProperties:
      additionalProperties: false
      dependentRequired:
        wfs_layer: [url]
      description: A restriction. Give one of `path` and `url`.
      properties:
        buffer_m:
          default: 0
          description: The distance to keep from it, in metres. Lines and points need one.
          minimum: 0
          maximum: 200000
          type: [number, 'null']
        path:
          description: A vector file that GDAL reads, a table of points, or a raster.
          minLength: 1
          type: [string, 'null']
        url:
          description: 'An address to fetch it from: a file, a zip or a WFS.'
          type: [string, 'null']
        wfs_layer:
          description: The type name to ask for, if `url` is a WFS.
          minLength: 1
          type: [string, 'null']
        columns:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: {}
          description: The headings of a table of points, if they are not recognised.
          propertyNames:
            enum: [lon, lat]
          type: [object, 'null']
        threshold:
          description: The pixels of a raster count from this value up.
          type: [number, 'null']
        layer:
          description: The layer to read, if the file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that picks features, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The file to read, if a zip holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
          minLength: 1
          type: [string, 'null']
        separator:
          description: Between cells. If omitted, it is recognised.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark, where the file leaves it in doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The sheet of a workbook.
          minLength: 1
          type: [string, 'null']
      type: object
    default: {}
    description: Areas to keep clear of, by name.
    type: [object, 'null']
  allowed_areas:
    additionalProperties:
      additionalProperties: false
      dependentRequired:
        wfs_layer: [url]
      description: An area. Give one of `path` and `url`.
      properties:
        path:
          description: A vector file that GDAL reads, a table of points, or a raster.
          minLength: 1
          type: [string, 'null']
        url:
          description: 'An address to fetch it from: a file, a zip or a WFS.'
          type: [string, 'null']
        wfs_layer:
          description: The type name to ask for, if `url` is a WFS.
          minLength: 1
          type: [string, 'null']
        columns:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: {}
          description: The headings of a table of points, if they are not recognised.
          propertyNames:
            enum: [lon, lat]
          type: [object, 'null']
        threshold:
          description: The pixels of a raster count from this value up.
          type: [number, 'null']
        layer:
          description: The layer to read, if the file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that picks features, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The file to read, if a zip holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
          minLength: 1
          type: [string, 'null']
        separator:
          description: Between cells. If omitted, it is recognised.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark, where the file leaves it in doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The sheet of a workbook.
          minLength: 1
          type: [string, 'null']
      type: object
    default: {}
    description: Areas that every site must lie inside, by name, such as territorial waters or suitable
      seabed.
    type: [object, 'null']
  restriction_scenarios:
    additionalProperties:
      items: {minLength: 1, type: string}
      type: array
    description: Sets of restrictions, by name. If omitted, one named `strict` applies them all.
    minProperties: 1
    type: [object, 'null']
  demand:
    additionalProperties: false
    description: Each is a path, or a `path` with settings for reading it. Places have `name`, `lon` and
      `lat`.
    properties:
      profile:
        additionalProperties: false
        description: Demand through time, for every island without its own.
        properties:
          path: {description: 'A CSV file or a workbook, with a time and `demand` in MW.', minLength: 1,
            type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id007
            description: The file's own headings for columns that are not recognised.
            propertyNames:
              enum: *id008
            type: [object, 'null']
          renewables:
            description: The columns of other renewables. If omitted, `renewables`, or `wind`, `solar`
              and `pv`.
            items: {minLength: 1, type: string}
            type: [array, 'null']
          unit:
            description: That of the demand, as power or as energy in each step. If omitted, the file's,
              else MW.
            enum: [W, kW, MW, GW, Wh, kWh, MWh, GWh, null]
            type: [string, 'null']
          where:
            description: An SQL condition that picks rows, such as `zone = 'North'`.
            minLength: 1
            type: [string, 'null']
          time_label:
            description: Whether a time marks the start or the end of its step. If omitted, as the file
              shows, else `start`.
            enum: [start, end, null]
            type: [string, 'null']
          missing:
            default: *id009
            description: Further values that mean "missing".
            items: {type: number}
            type: [array, 'null']
          date_order:
            description: For dates such as 01/02/2024, where the file leaves it in doubt.
            enum: [day_first, month_first, year_first, null]
            type: [string, 'null']
          utc_offset_h:
            default: 0
            description: The hours by which a table's times are ahead of UTC, unless they name their zone.
            maximum: 14
            minimum: -14
            type: [number, 'null']
          time_zone:
            description: The zone of a table's times, such as `Atlantic/Canary`, if they follow daylight
              saving. It takes the place of `utc_offset_h`.
            minLength: 1
            type: [string, 'null']
          separator:
            description: Between cells. If omitted, it is recognised.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark, where the file leaves it in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The sheet of a workbook.
            minLength: 1
            type: [string, 'null']
        required: *id010
        type: [object, string, 'null']
      storage:
        additionalProperties: false
        description: The storage of every island without its own.
        properties:
          energy_mwh: {description: What it delivers when full., minimum: 0, type: number}
          power_mw:
            description: The most that it takes or gives. If omitted, there is no limit.
            exclusiveMinimum: 0
            type: [number, 'null']
          efficiency:
            description: Of the round trip.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        required: *id011
        type: [object, 'null']
      communities:
        additionalProperties: false
        description: Towns, with `population` or `demand_gwh`.
        properties:
          path: {description: 'A CSV file, a workbook or a vector file.', minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: &id012 {}
            description: The file's own headings for columns that are not recognised.
            propertyNames:
              enum: &id013 [name, lon, lat, population, demand_gwh, energy_gwh, capacity_mw, capacity_factor]
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: &id014 {}
            description: The unit of a column that names none, such as `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: &id015 [population, demand_gwh, energy_gwh, capacity_mw]
            type: [object, 'null']
          layer:
            description: The layer to read, if the file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that picks features, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The file to read, if a zip holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: Between cells. If omitted, it is recognised.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark, where the file leaves it in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The sheet of a workbook.
            minLength: 1
            type: [string, 'null']
        required: &id016 [path]
        type: [object, string, 'null']
      substations:
        additionalProperties: false
        description: Substations. They serve the towns, so they need `communities`.
        properties:
          path: {description: 'A CSV file, a workbook or a vector file.', minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: The file's own headings for columns that are not recognised.
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of a column that names none, such as `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The layer to read, if the file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that picks features, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The file to read, if a zip holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: Between cells. If omitted, it is recognised.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark, where the file leaves it in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The sheet of a workbook.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
      renewables:
        additionalProperties: false
        description: Existing plants, with `energy_gwh`, or `capacity_mw` and `capacity_factor`. If an
          island's own profile has renewables too, that gives their energy, and this table only their
          positions.
        properties:
          path: {description: 'A CSV file, a workbook or a vector file.', minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: The file's own headings for columns that are not recognised.
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of a column that names none, such as `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The layer to read, if the file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that picks features, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The file to read, if a zip holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: Between cells. If omitted, it is recognised.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark, where the file leaves it in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The sheet of a workbook.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
      thermal:
        additionalProperties: false
        description: Thermal power stations, optionally with `capacity_mw`. They are drawn on the maps,
          and change no figure.
        properties:
          path: {description: 'A CSV file, a workbook or a vector file.', minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: The file's own headings for columns that are not recognised.
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of a column that names none, such as `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The layer to read, if the file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that picks features, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The file to read, if a zip holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: Its CRS, such as `EPSG:32628`, if it has none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: Between cells. If omitted, it is recognised.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark, where the file leaves it in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: Such as `cp1250`. If omitted, Unicode, or else Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The sheet of a workbook.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
    type: [object, 'null']
  downloads:
    additionalProperties: false
    description: How outside services are asked.
    properties:
      folder:
        default: resources/downloads
        description: Where downloads are kept. Studies that share it share them.
        minLength: 1
        type: [string, 'null']
      tries:
        default: 5
        description: How often in a row a request may fail.
        minimum: 1
        type: [integer, 'null']
      wait_s:
        default: 30
        description: The wait before the second try. Later waits are longer.
        minimum: 0
        type: [number, 'null']
      at_once:
        default: 2
        description: How many years are fetched at the same time, whatever the cores.
        minimum: 1
        type: [integer, 'null']
      allow_gaps:
        default: false
        description: Keep a year from Copernicus Marine even if blocks of it are missing.
        type: [boolean, 'null']
    type: [object, 'null']
  method:
    additionalProperties: false
    description: Every threshold, weight and class edge.
    properties:
      physics:
        additionalProperties: false
        description: Physical constants.
        properties:
          density:
            default: 1025
            description: Of sea water, in kg/m³.
            exclusiveMinimum: 0
            type: [number, 'null']
          gravity:
            default: 9.81
            description: In m/s².
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      periods:
        additionalProperties: false
        description: How one period stands in for another.
        properties:
          te_over_tp:
            default: 0.9
            description: Used where a record has only one of the two.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      record:
        additionalProperties: false
        description: How much data is enough.
        properties:
          complete_year:
            default: 0.9
            description: The share of its steps that makes a year complete.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          least_years:
            default: 3
            description: The complete years that statistics across years need.
            minimum: 2
            type: [integer, 'null']
          advised_years:
            default: 10
            description: The atlas warns of fewer complete years.
            minimum: 1
            type: [integer, 'null']
        type: [object, 'null']
      thresholds:
        additionalProperties: false
        description: Limits that time is counted against as the hindcast is read.
        properties:
          available_hs_m:
            default: [0.5, 4]
            description: The range of Hs that counts for `availability`.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          accessible_hs_m:
            default: 1.5
            description: A site can be reached while Hs is under this.
            exclusiveMinimum: 0
            type: [number, 'null']
          exploitable_kw_m:
            default: 2
            description: The least wave power worth exploiting.
            exclusiveMinimum: 0
            type: [number, 'null']
          suitable_kw_m:
            default: 15
            description: The least wave power that counts for `si_wave`.
            exclusiveMinimum: 0
            type: [number, 'null']
          suitable_hs_m:
            default: [1, 6]
            description: The range of Hs that counts for `si_wave`.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          suitable_tp_s:
            default: [5, 14]
            description: The range of Tp that counts for `si_wave`.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
        type: [object, 'null']
      indicators:
        additionalProperties: false
        description: Constants of single indicators.
        properties:
          resource_classes_kw_m:
            default: [10, 20, 40, 80]
            description: The edges between the resource classes I to V.
            items: {exclusiveMinimum: 0, type: number}
            maxItems: 4
            minItems: 4
            type: [array, 'null']
          rough_over_hs_max:
            default: 1.2
            description: '`hs_rough` over the largest Hs.'
            exclusiveMinimum: 0
            type: [number, 'null']
          hs_over_depth:
            default: 0.666666666667
            description: The largest Hs that a depth allows, over that depth.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      extremes:
        additionalProperties: false
        description: Peaks over threshold, on daily maxima of Hs.
        properties:
          threshold_percentile:
            default: 95
            description: Days above this percentile belong to storms.
            exclusiveMaximum: 100
            minimum: 50
            type: [number, 'null']
          calm_days:
            default: 3
            description: Whole days under the threshold that end a storm.
            minimum: 1
            type: [integer, 'null']
          least_storms:
            default: 20
            description: With fewer, return heights are missing.
            minimum: 3
            type: [integer, 'null']
          distribution:
            default: weibull
            description: Of the storm peaks. `best` takes that with the least AIC at each cell.
            enum: [weibull, pareto, exponential, best, null]
            type: [string, 'null']
          hmax_over_hs:
            default: 1.86
            description: The largest wave over the largest Hs, where the record has no `hmax`.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      windows:
        additionalProperties: false
        description: Weather windows.
        properties:
          days:
            default: 3
            description: The least length of a window.
            minimum: 1
            type: [integer, 'null']
        type: [object, 'null']
      classes:
        additionalProperties: false
        description: From indicators to classes.
        properties:
          combination:
            default: weighted
            description: Which of the `potential_*` serves as the `potential`.
            enum: [weighted, sum, sum_1c, no_windows, quotient, null]
            type: [string, 'null']
          scale:
            default: fixed
            description: '`fixed` uses `edges`, which were fitted to the Canary Islands. `domain` takes
              equal steps over the study''s own range.'
            enum: [fixed, domain, null]
            type: [string, 'null']
          edges:
            additionalProperties: false
            description: From the worst class to the best. Values beyond the ends take the end class.
              The defaults are those of Choupin et al. 2022, Table B.1, option 1-b.
            properties:
              wedi:
                default: [0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083]
                description: Edges of `wedi`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              wapedi:
                default: [0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57]
                description: Edges of `wapedi`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              rp:
                default: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
                description: Edges of `rp`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              availability:
                default: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
                description: Edges of `availability`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              sip:
                default: [0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77]
                description: Edges of `sip`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              hs100:
                default: [11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3]
                description: Edges of `hs100`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              nww:
                default: [0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30]
                description: Edges of `nww`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              lww:
                default: [0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180]
                description: Edges of `lww`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              wwp:
                default: [365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0]
                description: Edges of `wwp`.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
            type: [object, 'null']
          windows:
            additionalProperties: false
            description: The table that merges `nww` and `wwp` into the class `windows`. The default is
              Table B.2 of Choupin et al. 2022.
            properties:
              nww_edges:
                default: [10, 15, 20]
                description: Between its rows.
                items: {exclusiveMinimum: 0, type: number}
                type: [array, 'null']
              wwp_edges:
                default: [274, 180, 60, 30, 14]
                description: Between its columns.
                items: {exclusiveMinimum: 0, type: number}
                type: [array, 'null']
              classes:
                default:
                - [1, 2, 2, 2, 2, 2]
                - [1, 3, 4, 6, 6, 6]
                - [1, 3, 5, 7, 8, 8]
                - [1, 3, 5, 7, 9, 10]
                description: Its classes, row by row.
                items:
                  items: {minimum: 1, type: integer}
                  type: array
                type: [array, 'null']
            type: [object, 'null']
          lww_scores_1c:
            default: [6, 9, 10, 8, 7, 5, 4, 3, 2, 1]
            description: What each class of `lww` scores in option 1-c.
            items: {minimum: 1, type: integer}
            type: [array, 'null']
          sheltered_days:
            default: 60
            description: A cell is sheltered when `lww` exceeds this.
            exclusiveMinimum: 0
            type: [number, 'null']
          sweetspot_share:
            default: 0.1
            description: Sweetspots are this top share of the cells, or of the sites, by potential.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      weights:
        additionalProperties: false
        description: The weight of each class in the potential.
        properties:
          sip:
            default: 3.5
            description: Strong and steady power.
            minimum: 0
            type: [number, 'null']
          wedi:
            default: 1
            description: Mean power against the largest.
            minimum: 0
            type: [number, 'null']
          wapedi:
            default: 1
            description: Mean period against the largest.
            minimum: 0
            type: [number, 'null']
          rp:
            default: 1
            description: A steady direction.
            minimum: 0
            type: [number, 'null']
          hs100:
            default: 1
            description: A low 100-year height.
            minimum: 0
            type: [number, 'null']
          availability:
            default: 1
            description: Time in the operating range.
            minimum: 0
            type: [number, 'null']
          windows:
            default: 1
            description: Many weather windows, with short waits.
            minimum: 0
            type: [number, 'null']
        type: [object, 'null']
      sites:
        additionalProperties: false
        description: Where farms may go.
        properties:
          size_km:
            default: 5
            description: The side of a site's square.
            maximum: 100
            minimum: 0.5
            type: [number, 'null']
          depth_m:
            default: [20, 200]
            description: The least and greatest depth of free area.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          area_depths_m:
            default: [50, 100, 200]
            description: The area table sums the sea from the shore down to each of these.
            items: {exclusiveMinimum: 0, type: number}
            minItems: 1
            type: [array, 'null']
          reach_steps:
            default: 1.5
            description: A site takes the nearest wet cell within so many grid steps.
            exclusiveMinimum: 0
            maximum: 4
            type: [number, 'null']
        type: [object, 'null']
      nearshore:
        additionalProperties: false
        description: From the hindcast's cells to the waves that reach each site.
        properties:
          mode:
            default: auto
            description: When the waves are transformed. `auto` does so where the hindcast's step is over
              twice a site's size. `always` also lets stations stand for the open sea. With `never`, a
              site has the sea states of its nearest wet cell.
            enum: [auto, always, never, null]
            type: [string, 'null']
          points_per_side:
            default: 4
            description: The lattice has so many points along the side of a site.
            minimum: 1
            maximum: 20
            type: [integer, 'null']
          least_reach_km:
            default: 10
            description: A ray has arrived once it is a step of the hindcast from its point, but no less
              than this.
            exclusiveMinimum: 0
            maximum: 500
            type: [number, 'null']
          refraction_pixel_km:
            default: 2.25
            description: Rays refract on bathymetry with pixels of up to this size, which is 0.02°. On
              coarser bathymetry they run straight.
            exclusiveMinimum: 0
            type: [number, 'null']
          bottom_friction:
            default: 0.038
            description: The coefficient of JONSWAP's bottom friction, in m²/s³. The default is SWAN's.
              With 0, the waves lose no energy to the sea bed.
            maximum: 1
            minimum: 0
            type: [number, 'null']
          gamma:
            default: 3.3
            description: The peak enhancement of the JONSWAP spectrum.
            maximum: 100
            minimum: 1
            type: [number, 'null']
          spread_degrees:
            default: 30
            description: The directional spread, as a standard deviation, where the record has none.
            maximum: 80
            minimum: 2
            type: [number, 'null']
          floor:
            default: 0.3
            description: The shelter at a cell's centre is divided out, but its share of the energy counts
              as at least this.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          hs_over_depth:
            default: 0.6
            description: Waves break where Hs would exceed this share of the depth.
            exclusiveMinimum: 0
            type: [number, 'null']
          correction:
            additionalProperties: false
            description: The correction of Hs by the study's `buoys`.
            properties:
              by_buoys:
                default: false
                description: Whether the quantiles of the modelled Hs are mapped onto each buoy's, at
                  the sites near it.
                type: [boolean, 'null']
              distance_km:
                default: 50
                description: A buoy's correction fades to nothing at this distance.
                exclusiveMinimum: 0
                type: [number, 'null']
            type: [object, 'null']
        type: [object, 'null']
      yields:
        additionalProperties: false
        description: From sea states to a converter's energy.
        properties:
          lookup:
            default: nearest
            description: How a power matrix is read, unless its device file says otherwise.
            enum: [nearest, linear, null]
            type: [string, 'null']
          generator:
            additionalProperties: false
            description: How the optimised rating is chosen.
            properties:
              rule:
                default: elbow
                description: '`elbow` is the bend of energy against rating. `loss` is the smallest rating
                  that loses at most `max_loss`.'
                enum: [elbow, loss, null]
                type: [string, 'null']
              max_loss:
                default: 0.05
                description: The share of energy that the `loss` rule may give up.
                exclusiveMaximum: 1
                minimum: 0
                type: [number, 'null']
            type: [object, 'null']
        type: [object, 'null']
      wls:
        additionalProperties: false
        description: The location suitability index.
        properties:
          weights:
            additionalProperties: false
            description: The weight of each term.
            properties:
              power:
                default: 1
                description: Wave power.
                minimum: 0
                type: [number, 'null']
              capacity_factor:
                default: 1
                description: The converter's capacity factor.
                minimum: 0
                type: [number, 'null']
              variability:
                default: 1
                description: A low mean of `cov`, `svi` and `mvi`.
                minimum: 0
                type: [number, 'null']
              distance:
                default: 1
                description: Nearness to the coast.
                minimum: 0
                type: [number, 'null']
              depth:
                default: 1
                description: Shallowness.
                minimum: 0
                type: [number, 'null']
            type: [object, 'null']
          floor:
            default: 0.3
            description: What the worst place scores in the last three.
            minimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      climate:
        additionalProperties: false
        description: The fitted climate of stations and of each island's best sites.
        properties:
          best_sites:
            default: 2
            description: How many sites of each island.
            minimum: 1
            type: [integer, 'null']
          held_out_years:
            default: 3
            description: The last years, kept to test the model.
            minimum: 0
            type: [integer, 'null']
          basis:
            default: polynomial
            description: Of the seasonal regression. The published polynomial jumps at New Year.
            enum: [polynomial, harmonic, null]
            type: [string, 'null']
          significance:
            default: 0.01
            description: A term stays if its p-value is under this.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      prediction:
        additionalProperties: false
        description: Monte Carlo yields from the fitted climate.
        properties:
          draws:
            default: 30
            description: For each day of the year.
            minimum: 1
            maximum: 5000
            type: [integer, 'null']
          seed:
            default: 2021
            description: Of the random numbers.
            minimum: 0
            type: [integer, 'null']
        type: [object, 'null']
      robustness:
        additionalProperties: false
        description: Trials of the potential with perturbed weights.
        properties:
          trials:
            default: 500
            description: How many.
            minimum: 1
            maximum: 100000
            type: [integer, 'null']
          spread:
            default: 0.5
            description: Each weight moves by up to this share, evenly.
            exclusiveMaximum: 1
            minimum: 0
            type: [number, 'null']
          seed:
            default: 2022
            description: Of the random numbers.
            minimum: 0
            type: [integer, 'null']
        type: [object, 'null']
      farms:
        additionalProperties: false
        description: The farm chosen for each site.
        properties:
          layout:
            default: fitted
            description: '`fitted` places devices in free area of their depth, and heeds wakes. `cell`
              fills each site''s whole square, as the paper does, and ignores wakes between sites.'
            enum: [fitted, cell, null]
            type: [string, 'null']
          index:
            default: edri
            description: The index that chooses. `lcoe` counts a cable to the nearest shore.
            enum: [edri, mca, aep, capacity_factor, siwed, lcoe, null]
            type: [string, 'null']
          optimised:
            default: true
            description: Whether farms have optimised generators.
            type: [boolean, 'null']
        type: [object, 'null']
      wakes:
        additionalProperties: false
        description: The integer programme that chooses all farms together.
        properties:
          gap:
            default: 0.01
            description: The search ends once it is proven this near the best.
            minimum: 0
            type: [number, 'null']
          time_limit_s:
            default: 300
            description: For each restriction scenario.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      demand:
        additionalProperties: false
        description: The demand scenarios.
        properties:
          order:
            default: erdi
            description: What makes a farm the best for a demand point.
            enum: [erdi, lcoe, null]
            type: [string, 'null']
          use_sheltered:
            default: false
            description: Whether the papers' method may take farms at sheltered sites.
            type: [boolean, 'null']
          store_efficiency:
            default: 0.8
            description: The round trip of storage that states no efficiency. The default is an assumption.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          kwh_per_person:
            default: 4121
            description: A town's yearly demand for each inhabitant.
            exclusiveMinimum: 0
            type: [number, 'null']
          distance_unit:
            default: degrees
            description: The unit of the distance in EDRI's weight, which is 1 + distance.
            enum: [degrees, km, null]
            type: [string, 'null']
          co2_kg_per_kwh:
            default: 0.776
            description: The emissions of the supply that waves replace. The default is the Canary Islands'
              (Del Río-Gamero et al. 2024).
            minimum: 0
            type: [number, 'null']
        type: [object, 'null']
      cost:
        additionalProperties: false
        description: Costs, all in one currency. The defaults are generic, and in euros.
        properties:
          currency:
            default: EUR
            description: Its name. The figures of this section are not converted to it.
            minLength: 1
            type: [string, 'null']
          exchange_rates:
            additionalProperties: {exclusiveMinimum: 0, type: number}
            default: {USD: 0.9}
            description: What other currencies are worth in it, for device files that name their own.
              The default is an assumption.
            propertyNames: {minLength: 1}
            type: [object, 'null']
          capital_per_kw:
            default: 6400
            description: Of a device, for each kW of its nominal rating. The default is the middle of
              the Danish Energy Agency's 3,800 to 9,000 for 2020.
            minimum: 0
            type: [number, 'null']
          operating_share:
            default: 0.024
            description: The share of capital spent each year on operation. The default is that of the
              US DOE's Reference Model 3, or 0 where another operating cost is given.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          operating_per_mwh:
            default: 0
            description: For each MWh delivered.
            minimum: 0
            type: [number, 'null']
          operating_per_kw_year:
            default: 0
            description: Each year, for each kW of nominal rating.
            minimum: 0
            type: [number, 'null']
          generator_share:
            default: 0.11
            description: The share of a device's capital that shrinks with its generator. The default
              is the power take-off's share for 100 RM3 devices, in NREL's System Advisor Model.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          mooring_share:
            default: 0.13
            description: The share of a device's capital that grows with the length of its mooring lines.
              The default has the same source.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          mooring_depth_m:
            default: 70
            description: The depth at which `capital_per_kw` holds. The default is the middle of RM3's
              range.
            exclusiveMinimum: 0
            type: [number, 'null']
          cable_per_m:
            default: 146.53
            description: For each metre of export cable. The default is NREL's 162.81 USD, at an assumed
              0.9 EUR to the dollar.
            minimum: 0
            type: [number, 'null']
          cable_per_m_mw:
            default: 3.96
            description: And for each metre and MW. The default is NREL's 4.40 USD, at the same rate.
            minimum: 0
            type: [number, 'null']
          availability:
            default: 0.95
            description: The share of energy left by downtime. The default is that of the US DOE's Reference
              Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          downtime_by_weather:
            default: true
            description: Whether downtime grows as a site's weather windows grow rare. If omitted, it
              does unless `availability` is given.
            type: [boolean, 'null']
          reference_accessibility:
            default: 0.19
            description: The share of time in weather windows at which `availability` holds. The default
              is the time with Hs under 1.5 m at RM3's reference site.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          least_accessibility:
            default: 0.05
            description: Downtime grows no further below this share, since an operator would hire larger
              vessels. The default is an assumption.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          transmission:
            default: 0.98
            description: The share of energy left by the cable. The default is that of the US DOE's Reference
              Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          fixed_charge_rate:
            default: 0.113
            description: The share of capital charged each year, in the LCoE. The default is that of the
              US DOE's Reference Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          price_per_kwh:
            default: 0.2
            description: What energy sells for, in the NPV and the break-even capital. The default is
              an assumption.
            minimum: 0
            type: [number, 'null']
          discount_rate:
            default: 0.07
            description: A year, in the NPV. The default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          lifetime_years:
            default: 20
            description: In the NPV and the lifetime's P90. The default is an assumption.
            minimum: 1
            maximum: 200
            type: [integer, 'null']
        type: [object, 'null']
      plan:
        additionalProperties: false
        description: What to build.
        properties:
          target_share:
            default: 1
            description: The share of the year's net demand that the plan should meet.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          max_lcoe:
            description: The most that any farm may cost for each kWh that it delivers. If omitted, there
              is no limit.
            exclusiveMinimum: 0
            type: [number, 'null']
          use_estimated:
            default: true
            description: Whether converters of estimated performance may be built.
            type: [boolean, 'null']
          effort:
            default: 1
            description: How long the search goes on, as a multiple of the usual.
            minimum: 0
            maximum: 1000
            type: [number, 'null']
        type: [object, 'null']
      uncertainty:
        additionalProperties: false
        description: Standard deviations as shares of a plan's energy, for its P90.
        properties:
          weather:
            description: From year to year. If omitted, that of the plan's complete years.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          hindcast:
            description: The hindcast's error. If omitted, its error in mean power at the buoys. With
              no buoy it is 0.14, as two hindcasts differed by 20 % in Mackay et al. 2010.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          matrix:
            default: 0.11
            description: That of a published power matrix. The default is the middle of the 2 to 20 %
              of Hiles et al. 2016.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          estimated_matrix:
            default: 0.3
            description: That of estimated performance. The default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          losses:
            default: 0.05
            description: That of shading, downtime and cable together. The default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
    type: [object, 'null']
required: [name, waves]
type: object
