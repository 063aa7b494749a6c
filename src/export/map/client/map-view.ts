import { control, DomUtil, latLngBounds, map as leafletMap, point, type LatLng, type Map as LeafletMap } from "leaflet";
import { isActive, isRestricted } from "../../../ais/schedule/index.js";
import type { Point } from "../../../geometry/index.js";
import { byId, element } from "./dom.js";
import { mercator, type Box, type Figure } from "./figure.js";
import { drawGraticule } from "./graticule.js";
import { drawLabels } from "./labels.js";
import type { Item, MapModel } from "./model.js";
import { Painter, type Style } from "./painter.js";

/** Leaflet's world is this many pixels wide at zoom 0. */
export const WORLD = 256;
export const REACH_PIXELS = 7;
const LAND = { colour: "#b4c0b7", fill: "#f7f5ee", width: 0.7 };
const HIGHLIGHT: Style = { colour: "#111820", fill: "#ffd40026", width: 2.5, marker: "halo" };
const CLOSED = "#d21f2d";

/** Latitude, longitude and zoom. */
export type Viewpoint = readonly [number, number, number];

/** The Leaflet map. All features go on one canvas: an object for each would not stay quick at 10,000. */
export class MapView {
  readonly #map: LeafletMap;
  readonly #canvas = element("canvas", "overlay leaflet-zoom-animated");
  #corner: { place: LatLng; zoom: number } | undefined;
  #shown: Item[] = [];
  #statuses: (string | undefined)[] = [];
  #picked: Point | undefined;
  #highlighted: Item | undefined;
  #request = 0;

  constructor(
    private readonly model: MapModel,
    private readonly land: readonly Figure[],
    on: { pick(point: Point): void; move(): void },
  ) {
    const container = byId("map");
    const options = { zoomControl: false, zoomSnap: 0.25, minZoom: 0, maxZoom: 21 };
    const map = (this.#map = leafletMap(container, options).setView([20, 0], 2));
    control.zoom({ position: "topright" }).addTo(map);
    map.attributionControl.setPrefix("Leaflet");
    container.classList.toggle("plane", !model.data.geographic);
    if (model.data.geographic) {
      control.scale({ imperial: false, position: "bottomleft" }).addTo(map);
      map.attributionControl.addAttribution("Natural Earth");
    }
    map.getPanes().overlayPane.append(this.#canvas);

    const pick = (place: LatLng): void => on.pick({ x: place.wrap().lng, y: place.lat });
    map.on("click", ({ latlng }) => pick(latlng));
    container.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && target === container && pick(map.getCenter()),
    );
    map.on("moveend", on.move);
    map.on("moveend resize", () => this.#redraw());
    map.on("zoomanim", ({ center, zoom }) => this.#stretch(center, zoom));
    map.on("zoom", () => this.#stretch(map.getCenter(), map.getZoom()));
  }

  get viewpoint(): Viewpoint {
    const { lat, lng } = this.#map.getCenter().wrap();
    return [lat, lng, this.#map.getZoom()];
  }

  set viewpoint([latitude, longitude, zoom]: Viewpoint) {
    this.#map.setView([latitude, longitude], zoom, { animate: false });
  }

  get #scale(): number {
    return WORLD * 2 ** this.#map.getZoom();
  }

  /** Centres a box and fits it into the view. */
  show({ left, top, right, bottom }: Box): void {
    const map = this.#map;
    const place = (x: number, y: number): LatLng => map.unproject(point(x * WORLD, y * WORLD), 0);
    if (left <= right) {
      const maxZoom = left === right && top === bottom ? Math.max(12, map.getZoom()) : 18;
      map.fitBounds(latLngBounds(place(left, top), place(right, bottom)), {
        padding: [30, 30],
        maxZoom,
        animate: false,
      });
    }
  }

  /** Takes up the model's time, altitude and layers. */
  update(picked: Point | undefined): void {
    this.#shown = this.model.shown();
    this.#statuses = this.#shown.map((item) => this.model.statusOf(item)?.status);
    this.#picked = picked;
    this.#map.invalidateSize();
    this.#redraw();
  }

  highlight(item: Item | undefined): void {
    if (item !== this.#highlighted) this.#redraw();
    this.#highlighted = item;
  }

  remove(): void {
    cancelAnimationFrame(this.#request);
    this.#map.remove();
  }

  /** Paints once, before the screen is next refreshed, however often it is asked. */
  #redraw(): void {
    cancelAnimationFrame(this.#request);
    this.#request = requestAnimationFrame(() => this.#paint());
  }

  /** Scales the last picture while a zoom is under way. */
  #stretch(centre: LatLng, zoom: number): void {
    if (!this.#corner) return;
    const map = this.#map;
    const fromCentre = map.project(this.#corner.place, zoom).subtract(map.project(centre, zoom));
    const position = map.containerPointToLayerPoint(fromCentre.add(map.getSize().divideBy(2)));
    DomUtil.setTransform(this.#canvas, position, map.getZoomScale(zoom, this.#corner.zoom));
  }

  #paint(): void {
    const [map, canvas, scale] = [this.#map, this.#canvas, this.#scale];
    const size = map.getSize();
    const position = map.containerPointToLayerPoint([0, 0]);
    const origin = position.add(map.getPixelOrigin());
    this.#corner = { place: map.unproject(origin), zoom: map.getZoom() };
    DomUtil.setPosition(canvas, position);
    Object.assign(canvas, { width: size.x * devicePixelRatio, height: size.y * devicePixelRatio });
    Object.assign(canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    const context = canvas.getContext("2d");
    if (!context) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    const [from, to] = [origin.divideBy(scale), origin.add(size).divideBy(scale)];
    const painter = new Painter(context, { left: from.x, top: from.y, right: to.x, bottom: to.y }, scale);

    for (const figure of this.land) painter.draw(figure, LAND);
    if (this.model.data.geographic) drawGraticule(painter);
    for (const [i, item] of this.#shown.entries()) {
      if (!item.figure) continue;
      const { left, top, right, bottom } = item.figure.box;
      const share = (Math.min(right - left, bottom - top) * scale) / Math.min(size.x, size.y);
      painter.draw(item.figure, styleOf(item, this.#statuses[i], share));
    }
    if (this.#highlighted?.figure) painter.draw(this.#highlighted.figure, HIGHLIGHT);
    drawLabels(painter, this.#shown, map.getZoom());
    if (this.#picked) drawPick(painter, ...mercator(this.#picked.x, this.#picked.y));
  }
}

/** An airspace that is not active is dashed and empty, one that is active by its hours is bold, and what is closed is red. */
function styleOf({ layer, state }: Item, status: string | undefined, shareOfView: number): Style {
  const { group } = layer;
  const { airspace } = state;
  const isOff = airspace && status !== undefined && !isActive(status);
  const isOn = !isOff && status !== "UNSPECIFIED" && airspace?.activations?.some((each) => each.hasTimesheets);
  const colour = !airspace && status && isRestricted(status) ? CLOSED : layer.colour;
  // Tints fade as an area fills the view, where stacked ones would hide the rest. Pavements are not stacked.
  const strength = group.opacity > 0.3 ? 1 : Math.max(0.15, Math.min(1, 1.5 - shareOfView / 0.35));
  const opacity = isOff ? 0 : group.opacity * (isOn ? 2.4 : 1) * strength;
  const alpha = Math.round(255 * opacity).toString(16);
  const fill = colour + alpha.padStart(2, "0");
  return { colour, fill, width: isOn ? 2 : group.width, dashed: isOff || group.dashed, marker: group.marker };
}

function drawPick(painter: Painter, x: number, y: number): void {
  const { context } = painter;
  for (const shift of painter.shiftsOf({ left: x, right: x, top: y, bottom: y })) {
    context.beginPath();
    context.arc(...painter.pixel(x + shift, y), REACH_PIXELS, 0, 2 * Math.PI);
    context.strokeStyle = HIGHLIGHT.colour;
    context.lineWidth = 2;
    context.stroke();
  }
}
