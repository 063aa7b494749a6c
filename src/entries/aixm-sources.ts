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

// Each list is a function, so that a bundler drops the models of one that is not called.

type Version = "5.1" | "5.1.1" | "5.2";

/** The namespaces of a version's features, message and events. */
export function aixmNamespaces(version: Version): [features: string, message: string, event: string] {
  const namespace = `http://www.aixm.aero/schema/${version}`;
  return [namespace, `${namespace}/message`, `${namespace}/event`];
}

const ownNamespaces = (version: Version): string[] => aixmNamespaces(version).slice(0, 2);
const uses = ({ namespaces }: SchemaHints, version: Version): boolean =>
  ownNamespaces(version).some((namespace) => namespaces.includes(namespace));
const rootIs = ({ root }: SchemaHints, ...names: string[]): boolean =>
  root.namespace === "" && names.includes(root.local);

export const isAixm45 = (hints: SchemaHints): boolean => rootIs(hints, "AIXM-Snapshot", "AIXM-update");
export const isOfmx = (hints: SchemaHints): boolean => rootIs(hints, "OFMX-Snapshot");

export function aixm51Sources(): SchemaSource[] {
  const alone = (hints: SchemaHints): boolean => uses(hints, "5.1") && !uses(hints, "5.1.1") && !uses(hints, "5.2");
  return [
    // AIXM 5.1 brings a GML of its own, in which `gml:id` is required.
    { namespaces: [GML32], load: gmlOfAixm51, applies: alone },
    { namespaces: ownNamespaces("5.1"), load: aixm51 },
  ];
}

export function aixm511Sources(): SchemaSource[] {
  return [{ namespaces: ownNamespaces("5.1.1"), load: aixm511 }];
}

export function aixm52Sources(): SchemaSource[] {
  return [{ namespaces: ownNamespaces("5.2"), load: aixm52 }];
}

export function eventSources(): SchemaSource[] {
  const [of51, of511] = [[aixmNamespaces("5.1")[2]], [aixmNamespaces("5.1.1")[2]]];
  return [
    // One event schema extends AIXM 5.1.1 under the namespace of 5.1's.
    { namespaces: of51, load: event511e, applies: (hints) => uses(hints, "5.1.1") && !uses(hints, "5.1") },
    { namespaces: of51, load: event51, applies: ({ locations }) => locations.includes("event/Event_Features.xsd") },
    { namespaces: of51, load: event51e },
    { namespaces: of511, load: event511f, applies: ({ locations }) => locations.includes("version_5.1.1-f") },
    { namespaces: of511, load: event511j, applies: ({ locations }) => locations.includes("version_5.1.1-j") },
    { namespaces: of511, load: event511k },
  ];
}

export function aixm45Sources(): SchemaSource[] {
  return [{ namespaces: [""], load: aixm45, applies: isAixm45 }];
}

export function ofmxSources(): SchemaSource[] {
  return [
    { namespaces: [""], load: ofmx01, applies: (hints) => isOfmx(hints) && hints.locations.includes("/0.1/") },
    { namespaces: [""], load: ofmx02, applies: isOfmx },
  ];
}

/** The bundled models of aviation formats. Of those that share a namespace, the last is the default. */
export const AIXM_SOURCES: readonly SchemaSource[] = /* @__PURE__ */ (() =>
  [aixm51Sources, aixm511Sources, aixm52Sources, eventSources, aixm45Sources, ofmxSources].flatMap((list) => list()))();
