$schema: https://json-schema.org/draft/2020-12/schema
description: A converter. Its name is the file's name without the extension.

$defs:
  - &table {type: object, additionalProperties: false}
  - &positive {type: number, exclusiveMinimum: 0}
  - &zero_or_more {type: number, minimum: 0}
  - &count {type: integer, minimum: 1}
  - &range {type: array, items: *zero_or_more, minItems: 2, maxItems: 2, format: ascending}

<<: *table
required: [rated_kw, depth_m, performance, layout]
properties:
  source: {type: string, description: Where the figures come from.}
  rated_kw: {<<: *positive, description: The rated power.}
  depth_m: {<<: *range, description: The least and greatest depth at which it can be installed.}
  weathervanes:
    type: boolean
    description: Whether it turns to face each sea state. Otherwise it faces the mean direction.
  estimated:
    type: boolean
    description: Marks its results as estimated. If omitted, true for a capture width or a scaled matrix.
  performance:
    <<: *table
    description: Its power in each sea state. Give one of `matrix` and `capture_width_m`.
    dependentRequired: {matrix: [period], capture_width_m: [operating_hs_m]}
    properties:
      matrix: {type: string, description: "A power matrix as CSV or xlsx, relative to the device file."}
      period: {enum: [te, tp], description: The period on the matrix's axis.}
      unit: {enum: [W, kW, MW], description: "The matrix's unit. If omitted, the one that fits the rating."}
      rows: {enum: [hs, period], description: "What runs down the first column, where that is in doubt."}
      sheet: {type: string, description: The sheet of a workbook.}
      separator: {enum: [",", ";", tab, space, "|"], description: "Between cells. If omitted, it is recognised."}
      decimal: {enum: [".", ","], description: "The decimal mark, where the file leaves it in doubt."}
      encoding: {type: string, description: "Such as `cp1250`. If omitted, Unicode, or else Windows-1252."}
      lookup: {enum: [nearest, linear], description: Overrides `method.yields.lookup`.}
      scale_from_kw:
        <<: *positive
        description: The rating that the matrix was made for. It is Froude-scaled to `rated_kw`.
      capture_width_m: {<<: *positive, description: "It yields this width of deep-water wave power, up to its rating."}
      operating_hs_m: {<<: *range, description: Outside this range of Hs a capture width yields nothing.}
      directional:
        type: boolean
        description: Whether the capture width shrinks as cos² of the angle off the heading.
  layout:
    <<: *table
    description: How a farm is arranged. Rows lie across the waves, and distances are between centres.
    required: [spacing_m]
    properties:
      spacing_m: {type: number, minimum: 10, description: Between neighbours in a row.}
      spacing_per_depth: {<<: *zero_or_more, description: Metres added to the spacing for each metre of depth.}
      row_spacing_m: {type: number, minimum: 10, description: "Between rows. If omitted, as within a row."}
      width_m: {<<: *zero_or_more, description: The room that one device takes along its row.}
      length_m: {<<: *zero_or_more, description: The room that one device takes down-wave.}
      rows: {<<: *count, description: "The rows of a block. If omitted, as many as fit."}
      staggered: {type: boolean, description: Whether every second row is shifted by half a spacing.}
      wake_m: {<<: *positive, description: "From a block's last row to the next block. If omitted, there is one block."}
      shadows_to_shore: {type: boolean, description: Whether no other farm may lie between it and the shore.}
      most_blocks: {<<: *count, description: "The most blocks at a site. If omitted, as many as fit."}
  cost:
    <<: *table
    description: Its own costs, in the study's currency, in place of the generic `method.cost`.
    properties:
      capital_per_kw: {<<: *zero_or_more, description: For each kW of its rating.}
      operating_per_kw_year: {<<: *zero_or_more, description: "Each year, for each kW of its rating."}
      operating_per_mwh: {<<: *zero_or_more, description: For each MWh delivered.}
