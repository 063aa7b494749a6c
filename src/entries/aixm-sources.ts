import aixm45 from "../../schemas/aixm-4.5.json?text";
import aixm511 from "../../schemas/aixm-5.1.1.json?text";
import aixm51 from "../../schemas/aixm-5.1.json?text";
import aixm52 from "../../schemas/aixm-5.2.json?text";
import event51e from "../../schemas/event-5.1-e.json?text";
import event511e from "../../schemas/event-5.1.1-e.json?text";
import event511f from "../../schemas/event-5.1.1-f.json?text";
import event511j from "../../schemas/event-5.1.1-j.json?text";
import event511k from "../../schemas/event-5.1.1-k.json?text";
import event51 from "../../schemas/event-5.1.json?text";
import gmlOfAixm51 from "../../schemas/gml-3.2-aixm-5.1.json?text";
import ofmx01 from "../../schemas/ofmx-0.1.json?text";
import ofmx02 from "../../schemas/ofmx-0.2.json?text";
import { GML32, type SchemaHints, type SchemaSource } from "../model/index.js";

type Version = "5.1" | "5.1.1" | "5.2";
type Test = (hints: SchemaHints) => boolean;

const namespaceOf = (version: Version): string => `http://www.aixm.aero/schema/${version}`;

/** The namespaces of a version's features, message and events. */
export function aixmNamespaces(version: Version): [features: string, message: string, event: string] {
  return [namespaceOf(version), `${namespaceOf(version)}/message`, `${namespaceOf(version)}/event`];
}

const uses =
  (version: Version): Test =>
  ({ namespaces }) =>
    aixmNamespaces(version)
      .slice(0, 2)
      .some((namespace) => namespaces.includes(namespace));

const locates =
  (part: string): Test =>
  ({ locations }) =>
    locations.includes(part);

const rootIs =
  (...names: string[]): Test =>
  ({ root }) =>
    root.namespace === "" && names.includes(root.local);

const isOfmx = rootIs("OFMX-Snapshot");
const onlyAixm51: Test = (hints) => uses("5.1")(hints) && !uses("5.1.1")(hints) && !uses("5.2")(hints);
const [EVENT_51, EVENT_511] = [[aixmNamespaces("5.1")[2]], [aixmNamespaces("5.1.1")[2]]];

/** The bundled models of aviation formats. Of those that share a namespace, the last is the default. */
export const AIXM_SOURCES: readonly SchemaSource[] = [
  // AIXM 5.1 brings a GML of its own, in which `gml:id` is required.
  { namespaces: [GML32], load: gmlOfAixm51, applies: onlyAixm51 },
  { namespaces: aixmNamespaces("5.1").slice(0, 2), load: aixm51 },
  { namespaces: aixmNamespaces("5.1.1").slice(0, 2), load: aixm511 },
  { namespaces: aixmNamespaces("5.2").slice(0, 2), load: aixm52 },
  // One event schema extends AIXM 5.1.1 under the namespace of 5.1's.
  { namespaces: EVENT_51, load: event511e, applies: (hints) => uses("5.1.1")(hints) && !uses("5.1")(hints) },
  { namespaces: EVENT_51, load: event51, applies: locates("event/Event_Features.xsd") },
  { namespaces: EVENT_51, load: event51e },
  { namespaces: EVENT_511, load: event511f, applies: locates("version_5.1.1-f") },
  { namespaces: EVENT_511, load: event511j, applies: locates("version_5.1.1-j") },
  { namespaces: EVENT_511, load: event511k },
  { namespaces: [""], load: aixm45, applies: rootIs("AIXM-Snapshot", "AIXM-update") },
  { namespaces: [""], load: ofmx01, applies: (hints) => isOfmx(hints) && locates("/0.1/")(hints) },
  { namespaces: [""], load: ofmx02, applies: isOfmx },
];
