# Written by `make docs`. Edit its sources instead.
$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: A Swellsite study. Relative paths start from the working directory.
properties:
  name: {description: The name of the study. Its results are written to `results/<name>/`., type: string}
  waves:
    additionalProperties: false
    description: 'The wave data: where the record of sea states comes from, and how it is read.'
    properties:
      source:
        description: The source of the wave data. `files` reads `paths` or `stations`. `copernicus` and
          `era5` download the box `bbox` for `years`. `demo` generates synthetic waves round the Canary
          Islands.
        enum: [demo, files, copernicus, era5]
        type: string
      paths:
        description: The wave files to read, as paths or glob patterns, in any order.
        items: {minLength: 1, type: string}
        minItems: 1
        type: [array, 'null']
      stations:
        description: Wave records at single points, to be read in place of `paths`. Each station may have
          its own settings for reading its files.
        items:
          additionalProperties: false
          dependentRequired: &id001
            lat: [lon]
            lon: [lat]
          description: A record of the waves at one point, such as a buoy or a point of a hindcast.
          properties:
            name: {description: The name of the station or buoy in the results., minLength: 1, type: string}
            paths:
              description: The files that hold the station's wave record, as paths or glob patterns.
              items: {minLength: 1, type: string}
              minItems: 1
              type: array
            lon:
              description: The station's longitude, in degrees east. If omitted, it is read from the files.
              minimum: -180
              maximum: 360
              type: [number, 'null']
            lat:
              description: The station's latitude, in degrees north. If omitted, it is read from the files.
              minimum: -90
              maximum: 90
              type: [number, 'null']
            depth_m:
              description: The water depth at the station, in metres. If omitted, it is read from the
                files, or else from the bathymetry.
              exclusiveMinimum: 0
              type: [number, 'null']
            distance_km:
              description: The distance from the station to the coast, in km, for the location suitability
                index (`wls`). If omitted, it is measured to `land`.
              minimum: 0
              type: [number, 'null']
            variables:
              additionalProperties: false
              description: The names of a wave file's variables or columns. Give only those that are not
                recognised.
              properties:
                hs:
                  description: The file's name for the significant wave height (Hs).
                  minLength: 1
                  type: [string, 'null']
                te:
                  description: The file's name for the energy period (Te).
                  minLength: 1
                  type: [string, 'null']
                tp:
                  description: The file's name for the peak period (Tp).
                  minLength: 1
                  type: [string, 'null']
                fp:
                  description: The file's name for the peak frequency.
                  minLength: 1
                  type: [string, 'null']
                mean_period:
                  description: The file's name for a mean wave period, such as Tm01 or Tm02.
                  minLength: 1
                  type: [string, 'null']
                direction:
                  description: The file's name for the peak wave direction.
                  minLength: 1
                  type: [string, 'null']
                mean_direction:
                  description: The file's name for the mean wave direction.
                  minLength: 1
                  type: [string, 'null']
                hmax:
                  description: The file's name for the height of the largest individual wave.
                  minLength: 1
                  type: [string, 'null']
                spread:
                  description: The file's name for the directional spread, given as a standard deviation.
                  minLength: 1
                  type: [string, 'null']
                ice:
                  description: The file's name for the sea ice cover. Sea states under more than 30 %
                    of ice count as missing.
                  minLength: 1
                  type: [string, 'null']
                depth:
                  description: The file's name for the water depth of the wave model.
                  minLength: 1
                  type: [string, 'null']
                time:
                  description: The file's name for the time of each sea state.
                  minLength: 1
                  type: [string, 'null']
                lon:
                  description: The file's name for the longitude.
                  minLength: 1
                  type: [string, 'null']
                lat:
                  description: The file's name for the latitude.
                  minLength: 1
                  type: [string, 'null']
                flag:
                  description: The file's name for the quality flag of each sea state.
                  minLength: 1
                  type: [string, 'null']
                station:
                  description: The file's name for the column that says which station each row belongs
                    to.
                  minLength: 1
                  type: [string, 'null']
              type: [object, 'null']
            units:
              additionalProperties:
                minLength: 1
                type: [string, 'null']
              default: &id002 {}
              description: 'The units of wave variables, such as `{hs: cm}`. Give one where the file states
                no unit or a wrong one.'
              propertyNames:
                enum: &id003 [hs, te, tp, fp, mean_period, direction, mean_direction, hmax, spread, ice]
              type: [object, 'null']
            missing:
              default: &id004 []
              description: Numbers that stand for a missing value in this file, besides those that are
                recognised.
              items: {type: number}
              type: [array, 'null']
            bad_flags:
              description: The values of the quality flag for which a sea state is rejected. If omitted,
                they are those that the file or its provider defines, or else 3, 4 and 9.
              items: {minLength: 1, type: string}
              type: [array, 'null']
            station:
              description: The name of the station to read from a table that holds several. If omitted,
                every station is read.
              minLength: 1
              type: [string, 'null']
            select:
              additionalProperties: {minimum: 0, type: integer}
              default: &id005 {}
              description: 'The index to read, counted from 0, along each extra dimension of a wave file.
                For example, `{member: 0}` takes the first member of an ensemble.'
              type: [object, 'null']
            direction_convention:
              description: The convention of the file's wave directions. `from` and `to` are where waves
                come from or go to, clockwise from north. `cartesian` is where they go to, anticlockwise
                from east. If omitted, it is what the file states, or else `from`.
              enum: [from, to, cartesian, null]
              type: [string, 'null']
            te_over_mean_period:
              description: The ratio of the energy period (Te) to the file's mean period. It is required
                for a record that has no other period.
              exclusiveMinimum: 0
              maximum: 3
              type: [number, 'null']
            date_order:
              description: The order of day, month and year in a table's dates. Give it where the file
                leaves dates such as 01/02/2024 in doubt.
              enum: [day_first, month_first, year_first, null]
              type: [string, 'null']
            utc_offset_h:
              default: 0
              description: The number of hours by which a table's times are ahead of UTC. It overrides
                a zone in a heading or in a column, but not one within a time, such as `12:00+01:00`.
              maximum: 14
              minimum: -14
              type: [number, 'null']
            time_zone:
              description: The time zone of a table's times, such as `Atlantic/Canary`. Give it in place
                of `utc_offset_h` if the times follow daylight saving.
              minLength: 1
              type: [string, 'null']
            separator:
              description: The separator between the columns of a text table. If omitted, it is detected
                from the file.
              enum: [',', ;, tab, space, '|', null]
              type: [string, 'null']
            decimal:
              description: The decimal mark of the numbers in a table. Give it where the file leaves it
                in doubt.
              enum: [., ',', null]
              type: [string, 'null']
            encoding:
              description: The character encoding of a text file, such as `cp1250`. If omitted, the file
                is read as Unicode, or else as Windows-1252.
              minLength: 1
              type: [string, 'null']
            sheet:
              description: The name of the sheet to read, if the file is a workbook with several.
              minLength: 1
              type: [string, 'null']
          required: &id006 [name, paths]
          type: object
        minItems: 1
        type: [array, 'null']
      product:
        default: ibi
        description: 'The Copernicus Marine hindcast to download: the Iberia-Biscay-Ireland one, or the
          global one.'
        enum: [ibi, global, null]
        type: [string, 'null']
      dataset:
        description: The id of the dataset to download from Copernicus Marine or ERA5, in place of the
          usual one. ERA5 also has `reanalysis-era5-single-levels-timeseries`, which is quicker for a
          small box.
        minLength: 1
        type: [string, 'null']
      static_dataset:
        description: The id of the Copernicus Marine dataset that holds the wave model's depth. If omitted,
          it is derived from the id of the wave dataset.
        minLength: 1
        type: [string, 'null']
      static_part:
        description: The part of Copernicus Marine's depth dataset (`static_dataset`) to download, if
          that dataset has several parts.
        minLength: 1
        type: [string, 'null']
      step_h:
        default: 1
        description: The time step at which ERA5's waves are downloaded, in hours.
        enum: [1, 3, 6, null]
        type: [integer, 'null']
      years:
        description: The first and last year of wave data to use. If omitted, all the years in the files
          are used.
        items: {minimum: 1, maximum: 9999, type: integer}
        maxItems: 2
        minItems: 2
        type: [array, 'null']
      synthetic:
        default: false
        description: Whether the waves are made up, so that every result is marked as a demonstration.
          The `demo` source is always marked so.
        type: [boolean, 'null']
      bbox:
        description: The box within which wave data are read or downloaded, as west, south, east, north
          in degrees.
        items: {type: number}
        maxItems: 4
        minItems: 4
        type: [array, 'null']
      variables:
        additionalProperties: false
        description: The names of a wave file's variables or columns. Give only those that are not recognised.
        properties:
          hs:
            description: The file's name for the significant wave height (Hs).
            minLength: 1
            type: [string, 'null']
          te:
            description: The file's name for the energy period (Te).
            minLength: 1
            type: [string, 'null']
          tp:
            description: The file's name for the peak period (Tp).
            minLength: 1
            type: [string, 'null']
          fp:
            description: The file's name for the peak frequency.
            minLength: 1
            type: [string, 'null']
          mean_period:
            description: The file's name for a mean wave period, such as Tm01 or Tm02.
            minLength: 1
            type: [string, 'null']
          direction:
            description: The file's name for the peak wave direction.
            minLength: 1
            type: [string, 'null']
          mean_direction:
            description: The file's name for the mean wave direction.
            minLength: 1
            type: [string, 'null']
          hmax:
            description: The file's name for the height of the largest individual wave.
            minLength: 1
            type: [string, 'null']
          spread:
            description: The file's name for the directional spread, given as a standard deviation.
            minLength: 1
            type: [string, 'null']
          ice:
            description: The file's name for the sea ice cover. Sea states under more than 30 % of ice
              count as missing.
            minLength: 1
            type: [string, 'null']
          depth:
            description: The file's name for the water depth of the wave model.
            minLength: 1
            type: [string, 'null']
          time:
            description: The file's name for the time of each sea state.
            minLength: 1
            type: [string, 'null']
          lon:
            description: The file's name for the longitude.
            minLength: 1
            type: [string, 'null']
          lat:
            description: The file's name for the latitude.
            minLength: 1
            type: [string, 'null']
          flag:
            description: The file's name for the quality flag of each sea state.
            minLength: 1
            type: [string, 'null']
          station:
            description: The file's name for the column that says which station each row belongs to.
            minLength: 1
            type: [string, 'null']
        type: [object, 'null']
      units:
        additionalProperties:
          minLength: 1
          type: [string, 'null']
        default: {}
        description: 'The units of wave variables, such as `{hs: cm}`. Give one where the file states
          no unit or a wrong one.'
        propertyNames:
          enum: [hs, te, tp, fp, mean_period, direction, mean_direction, hmax, spread, ice]
        type: [object, 'null']
      missing:
        default: []
        description: Numbers that stand for a missing value in this file, besides those that are recognised.
        items: {type: number}
        type: [array, 'null']
      bad_flags:
        description: The values of the quality flag for which a sea state is rejected. If omitted, they
          are those that the file or its provider defines, or else 3, 4 and 9.
        items: {minLength: 1, type: string}
        type: [array, 'null']
      station:
        description: The name of the station to read from a table that holds several. If omitted, every
          station is read.
        minLength: 1
        type: [string, 'null']
      select:
        additionalProperties: {minimum: 0, type: integer}
        default: {}
        description: 'The index to read, counted from 0, along each extra dimension of a wave file. For
          example, `{member: 0}` takes the first member of an ensemble.'
        type: [object, 'null']
      direction_convention:
        description: The convention of the file's wave directions. `from` and `to` are where waves come
          from or go to, clockwise from north. `cartesian` is where they go to, anticlockwise from east.
          If omitted, it is what the file states, or else `from`.
        enum: [from, to, cartesian, null]
        type: [string, 'null']
      te_over_mean_period:
        description: The ratio of the energy period (Te) to the file's mean period. It is required for
          a record that has no other period.
        exclusiveMinimum: 0
        maximum: 3
        type: [number, 'null']
      date_order:
        description: The order of day, month and year in a table's dates. Give it where the file leaves
          dates such as 01/02/2024 in doubt.
        enum: [day_first, month_first, year_first, null]
        type: [string, 'null']
      utc_offset_h:
        default: 0
        description: The number of hours by which a table's times are ahead of UTC. It overrides a zone
          in a heading or in a column, but not one within a time, such as `12:00+01:00`.
        maximum: 14
        minimum: -14
        type: [number, 'null']
      time_zone:
        description: The time zone of a table's times, such as `Atlantic/Canary`. Give it in place of
          `utc_offset_h` if the times follow daylight saving.
        minLength: 1
        type: [string, 'null']
      separator:
        description: The separator between the columns of a text table. If omitted, it is detected from
          the file.
        enum: [',', ;, tab, space, '|', null]
        type: [string, 'null']
      decimal:
        description: The decimal mark of the numbers in a table. Give it where the file leaves it in doubt.
        enum: [., ',', null]
        type: [string, 'null']
      encoding:
        description: The character encoding of a text file, such as `cp1250`. If omitted, the file is
          read as Unicode, or else as Windows-1252.
        minLength: 1
        type: [string, 'null']
      sheet:
        description: The name of the sheet to read, if the file is a workbook with several.
        minLength: 1
        type: [string, 'null']
    required: [source]
    type: object
  buoys:
    default: []
    description: The wave measurements against which the hindcast is checked. Each buoy is written like
      an entry of `waves.stations`.
    items:
      additionalProperties: false
      dependentRequired: *id001
      description: A record of the waves at one point, such as a buoy or a point of a hindcast.
      properties:
        name: {description: The name of the station or buoy in the results., minLength: 1, type: string}
        paths:
          description: The files that hold the station's wave record, as paths or glob patterns.
          items: {minLength: 1, type: string}
          minItems: 1
          type: array
        lon:
          description: The station's longitude, in degrees east. If omitted, it is read from the files.
          minimum: -180
          maximum: 360
          type: [number, 'null']
        lat:
          description: The station's latitude, in degrees north. If omitted, it is read from the files.
          minimum: -90
          maximum: 90
          type: [number, 'null']
        depth_m:
          description: The water depth at the station, in metres. If omitted, it is read from the files,
            or else from the bathymetry.
          exclusiveMinimum: 0
          type: [number, 'null']
        distance_km:
          description: The distance from the station to the coast, in km, for the location suitability
            index (`wls`). If omitted, it is measured to `land`.
          minimum: 0
          type: [number, 'null']
        variables:
          additionalProperties: false
          description: The names of a wave file's variables or columns. Give only those that are not recognised.
          properties:
            hs:
              description: The file's name for the significant wave height (Hs).
              minLength: 1
              type: [string, 'null']
            te:
              description: The file's name for the energy period (Te).
              minLength: 1
              type: [string, 'null']
            tp:
              description: The file's name for the peak period (Tp).
              minLength: 1
              type: [string, 'null']
            fp:
              description: The file's name for the peak frequency.
              minLength: 1
              type: [string, 'null']
            mean_period:
              description: The file's name for a mean wave period, such as Tm01 or Tm02.
              minLength: 1
              type: [string, 'null']
            direction:
              description: The file's name for the peak wave direction.
              minLength: 1
              type: [string, 'null']
            mean_direction:
              description: The file's name for the mean wave direction.
              minLength: 1
              type: [string, 'null']
            hmax:
              description: The file's name for the height of the largest individual wave.
              minLength: 1
              type: [string, 'null']
            spread:
              description: The file's name for the directional spread, given as a standard deviation.
              minLength: 1
              type: [string, 'null']
            ice:
              description: The file's name for the sea ice cover. Sea states under more than 30 % of ice
                count as missing.
              minLength: 1
              type: [string, 'null']
            depth:
              description: The file's name for the water depth of the wave model.
              minLength: 1
              type: [string, 'null']
            time:
              description: The file's name for the time of each sea state.
              minLength: 1
              type: [string, 'null']
            lon:
              description: The file's name for the longitude.
              minLength: 1
              type: [string, 'null']
            lat:
              description: The file's name for the latitude.
              minLength: 1
              type: [string, 'null']
            flag:
              description: The file's name for the quality flag of each sea state.
              minLength: 1
              type: [string, 'null']
            station:
              description: The file's name for the column that says which station each row belongs to.
              minLength: 1
              type: [string, 'null']
          type: [object, 'null']
        units:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: *id002
          description: 'The units of wave variables, such as `{hs: cm}`. Give one where the file states
            no unit or a wrong one.'
          propertyNames:
            enum: *id003
          type: [object, 'null']
        missing:
          default: *id004
          description: Numbers that stand for a missing value in this file, besides those that are recognised.
          items: {type: number}
          type: [array, 'null']
        bad_flags:
          description: The values of the quality flag for which a sea state is rejected. If omitted, they
            are those that the file or its provider defines, or else 3, 4 and 9.
          items: {minLength: 1, type: string}
          type: [array, 'null']
        station:
          description: The name of the station to read from a table that holds several. If omitted, every
            station is read.
          minLength: 1
          type: [string, 'null']
        select:
          additionalProperties: {minimum: 0, type: integer}
          default: *id005
          description: 'The index to read, counted from 0, along each extra dimension of a wave file.
            For example, `{member: 0}` takes the first member of an ensemble.'
          type: [object, 'null']
        direction_convention:
          description: The convention of the file's wave directions. `from` and `to` are where waves come
            from or go to, clockwise from north. `cartesian` is where they go to, anticlockwise from east.
            If omitted, it is what the file states, or else `from`.
          enum: [from, to, cartesian, null]
          type: [string, 'null']
        te_over_mean_period:
          description: The ratio of the energy period (Te) to the file's mean period. It is required for
            a record that has no other period.
          exclusiveMinimum: 0
          maximum: 3
          type: [number, 'null']
        date_order:
          description: The order of day, month and year in a table's dates. Give it where the file leaves
            dates such as 01/02/2024 in doubt.
          enum: [day_first, month_first, year_first, null]
          type: [string, 'null']
        utc_offset_h:
          default: 0
          description: The number of hours by which a table's times are ahead of UTC. It overrides a zone
            in a heading or in a column, but not one within a time, such as `12:00+01:00`.
          maximum: 14
          minimum: -14
          type: [number, 'null']
        time_zone:
          description: The time zone of a table's times, such as `Atlantic/Canary`. Give it in place of
            `utc_offset_h` if the times follow daylight saving.
          minLength: 1
          type: [string, 'null']
        separator:
          description: The separator between the columns of a text table. If omitted, it is detected from
            the file.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark of the numbers in a table. Give it where the file leaves it in
            doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: The character encoding of a text file, such as `cp1250`. If omitted, the file is
            read as Unicode, or else as Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The name of the sheet to read, if the file is a workbook with several.
          minLength: 1
          type: [string, 'null']
      required: *id006
      type: object
    type: [array, 'null']
  land:
    additionalProperties: false
    description: The polygons of the land. A study with both `land` and `bathymetry` can find sites and
      farms.
    properties:
      path: {description: 'The path of a vector file, in any format and coordinate reference system (CRS)
          that GDAL reads.', minLength: 1, type: string}
      layer:
        description: The name of the layer to read, if the vector file has several.
        minLength: 1
        type: [string, 'null']
      where:
        description: An SQL condition that selects which features are read, such as `species >= 5`.
        minLength: 1
        type: [string, 'null']
      member:
        description: The name of the file to read from a zip archive that holds several.
        minLength: 1
        type: [string, 'null']
      crs:
        description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if the
          file states none or a wrong one.
        minLength: 1
        type: [string, 'null']
    required: [path]
    type: [object, 'null']
  bathymetry:
    additionalProperties: false
    dependentRequired:
      as_coast: [path]
    description: The source of the sea's depth. Give exactly one of `path`, `source` and `depth_m`.
    properties:
      path:
        items: {minLength: 1, type: string}
        minItems: 1
        type: [array, string, 'null']
        description: 'The bathymetry file: a GeoTIFF or NetCDF grid of heights or depths, a table of soundings,
          or a zip of those. Give several tiles as a list or a glob pattern.'
      source:
        description: The service from which the bathymetry is downloaded.
        enum: [etopo, emodnet, null]
        type: [string, 'null']
      url:
        description: The web address of the bathymetry service named in `source`. Give it only if the
          usual address has changed.
        type: [string, 'null']
      depth_m:
        description: A single water depth to use everywhere, in metres. It overrides the hindcast's own
          depth too.
        exclusiveMinimum: 0
        type: [number, 'null']
      as_coast:
        description: Whether a study without `land` takes the zero contour of the bathymetry in `path`
          as its coast. If omitted, it does so when `method.nearshore.mode` is `always`.
        type: [boolean, 'null']
      variable:
        description: The name of the NetCDF variable that holds the bathymetry. Give it if it is not recognised.
        minLength: 1
        type: [string, 'null']
      positive:
        description: 'The direction in which the bathymetry''s values grow: `up` for heights, and `down`
          for depths. Give it where the file leaves it in doubt.'
        enum: [up, down, null]
        type: [string, 'null']
      unit:
        description: The unit of the bathymetry's heights or depths. If omitted, it is the unit that the
          file states, or else metres.
        enum: [m, ft, fathom, dm, cm, km, null]
        type: [string, 'null']
      crs:
        description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if the
          file states none or a wrong one.
        minLength: 1
        type: [string, 'null']
    type: [object, 'null']
  islands:
    additionalProperties:
      additionalProperties: false
      description: An island, or another stretch of coast. Give exactly one of `bbox` and `path`.
      properties:
        demand_gwh:
          description: The island's yearly demand in the `island` demand scenario, in GWh. If omitted,
            it comes from the island's own profile, or else from its towns.
          minimum: 0
          type: [number, 'null']
        profile:
          additionalProperties: false
          description: The time series of this island's demand. If omitted, `demand.profile` is used.
          properties:
            path: {description: 'The path of the demand profile: a CSV file or a workbook, with a time
                column and a `demand` column in MW.', minLength: 1, type: string}
            columns:
              additionalProperties:
                minLength: 1
                type: [string, 'null']
              default: &id007 {}
              description: The headings of the demand profile's columns. Give only those that are not
                recognised. `period` is a column that numbers the steps of each day.
              propertyNames:
                enum: &id008 [time, period, demand]
              type: [object, 'null']
            renewables:
              description: The headings of the profile's columns that hold the output of existing renewables.
                If omitted, the column `renewables` is used, or else `wind`, `solar` and `pv`.
              items: {minLength: 1, type: string}
              type: [array, 'null']
            unit:
              description: The unit of the profile's demand, either as a power or as the energy in each
                time step. If omitted, it is the unit that the file states, or else MW.
              enum: [W, kW, MW, GW, Wh, kWh, MWh, GWh, null]
              type: [string, 'null']
            where:
              description: An SQL condition that selects which rows of the profile are read, such as `zone
                = 'North'`.
              minLength: 1
              type: [string, 'null']
            time_label:
              description: Whether each time in the profile marks the start or the end of its step. If
                omitted, it is what the file shows, or else `start`.
              enum: [start, end, null]
              type: [string, 'null']
            missing:
              default: &id009 []
              description: Numbers that stand for a missing value in this file, besides those that are
                recognised.
              items: {type: number}
              type: [array, 'null']
            date_order:
              description: The order of day, month and year in a table's dates. Give it where the file
                leaves dates such as 01/02/2024 in doubt.
              enum: [day_first, month_first, year_first, null]
              type: [string, 'null']
            utc_offset_h:
              default: 0
              description: The number of hours by which a table's times are ahead of UTC. It overrides
                a zone in a heading or in a column, but not one within a time, such as `12:00+01:00`.
              maximum: 14
              minimum: -14
              type: [number, 'null']
            time_zone:
              description: The time zone of a table's times, such as `Atlantic/Canary`. Give it in place
                of `utc_offset_h` if the times follow daylight saving.
              minLength: 1
              type: [string, 'null']
            separator:
              description: The separator between the columns of a text table. If omitted, it is detected
                from the file.
              enum: [',', ;, tab, space, '|', null]
              type: [string, 'null']
            decimal:
              description: The decimal mark of the numbers in a table. Give it where the file leaves it
                in doubt.
              enum: [., ',', null]
              type: [string, 'null']
            encoding:
              description: The character encoding of a text file, such as `cp1250`. If omitted, the file
                is read as Unicode, or else as Windows-1252.
              minLength: 1
              type: [string, 'null']
            sheet:
              description: The name of the sheet to read, if the file is a workbook with several.
              minLength: 1
              type: [string, 'null']
          required: &id010 [path]
          type: [object, string, 'null']
        storage:
          additionalProperties: false
          description: This island's energy storage, for the hourly balance. If omitted, `demand.storage`
            is used.
          properties:
            energy_mwh: {description: 'The capacity of the storage, as the energy that it delivers when
                full, in MWh.', minimum: 0, type: number}
            power_mw:
              description: The greatest power at which the storage charges or discharges, in MW. If omitted,
                there is no limit.
              exclusiveMinimum: 0
              type: [number, 'null']
            efficiency:
              description: The round-trip efficiency of the storage, from 0 to 1. If omitted, `method.demand.store_efficiency`
                is used.
              exclusiveMinimum: 0
              maximum: 1
              type: [number, 'null']
          required: &id011 [energy_mwh]
          type: [object, 'null']
        bbox:
          description: The box that holds the island and its waters, as west, south, east, north in degrees.
          items: {type: number}
          maxItems: 4
          minItems: 4
          type: [array, 'null']
        path:
          description: The file with the outline of the island and its waters, in any vector format and
            coordinate reference system (CRS) that GDAL reads.
          minLength: 1
          type: [string, 'null']
        layer:
          description: The name of the layer to read, if the vector file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that selects which features are read, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The name of the file to read from a zip archive that holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
            the file states none or a wrong one.
          minLength: 1
          type: [string, 'null']
      type: object
    minProperties: 1
    type: [object, string, 'null']
    description: The islands or stretches of coast to study, by name. It may instead be the path of a
      polygon file with the column `name` and, optionally, `demand_gwh`. If omitted, one island named
      `all` covers the whole area of the wave data.
  wecs:
    default: []
    description: The wave energy converters (WECs) to compare. Each is the name of a bundled converter,
      or the path of a device file.
    items: {minLength: 1, type: string}
    type: [array, 'null']
  restrictions:
    additionalProperties:
      additionalProperties: false
      dependentRequired:
        wfs_layer: [url]
      description: An area in which no farm may be built. Give exactly one of `path` and `url`.
      properties:
        buffer_m:
          default: 0
          description: The distance that farms must keep from the restriction, in metres. Lines and points
            close no area without it.
          minimum: 0
          maximum: 200000
          type: [number, 'null']
        path:
          description: 'The file that holds the area: a vector file that GDAL reads, a table of points,
            or a raster.'
          minLength: 1
          type: [string, 'null']
        url:
          description: The web address from which the area is downloaded. It may be that of a file, a
            zip or a Web Feature Service (WFS).
          type: [string, 'null']
        wfs_layer:
          description: The name of the layer (its type name) to request, if `url` is a Web Feature Service
            (WFS).
          minLength: 1
          type: [string, 'null']
        columns:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: {}
          description: The headings of the longitude and latitude columns in a table of points. Give them
            if they are not recognised.
          propertyNames:
            enum: [lon, lat]
          type: [object, 'null']
        threshold:
          description: The least value at which a pixel counts as part of the area, if the file is a raster.
          type: [number, 'null']
        layer:
          description: The name of the layer to read, if the vector file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that selects which features are read, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The name of the file to read from a zip archive that holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
            the file states none or a wrong one.
          minLength: 1
          type: [string, 'null']
        separator:
          description: The separator between the columns of a text table. If omitted, it is detected from
            the file.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark of the numbers in a table. Give it where the file leaves it in
            doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: The character encoding of a text file, such as `cp1250`. If omitted, the file is
            read as Unicode, or else as Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The name of the sheet to read, if the file is a workbook with several.
          minLength: 1
          type: [string, 'null']
      type: object
    default: {}
    description: The areas that farms must keep clear of, by name, such as reserves or shipping lanes.
    type: [object, 'null']
  allowed_areas:
    additionalProperties:
      additionalProperties: false
      dependentRequired:
        wfs_layer: [url]
      description: A map layer that marks out an area. Give exactly one of `path` and `url`.
      properties:
        path:
          description: 'The file that holds the area: a vector file that GDAL reads, a table of points,
            or a raster.'
          minLength: 1
          type: [string, 'null']
        url:
          description: The web address from which the area is downloaded. It may be that of a file, a
            zip or a Web Feature Service (WFS).
          type: [string, 'null']
        wfs_layer:
          description: The name of the layer (its type name) to request, if `url` is a Web Feature Service
            (WFS).
          minLength: 1
          type: [string, 'null']
        columns:
          additionalProperties:
            minLength: 1
            type: [string, 'null']
          default: {}
          description: The headings of the longitude and latitude columns in a table of points. Give them
            if they are not recognised.
          propertyNames:
            enum: [lon, lat]
          type: [object, 'null']
        threshold:
          description: The least value at which a pixel counts as part of the area, if the file is a raster.
          type: [number, 'null']
        layer:
          description: The name of the layer to read, if the vector file has several.
          minLength: 1
          type: [string, 'null']
        where:
          description: An SQL condition that selects which features are read, such as `species >= 5`.
          minLength: 1
          type: [string, 'null']
        member:
          description: The name of the file to read from a zip archive that holds several.
          minLength: 1
          type: [string, 'null']
        crs:
          description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
            the file states none or a wrong one.
          minLength: 1
          type: [string, 'null']
        separator:
          description: The separator between the columns of a text table. If omitted, it is detected from
            the file.
          enum: [',', ;, tab, space, '|', null]
          type: [string, 'null']
        decimal:
          description: The decimal mark of the numbers in a table. Give it where the file leaves it in
            doubt.
          enum: [., ',', null]
          type: [string, 'null']
        encoding:
          description: The character encoding of a text file, such as `cp1250`. If omitted, the file is
            read as Unicode, or else as Windows-1252.
          minLength: 1
          type: [string, 'null']
        sheet:
          description: The name of the sheet to read, if the file is a workbook with several.
          minLength: 1
          type: [string, 'null']
      type: object
    default: {}
    description: The areas that every site must lie inside, by name, such as territorial waters or suitable
      seabed.
    type: [object, 'null']
  restriction_scenarios:
    additionalProperties:
      items: {minLength: 1, type: string}
      type: array
    description: The restriction scenarios to compare, by name. Each lists the `restrictions` that it
      applies. If omitted, one scenario named `strict` applies them all.
    minProperties: 1
    type: [object, 'null']
  demand:
    additionalProperties: false
    description: The demand for electricity, and the existing plants and storage. Give each table as a
      path, or as a `path` with settings for reading it. A table of places has the columns `name`, `lon`
      and `lat`.
    properties:
      profile:
        additionalProperties: false
        description: The time series of demand for every island that has no `profile` of its own.
        properties:
          path: {description: 'The path of the demand profile: a CSV file or a workbook, with a time column
              and a `demand` column in MW.', minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id007
            description: The headings of the demand profile's columns. Give only those that are not recognised.
              `period` is a column that numbers the steps of each day.
            propertyNames:
              enum: *id008
            type: [object, 'null']
          renewables:
            description: The headings of the profile's columns that hold the output of existing renewables.
              If omitted, the column `renewables` is used, or else `wind`, `solar` and `pv`.
            items: {minLength: 1, type: string}
            type: [array, 'null']
          unit:
            description: The unit of the profile's demand, either as a power or as the energy in each
              time step. If omitted, it is the unit that the file states, or else MW.
            enum: [W, kW, MW, GW, Wh, kWh, MWh, GWh, null]
            type: [string, 'null']
          where:
            description: An SQL condition that selects which rows of the profile are read, such as `zone
              = 'North'`.
            minLength: 1
            type: [string, 'null']
          time_label:
            description: Whether each time in the profile marks the start or the end of its step. If omitted,
              it is what the file shows, or else `start`.
            enum: [start, end, null]
            type: [string, 'null']
          missing:
            default: *id009
            description: Numbers that stand for a missing value in this file, besides those that are recognised.
            items: {type: number}
            type: [array, 'null']
          date_order:
            description: The order of day, month and year in a table's dates. Give it where the file leaves
              dates such as 01/02/2024 in doubt.
            enum: [day_first, month_first, year_first, null]
            type: [string, 'null']
          utc_offset_h:
            default: 0
            description: The number of hours by which a table's times are ahead of UTC. It overrides a
              zone in a heading or in a column, but not one within a time, such as `12:00+01:00`.
            maximum: 14
            minimum: -14
            type: [number, 'null']
          time_zone:
            description: The time zone of a table's times, such as `Atlantic/Canary`. Give it in place
              of `utc_offset_h` if the times follow daylight saving.
            minLength: 1
            type: [string, 'null']
          separator:
            description: The separator between the columns of a text table. If omitted, it is detected
              from the file.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark of the numbers in a table. Give it where the file leaves it
              in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: The character encoding of a text file, such as `cp1250`. If omitted, the file
              is read as Unicode, or else as Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The name of the sheet to read, if the file is a workbook with several.
            minLength: 1
            type: [string, 'null']
        required: *id010
        type: [object, string, 'null']
      storage:
        additionalProperties: false
        description: The energy storage of every island that has no `storage` of its own.
        properties:
          energy_mwh: {description: 'The capacity of the storage, as the energy that it delivers when
              full, in MWh.', minimum: 0, type: number}
          power_mw:
            description: The greatest power at which the storage charges or discharges, in MW. If omitted,
              there is no limit.
            exclusiveMinimum: 0
            type: [number, 'null']
          efficiency:
            description: The round-trip efficiency of the storage, from 0 to 1. If omitted, `method.demand.store_efficiency`
              is used.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        required: *id011
        type: [object, 'null']
      communities:
        additionalProperties: false
        description: The table of towns. Each town has a `population`, or a yearly demand `demand_gwh`
          in GWh.
        properties:
          path: {description: 'The path of the file of places: a CSV file, a workbook or a vector file.',
            minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: &id012 {}
            description: 'The headings of the columns in the file of places, such as `{population: Inhabitants}`.
              Give only those that are not recognised.'
            propertyNames:
              enum: &id013 [name, lon, lat, population, demand_gwh, energy_gwh, capacity_mw, capacity_factor]
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: &id014 {}
            description: The unit of each column whose unit the file of places does not state, such as
              `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: &id015 [population, demand_gwh, energy_gwh, capacity_mw]
            type: [object, 'null']
          layer:
            description: The name of the layer to read, if the vector file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that selects which features are read, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The name of the file to read from a zip archive that holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
              the file states none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: The separator between the columns of a text table. If omitted, it is detected
              from the file.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark of the numbers in a table. Give it where the file leaves it
              in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: The character encoding of a text file, such as `cp1250`. If omitted, the file
              is read as Unicode, or else as Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The name of the sheet to read, if the file is a workbook with several.
            minLength: 1
            type: [string, 'null']
        required: &id016 [path]
        type: [object, string, 'null']
      substations:
        additionalProperties: false
        description: The table of the grid's substations. They serve the towns' demand, so `communities`
          must be given too.
        properties:
          path: {description: 'The path of the file of places: a CSV file, a workbook or a vector file.',
            minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: 'The headings of the columns in the file of places, such as `{population: Inhabitants}`.
              Give only those that are not recognised.'
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of each column whose unit the file of places does not state, such as
              `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The name of the layer to read, if the vector file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that selects which features are read, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The name of the file to read from a zip archive that holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
              the file states none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: The separator between the columns of a text table. If omitted, it is detected
              from the file.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark of the numbers in a table. Give it where the file leaves it
              in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: The character encoding of a text file, such as `cp1250`. If omitted, the file
              is read as Unicode, or else as Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The name of the sheet to read, if the file is a workbook with several.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
      renewables:
        additionalProperties: false
        description: The table of existing renewable plants. Each has a yearly `energy_gwh`, or a `capacity_mw`
          and a `capacity_factor`. If an island's own profile has renewables too, the profile gives their
          energy, and this table gives only their positions.
        properties:
          path: {description: 'The path of the file of places: a CSV file, a workbook or a vector file.',
            minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: 'The headings of the columns in the file of places, such as `{population: Inhabitants}`.
              Give only those that are not recognised.'
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of each column whose unit the file of places does not state, such as
              `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The name of the layer to read, if the vector file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that selects which features are read, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The name of the file to read from a zip archive that holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
              the file states none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: The separator between the columns of a text table. If omitted, it is detected
              from the file.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark of the numbers in a table. Give it where the file leaves it
              in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: The character encoding of a text file, such as `cp1250`. If omitted, the file
              is read as Unicode, or else as Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The name of the sheet to read, if the file is a workbook with several.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
      thermal:
        additionalProperties: false
        description: The table of thermal power stations, optionally with `capacity_mw`. They are drawn
          on the maps, and change no calculated value.
        properties:
          path: {description: 'The path of the file of places: a CSV file, a workbook or a vector file.',
            minLength: 1, type: string}
          columns:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id012
            description: 'The headings of the columns in the file of places, such as `{population: Inhabitants}`.
              Give only those that are not recognised.'
            propertyNames:
              enum: *id013
            type: [object, 'null']
          units:
            additionalProperties:
              minLength: 1
              type: [string, 'null']
            default: *id014
            description: The unit of each column whose unit the file of places does not state, such as
              `MWh`, `kW`, `people` or `thousands`.
            propertyNames:
              enum: *id015
            type: [object, 'null']
          layer:
            description: The name of the layer to read, if the vector file has several.
            minLength: 1
            type: [string, 'null']
          where:
            description: An SQL condition that selects which features are read, such as `species >= 5`.
            minLength: 1
            type: [string, 'null']
          member:
            description: The name of the file to read from a zip archive that holds several.
            minLength: 1
            type: [string, 'null']
          crs:
            description: The file's coordinate reference system (CRS), such as `EPSG:32628`. Give it if
              the file states none or a wrong one.
            minLength: 1
            type: [string, 'null']
          separator:
            description: The separator between the columns of a text table. If omitted, it is detected
              from the file.
            enum: [',', ;, tab, space, '|', null]
            type: [string, 'null']
          decimal:
            description: The decimal mark of the numbers in a table. Give it where the file leaves it
              in doubt.
            enum: [., ',', null]
            type: [string, 'null']
          encoding:
            description: The character encoding of a text file, such as `cp1250`. If omitted, the file
              is read as Unicode, or else as Windows-1252.
            minLength: 1
            type: [string, 'null']
          sheet:
            description: The name of the sheet to read, if the file is a workbook with several.
            minLength: 1
            type: [string, 'null']
        required: *id016
        type: [object, string, 'null']
    type: [object, 'null']
  downloads:
    additionalProperties: false
    description: How data are downloaded from outside services, and where they are kept.
    properties:
      folder:
        default: resources/downloads
        description: The folder in which downloads are kept. Studies that use the same folder share their
          downloads.
        minLength: 1
        type: [string, 'null']
      tries:
        default: 5
        description: The number of times in a row that a request may fail before the download is given
          up.
        minimum: 1
        type: [integer, 'null']
      wait_s:
        default: 30
        description: The wait before a failed request is tried a second time, in seconds. Later waits
          are longer.
        minimum: 0
        type: [number, 'null']
      at_once:
        default: 2
        description: The number of years of wave data that are downloaded at the same time, whatever the
          number of cores.
        minimum: 1
        type: [integer, 'null']
      allow_gaps:
        default: false
        description: Whether a year downloaded from Copernicus Marine is kept even if blocks of its data
          are missing.
        type: [boolean, 'null']
    type: [object, 'null']
  method:
    additionalProperties: false
    description: The constants and choices of the method, such as thresholds, weights and costs.
    properties:
      physics:
        additionalProperties: false
        description: The physical constants with which wave power is computed.
        properties:
          density:
            default: 1025
            description: The density of sea water, in kg/m³.
            exclusiveMinimum: 0
            type: [number, 'null']
          gravity:
            default: 9.81
            description: The acceleration of gravity, in m/s².
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      periods:
        additionalProperties: false
        description: How one wave period is estimated from another.
        properties:
          te_over_tp:
            default: 0.9
            description: The ratio of the energy period (Te) to the peak period (Tp). It is used where
              a record has only one of the two.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      record:
        additionalProperties: false
        description: How long and how complete the wave record must be.
        properties:
          complete_year:
            default: 0.9
            description: The share of a year's time steps that must have valid wave data for the year
              to count as complete.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          least_years:
            default: 3
            description: The least number of complete years needed for statistics across years, such as
              trends and the P90.
            minimum: 2
            type: [integer, 'null']
          advised_years:
            default: 10
            description: The number of complete years that is advised for a resource assessment. The atlas
              warns of a shorter record.
            minimum: 1
            type: [integer, 'null']
        type: [object, 'null']
      thresholds:
        additionalProperties: false
        description: The limits on the sea state for the indicators that count shares of time. The time
          is counted while the hindcast is read.
        properties:
          available_hs_m:
            default: [0.5, 4]
            description: The operating range of significant wave height (Hs), in metres. The indicator
              `availability` is the share of time within it.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          accessible_hs_m:
            default: 1.5
            description: The significant wave height (Hs) below which vessels can reach a site, in metres.
              It defines `accessibility` and the weather windows.
            exclusiveMinimum: 0
            type: [number, 'null']
          exploitable_kw_m:
            default: 2
            description: The least wave power that is worth exploiting, in kW/m. The indicator `exploitable_hours`
              counts the time with at least this power.
            exclusiveMinimum: 0
            type: [number, 'null']
          suitable_kw_m:
            default: 15
            description: The least wave power that counts as suitable in the suitability index `si_wave`,
              in kW/m.
            exclusiveMinimum: 0
            type: [number, 'null']
          suitable_hs_m:
            default: [1, 6]
            description: The range of significant wave height (Hs) that counts as suitable in the suitability
              index `si_wave`, in metres.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          suitable_tp_s:
            default: [5, 14]
            description: The range of peak period (Tp) that counts as suitable in the suitability index
              `si_wave`, in seconds.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
        type: [object, 'null']
      indicators:
        additionalProperties: false
        description: Constants that are each used by a single indicator of the wave resource.
        properties:
          resource_classes_kw_m:
            default: [10, 20, 40, 80]
            description: The four values of annual mean wave power that separate the resource classes
              I to V, in kW/m.
            items: {exclusiveMinimum: 0, type: number}
            maxItems: 4
            minItems: 4
            type: [array, 'null']
          rough_over_hs_max:
            default: 1.2
            description: The factor by which the largest Hs in the record is multiplied to give `hs_rough`,
              a rough estimate of the extreme wave height.
            exclusiveMinimum: 0
            type: [number, 'null']
          hs_over_depth:
            default: 0.666666666667
            description: The ratio of the largest possible Hs to the water depth. It gives `hs_depth_limit`,
              which caps `hs30_capped` and `hs100_capped`.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      extremes:
        additionalProperties: false
        description: The estimate of extreme wave heights, by peaks over a threshold in the daily maxima
          of Hs.
        properties:
          threshold_percentile:
            default: 95
            description: The percentile of the daily maxima of Hs that is taken as the storm threshold.
              Days above it belong to storms.
            exclusiveMaximum: 100
            minimum: 50
            type: [number, 'null']
          calm_days:
            default: 3
            description: The number of whole days in a row under the storm threshold that end a storm.
            minimum: 1
            type: [integer, 'null']
          least_storms:
            default: 20
            description: The least number of storms needed to fit a distribution. With fewer, return heights
              such as `hs100` are missing.
            minimum: 3
            type: [integer, 'null']
          distribution:
            default: weibull
            description: The probability distribution that is fitted to the storms' peak heights. `best`
              takes, at each cell, the one with the lowest Akaike information criterion (AIC).
            enum: [weibull, pareto, exponential, best, null]
            type: [string, 'null']
          hmax_over_hs:
            default: 1.86
            description: The ratio of the largest individual wave height to the largest Hs. It is used
              to estimate `hmax` where the record has none.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      windows:
        additionalProperties: false
        description: The weather windows, which are runs of days that are calm enough for work at sea.
        properties:
          days:
            default: 3
            description: The least length of a weather window, in days. On each of those days, Hs must
              stay under `method.thresholds.accessible_hs_m`.
            minimum: 1
            type: [integer, 'null']
        type: [object, 'null']
      classes:
        additionalProperties: false
        description: How the indicators are divided into classes, and combined into a place's potential.
        properties:
          combination:
            default: weighted
            description: The way in which the indicators are combined into a place's `potential`. Each
              choice selects the indicator `potential_<choice>`.
            enum: [weighted, sum, sum_1c, no_windows, quotient, null]
            type: [string, 'null']
          scale:
            default: fixed
            description: How the class edges are set. `fixed` uses `edges`, whose defaults were fitted
              to the Canary Islands. `domain` divides each indicator's range in this study into equal
              steps.
            enum: [fixed, domain, null]
            type: [string, 'null']
          edges:
            additionalProperties: false
            description: The edges that divide each indicator into classes, from the worst class to the
              best. A value beyond the first or last edge takes the class at that end. The defaults are
              those of Choupin et al. 2022, Table B.1, option 1-b.
            properties:
              wedi:
                default: [0.011, 0.018, 0.026, 0.033, 0.04, 0.047, 0.054, 0.061, 0.069, 0.076, 0.083]
                description: The class edges of `wedi`, which is the annual mean wave power divided by
                  the largest.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              wapedi:
                default: [0.27, 0.3, 0.33, 0.36, 0.39, 0.42, 0.45, 0.48, 0.51, 0.54, 0.57]
                description: The class edges of `wapedi`, which is the mean peak period divided by the
                  largest.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              rp:
                default: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
                description: The class edges of `rp`, which is the steadiness of the wave direction, from
                  0 to 1.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              availability:
                default: [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1]
                description: The class edges of `availability`, which is the share of time with Hs in
                  the operating range.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              sip:
                default: [0.03, 0.11, 0.18, 0.25, 0.33, 0.4, 0.47, 0.55, 0.62, 0.69, 0.77]
                description: The class edges of `sip`, the sustainability index, which is high for strong
                  and steady wave power.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              hs100:
                default: [11, 10.2, 9.4, 8.6, 7.8, 7, 6.2, 5.4, 4.6, 3.8, 3]
                description: The class edges of `hs100`, which is the Hs with a return period of 100 years,
                  in metres.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              nww:
                default: [0, 5, 10, 12, 15, 18, 20, 22, 25, 28, 30]
                description: The class edges of `nww`, which is the number of weather windows per year.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              lww:
                default: [0, 3, 5, 10, 14, 30, 60, 90, 110, 150, 180]
                description: The class edges of `lww`, which is the mean length of a weather window, in
                  days.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
              wwp:
                default: [365, 274, 180, 120, 60, 30, 20, 15, 10, 5, 0]
                description: The class edges of `wwp`, which is the mean wait between weather windows,
                  in days.
                items: {type: number}
                minItems: 3
                type: [array, 'null']
            type: [object, 'null']
          windows:
            additionalProperties: false
            description: The table that gives a place one class, `windows`, for its weather windows. The
              number of windows per year (`nww`) picks the row, and the mean wait between them (`wwp`)
              picks the column. The default is Table B.2 of Choupin et al. 2022.
            properties:
              nww_edges:
                default: [10, 15, 20]
                description: The numbers of weather windows per year (`nww`) that separate the rows of
                  the table of window classes, in ascending order.
                items: {exclusiveMinimum: 0, type: number}
                type: [array, 'null']
              wwp_edges:
                default: [274, 180, 60, 30, 14]
                description: The mean waits between weather windows (`wwp`) that separate the columns
                  of the table of window classes, in days and in descending order.
                items: {exclusiveMinimum: 0, type: number}
                type: [array, 'null']
              classes:
                default:
                - [1, 2, 2, 2, 2, 2]
                - [1, 3, 4, 6, 6, 6]
                - [1, 3, 5, 7, 8, 8]
                - [1, 3, 5, 7, 9, 10]
                description: The entries of the table of window classes, row by row. Rows run from few
                  weather windows to many, and columns from long waits to short. A higher class is better.
                items:
                  items: {minimum: 1, type: integer}
                  type: array
                type: [array, 'null']
            type: [object, 'null']
          lww_scores_1c:
            default: [6, 9, 10, 8, 7, 5, 4, 3, 2, 1]
            description: The score of each class of weather-window length (`lww`), from the first class
              to the last, in `potential_sum_1c`. That is option 1-c of Choupin et al. 2022, in which
              very long windows score low.
            items: {minimum: 1, type: integer}
            type: [array, 'null']
          sheltered_days:
            default: 60
            description: A cell or site counts as sheltered when the mean length of its weather windows
              (`lww`) exceeds this number of days. A sheltered place is never a sweetspot.
            exclusiveMinimum: 0
            type: [number, 'null']
          sweetspot_share:
            default: 0.1
            description: The share of the cells, or of the sites, that are marked as sweetspots. They
              are those with the highest potential.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      weights:
        additionalProperties: false
        description: The weight of each indicator's class in a place's potential. Only their ratios matter.
        properties:
          sip:
            default: 3.5
            description: The weight in the potential of strong and steady wave power (`sip`).
            minimum: 0
            type: [number, 'null']
          wedi:
            default: 1
            description: The weight in the potential of a high ratio of mean to largest wave power (`wedi`).
            minimum: 0
            type: [number, 'null']
          wapedi:
            default: 1
            description: The weight in the potential of a high ratio of mean to largest peak period (`wapedi`).
            minimum: 0
            type: [number, 'null']
          rp:
            default: 1
            description: The weight in the potential of a steady wave direction (`rp`).
            minimum: 0
            type: [number, 'null']
          hs100:
            default: 1
            description: The weight in the potential of a low 100-year wave height (`hs100`).
            minimum: 0
            type: [number, 'null']
          availability:
            default: 1
            description: The weight in the potential of a large share of time with Hs in the operating
              range (`availability`).
            minimum: 0
            type: [number, 'null']
          windows:
            default: 1
            description: The weight in the potential of many weather windows, with short waits between
              them.
            minimum: 0
            type: [number, 'null']
        type: [object, 'null']
      sites:
        additionalProperties: false
        description: The sites, which are the squares of sea in which farms may be placed.
        properties:
          size_km:
            default: 5
            description: The length of the side of a site's square, in km.
            maximum: 100
            minimum: 0.5
            type: [number, 'null']
          depth_m:
            default: [20, 200]
            description: The least and greatest water depth at which the sea counts as free area for farms,
              in metres.
            items: {minimum: 0, type: number}
            maxItems: 2
            minItems: 2
            type: [array, 'null']
          area_depths_m:
            default: [50, 100, 200]
            description: The depths for which the table of areas is made, in metres. For each, it gives
              the area of sea between the shore and that depth.
            items: {exclusiveMinimum: 0, type: number}
            minItems: 1
            type: [array, 'null']
          reach_steps:
            default: 1.5
            description: The greatest distance from a site to a wet cell of the hindcast whose waves it
              may use, in steps of the hindcast's grid.
            exclusiveMinimum: 0
            maximum: 4
            type: [number, 'null']
        type: [object, 'null']
      nearshore:
        additionalProperties: false
        description: How the waves are carried from the hindcast's cells to each site, by ray tracing.
        properties:
          mode:
            default: auto
            description: When the hindcast's waves are transformed to each site. `auto` does so where
              the hindcast's grid step is over twice a site's size. `always` does so on any grid, and
              also lets stations stand for the open sea. With `never`, a site has the sea states of its
              nearest wet cell.
            enum: [auto, always, never, null]
            type: [string, 'null']
          points_per_side:
            default: 4
            description: The number of points along each side of a site at which the nearshore waves are
              computed. With 4, a site has a lattice of 4 × 4 points.
            minimum: 1
            maximum: 20
            type: [integer, 'null']
          least_reach_km:
            default: 10
            description: The least distance over which a wave ray is traced out to sea, in km. A ray has
              reached the open sea once it is one grid step of the hindcast from its start, or this distance
              if that is greater.
            exclusiveMinimum: 0
            maximum: 500
            type: [number, 'null']
          refraction_pixel_km:
            default: 2.25
            description: The largest pixel size of the bathymetry at which wave rays are refracted, in
              km. On coarser bathymetry they run straight. The default is about 0.02°.
            exclusiveMinimum: 0
            type: [number, 'null']
          bottom_friction:
            default: 0.038
            description: The coefficient of the JONSWAP formula for bottom friction, in m²/s³. The default
              is that of the SWAN model. With 0, the waves lose no energy to the sea bed.
            maximum: 1
            minimum: 0
            type: [number, 'null']
          gamma:
            default: 3.3
            description: The peak enhancement factor of the JONSWAP spectrum that is assumed for the offshore
              waves.
            maximum: 100
            minimum: 1
            type: [number, 'null']
          spread_degrees:
            default: 30
            description: The directional spread of the waves, as a standard deviation in degrees. The
              nearshore waves use it where the record has no spread, and the plan uses it for the shading
              between devices.
            maximum: 80
            minimum: 2
            type: [number, 'null']
          floor:
            default: 0.3
            description: The least share of the open sea's wave energy that is taken to reach the centre
              of a hindcast cell. A site's waves are divided by the share at that centre, so that shelter
              is not counted twice, and this floor limits the resulting gain.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          hs_over_depth:
            default: 0.6
            description: The ratio of Hs to the water depth at which waves break. A site's Hs is capped
              at this ratio times its depth.
            exclusiveMinimum: 0
            type: [number, 'null']
          correction:
            additionalProperties: false
            description: The correction of the modelled Hs by the measurements of the study's `buoys`.
            properties:
              by_buoys:
                default: false
                description: Whether Hs is corrected at the sites near each buoy, by mapping the quantiles
                  of the modelled Hs onto those that the buoy measured.
                type: [boolean, 'null']
              distance_km:
                default: 50
                description: The distance from a buoy at which its correction of Hs has faded to nothing,
                  in km.
                exclusiveMinimum: 0
                type: [number, 'null']
            type: [object, 'null']
        type: [object, 'null']
      yields:
        additionalProperties: false
        description: How a converter's energy is computed from the sea states.
        properties:
          lookup:
            default: nearest
            description: 'How power is read from a power matrix: from the `nearest` bin, or by `linear`
              interpolation. A device file may override it.'
            enum: [nearest, linear, null]
            type: [string, 'null']
          generator:
            additionalProperties: false
            description: How the optimised generator's rating is chosen for the waves of each place.
            properties:
              rule:
                default: elbow
                description: The rule that chooses the optimised generator's rating. `elbow` takes the
                  bend in the curve of energy against rating. `loss` takes the smallest rating that loses
                  at most `max_loss` of the energy.
                enum: [elbow, loss, null]
                type: [string, 'null']
              max_loss:
                default: 0.05
                description: The largest share of a converter's energy that may be lost by fitting a smaller
                  generator, when `rule` is `loss`.
                exclusiveMaximum: 1
                minimum: 0
                type: [number, 'null']
            type: [object, 'null']
        type: [object, 'null']
      wls:
        additionalProperties: false
        description: The location suitability index (WLS) of Sierra et al. 2016, which ranks places for
          a WEC.
        properties:
          weights:
            additionalProperties: false
            description: The weight of each term in the location suitability index (WLS).
            properties:
              power:
                default: 1
                description: The weight of high mean wave power in the location suitability index.
                minimum: 0
                type: [number, 'null']
              capacity_factor:
                default: 1
                description: The weight of the converter's capacity factor in the location suitability
                  index.
                minimum: 0
                type: [number, 'null']
              variability:
                default: 1
                description: The weight of steady wave power in the location suitability index. Power
                  is steady where the mean of `cov`, `svi` and `mvi` is low.
                minimum: 0
                type: [number, 'null']
              distance:
                default: 1
                description: The weight of nearness to the coast in the location suitability index.
                minimum: 0
                type: [number, 'null']
              depth:
                default: 1
                description: The weight of shallow water in the location suitability index.
                minimum: 0
                type: [number, 'null']
            type: [object, 'null']
          floor:
            default: 0.3
            description: The score of the worst place in the variability, distance and depth terms of
              the location suitability index. The best place scores 1.
            minimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      climate:
        additionalProperties: false
        description: The seasonal model of the wave climate, fitted at stations and each island's best
          sites.
        properties:
          best_sites:
            default: 2
            description: The number of each island's best sites at which the wave climate is fitted and
              shown in detail.
            minimum: 1
            type: [integer, 'null']
          held_out_years:
            default: 3
            description: The number of years at the end of the record that are left out of the climate's
              fit, and used to test it. None is left out if too few would remain.
            minimum: 0
            type: [integer, 'null']
          basis:
            default: polynomial
            description: The functions of the day of the year on which the climate's parameters are regressed.
              `polynomial` is the published choice, but it jumps at New Year. `harmonic` does not.
            enum: [polynomial, harmonic, null]
            type: [string, 'null']
          significance:
            default: 0.01
            description: The significance level of the climate's seasonal regression. A term is kept if
              its p-value is below this level.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
      prediction:
        additionalProperties: false
        description: The Monte Carlo prediction of each converter's yield from the fitted wave climate.
        properties:
          draws:
            default: 30
            description: The number of random draws of the wave climate's parameters for each day of the
              year, in the prediction of yields.
            minimum: 1
            maximum: 5000
            type: [integer, 'null']
          seed:
            default: 2021
            description: The seed of the random numbers in the prediction of yields. The same seed gives
              the same results.
            minimum: 0
            type: [integer, 'null']
        type: [object, 'null']
      robustness:
        additionalProperties: false
        description: The test of how often a place stays a sweetspot when `method.weights` change at random.
        properties:
          trials:
            default: 500
            description: The number of trials in which the potential is computed with randomly changed
              weights.
            minimum: 1
            maximum: 100000
            type: [integer, 'null']
          spread:
            default: 0.5
            description: The largest change of a weight in a trial, as a share of that weight. Each weight
              is multiplied by a factor drawn uniformly between 1 - spread and 1 + spread.
            exclusiveMaximum: 1
            minimum: 0
            type: [number, 'null']
          seed:
            default: 2022
            description: The seed of the random numbers that change the weights. The same seed gives the
              same results.
            minimum: 0
            type: [integer, 'null']
        type: [object, 'null']
      farms:
        additionalProperties: false
        description: How the farm at each site is laid out and chosen.
        properties:
          layout:
            default: fitted
            description: How devices are placed at a site. `fitted` places them only in unrestricted water
              of a depth that suits them, and keeps farms out of each other's wakes. `cell` fills the
              site's whole square, as Del Río-Gamero et al. 2024 do, and ignores wakes between sites.
            enum: [fitted, cell, null]
            type: [string, 'null']
          index:
            default: edri
            description: The index by which the best farm at each site is chosen. `edri` ranks by capacity
              factor times annual energy, and `aep` by annual energy. `mca` and `siwed` are further indices
              used by Del Río-Gamero et al. 2024. `lcoe` is the levelised cost of energy, with a cable
              to the nearest shore.
            enum: [edri, mca, aep, capacity_factor, siwed, lcoe, null]
            type: [string, 'null']
          optimised:
            default: true
            description: Whether farms have optimised generators, which `method.yields.generator` sizes
              for the site's waves, in place of generators of the nominal rating.
            type: [boolean, 'null']
        type: [object, 'null']
      wakes:
        additionalProperties: false
        description: The integer programme that chooses all farms together, so that none is in another's
          wake.
        properties:
          gap:
            default: 0.01
            description: The relative optimality gap of the joint choice of farms. The search ends once
              its result is proven to be within this share of the best possible.
            minimum: 0
            type: [number, 'null']
          time_limit_s:
            default: 300
            description: The time limit on the joint choice of farms for each restriction scenario, in
              seconds.
            exclusiveMinimum: 0
            type: [number, 'null']
        type: [object, 'null']
      demand:
        additionalProperties: false
        description: How the demand is estimated, and how farms are matched to it in the demand scenarios.
        properties:
          order:
            default: erdi
            description: How the papers' method ranks the farms for a demand point. `erdi` favours high
              energy, a high capacity factor and nearness to the point. `lcoe` favours a low levelised
              cost of energy.
            enum: [erdi, lcoe, null]
            type: [string, 'null']
          use_sheltered:
            default: false
            description: Whether the choice of farms by Del Río-Gamero et al. 2024, which is not the plan,
              may use sheltered sites. Those have calm spells that last longer, on average, than `method.classes.sheltered_days`.
            type: [boolean, 'null']
          store_efficiency:
            default: 0.8
            description: The round-trip efficiency, from 0 to 1, of any energy storage that gives no `efficiency`
              of its own. The default is an assumption.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          kwh_per_person:
            default: 4121
            description: The yearly demand of one inhabitant, in kWh. It gives the demand of a town that
              has a `population` but no `demand_gwh`.
            exclusiveMinimum: 0
            type: [number, 'null']
          distance_unit:
            default: degrees
            description: The unit of the distance from a farm to a demand point in the EDRI and ERDI indices,
              which weigh it as 1 + distance.
            enum: [degrees, km, null]
            type: [string, 'null']
          co2_kg_per_kwh:
            default: 0.776
            description: The CO₂ emissions of the electricity that wave energy replaces, in kg per kWh.
              The default is that of the Canary Islands (Del Río-Gamero et al. 2024).
            minimum: 0
            type: [number, 'null']
        type: [object, 'null']
      cost:
        additionalProperties: false
        description: The costs, losses and financial assumptions, with all money in one currency. The
          defaults are generic, and in euros.
        properties:
          currency:
            default: EUR
            description: The name of the currency in which the study's costs are given. Changing it does
              not convert the amounts in this section.
            minLength: 1
            type: [string, 'null']
          exchange_rates:
            additionalProperties: {exclusiveMinimum: 0, type: number}
            default: {USD: 0.9}
            description: The value of one unit of each other currency, in the study's currency. The rates
              convert the costs of device files that name their own currency. The default is an assumption.
            propertyNames: {minLength: 1}
            type: [object, 'null']
          capital_per_kw:
            default: 6400
            description: The capital cost of a device, per kW of nominal rating. The default is the middle
              of the Danish Energy Agency's range for 2020, which is 3,800 to 9,000 EUR per kW.
            minimum: 0
            type: [number, 'null']
          operating_share:
            default: 0.024
            description: The yearly operating cost of a farm, as a share of its capital cost. The default
              is that of the US DOE's Reference Model 3, or 0 where another operating cost is given.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          operating_per_mwh:
            default: 0
            description: The variable operating cost of a farm, per MWh delivered.
            minimum: 0
            type: [number, 'null']
          operating_per_kw_year:
            default: 0
            description: The fixed operating cost of a farm, per year and per kW of nominal rating.
            minimum: 0
            type: [number, 'null']
          generator_share:
            default: 0.11
            description: The share of a device's capital cost that falls in proportion when it has a smaller
              generator. The default is the power take-off's share for 100 Reference Model 3 (RM3) devices,
              in NREL's System Advisor Model.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          mooring_share:
            default: 0.13
            description: The share of a device's capital cost that grows in proportion to the length of
              its mooring lines. The default is the moorings' share for 100 Reference Model 3 (RM3) devices,
              in NREL's System Advisor Model.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          mooring_depth_m:
            default: 70
            description: The water depth at which a device costs exactly `capital_per_kw`, in metres.
              Its moorings cost more in deeper water, and less in shallower. The default is the middle
              of Reference Model 3's range of depths.
            exclusiveMinimum: 0
            type: [number, 'null']
          cable_per_m:
            default: 146.53
            description: The capital cost of the export cable per metre, before `cable_per_m_mw` is added
              for its capacity. The default is NREL's 162.81 USD, at an assumed 0.9 EUR to the dollar.
            minimum: 0
            type: [number, 'null']
          cable_per_m_mw:
            default: 3.96
            description: The further capital cost of the export cable, per metre and per MW of the farm's
              rating. The default is NREL's 4.40 USD, at an assumed 0.9 EUR to the dollar.
            minimum: 0
            type: [number, 'null']
          availability:
            default: 0.95
            description: The share of a farm's energy that remains after downtime for faults and repairs.
              The default is that of the US DOE's Reference Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          downtime_by_weather:
            default: true
            description: Whether a farm's downtime grows where the sea is less often calm enough for repairs.
              If omitted, it does so unless `availability` is given.
            type: [boolean, 'null']
          reference_accessibility:
            default: 0.19
            description: The accessibility at which a farm has exactly the stated `availability`. Accessibility
              is the share of time in which the sea is calm enough for repairs. The default is the share
              of time with Hs under 1.5 m at Reference Model 3's reference site.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          least_accessibility:
            default: 0.05
            description: The accessibility (the share of time that is calm enough for repairs) below which
              downtime grows no further, because an operator would hire larger vessels. The default is
              an assumption.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          transmission:
            default: 0.98
            description: The share of a farm's energy that remains after the losses in its export cable.
              The default is that of the US DOE's Reference Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          fixed_charge_rate:
            default: 0.113
            description: The share of the capital cost that is charged each year in the levelised cost
              of energy (LCoE). The default is that of the US DOE's Reference Model 3.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          price_per_kwh:
            default: 0.2
            description: The price at which energy is sold, per kWh. It is used for the net present value
              (NPV) and the break-even capital cost. The default is an assumption.
            minimum: 0
            type: [number, 'null']
          discount_rate:
            default: 0.07
            description: The yearly discount rate for the net present value (NPV), as a fraction. The
              default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          lifetime_years:
            default: 20
            description: The lifetime of a farm, in years. It is used for the net present value (NPV)
              and for the P90 of the energy over the lifetime. The default is an assumption.
            minimum: 1
            maximum: 200
            type: [integer, 'null']
        type: [object, 'null']
      plan:
        additionalProperties: false
        description: 'The target and limits of the plan: the cheapest set of farms found to meet the demand.'
        properties:
          target_share:
            default: 1
            description: The share of the yearly net demand that the plan should meet. The net demand
              is the demand less the energy of existing renewables.
            exclusiveMinimum: 0
            maximum: 1
            type: [number, 'null']
          max_lcoe:
            description: The highest levelised cost of energy (LCoE) that any farm in the plan may have,
              in the study's currency per kWh. If omitted, there is no limit.
            exclusiveMinimum: 0
            type: [number, 'null']
          use_estimated:
            default: true
            description: Whether the plan may build converters whose performance is estimated rather than
              published.
            type: [boolean, 'null']
          effort:
            default: 1
            description: The number of trials in the search for the cheapest plan, as a multiple of the
              usual number. More trials take longer, and may find a cheaper plan.
            minimum: 0
            maximum: 1000
            type: [number, 'null']
        type: [object, 'null']
      uncertainty:
        additionalProperties: false
        description: The uncertainties behind a plan's P90, the energy that it exceeds with 90 % probability.
          Each is a standard deviation, as a share of the plan's energy.
        properties:
          weather:
            description: The standard deviation of the plan's energy from year to year, as a share of
              that energy. If omitted, it is measured from the record's complete years.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          hindcast:
            description: The standard deviation of the plan's energy due to the hindcast's error, as a
              share of that energy. If omitted, it is the hindcast's error in mean wave power at the buoys.
              With no buoy it is 0.14, because two hindcasts differed by 20 % in Mackay et al. 2010.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          matrix:
            default: 0.11
            description: The standard deviation of a converter's energy due to the error of a published
              power matrix, as a share of that energy. The default is the middle of the range of 2 to
              20 % in Hiles et al. 2016.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          estimated_matrix:
            default: 0.3
            description: The standard deviation of a converter's energy where its performance is only
              estimated, as a share of that energy. The default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
          losses:
            default: 0.05
            description: The standard deviation of the plan's energy due to errors in the losses to shading,
              downtime and the cable together, as a share of that energy. The default is an assumption.
            minimum: 0
            maximum: 1
            type: [number, 'null']
        type: [object, 'null']
    type: [object, 'null']
required: [name, waves]
type: object
