import { compareLimits, formatLimit, limitFaults, lineThrough, segmentFault, Volume } from "../ais/index.js";
import type { VerticalLimits, VolumeStep } from "../ais/index.js";
import { DependencyChain, type Built } from "../aixm/index.js";
import type { EvaluationContext } from "../dataset/index.js";
import { quote } from "../diagnostics/index.js";
import { GeoBuffer, type Surface } from "../geometry/index.js";
import { attemptGeometry, GeometryFault } from "../gml/index.js";
import { Memo, type DataNode } from "../model/index.js";
import { describeUid, uidOf } from "./identity.js";
import { partsOf, targetOf } from "./joins.js";
import { reportEarlyTime } from "./updates.js";
import { lengthIn, LIMIT_SUFFIXES, limitsOf, requiredText } from "./values.js";
import { missReporter, ringOf, segmentsOf } from "./vertices.js";

const OPERATIONS = ["UNION", "INTERS", "SUBTR"] as const;

class Volumes extends Memo<DataNode, Built> {}

/** The volume of an `Ase`, on WGS 84. What costs it its footprint is in the volume's `problem`, and is not reported. */
export function legacyVolume(ase: DataNode, context: EvaluationContext): Volume {
  reportEarlyTime(context);
  const volumes = context.instanceOf(Volumes);
  return volumes.get(ase)?.volume ?? new Derivation(context, volumes).build(ase);
}

/** The building of one airspace, with all that it is derived from. */
class Derivation {
  /** A store may decode a member anew each time, so within one derivation members go by their place. */
  readonly #met = new Map<string, Built>();
  readonly #chain = new DependencyChain();

  constructor(
    private readonly context: EvaluationContext,
    private readonly volumes: Memo<DataNode, Built>,
  ) {}

  build(ase: DataNode): Volume {
    const key = keyOf(ase);
    const link = { node: ase, key, title: () => describeUid(uidOf(ase)) };
    const result = this.#chain.build(link, this.volumes.get(ase) ?? this.#met.get(key), () => {
      const limits = limitsOf(ase);
      for (const { code, side, message } of limitFaults(limits))
        this.context.warn(ase.child(`valDistVer${LIMIT_SUFFIXES[side]}`) ?? ase, code, message);
      const outcome = attemptGeometry(ase, () => this.#volume(ase, limits));
      return outcome instanceof GeometryFault ? Volume.prism(outcome.diagnostic, limits) : outcome;
    });
    this.volumes.set(ase, result);
    this.#met.set(key, result);
    return result.volume;
  }

  #volume(ase: DataNode, limits: VerticalLimits): Volume {
    const [part, other] = partsOf(ase, this.context);
    if (!part)
      throw new GeometryFault(
        "legacy-outline-missing",
        `the data has no Abd, Acr or Adg for ${describeUid(uidOf(ase))}`,
        ase,
      );
    if (other)
      this.context.warn(
        other,
        "legacy-outline-twice",
        `the airspace's ${part.name.local} is used, and not this ${other.name.local}`,
      );
    if (part.name.local === "Abd") return Volume.prism(ringOf(part, this.context), limits);
    if (part.name.local === "Acr") return Volume.prism(corridorOf(part, this.context), limits);
    const same = part.child("AseUidSameExtent");
    return same ? Volume.prism(this.#operand(same), limits) : this.#aggregate(part, ase, limits);
  }

  /** A component with no limits of its own has those of the whole. */
  #aggregate(adg: DataNode, ase: DataNode, limits: VerticalLimits): Volume {
    const isLimited = ({ lower, upper }: VerticalLimits): boolean => lower !== undefined || upper !== undefined;
    const steps = operandsOf(adg).map(({ operation, uid }): VolumeStep => {
      const volume = this.#operand(uid);
      return {
        operation,
        volume: isLimited(limits) && !isLimited(volume.limits) ? Volume.prism(volume, limits) : volume,
      };
    });
    const whole = Volume.combine(steps, ase);
    const sides = (["lower", "upper"] as const).filter((side) => limits[side]);
    if (sides.every((side) => compareLimits(limits[side], whole.limits[side])?.order === 0)) return whole;
    const theirs = `${formatLimit(whole.limits.lower)} to ${formatLimit(whole.limits.upper)}`;
    if (!whole.problem)
      this.context.warn(ase, "legacy-limits-differ", `its components reach from ${theirs}; its own limits are used`);
    return Volume.prism(whole, { ...whole.limits, ...limits });
  }

  #operand(uid: DataNode): Volume {
    const ase = targetOf(uid, "Ase", this.context);
    const cycle = this.#chain.cycleTo(keyOf(ase));
    if (cycle)
      throw new GeometryFault("airspace-cycle", `a cycle of derived airspaces leads from ${cycle.join(" to ")}`, uid);
    return this.build(ase);
  }
}

function keyOf(ase: DataNode): string {
  const uid = uidOf(ase);
  return `${ase.document?.file} ${uid?.attribute("region")} ${describeUid(uid)}`;
}

/** The operands of an `Adg`, in the order of its children. */
export function operandsOf(adg: DataNode): { operation: VolumeStep["operation"]; uid: DataNode }[] {
  const base = adg.child("AseUidBase");
  if (!base)
    throw new GeometryFault("legacy-value-invalid", "Adg has neither an AseUidBase nor an AseUidSameExtent", adg);
  const [codes, components] = [adg.childrenNamed("codeOpr"), adg.childrenNamed("AseUidComponent")];
  if (codes.length !== components.length) {
    throw new GeometryFault(
      "legacy-value-invalid",
      `Adg has ${codes.length} codeOpr for ${components.length} AseUidComponent`,
      adg,
    );
  }
  const steps = components.map((uid, i) => {
    const operation = OPERATIONS.find((each) => each === codes[i].text.trim());
    if (!operation)
      throw new GeometryFault("legacy-value-invalid", `the codeOpr ${quote(codes[i].text)} is unknown`, codes[i]);
    return { operation, uid };
  });
  return [{ operation: "BASE", uid: base }, ...steps];
}

/** `valWidth` is from side to side. */
function corridorOf(acr: DataNode, context: EvaluationContext): Surface {
  const segments = segmentsOf(acr, context);
  const flaw = segments.length < 2 ? "a centre line needs two vertices" : segments.map(segmentFault).find(Boolean);
  if (flaw) throw new GeometryFault("segment-invalid", flaw, acr);
  requiredText(acr, "valWidth");
  return new GeoBuffer({
    base: lineThrough(segments, missReporter(acr, segments, context)),
    width: (lengthIn(acr, "Width") ?? 0) / 2,
  });
}
