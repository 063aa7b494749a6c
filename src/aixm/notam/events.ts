import { formatLimit, isRelative } from "../../ais/index.js";
import { describeSchedule, type Activation } from "../../ais/schedule/index.js";
import {
  circleOf,
  QUIETLY,
  slicesOfEvent,
  stateUnder,
  type EventHooks,
  type EventMessage,
} from "../../dataset/query/index.js";
import { follow, type EvaluationContext, type Feature, type FeatureState } from "../../dataset/index.js";
import { PointShape, WGS84 } from "../../geometry/index.js";
import type { Geometry } from "../../gml/index.js";
import { wgs84 } from "../../crs/index.js";
import { notesOf, statusSourceOf } from "../schedule/activations.js";
import { isBookkeeping } from "../time/slice.js";
import { eventsOf, messageNodesIn } from "./links.js";
import { readMessage } from "./message.js";

/** Digital NOTAM, in both versions of the event schema. */
export const aixm5Events: EventHooks = {
  type: "Event",
  of: ({ node }, store) => eventsOf(node, store),
  messages: messagesOf,
  change({ store, timeline }, { node, period }) {
    const statusesIn = (slice: typeof node): readonly Activation[] => statusSourceOf(slice.children, store).activations;
    const base = period && timeline?.at(period.begin).at(0)?.node;
    const before = base && base !== node ? statusesIn(base).map(describe) : [];
    // A delta replaces all activations, and so repeats those of the baseline that go on.
    const isCopy = (each: Activation): boolean =>
      before.includes(describe(each)) ||
      notesOf(each.source.dataNode).some((note) => /^baseline data copy/i.test(note));
    const changed = node.children.filter((child) => !isBookkeeping(child) && child.name.local !== "extension");
    return {
      properties: [...new Set(changed.map(({ name }) => name.local))],
      statuses: [
        ...new Set(
          statusesIn(node)
            .filter((each) => !isCopy(each))
            .map(describe),
        ),
      ],
    };
  },
};

export function isEvent({ feature }: FeatureState): boolean {
  return feature.featureType === aixm5Events.type;
}

/** That of the features that the event changes, else the circle of its Q line, else of its sub-events and aerodromes. */
export function eventGeometry(state: FeatureState, context: EvaluationContext): Geometry[] {
  const { feature, node, slices } = state;
  const period = slices.at(0)?.period ?? { begin: -Infinity, end: Infinity };
  const { tolerance, corridorCap, gml } = context;
  const options = { tolerance, corridorCap, crs: gml.crs, axisOrder: gml.axisOrder, ...QUIETLY };
  const partsOf = (states: readonly FeatureState[]): Geometry[] =>
    [...new Map(states.map((each) => [each.feature, each])).values()].flatMap((each) =>
      isEvent(each) ? [] : each.geometry(options).parts,
    );
  const changedBy = (event: Feature): FeatureState[] =>
    slicesOfEvent(event, period).map((each) => stateUnder(each, state.time ?? period.begin));
  const linked = (path: string): FeatureState[] => follow(state, path, context).map((each) => each.state);
  const parts = partsOf(changedBy(feature));
  if (parts.length > 0) return parts;
  const messages = slices.flatMap((slice) =>
    messageNodesIn(slice.node).map((each) => readMessage(slice, each, feature.store)),
  );
  const { circle } = messages.findLast(({ fields }) => fields.circle)?.fields ?? {};
  if (!circle)
    return partsOf([
      ...linked("<Event.parentEvent").flatMap((child) => changedBy(child.feature)),
      ...linked("concernedAirportHeliport"),
    ]);
  const shape = circleOf({ circle });
  const placed = { srs: wgs84(), node };
  return [
    shape
      ? { kind: "surface", shape, ...placed }
      : { kind: "point", shape: new PointShape({ position: circle.center, reference: WGS84 }), ...placed },
  ];
}

/** A message that several slices repeat lasts through all of them. */
function messagesOf({ timeline, store }: Feature): EventMessage[] {
  const slices = timeline?.slices ?? [];
  const published = slices.filter(({ node }) => messageNodesIn(node).length > 0);
  const messages = new Map<unknown, EventMessage>();
  for (const slice of published.length > 0 ? published : slices) {
    for (const node of published.length > 0 ? messageNodesIn(slice.node) : [undefined]) {
      const message = readMessage(slice, node, store);
      const key = message.key ?? node;
      const [first, last] = [messages.get(key) ?? message, message].sort(
        (a, b) => a.period.begin - b.period.begin || 0,
      );
      messages.set(key, {
        ...last,
        fields: { ...last.fields, begin: first.fields.begin },
        period: { ...last.period, begin: first.period.begin },
      });
    }
  }
  return [...messages.values()];
}

function describe({ status, timesheets, levels }: Activation): string {
  const bands = levels
    .filter(({ lower, upper }) => (lower && !isRelative(lower)) || (upper && !isRelative(upper)))
    .map(({ lower, upper }) => `${formatLimit(lower)} to ${formatLimit(upper)}`);
  return [status, ...(timesheets.length > 0 ? [describeSchedule(timesheets)] : []), ...bands].join(" ");
}
