import type { CodeTable } from "./table.js";

export const EXPORT_CODES = {
  "collection-incomplete": {
    cause: "A collection is one page of a longer result, or holds fewer features than it announces.",
    cure: "Fetch the other pages, and give them all at once. Each page still says that it is one.",
  },
  "member-missing": {
    cause: "A member of a collection is only a link, so the collection has no feature in its place.",
    cure: "Give the file that holds the feature too, or ask the service to resolve its links.",
  },
  "wrappers-dropped": {
    cause:
      "Features stand inside elements of the file's own, which an export leaves out. It is a warning where they are all that tells one feature from another of its type, as the old from the new in a file of changes.",
    cure: "Give `--wrappers`, or the option `wrappers`, for a property with their names.",
  },
  "features-ended": {
    cause: "No time was given, and some features have an end of life. They are in the output, with `endOfLife`.",
    cure: "Give `--at now`, or another time, for only what exists then.",
  },
  "coordinates-untransformed": {
    cause: "Geometry names no CRS, so its coordinates are written as they are. Reported once for each file.",
    cure: "Name the CRS with `--crs`.",
  },
  "output-crs-mixed": {
    cause: "With `--keep-crs`, the output holds coordinates in more than one CRS, so it cannot name one.",
    cure: "Leave out `--keep-crs`, or convert the types one by one with `--type`.",
  },
  "polygon-repaired": {
    cause: "A polygon is not valid by the OGC's rules, as when a ring crosses itself. The output holds a valid one.",
    cure: "Correct the outline near the position that the message gives.",
  },
  "polygons-merged": {
    cause: "The polygons of one geometry share an edge or overlap, which a valid `MultiPolygon` may not.",
    cure: "None is needed: the output covers the same area.",
  },
  "faces-kept": {
    cause: "A 3D surface has faces that are vertical, or that meet or overlap when seen from above.",
    cure: "None for 3D use. Tools that work in the plane, such as GEOS, will call the geometry invalid.",
  },
  "geometry-degenerate": {
    cause: "A polygon has no area, or a line has no length.",
    cure: "Correct its coordinates.",
  },
  "topology-incomplete": {
    cause: "A topological point, curve or surface lacks the geometry of a node or edge, or its edges do not close.",
    cure: "Convert it together with the file that holds the missing part, or correct the edges.",
  },
} satisfies CodeTable;
