import { ProjectionsNotLoadedError, type NamedCrs } from "../crs/index.js";
import { AerogmlError, DEFAULT_LIMITS, diagnostic, type DiagnosticCode } from "../diagnostics/index.js";
import type { Diagnostic, Reporter, Severity } from "../diagnostics/index.js";
import type { Geometry } from "../gml/index.js";
import type { DataNode } from "../model/index.js";
import type { GeometryDrawer } from "./geojson-geometry.js";
import type { GeoJSONCrs, GeoJSONGeometry } from "./geojson-types.js";
import { outputFrame, type OutputFrame } from "./output-frame.js";

/** Turns evaluated geometry into GeoJSON for one output, and keeps track of the CRSs that it has written. */
export class GeometryWriter {
  /** False once it has written coordinates that are not degrees of longitude and latitude. */
  geographic = true;

  readonly #tolerance: number;
  readonly #keepCrs: boolean;
  readonly #reporter: Reporter | undefined;
  readonly #draw: GeometryDrawer;
  readonly #keptNames = new Set<string | undefined>();
  readonly #saidOnce = new Set<string>();

  /** Diagnostics go to `reporter`, or else to their document. */
  constructor(tolerance: number, keepCrs: boolean, reporter: Reporter | undefined, draw: GeometryDrawer) {
    this.#draw = draw;
    this.#tolerance = tolerance;
    this.#keepCrs = keepCrs;
    this.#reporter = reporter;
  }

  /** The one CRS that all coordinates were kept in, unless that is GeoJSON's own. */
  get crs(): GeoJSONCrs | undefined {
    const [name] = this.#keptNames;
    return this.#keptNames.size === 1 && name ? { type: "name", properties: { name } } : undefined;
  }

  /**
   * The geometry of what `evaluate` gives. A failure is a warning at `node`, and gives undefined. Only a limit, and the
   * need to load proj4, are thrown.
   */
  write(node: DataNode, evaluate: () => readonly Geometry[]): GeoJSONGeometry | undefined {
    const note = (code: DiagnosticCode, message: string, severity: Severity = "warning"): void =>
      this.#report(diagnostic(severity, code, message, node.location), node);
    try {
      return this.#draw(evaluate(), (srs) => this.#frame(srs, node), note);
    } catch (error) {
      if (!(error instanceof AerogmlError) || error instanceof ProjectionsNotLoadedError) throw error;
      const { code, message, line } = error.diagnostic;
      const at = line > 0 ? error.diagnostic : node.location;
      if (code === "limit-exceeded") throw new AerogmlError(code, message, at);
      this.#report(diagnostic("warning", code, message, at), node);
      return undefined;
    }
  }

  #frame(srs: NamedCrs | undefined, node: DataNode): OutputFrame {
    const frame = outputFrame(srs, {
      tolerance: this.#tolerance,
      keepCrs: this.#keepCrs,
      maxPoints: (node.document?.limits ?? DEFAULT_LIMITS).maxPoints,
      notify: ({ code, message }) => this.#sayOnce(code, message, node),
    });
    this.geographic &&= frame.geographic;
    if (!srs) {
      const message = "geometry with no CRS is written as it is, and may not be longitude and latitude; see --crs";
      this.#sayOnce("coordinates-untransformed", message, node);
    } else if (this.#keepCrs && this.#keptNames.add(keptName(srs)).size > 1) {
      this.#sayOnce("output-crs-mixed", "the output is in more than one CRS, and names none", node);
    }
    return frame;
  }

  #report(found: Diagnostic, node: DataNode): void {
    if (this.#reporter) this.#reporter(found);
    else node.document?.report(found);
  }

  /** For what holds for a whole file. */
  #sayOnce(code: DiagnosticCode, message: string, node: DataNode): void {
    const key = `${node.document?.file} ${message}`;
    if (this.#saidOnce.has(key)) return;
    this.#saidOnce.add(key);
    this.#report(diagnostic("warning", code, message, node.location), node);
  }
}

/** The name for the `crs` member; undefined for WGS 84. Heights are left out, as GDAL reads only a plain URN there. */
function keptName({ name, crs }: NamedCrs): string | undefined {
  if (crs?.id.startsWith("OGC:CRS84") || crs?.id === "EPSG:4326" || crs?.id === "EPSG:4979") return undefined;
  const code = /^EPSG:(\d+)/.exec(crs?.id ?? "")?.[1];
  return code ? `urn:ogc:def:crs:EPSG::${code}` : name;
}
