import { didYouMean, nearestName, quote } from "../../diagnostics/index.js";
import { isGmlNamespace, parseValue, sameName, wildcardAllows, XMLNS, XS, XSI } from "../../model/index.js";
import type { DataNode, Declaration, NodeAttribute, ValueType } from "../../model/index.js";
import { IdSet } from "./id-set.js";
import { describeProblem, oneOf, spelt, type Finding } from "./messages.js";
import { SimpleType } from "../../model/facets.js";

const INSTANCE_ATTRIBUTES = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

/** Checks the attributes and the text of one document's elements, and that its ids are unique. */
export class TextChecker {
  private readonly ids = new IdSet();
  private readonly partial = new Set<ValueType>();

  constructor(private readonly found: Finding) {}

  attributes(node: DataNode): void {
    for (const attribute of node.attributes) if (attribute.name.namespace !== XMLNS) this.attribute(node, attribute);
    for (const {
      declaration: { name },
      required,
    } of node.type.attributes) {
      if (required && node.attribute(name.local, name.namespace) === undefined) {
        this.found(node, "content-missing", `${spelt(node.name)} has no attribute ${spelt(name)}, expected one`);
      }
    }
  }

  text(node: DataNode, text: string, declaration: Declaration | undefined): void {
    const { valueType, mixed, content } = node.type;
    if (valueType) {
      if (text !== "" || declaration?.defaultText === undefined)
        this.value(node, undefined, text, valueType, declaration);
    } else if (!mixed && /[^ \t\r\n]/.test(text)) {
      const message = `found the text ${quote(text.trim())}, expected ${content ? "only elements" : "no content"}`;
      this.found(node, "text-unexpected", `${spelt(node.name)}: ${message}`);
    }
  }

  private attribute(node: DataNode, attribute: NodeAttribute): void {
    const { type } = node;
    const { name, value } = attribute;
    if (name.namespace === XSI && INSTANCE_ATTRIBUTES.includes(name.local)) {
      const valueType = name.local === "nil" ? type.model.type(XS, "boolean")?.valueType : undefined;
      if (valueType) this.value(node, attribute, value, valueType, undefined);
      return;
    }
    const declaration = type.attribute(name.namespace, name.local)?.declaration ?? this.undeclared(node, attribute);
    if (declaration?.type.valueType) this.value(node, attribute, value, declaration.type.valueType, declaration);
  }

  /** The global declaration of an attribute that a wildcard admits. Reports one that nothing admits. */
  private undeclared(node: DataNode, { name }: NodeAttribute): Declaration | undefined {
    const { generic, anyAttribute, model, attributes } = node.type;
    if (generic || (anyAttribute && wildcardAllows(anyAttribute, name.namespace))) {
      const declaration = anyAttribute?.process === "skip" ? undefined : model.attribute(name.namespace, name.local);
      if (declaration || anyAttribute?.process !== "strict" || !model.schema(name.namespace)) return declaration;
    }
    const names = attributes.map(({ declaration }) => declaration.name);
    const nearest = nearestName(
      name.local,
      names.map(({ local }) => local),
    );
    const meant = names.find((each) => each.local === nearest && !sameName(each, name));
    const suggestion =
      meant && (spelt(meant) === spelt(name) ? `the one in the namespace ${meant.namespace}` : spelt(meant));
    const message = `found the attribute ${spelt(name)}, expected ${oneOf(names.map(spelt)) || "none"}${didYouMean(suggestion)}`;
    this.found(node, "unknown-attribute", `${spelt(node.name)}: ${message}`);
    return undefined;
  }

  private value(
    node: DataNode,
    attribute: NodeAttribute | undefined,
    text: string,
    type: ValueType,
    declaration: Declaration | undefined,
  ): void {
    const subject = (): string =>
      attribute ? `attribute ${spelt(attribute.name)} of ${spelt(node.name)}` : spelt(node.name);
    const problem = SimpleType.of(type).problem(text);
    const fixed = declaration?.fixed ? (declaration.defaultText ?? "") : undefined;
    if (problem) {
      const isGmlId = attribute?.name.local === "id" && isGmlNamespace(attribute.name.namespace);
      if (isGmlId)
        this.found(
          node,
          "id-invalid",
          `${subject()}: found ${quote(text)}, expected an XML name, which begins with a letter`,
        );
      else this.found(node, problem.code, `${subject()}: ${describeProblem(text, problem)}`);
    } else if (fixed !== undefined && String(parseValue(text, type)) !== String(parseValue(fixed, type))) {
      this.found(
        node,
        "value-not-listed",
        `${subject()}: found ${quote(text)}, expected the fixed value ${quote(fixed)}`,
      );
    } else if (type.builtIn === "ID" && this.ids.repeats(text.trim())) {
      this.found(node, "id-repeated", `${subject()}: found ${quote(text)} a second time, expected a unique id`);
    } else if (SimpleType.of(type).isPartial && this.partial.size < this.partial.add(type).size) {
      this.found(node, "unchecked", `a pattern of the type ${type.name} cannot be read, and is not checked`, "warning");
    }
  }
}
