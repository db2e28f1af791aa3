# Written by `make docs`. Edit its sources instead.
$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: A converter. Its name is the file's name without the extension.
properties:
  source:
    default: ''
    description: Where the figures come from.
    type: [string, 'null']
  efficiency:
    default: 0.8
    description: Its electrical output over the power that it takes from the waves. The default is that
      of the US DOE's Reference Model 3.
    exclusiveMinimum: 0
    maximum: 1
    type: [number, 'null']
  cost:
    additionalProperties: false
    description: Its own costs, in place of the generic `method.cost`.
    properties:
      currency:
        description: That of these costs. If omitted, it is the study's.
        minLength: 1
        type: [string, 'null']
      capital_per_kw:
        description: For each kW of its rating.
        minimum: 0
        type: [number, 'null']
      operating_per_kw_year:
        description: Each year, for each kW of its rating.
        minimum: 0
        type: [number, 'null']
      operating_per_mwh:
        description: For each MWh delivered.
        minimum: 0
        type: [number, 'null']
      operating_share:
        description: The share of capital spent each year. If omitted, it is 0 where another operating
          cost is given.
        minimum: 0
        maximum: 1
        type: [number, 'null']
      generator_share:
        description: The share of capital that shrinks with its generator.
        minimum: 0
        maximum: 1
        type: [number, 'null']
      mooring_share:
        description: The share of capital that grows with its mooring lines.
        minimum: 0
        maximum: 1
        type: [number, 'null']
    type: [object, 'null']
  depth_m:
    description: The least and greatest depth at which it can be installed.
    items: {minimum: 0, type: number}
    maxItems: 2
    minItems: 2
    type: array
  layout:
    additionalProperties: false
    description: How a farm is arranged. Rows lie across the waves, and distances are between centres.
    properties:
      spacing_m: {description: Between neighbours in a row., minimum: 10, type: number}
      spacing_per_depth:
        default: 0
        description: Metres added to the spacing for each metre of depth.
        minimum: 0
        type: [number, 'null']
      row_spacing_m:
        description: Between rows. If omitted, as within a row.
        minimum: 10
        type: [number, 'null']
      width_m:
        default: 0
        description: The room that one device takes along its row.
        minimum: 0
        type: [number, 'null']
      length_m:
        default: 0
        description: The room that one device takes down-wave.
        minimum: 0
        type: [number, 'null']
      rows:
        description: The rows of a block. If omitted, as many as fit.
        minimum: 1
        type: [integer, 'null']
      staggered:
        default: false
        description: Whether every second row is shifted by half a spacing.
        type: [boolean, 'null']
      wake_m:
        description: From a block's last row to the next block. If omitted, there is one block.
        exclusiveMinimum: 0
        type: [number, 'null']
      shadows_to_shore:
        default: false
        description: Whether no other farm may lie between it and the shore.
        type: [boolean, 'null']
      most_blocks:
        description: The most blocks at a site. If omitted, as many as fit.
        minimum: 1
        type: [integer, 'null']
    required: [spacing_m]
    type: object
  rated_kw: {description: The rated power., exclusiveMinimum: 0, type: number}
  weathervanes:
    default: false
    description: Whether it turns to face each sea state. Otherwise it faces the mean direction.
    type: [boolean, 'null']
  estimated:
    description: Marks its results as estimated. If omitted, true for a capture width or a scaled matrix.
    type: [boolean, 'null']
  performance:
    additionalProperties: false
    dependentRequired:
      capture_width_m: [operating_hs_m]
      matrix: [period]
    description: Its power in each sea state. Give one of `matrix` and `capture_width_m`.
    properties:
      matrix:
        description: A power matrix as CSV or xlsx, relative to the device file.
        type: [string, 'null']
      lookup:
        description: Overrides `method.yields.lookup`.
        enum: [nearest, linear, null]
        type: [string, 'null']
      scale_from_kw:
        description: The rating that the matrix was made for. It is Froude-scaled to `rated_kw`.
        exclusiveMinimum: 0
        type: [number, 'null']
      capture_width_m:
        description: It yields this width of deep-water wave power, up to its rating.
        exclusiveMinimum: 0
        type: [number, 'null']
      operating_hs_m:
        description: Outside this range of Hs a capture width yields nothing.
        items: {minimum: 0, type: number}
        maxItems: 2
        minItems: 2
        type: [array, 'null']
      directional:
        default: false
        description: Whether the capture width shrinks as cos² of the angle off the heading.
        type: [boolean, 'null']
      period:
        description: The period on the matrix's axis.
        enum: [te, tp, null]
        type: [string, 'null']
      unit:
        description: The matrix's unit; `share` and `percent` are of the rating. If omitted, the one that
          fits the rating.
        enum: [W, kW, MW, share, percent, null]
        type: [string, 'null']
      device:
        description: The converter to take from a SAM library of several.
        minLength: 1
        type: [string, 'null']
      rows:
        description: What runs down the first column, where that is in doubt.
        enum: [hs, period, null]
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
required: [rated_kw, performance, depth_m, layout]
type: object
