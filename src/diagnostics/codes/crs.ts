import type { CodeTable } from "./table.js";

export const CRS_CODES = {
  "crs-unknown": {
    cause: "A geometry must be transformed, and the name of its CRS is neither EPSG's nor registered.",
    cure: "Correct the `srsName`, call `registerCrs`, or keep the coordinates with `--keep-crs`.",
  },
  "crs-misspelt": {
    cause: "The name of a CRS has a known misspelling, and was read as meant.",
    cure: "Correct the `srsName`.",
  },
  "crs-unsupported": {
    cause: "The CRS is known, but its projection or its unit cannot be transformed correctly.",
    cure: "Keep the coordinates with `--keep-crs`, and transform them with PROJ.",
  },
  "crs-out-of-range": {
    cause: "A position lies outside the range of its map projection.",
    cure: "Check the `srsName`, the `srsDimension` and `--axis-order`.",
  },
  "crs-axes-suspect": {
    cause:
      "Positions lie far outside the area of their CRS, and inside it with x and y exchanged; or `axisLabels` contradict the name. They are kept as read.",
    cure: "If the file has the northing or latitude first under a short name such as `EPSG:3006`, give `--axis-order authority`.",
  },
  "crs-area-suspect": {
    cause: "Positions lie more than 10 degrees outside the area of their CRS. They are kept as read.",
    cure: "The message says what would fit, if anything does. Check the `srsName`, and look for a digit too many.",
  },
  "crs-axes-assumed": {
    cause: "The numbers of a WFS response fit a short CRS name only with north first. The whole file is read so.",
    cure: "Ask the server for a URN, or give `--axis-order`.",
  },
  "crs-grid-missing": {
    cause:
      "The accurate shift from the CRS's datum to WGS 84 needs a grid file. A coarser shift, or none, was applied.",
    cure: "If the stated error matters, use `--keep-crs` and transform with PROJ and that grid.",
  },
  "crs-shift-approximate": {
    cause:
      "The best known shift from the CRS's datum to WGS 84 may be off by more than a metre, or none is known there.",
    cure: "If the stated error matters, register the CRS with a local `+towgs84`, or use `--keep-crs`.",
  },
  "crs-bad-definition": {
    cause:
      "The PROJ string given to `registerCrs` has a projection, a parameter, an ellipsoid or a unit that is not supported.",
    cure: "Give the parameter that the message names.",
  },
  "crs-projections-not-loaded": {
    cause: "Synchronous code needed a map projection before proj4 was loaded.",
    cure: "Await `loadProjections()` first.",
  },
} satisfies CodeTable;
