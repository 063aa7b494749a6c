import type { Airspace } from "../../ais/index.js";
import { addTo, Closure, DataSet, dataSetOf, EvaluationContext, millisecondsOf } from "../../dataset/index.js";
import type { FeatureStore } from "../../dataset/index.js";
import { quote } from "../../diagnostics/index.js";
import { DataDocument, findFeatures, GML32, objectOf, XLINK, XMLNS, XSI } from "../../model/index.js";
import type { DataModel, DataNode } from "../../model/index.js";
import { writeAirspaces, type Aixm511Options } from "./airspaces.js";
import { nameInheritedCrs } from "./inherited-crs.js";
import { AIXM_511, Target } from "./target.js";
import { translateFeature } from "./translate.js";

export type { Aixm511Options };

type Filter = (feature: DataNode) => boolean;

const MESSAGE = `${AIXM_511}/message`;

/**
 * One AIXM 5.1.1 message. Of a data set it has every AIXM 5 feature with all its time slices, and the airspaces of
 * AIXM 4.5 and OFMX. The document's diagnostics say what was left out or changed. `model` must cover AIXM 5.1.1.
 */
export function toAixm511(
  given: DataSet | Iterable<Airspace>,
  model: DataModel,
  options: Aixm511Options = {},
): DataDocument {
  // Whole documents are translated, while the members of the caller's data set stay where they are.
  const onDisk = given instanceof DataSet && given.store.files.some(({ index }) => index);
  const source = onDisk ? dataSetOf(given.store.files.map((file) => file.load())) : given;
  const target = new Target(model);
  const isWanted: Filter = source instanceof DataSet && options.types ? withGeometry(source, options) : () => true;
  const translated = source instanceof DataSet ? translateDataSet(source, target, isWanted, options) : [];
  const airspaces = source instanceof DataSet ? legacyAirspaces(source, isWanted) : [...source];
  const features = [...translated, ...writeAirspaces(airspaces, target, options)];
  const message = target.create("AIXMBasicMessage", { id: target.identifiers.message() }, MESSAGE);
  const prefixes = { message: MESSAGE, aixm: AIXM_511, gml: GML32, xlink: XLINK, xsi: XSI };
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    message.setAttribute({ namespace: XMLNS, local: prefix, prefix: "xmlns" }, namespace);
  }
  for (const feature of features) objectOf(message).add("hasMember", objectOf(feature));
  const document = new DataDocument(message);
  for (const found of target.diagnostics) document.report(found);
  return document;
}

/** The members of the chosen types, and the borders, points and contributors that AIXM 5 features among them need. */
function withGeometry(data: DataSet, { types = [], at }: Aixm511Options): Filter {
  const { store } = data;
  const closure = new Closure(EvaluationContext.of(store, millisecondsOf(at)));
  for (const feature of data.walk({ types })) if (feature.format === "aixm5") closure.choose(feature, "geometry");
  Array.from(closure.complete());
  return (node) => store.matchesTypes(node.name, types) || closure.ranks[store.placeOf(node) ?? -1] > 0;
}

function legacyAirspaces(dataSet: DataSet, isWanted: Filter): Airspace[] {
  const features = dataSet
    .features({ types: ["Ase"] })
    .filter(({ format, nodes }) => format === "legacy" && isWanted(nodes[0]));
  return features.flatMap((feature) => {
    const state = feature.stateAt();
    return feature.adapter.airspaces?.bind(state, state.context()) ?? [];
  });
}

function translateDataSet(data: DataSet, target: Target, isWanted: Filter, { at }: Aixm511Options): DataNode[] {
  const { documents, store } = data;
  const states = at === undefined ? undefined : data.states({ at });
  const inForce = states && new Set(states.flatMap(({ timeSlices }) => timeSlices.map(({ dataNode }) => dataNode)));
  const translate = (node: DataNode): DataNode | undefined => {
    const kept = node
      .childrenNamed("timeSlice")
      .map(({ children }) => !inForce || children.some((s) => inForce.has(s)));
    const copy = inForce && !kept.includes(true) ? undefined : translateFeature(node, target);
    copy?.childrenNamed("timeSlice").forEach((holder, i) => kept[i] || holder.remove());
    if (copy) nameInheritedCrs(copy, node);
    return copy;
  };
  return documents.flatMap((document) => translateDocument(document, store, target, isWanted, translate));
}

/** The AIXM 5 features of one file. What is neither that nor an airspace is reported, by its type. */
function translateDocument(
  { rootNode, options, file }: DataDocument,
  store: FeatureStore,
  target: Target,
  isWanted: Filter,
  translate: (feature: DataNode) => DataNode | undefined,
): DataNode[] {
  const leftOut = new Map<string, DataNode[]>();
  const features = findFeatures(rootNode)
    .filter(isWanted)
    .flatMap((node) => {
      const { local } = node.name;
      const format = store.formatOf(node);
      if (format.name === "aixm5") return translate(node) ?? [];
      if (format.name === "gml" || (local !== "Ase" && !format.isPart?.(node))) addTo(leftOut, local, node);
      return [];
    });
  for (const [local, nodes] of leftOut) {
    const why =
      local === "Gbr"
        ? "the stretches that airspaces follow are in their outlines"
        : "only AIXM 5 features and airspaces are converted";
    target.say(
      "aixm511-left-out",
      `${nodes.length} ${local} ${nodes.length > 1 ? "are" : "is"} left out: ${why}`,
      nodes[0],
    );
  }
  for (const local of ["messageMetadata", "sequenceNumber"]) {
    const node = rootNode.child(local);
    if (node) target.say("aixm511-left-out", `the message's own ${local} is left out`, node);
  }
  if (features.length > 0 && (options.axisOrder ?? "auto") !== "auto") {
    const message = "the axis order that was given is not applied: AIXM 5 coordinates are copied as they are written";
    target.say("aixm511-left-out", message, rootNode);
  }
  target.identifiers.claim(features, file, (old, id) =>
    target.say(
      "aixm511-changed",
      `the gml:id ${quote(old)} is taken or is no XML name, and is written as ${quote(id)}`,
      rootNode,
      "info",
    ),
  );
  return features;
}
