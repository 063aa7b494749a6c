import {
  ais,
  AirspaceVolume,
  compositeError,
  editError,
  formatLimit,
  isGround,
  referenceOf,
  throwProblem,
  Volume,
} from "../ais/index.js";
import type {
  Airspace,
  AirspaceSource,
  LimitSide,
  SegmentDefinition,
  TextField,
  VerticalLimit,
  VolumeKind,
  VolumeOperation,
  VolumeSource,
} from "../ais/index.js";
import { computedSegments } from "../aixm/index.js";
import { childText, type EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { attemptGeometry, GeometryFault } from "../gml/index.js";
import { objectOf, type DataNode } from "../model/index.js";
import { legacyId, midOf, naturalKey, uidOf, uidText } from "./identity.js";
import { partsOf, targetOf } from "./joins.js";
import { lengthIn, LIMIT_SUFFIXES, REFERENCES } from "./values.js";
import { segmentsOf } from "./vertices.js";
import { legacyVolume, operandsOf } from "./volume.js";
import { writeLength, writeVertices } from "./write-vertices.js";

/** An `Ase` with its parts, as an airspace whose edits reach them. */
export function legacyAirspace(ase: DataNode, context: EvaluationContext): Airspace {
  return ais.create("Airspace").bind(new LegacySource(ase, context));
}

/** An `Ase`; with `step`, that one volume of it. */
class LegacySource implements AirspaceSource, VolumeSource {
  readonly #volumes: AirspaceVolume[] = [];

  constructor(
    private readonly ase: DataNode,
    private readonly context: EvaluationContext,
    private readonly step?: number,
  ) {}

  revision(): number {
    return this.context.store.revision;
  }

  node(): DataNode {
    return this.ase;
  }

  texts(): Partial<Record<TextField, string>> {
    const { ase } = this;
    return {
      identifier: legacyId(ase),
      designator: uidText(ase, "codeId"),
      name: childText(ase, "txtName"),
      type: uidText(ase, "codeType")?.replaceAll("-", "_"),
      class: childText(ase, "codeClass"),
    };
  }

  volume(): Volume {
    const whole = legacyVolume(this.ase, this.context.current);
    const operand = this.#operand();
    if (!operand) return whole;
    const own = legacyVolume(this.#target(operand.uid), this.context.current);
    // A component with no limits of its own has those of the whole.
    return own.limits.lower || own.limits.upper || own.problem ? own : Volume.prism(own, whole.limits);
  }

  volumes(): AirspaceVolume[] {
    return Array.from({ length: this.#operands()?.length ?? 1 }, (_, step) => {
      const source = new LegacySource(this.ase, this.context, step);
      return (this.#volumes[step] ??= new AirspaceVolume(ais.create("Airspace").bind(source), source));
    });
  }

  operation(): VolumeOperation {
    return this.#operand()?.operation ?? "BASE";
  }

  kind(): VolumeKind {
    const { local } = this.#part().name;
    return local === "Abd" ? "outline" : local === "Acr" ? "corridor" : "contributor";
  }

  width(): number | undefined {
    return this.kind() === "corridor" ? this.#orRefuse(() => lengthIn(this.#part(), "Width")) : undefined;
  }

  writeWidth(metres: number): void {
    writeLength(this.#part(), "Width", metres);
  }

  contributor(): Airspace | undefined {
    const uid = this.#operand()?.uid ?? this.#part().child("AseUidSameExtent");
    return uid && legacyAirspace(this.#target(uid), this.context);
  }

  segmentsAre(): "computed" | "centreline" | undefined {
    if (this.kind() === "outline") return undefined;
    return this.step !== undefined && this.kind() === "corridor" ? "centreline" : "computed";
  }

  segments(): SegmentDefinition[] {
    if (this.segmentsAre() === "computed") return computedSegments(this.volume(), () => this.#composite());
    return this.#orRefuse(() => segmentsOf(this.#part(), this.context.current));
  }

  writeText(field: TextField, text: string | undefined): void {
    if (field === "name" || field === "class") objectOf(this.ase).set(field === "name" ? "txtName" : "codeClass", text);
    else if (field === "identifier") throw editError("the identifier of an Ase comes from its AseUid", this.ase);
    else if (text === undefined) throw editError(`an Ase must have a ${field}`, this.ase);
    else this.#rename(field === "type" ? "codeType" : "codeId", field === "type" ? text.replaceAll("_", "-") : text);
  }

  writeLimit(side: LimitSide, limit: VerticalLimit | undefined): void {
    if (this.#operand()) throw editError("a component's limits are those of its contributor; edit that", this.ase);
    const [object, suffix] = [objectOf(this.ase), LIMIT_SUFFIXES[side]];
    const given = limit?.value === "GND" ? { value: 0, uom: "FT", reference: "SFC" } : limit;
    const { value, uom } = given ?? {};
    const old = childText(this.ase, `codeDistVer${suffix}`) ?? "";
    const wanted = given && referenceOf(given);
    const code = [old, ...REFERENCES.keys()].find((each) => REFERENCES.has(each) && REFERENCES.get(each) === wanted);
    if (limit && (typeof value !== "number" || !uom || !code) && !isGround(limit)) {
      throw editError(
        `AIXM 4.5 needs a number, a unit and a reference for the limit ${quote(formatLimit(limit))}`,
        this.ase,
      );
    }
    object.set(`valDistVer${suffix}`, value);
    object.set(`uomDistVer${suffix}`, uom);
    object.set(`codeDistVer${suffix}`, code);
  }

  writeSegments(segments: readonly SegmentDefinition[]): void {
    if (this.segmentsAre() === "computed") throw this.#composite();
    this.#orRefuse(() => writeVertices(this.#part(), segments, this.context.current));
  }

  /** A public member has no way to fail but to throw. */
  #orRefuse<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof GeometryFault ? error.toError() : error;
    }
  }

  /** Its `Abd`, `Acr` or `Adg`. */
  #part(): DataNode {
    const [part] = this.#orRefuse(() => partsOf(this.ase, this.context.current));
    if (!part) throwProblem(legacyVolume(this.ase, this.context.current));
    return part;
  }

  /** Undefined unless it is put together from other airspaces. */
  #operands(): ReturnType<typeof operandsOf> | undefined {
    const parts = attemptGeometry(this.ase, () => partsOf(this.ase, this.context.current));
    const adg = parts instanceof GeometryFault ? undefined : parts.at(0);
    return adg?.child("AseUidBase") && this.#orRefuse(() => operandsOf(adg));
  }

  #operand(): ReturnType<typeof operandsOf>[number] | undefined {
    return this.step === undefined ? undefined : this.#operands()?.[this.step];
  }

  #target(uid: DataNode): DataNode {
    return this.#orRefuse(() => targetOf(uid, "Ase", this.context.current));
  }

  #composite(): Error {
    return compositeError(this.kind() === "corridor" ? "a corridor" : "derived from others", this.ase);
  }

  /** The type and the designator are the airspace's key, so every `Uid` that names it changes with them. */
  #rename(local: string, text: string): void {
    const uid = uidOf(this.ase);
    if (!uid) throw editError("the Ase has no AseUid", this.ase);
    const [key, mid, region] = [naturalKey(uid), midOf(uid), uid.attribute("region")];
    const names = (other: DataNode): boolean =>
      mid && midOf(other) ? midOf(other) === mid : naturalKey(other) === key && other.attribute("region") === region;
    const references = (node: DataNode): DataNode[] =>
      node.name.local.startsWith("AseUid") ? (names(node) ? [node] : []) : node.children.flatMap(references);
    const roots = new Set(
      [this.ase, ...this.#orRefuse(() => partsOf(this.ase, this.context.current))].map(({ root }) => root),
    );
    for (const reference of [...roots].flatMap(references)) objectOf(reference).set(local, text);
  }
}
