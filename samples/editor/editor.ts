// An editor of the airspaces in an AIXM 5.1.1 file. What is not edited is saved byte for byte.
import { AerogmlError, aixm511, DataObject, DataSet, decode, encodeToBytes, gml32, toGeoJSON } from "aerogml";
import type { Airspace, DataDocument, DataInput, DataProperty, QualifiedValue } from "aerogml";
import { Circle, WGS84, type Point } from "aerogml/geometry";

const byId = <T extends Element>(id: string): T => document.querySelector(`#${id}`) as T;
const [map, form, list] = [
  byId<SVGSVGElement>("map"),
  byId<HTMLFormElement>("form"),
  byId<HTMLSelectElement>("airspaces"),
];

let file: DataDocument;
let data: DataSet;
let airspaces: Airspace[] = [];
let chosen: Airspace | undefined;
/** The middle of the map, and its units for a degree of latitude. */
let view = { x: 0, y: 0, scale: 4 };

/** Makes an edit whole or not at all, and shows why it was refused, or the links that it broke. */
function edit(change: () => void): void {
  const known = new Set(file.diagnostics);
  try {
    file.transaction(change);
    say(
      file.diagnostics
        .filter((found) => !known.has(found))
        .map(({ message }) => message)
        .join("; "),
    );
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    say(error.diagnostic.message);
  }
}

function say(text: string): void {
  byId("status").textContent = text;
}

function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  members: Partial<HTMLElementTagNameMap[Tag]>,
  ...children: Node[]
): HTMLElementTagNameMap[Tag] {
  const element = Object.assign(document.createElement(tag), members);
  element.append(...children);
  return element;
}

// The form. It knows nothing of airspaces: all comes from the descriptors.

function fieldsOf(object: DataObject): HTMLElement[] {
  return object.dataType.properties.flatMap((property) => {
    if (property.kind === "attribute" || property.declaration.name.prefix === "gml") return [];
    if (property.facets) return property.repeated ? [] : field(object, property);
    return [object.get(property)]
      .flat()
      .filter((value) => value instanceof DataObject)
      .map((value) => html("fieldset", {}, html("legend", { textContent: property.name }), ...fieldsOf(value)))
      .filter((group) => group.querySelector("label"));
  });
}

function field(object: DataObject, property: DataProperty): HTMLElement {
  const { name, enumeration, facets, units, type } = property;
  const current = object.get(property);
  const { value, uom } = (typeof current === "object" && current ? current : { value: current }) as QualifiedValue;
  const input = enumeration ? menu(enumeration, String(value ?? "")) : html("input", { value: String(value ?? "") });
  if (input instanceof HTMLInputElement && facets?.maxLength) input.maxLength = facets.maxLength;
  input.name = name;
  const unit = units && menu(units, String(uom ?? ""));
  const label = html(
    "label",
    { title: property.documentation ?? name },
    html("span", { textContent: name }),
    input,
    ...(unit ? [unit] : []),
  );
  label.onchange = () => {
    const isNumber = /integer|decimal|double/.test(type.valueType?.kind ?? "");
    const typed = isNumber ? Number(input.value) : input.value;
    const next: DataInput = unit ? { value: typed, uom: unit.value || undefined } : typed;
    edit(() => object.set(property, input.value === "" ? undefined : next));
    showList();
  };
  return label;
}

/** The value in the file is offered too, as it may be an `OTHER:…`. */
function menu(codes: readonly string[], value: string): HTMLSelectElement {
  return html(
    "select",
    {},
    ...[...new Set(["", ...codes, value])].map((code) => new Option(code, code, false, code === value)),
  );
}

// The map.

const squeeze = (): number => Math.cos((view.y * Math.PI) / 180);
const toMap = ({ x, y }: Point): number[] => [
  500 + (x - view.x) * view.scale * squeeze(),
  400 - (y - view.y) * view.scale,
];

function fromMap({ clientX, clientY }: PointerEvent): Point {
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM()?.inverse());
  const rounded = (degrees: number): number => Number(degrees.toFixed(5));
  return { x: rounded(view.x + (x - 500) / view.scale / squeeze()), y: rounded(view.y - (y - 400) / view.scale) };
}

function svg(tag: string, attributes: Record<string, string | number>): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** The rings of each airspace, of which one with no footprint has none. */
async function outlines(): Promise<number[][][][]> {
  const features = airspaces.map((airspace) => data.feature(airspace)?.id);
  const drawn = (await toGeoJSON(data, { types: ["Airspace"], tolerance: 50 })).features;
  return features.map((id) => {
    const geometry = drawn.find((feature) => feature.id === id)?.geometry;
    return geometry?.type === "Polygon"
      ? geometry.coordinates
      : geometry?.type === "MultiPolygon"
        ? geometry.coordinates.flat()
        : [];
  });
}

async function draw(fit = false): Promise<void> {
  const all = await outlines();
  const points = all.flat(2);
  if (fit && points.length > 0) {
    const range = (axis: number): number[] =>
      points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [180, -180]);
    const [[west, east], [south, north]] = [range(0), range(1)];
    view = { x: (west + east) / 2, y: (south + north) / 2, scale: 1 };
    view.scale = Math.min(900 / ((east - west) * squeeze()), 700 / (north - south));
  }
  const paths = all.map((rings, i) => {
    const d = rings.map((ring) => `M${ring.map(([x, y]) => toMap({ x, y })).join(" ")}Z`).join("");
    const path = svg("path", { d, class: airspaces[i] === chosen ? "chosen" : "" });
    path.onclick = () => choose(airspaces[i]);
    return path;
  });
  map.replaceChildren(...paths, ...handles());
}

/** A handle for each vertex and each radius of the chosen airspace. */
function handles(): SVGElement[] {
  if (!chosen || chosen.volume.problem) return [];
  const segments = chosen.volumes.flatMap((volume) => (volume.kind === "outline" ? volume.segments : []));
  return segments.flatMap((segment) => {
    const { start, center, radius, kind } = segment;
    const found = kind !== "circle" && start ? [handle("vertex", start, (p) => (segment.start = p))] : [];
    if (kind !== "circle" || !center || !radius) return found;
    return [
      handle("vertex", center, (p) => (segment.center = p)),
      handle(
        "radius",
        WGS84.direct(center, 90, radius),
        (p) => (segment.radius = Math.round(WGS84.distance(center, p))),
      ),
    ];
  });
}

function handle(kind: string, at: Point, move: (p: Point) => void): SVGElement {
  const [cx, cy] = toMap(at);
  const circle = svg("circle", { cx, cy, r: 7, class: kind });
  circle.onpointerdown = ({ pointerId }) => {
    circle.setPointerCapture(pointerId);
    circle.onpointermove = (event) => {
      const [x, y] = toMap(fromMap(event));
      circle.setAttribute("transform", `translate(${x - cx} ${y - cy})`);
    };
    circle.onpointerup = (event) => {
      if (circle.hasAttribute("transform")) edit(() => move(fromMap(event)));
      void draw();
    };
  };
  return circle;
}

map.onwheel = (event) => {
  event.preventDefault();
  const { x, y } = chosen && !chosen.volume.problem ? chosen.footprint().focus : view;
  view = { x, y, scale: view.scale * (event.deltaY < 0 ? 1.4 : 1 / 1.4) };
  if (file) void draw();
};

// The file and its airspaces.

function showList(): void {
  const title = ({ designator, name }: Airspace): string => [designator, name].filter(Boolean).join(" ") || "(no name)";
  list.replaceChildren(...airspaces.map((each) => new Option(title(each), undefined, false, each === chosen)));
}

function choose(airspace: Airspace | undefined, fit = false): void {
  chosen = airspace;
  byId<HTMLButtonElement>("delete").disabled = !chosen;
  form.replaceChildren(...(chosen?.source ? fieldsOf(chosen.source) : []));
  showList();
  void draw(fit);
}

function reload(index: number, fit = false): void {
  airspaces = [...data.airspaces()];
  choose(airspaces.at(index), fit);
}

function newAirspace(): DataObject {
  const uuid = crypto.randomUUID();
  const fromNow = () =>
    gml32.create("TimePeriod", {
      beginPosition: new Date(),
      endPosition: { value: "", indeterminatePosition: "unknown" },
    });
  const horizontalProjection = new Circle({
    center: { x: view.x, y: view.y },
    radius: Math.round(5e6 / view.scale),
    reference: WGS84,
  });
  return aixm511.create("Airspace", {
    id: `uuid.${uuid}`,
    identifier: { value: uuid, codeSpace: "urn:uuid:" },
    timeSlice: [
      {
        validTime: fromNow(),
        interpretation: "BASELINE",
        sequenceNumber: 1,
        featureLifetime: fromNow(),
        type: "D",
        name: "NEW AREA",
        geometryComponent: [
          { theAirspaceVolume: { upperLimit: { value: "50", uom: "FL" }, lowerLimit: "GND", horizontalProjection } },
        ],
      },
    ],
  });
}

byId<HTMLInputElement>("file").onchange = async ({ target }) => {
  const [picked] = (target as HTMLInputElement).files ?? [];
  if (!picked) return;
  try {
    file = decode(new Uint8Array(await picked.arrayBuffer()), { file: picked.name });
  } catch (error) {
    return say((error as Error).message);
  }
  data = new DataSet([file]);
  for (const id of ["add", "save"]) byId<HTMLButtonElement>(id).disabled = false;
  say("");
  reload(0, true);
};

list.onchange = () => choose(airspaces[list.selectedIndex]);
form.onsubmit = (event) => event.preventDefault();

byId<HTMLButtonElement>("add").onclick = () => {
  edit(() => file.add(newAirspace()));
  reload(-1);
};

byId<HTMLButtonElement>("delete").onclick = () => {
  edit(() => {
    for (const feature of (chosen && data.feature(chosen)?.objects) ?? []) file.remove(feature);
  });
  reload(0);
};

byId<HTMLButtonElement>("save").onclick = () => {
  const href = URL.createObjectURL(new Blob([encodeToBytes(file) as BlobPart], { type: "application/xml" }));
  html("a", { href, download: file.file }).click();
  URL.revokeObjectURL(href);
};
