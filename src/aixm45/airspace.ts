import { ais, compositeError, editError, formatLimit, isGround, referenceOf, throwProblem } from "../ais/index.js";
import type {
  Airspace,
  AirspaceSource,
  LimitSide,
  SegmentDefinition,
  TextField,
  VerticalLimit,
  Volume,
} from "../ais/index.js";
import { childText, type EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { GeometryFault } from "../gml/index.js";
import { objectOf, type DataNode } from "../model/index.js";
import { legacyId, midOf, naturalKey, uidOf, uidText } from "./identity.js";
import { partsOf } from "./joins.js";
import { LIMIT_SUFFIXES, REFERENCES } from "./values.js";
import { segmentsOf } from "./vertices.js";
import { legacyVolume } from "./volume.js";
import { writeVertices } from "./write-vertices.js";

/** An `Ase` with its parts, as an airspace whose edits reach them. */
export function legacyAirspace(ase: DataNode, context: EvaluationContext): Airspace {
  return ais.create("Airspace").bind(new LegacySource(ase, context));
}

class LegacySource implements AirspaceSource {
  constructor(
    private readonly ase: DataNode,
    private readonly context: EvaluationContext,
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
    return legacyVolume(this.ase, this.context.current);
  }

  segments(): SegmentDefinition[] {
    return this.#orRefuse(() => segmentsOf(this.#border(), this.context.current));
  }

  writeText(field: TextField, text: string | undefined): void {
    if (field === "name" || field === "class") objectOf(this.ase).set(field === "name" ? "txtName" : "codeClass", text);
    else if (field === "identifier") throw editError("the identifier of an Ase comes from its AseUid", this.ase);
    else if (text === undefined) throw editError(`an Ase must have a ${field}`, this.ase);
    else this.#rename(field === "type" ? "codeType" : "codeId", field === "type" ? text.replaceAll("_", "-") : text);
  }

  writeLimit(side: LimitSide, limit: VerticalLimit | undefined): void {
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
    this.#orRefuse(() => writeVertices(this.#border(), segments, this.context.current));
  }

  /** A public member has no way to fail but to throw. */
  #orRefuse<Result>(work: () => Result): Result {
    try {
      return work();
    } catch (error) {
      throw error instanceof GeometryFault ? error.toError() : error;
    }
  }

  #border(): DataNode {
    const [part] = partsOf(this.ase, this.context.current);
    if (!part) throwProblem(this.volume());
    if (part.name.local === "Abd") return part;
    throw compositeError(part.name.local === "Acr" ? "a corridor" : "derived from others", this.ase);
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
