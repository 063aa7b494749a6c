import { didYouMean, nearestName } from "../../diagnostics/index.js";
import { isNode, leavesOf, NameMap, type DataNode, type DataProperty, type QualifiedName } from "../../model/index.js";
import { ContentModel, describeLeaf, type ContentState, type Leaf } from "./content-model.js";
import { successorOf } from "./gml2.js";
import { oneOf, spelt, type Finding } from "./messages.js";

/** Follows the children of one element through its content model. After a fault it finds its place again. */
export class ChildrenChecker {
  private readonly content: ContentModel;
  private state: ContentState;
  private previous: DataNode | undefined;
  /** What was reported as missing, and is no second fault if it comes late. */
  private overdue: Leaf[] = [];
  /** The last child is unknown, and was reported with what was expected in its place. */
  private endsInStranger = false;
  private suggestions: NameMap<{ name?: QualifiedName }> | undefined;
  private present: Set<DataProperty | undefined> | undefined;

  constructor(
    private readonly parent: DataNode,
    private readonly found: Finding,
  ) {
    this.content = ContentModel.of(parent.type);
    this.state = this.content.start;
  }

  /** Takes the next child, and gives the particle that it matches, if it is in its place. */
  take(child: DataNode): Leaf | undefined {
    const step = this.content.step(this.state, successorOf(child) ?? child.name);
    this.endsInStranger = false;
    if (!step) return this.recover(child);
    this.state = step.next;
    this.previous = child;
    return step.leaf;
  }

  end(): void {
    if (this.state.accepts || this.endsInStranger) return;
    const wanted = this.content.shortestWay(this.state, ({ accepts }) => accepts)?.first ?? this.nextLeaves();
    const place = this.previous ? `ends after ${spelt(this.previous.name)}` : "has no elements";
    this.found(
      this.parent,
      "content-missing",
      `${spelt(this.parent.name)} ${place}, expected ${describe(wanted) || "content that its type cannot have"}`,
    );
  }

  private recover(child: DataNode): Leaf | undefined {
    const { name, property } = child;
    const late = this.overdue.find((leaf) => this.content.takes(leaf, name));
    if (late) {
      this.overdue = [];
      return late;
    }
    if (!property && !this.parent.type.child(name).expected) return this.reportUnknown(child);
    const fits = (state: ContentState): boolean => this.content.step(state, name) !== undefined;
    const isRepeat = property !== undefined && property === this.previous?.property;
    const way = isRepeat && property.maxOccurs < Infinity ? undefined : this.content.shortestWay(this.state, fits);
    if (way) {
      const comesLater = way.first.some((leaf) => this.isAmongChildren(leaf));
      const message = `found ${spelt(name)}, expected ${describe(way.first)} before it in ${spelt(this.parent.name)}`;
      this.found(child, comesLater ? "element-order" : "content-missing", message);
      [this.overdue, this.state] = [way.first, way.end];
      return this.take(child);
    }
    const after = this.previous ? ` after ${spelt(this.previous.name)}` : "";
    const what = isRepeat ? `one ${spelt(name)} too many` : `${spelt(name)}${after}`;
    this.found(child, isRepeat ? "element-repeated" : "element-order", `found ${what}, expected ${this.expectation()}`);
    return undefined;
  }

  /** A misspelt element takes the place of the one that was meant, so that this is not missed as well. */
  private reportUnknown(child: DataNode): undefined {
    const { namespace, local } = child.name;
    this.endsInStranger = true;
    this.suggestions ??= new NameMap();
    const { name: meant } =
      this.suggestions.get(namespace, local) ??
      this.suggestions.add(namespace, local, { name: this.meantBy(child.name) });
    const isElsewhere = meant?.local === local;
    const suggestion =
      meant &&
      (isElsewhere
        ? `${local} in ${meant.namespace ? `the namespace ${meant.namespace}` : "no namespace"}`
        : spelt(meant));
    this.found(
      child,
      "unknown-element",
      `found ${spelt(child.name)}, expected ${this.expectation()}${didYouMean(suggestion)}`,
    );
    this.state = (meant && this.content.step(this.state, meant)?.next) ?? this.state;
    return undefined;
  }

  private meantBy({ namespace, local }: QualifiedName): QualifiedName | undefined {
    const leaves = [...this.nextLeaves(), ...(leavesOf(this.parent.type.content) as Leaf[])];
    const names = [...new Set(leaves)].flatMap((leaf) =>
      this.content.candidates(leaf, namespace).map(({ name }) => name),
    );
    const nearest = nearestName(
      local,
      names.map((name) => name.local),
    );
    return names.find((name) => name.local === nearest);
  }

  private isAmongChildren(leaf: Leaf): boolean {
    this.present ??= new Set(this.parent.content.filter(isNode).map(({ property }) => property));
    const property = leaf.kind === "element" ? this.parent.type.child(leaf.declaration.name).property : undefined;
    return property?.maxOccurs === 1 && this.present.has(property);
  }

  private nextLeaves(): Leaf[] {
    return this.state.moves.map(({ leaf }) => leaf);
  }

  private expectation(): string {
    const end = this.state.accepts ? [`the end of ${spelt(this.parent.name)}`] : [];
    return oneOf([...this.nextLeaves().map(describeLeaf), ...end]) || "nothing";
  }
}

function describe(leaves: readonly Leaf[]): string {
  return oneOf(leaves.map(describeLeaf));
}
