# Written by `make docs`. Edit its sources instead.
$schema: https://json-schema.org/draft/2020-12/schema
additionalProperties: false
description: A wave energy converter (WEC). Its name is the file's name without the extension.
properties:
  source:
    default: ''
    description: A note on where the converter's data come from, such as a reference to a paper.
    type: [string, 'null']
  efficiency:
    default: 0.8
    description: The converter's electrical output divided by the power that it takes from the waves.
      It decides how much a device shades those behind it. The default is that of the US DOE's Reference
      Model 3.
    exclusiveMinimum: 0
    maximum: 1
    type: [number, 'null']
  cost:
    additionalProperties: false
    description: The converter's own costs. Each takes the place of the generic value in `method.cost`.
    properties:
      currency:
        description: The currency in which this converter's costs are given. If omitted, it is the study's
          `method.cost.currency`.
        minLength: 1
        type: [string, 'null']
      capital_per_kw:
        description: The capital cost of this converter, per kW of nominal rating.
        minimum: 0
        type: [number, 'null']
      operating_per_kw_year:
        description: The fixed operating cost of this converter, per year and per kW of nominal rating.
        minimum: 0
        type: [number, 'null']
      operating_per_mwh:
        description: The variable operating cost of this converter, per MWh delivered.
        minimum: 0
        type: [number, 'null']
      operating_share:
        description: The yearly operating cost of this converter, as a share of the capital cost. If omitted,
          it is 0 where the device file gives another operating cost.
        minimum: 0
        maximum: 1
        type: [number, 'null']
      generator_share:
        description: The share of this converter's capital cost that falls in proportion when it has a
          smaller generator.
        minimum: 0
        maximum: 1
        type: [number, 'null']
      mooring_share:
        description: The share of this converter's capital cost that grows in proportion to the length
          of its mooring lines.
        minimum: 0
        maximum: 1
        type: [number, 'null']
    type: [object, 'null']
  depth_m:
    description: The least and greatest water depth at which the converter can be installed, in metres.
    items: {minimum: 0, type: number}
    maxItems: 2
    minItems: 2
    type: array
  layout:
    additionalProperties: false
    description: The arrangement of the devices in a farm. A farm has one or more blocks of rows. Rows
      lie across the waves, and distances are measured between the devices' centres.
    properties:
      spacing_m: {description: 'The distance between neighbouring devices in a row, in metres.', minimum: 10,
        type: number}
      spacing_per_depth:
        default: 0
        description: The metres that are added to `spacing_m` for each metre of water depth.
        minimum: 0
        type: [number, 'null']
      row_spacing_m:
        description: The distance between neighbouring rows, in metres. If omitted, it equals the spacing
          within a row.
        minimum: 10
        type: [number, 'null']
      width_m:
        default: 0
        description: The width that one device occupies along its row, in metres.
        minimum: 0
        type: [number, 'null']
      length_m:
        default: 0
        description: The length that one device occupies in the waves' direction of travel, in metres.
        minimum: 0
        type: [number, 'null']
      rows:
        description: The number of rows in one block of devices. If omitted, a block has as many rows
          as fit the site.
        minimum: 1
        type: [integer, 'null']
      staggered:
        default: false
        description: Whether every second row is shifted sideways by half the spacing of its devices.
        type: [boolean, 'null']
      wake_m:
        description: The length of the wake behind a block of devices, in metres. It is the distance from
          the block's last row to the next block. If omitted, a farm has one block.
        exclusiveMinimum: 0
        type: [number, 'null']
      shadows_to_shore:
        default: false
        description: Whether the farm's wake reaches the shore, so that no other farm may lie between
          this farm and the shore.
        type: [boolean, 'null']
      most_blocks:
        description: The greatest number of blocks of devices at one site. If omitted, a site has as many
          blocks as fit. The `fitted` layout never places more than 8.
        minimum: 1
        type: [integer, 'null']
    required: [spacing_m]
    type: object
  rated_kw: {description: 'The nominal rated power of one device, in kW.', exclusiveMinimum: 0, type: number}
  weathervanes:
    default: false
    description: Whether the device turns to face the waves of each sea state. Otherwise it always faces
      the mean wave direction.
    type: [boolean, 'null']
  estimated:
    description: Whether the converter's results are marked as estimated. If omitted, they are so marked
      when its power comes from a capture width or a scaled matrix.
    type: [boolean, 'null']
  performance:
    additionalProperties: false
    dependentRequired:
      capture_width_m: [operating_hs_m]
      matrix: [period]
    description: The converter's power in each sea state. Give exactly one of `matrix` and `capture_width_m`.
    properties:
      matrix:
        description: The path of the converter's power matrix, as a CSV or xlsx file. A relative path
          starts from the device file's folder.
        type: [string, 'null']
      lookup:
        description: 'How this converter''s power is read from its matrix: from the `nearest` bin, or
          by `linear` interpolation. If omitted, `method.yields.lookup` is used.'
        enum: [nearest, linear, null]
        type: [string, 'null']
      scale_from_kw:
        description: The rated power for which the matrix was made, in kW. If it is given, the matrix
          is Froude-scaled from this rating to `rated_kw`.
        exclusiveMinimum: 0
        type: [number, 'null']
      capture_width_m:
        description: The converter's capture width, in metres. Its output is this width times the deep-water
          wave power per metre, up to its rated power.
        exclusiveMinimum: 0
        type: [number, 'null']
      operating_hs_m:
        description: The least and greatest significant wave height (Hs), in metres, at which a converter
          described by `capture_width_m` produces power.
        items: {minimum: 0, type: number}
        maxItems: 2
        minItems: 2
        type: [array, 'null']
      directional:
        default: false
        description: Whether the capture width shrinks as cos² of the angle between the waves and the
          converter's heading.
        type: [boolean, 'null']
      period:
        description: 'The wave period on the power matrix''s axis: `te` for the energy period, or `tp`
          for the peak period.'
        enum: [te, tp, null]
        type: [string, 'null']
      unit:
        description: The unit of the values in the power matrix. `share` and `percent` are relative to
          the rated power. If omitted, it is the unit that fits the rated power.
        enum: [W, kW, MW, share, percent, null]
        type: [string, 'null']
      device:
        description: The name of the converter to read, if the file is a library of the System Advisor
          Model (SAM) that holds several.
        minLength: 1
        type: [string, 'null']
      rows:
        description: The quantity that runs down the first column of the power matrix. Give it where the
          file leaves it in doubt.
        enum: [hs, period, null]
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
    type: object
required: [rated_kw, performance, depth_m, layout]
type: object
