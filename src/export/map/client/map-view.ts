import { control, DomUtil, latLngBounds, map as leafletMap, point, type LatLng, type Map as LeafletMap } from "leaflet";
import { byId, element } from "./dom.js";
import { unionOf, type Box, type Figure } from "./figure.js";
import { drawGraticule } from "./graticule.js";
import { drawLabels } from "./labels.js";
import { Painter } from "./painter.js";
import type { Item, Scene } from "./scene.js";

/** Leaflet's world is this many pixels wide at zoom 0. */
const WORLD = 256;
const REACH_PIXELS = 7;
const LAND = { colour: "#a9b7ae", fill: "#f5f3ea", width: 0.7 };
const HIGHLIGHT = { colour: "#111820", fill: "#ffd40055", width: 2.5 };

/** The Leaflet map. All features go on one canvas: an object for each would not stay quick at 10,000. */
export class MapView {
  readonly #map: LeafletMap;
  readonly #canvas = element("canvas", "overlay leaflet-zoom-animated");
  #corner: { place: LatLng; zoom: number } | undefined;
  #picked: [number, number] | undefined;
  #frame = 0;

  constructor(
    readonly scene: Scene,
    readonly land: readonly Figure[],
    onPick: (find: () => Item[], place: string) => void,
  ) {
    const container = byId("map");
    const map = (this.#map = leafletMap(container, { zoomControl: false, zoomSnap: 0.25, minZoom: 1, maxZoom: 21 }));
    control.zoom({ position: "topright" }).addTo(map);
    map.attributionControl.setPrefix("Leaflet");
    container.classList.toggle("plane", !scene.data.geographic);
    if (scene.data.geographic) {
      control.scale({ imperial: false, position: "bottomright" }).addTo(map);
      map.attributionControl.addAttribution("Coastline: Natural Earth");
    }
    map.getPanes().overlayPane.append(this.#canvas);

    const pick = (place: LatLng): void => {
      const { lat, lng } = place.wrap();
      const { x, y } = map.project([lat, lng], 0).divideBy(WORLD);
      this.#picked = [x, y];
      const name = `${Math.abs(lat).toFixed(4)}°${lat < 0 ? "S" : "N"} ${Math.abs(lng).toFixed(4)}°${lng < 0 ? "W" : "E"}`;
      const reach = REACH_PIXELS / this.#scale;
      onPick(() => scene.at(x, y, reach), scene.data.geographic ? name : "this point");
      this.redraw();
    };
    map.on("click", ({ latlng }) => pick(latlng));
    container.addEventListener(
      "keydown",
      ({ key, target }) => key === "Enter" && target === container && pick(map.getCenter()),
    );
    map.on("moveend resize", () => this.redraw());
    map.on("zoomanim", ({ center, zoom }) => this.#stretch(center, zoom));
    map.on("zoom", () => this.#stretch(map.getCenter(), map.getZoom()));
    this.show(unionOf(scene.items.map(({ figure }) => figure.box)));
  }

  get #scale(): number {
    return WORLD * 2 ** this.#map.getZoom();
  }

  /** Centres a box and fits it into the view. */
  show({ left, top, right, bottom }: Box): void {
    const map = this.#map;
    const place = (x: number, y: number): LatLng => map.unproject(point(x * WORLD, y * WORLD), 0);
    if (left > right) map.setView([20, 0], 2);
    else {
      const maxZoom = left === right && top === bottom ? 12 : 19;
      map.fitBounds(latLngBounds(place(left, top), place(right, bottom)), {
        padding: [30, 30],
        maxZoom,
        animate: false,
      });
    }
  }

  forgetPick(): void {
    this.#picked = undefined;
    this.redraw();
  }

  /** Paints once, at the next frame, however often it is asked. */
  redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => this.#paint());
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
    const [map, canvas, scale, { scene }] = [this.#map, this.#canvas, this.#scale, this];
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
    if (scene.data.geographic) drawGraticule(painter);
    const shown = scene.items.filter((item) => scene.isShown(item));
    for (const { figure, colour, feature } of shown) {
      const { left, top, right, bottom } = figure.box;
      const share = (Math.min(right - left, bottom - top) * scale) / Math.min(size.x, size.y);
      const fill = colour + tint(share, feature.airspace ? 40 : 76);
      painter.draw(figure, { colour, fill, width: feature.airspace ? 1.4 : 1 });
    }
    if (scene.highlighted) painter.draw(scene.highlighted.figure, HIGHLIGHT);
    drawLabels(painter, shown);
    if (this.#picked) drawPick(painter, ...this.#picked);
  }
}

/** A fill's opacity as two hex digits. It fades as an area fills the view, where stacked tints would hide the rest. */
function tint(shareOfView: number, fullest: number): string {
  const strength = Math.max(0.12, Math.min(1, 2 - shareOfView / 0.32));
  return Math.round(fullest * strength)
    .toString(16)
    .padStart(2, "0");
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
