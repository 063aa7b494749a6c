import type { CodeTable } from "./table.js";

export const GML_CODES = {
  "position-unreadable": {
    cause: "A coordinate or a parameter is not a finite number. There is no geometry.",
    cure: "Mend the number, or the `cs`, `ts` and `decimal` of `coordinates`.",
  },
  "position-count": {
    cause: "The numbers do not fit the dimension, or the positions do not fit the element. There is no geometry.",
    cure: "Add or mend `srsDimension`, or supply what is missing.",
  },
  "position-out-of-range": {
    cause:
      "A latitude is beyond 90 degrees, a longitude beyond 360, or a position outside the range of its projection. There is no geometry.",
    cure: "Mend `srsName`, or override its axis order with `--axis-order`.",
  },
  "position-punctuation": {
    cause: "A `pos` or `posList` has commas, or `coordinates` has none. The numbers are read in order.",
    cure: "Use the separators that the element calls for.",
  },
  "position-dimension": {
    cause: "Positions have four numbers, or heights are missing or NaN. The message says what the shape has.",
    cure: "Give every position two numbers, or every one three.",
  },
  "position-surplus": {
    cause:
      "An element has more positions than its kind allows, or not as many as its `count` says. It is read as meant.",
    cure: "Use the string form of the segment, or mend `count`.",
  },
  "position-lone": {
    cause: "A line among other segments has one position. The curve is led through it.",
    cure: "Give it the end of its neighbour too.",
  },
  "unit-unknown": {
    cause: "A length or an angle has a unit that is not known, or none where one is needed. There is no geometry.",
    cure: "Give a `uom` such as `m`, `km`, `[nmi_i]` or `deg`.",
  },
  "unit-assumed": {
    cause:
      "A measure has no unit, or the coordinates have none. A length counts as the coordinates do, and an angle in degrees.",
    cure: "Add the `uom`, or name the CRS.",
  },
  "crs-assumed": {
    cause: "Nothing names the CRS of an AIXM geometry. It is read as EPSG:4326, latitude first.",
    cure: "Add `srsName`, or give `--crs`.",
  },
  "crs-mixed": {
    cause: "Links join a part that has a CRS with one that has none. There is no geometry.",
    cure: "Add `srsName`, or give `--crs`.",
  },
  "segment-assumed": {
    cause: "A segment's parameters are odd: an arc has no angles, say. The message says how it was read.",
    cure: "Check the shape, and mend the parameter.",
  },
  "edge-ambiguous": {
    cause: "An edge spans more than 180 degrees of longitude as it is written. It is taken the short way round.",
    cure: "If the long way is meant, add a position between its ends.",
  },
  "geometry-assumed": {
    cause:
      "An element with no schema holds the content of a geometry, or a patch holds only holes. The message says how it was read.",
    cure: "Supply the schema, or put the holes into the patch that they belong to.",
  },
  "curve-gap": {
    cause: "A part of a curve ends further than the tolerance from the next one's start. A geodesic bridges the gap.",
    cure: "Published arcs often miss by some metres. For a large gap, check the angles and the order of the parts.",
  },
  "ring-open": {
    cause: "A ring does not end where it starts. It is closed.",
    cure: "Repeat the first position at the end.",
  },
  "envelope-reversed": {
    cause: "The lower corner of an envelope lies above its upper corner. The box between the two is used.",
    cure: "Exchange the values.",
  },
  "envelope-stale": {
    cause: "Geometry was edited, and an envelope round it could not be brought up to date.",
    cure: "The message says why. Set `boundedBy` yourself, or remove it.",
  },
  "geojson-invalid": {
    cause: "GeoJSON is not as RFC 7946 has it. A feature with such a geometry is kept without it.",
    cure: "Mend the member that the message names.",
  },
  "geojson-crs-ignored": {
    cause: "`--crs` names a projection, but the numbers of a GeoJSON file can be degrees. They are read on WGS 84.",
    cure: "If they are in that projection, name it in a `crs` member of the file.",
  },
  "geojson-text-untyped": {
    cause:
      "A GeoJSON property holds only text such as `007` or `true`. GML with no schema cannot tell GDAL that it is text.",
    cure: "Give GDAL `--config GML_FIELDTYPES ALWAYS_STRING`. aerogml and its other formats keep the text.",
  },
  "geojson-changed": {
    cause: "GML cannot hold a name, an id, a character or a foreign member of GeoJSON. The message says what was done.",
    cure: "Rename or remove it in the input.",
  },
  "geometry-empty": {
    cause:
      "A geometry has no positions or parts. As a member or a hole it is left out; otherwise there is no geometry.",
    cure: "Fill it, or remove it.",
  },
  "geometry-incomplete": {
    cause: "A geometry lacks a part that defines it, such as a radius or an exterior. There is no geometry.",
    cure: "Add the part that the message names.",
  },
  "geometry-misplaced": {
    cause: "A part is not of the kind that its place needs, or of no known kind. There is no geometry.",
    cure: "Mend the part, or supply the schema that declares it.",
  },
  "geometry-invalid": {
    cause:
      "The values define no shape: a negative radius, or knots that do not match the points. There is no geometry.",
    cure: "Mend the value that the message names.",
  },
  "geometry-unsupported": {
    cause: "Grids, gridded patches and TINs without triangles are kept as data, and have no shape.",
    cure: "Read their properties with `get`.",
  },
  "geometry-link-broken": {
    cause: "A link in a geometry leads nowhere, or to something that gives no such geometry. There is no geometry.",
    cure: "Add the file that holds the target to the data set. Links are never fetched.",
  },
  "geometry-link-cycle": {
    cause: "A geometry is, through links, a part of itself. There is no geometry.",
    cure: "Mend one of the links that the message names.",
  },
  "geometry-edit-refused": {
    cause: "A program asked for an edit that the GML element cannot express. Nothing was changed.",
    cure: "Do as the message says, or replace the element with one made by `toGml`.",
  },
  "gml-no-counterpart": {
    cause: "The other version of GML has nothing like this element or attribute.",
    cure: "See the message for whether it was kept or left out.",
  },
  "gml-schema-unconverted": {
    cause: "An application schema is written for one version of GML, and does not describe the converted file.",
    cure: "Validate against that schema's edition for the other version, if there is one.",
  },
  "invalid-shape": {
    cause:
      "A shape was given a value that it cannot have, such as NaN, a negative radius, a latitude past a pole or a part on another reference.",
    cure: "Correct the argument that the message names. The shape is as it was before the call.",
  },
} satisfies CodeTable;
