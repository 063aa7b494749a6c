import type { Topology } from "topojson-specification";
import type { MapData } from "../data.js";
import { App } from "./app.js";
import { byId, embeddedJson } from "./dom.js";
import { landFigures } from "./land.js";
import { openFiles } from "./open-files.js";

const EMPTY = { files: [], features: [], shapes: [], volumes: [], notams: [], diagnostics: [] };

const topology = embeddedJson("land") as Topology | undefined;
const land = topology ? landFigures(topology) : [];
const reader = embeddedJson("reader") as string | undefined;

byId("open").hidden = !reader;
const blank = byId("app").cloneNode(true);
let app = new App((embeddedJson("features") as MapData) ?? { title: "aerogml", geographic: true, ...EMPTY }, land);

if (reader) {
  openFiles(reader, (data) => {
    app.remove();
    byId("app").replaceWith(blank.cloneNode(true));
    // What was chosen for other data means nothing for this.
    location.replace("#");
    app = new App(data, land);
  });
}
