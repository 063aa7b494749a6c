import type { ConstraintPath, ElementDefinition, IdentityConstraint } from "../../model/definition.js";
import { blockOf, complexType } from "./complex-types.js";
import type { Components } from "./components.js";
import { ANY_TYPE, compact, expandedName, isLocalName, XSD, type ExpandedName } from "./names.js";
import type { XsdNode } from "./node.js";
import { anonymousSimpleType, documentationOf, valueConstraint } from "./simple-types.js";
import { reportUnsupported } from "./symbols.js";

/** What a global and a local element have in common. */
export function elementDeclaration(node: XsdNode, place: string, components: Components): ElementDefinition {
  const alternative = node.child("alternative");
  if (alternative) reportUnsupported(alternative);
  const type = typeOf(node, place, components);
  return compact({
    type: type === ANY_TYPE ? undefined : type,
    nillable: node.flag("nillable"),
    ...valueConstraint(node),
    block: blockOf(node, ["extension", "restriction", "substitution"]),
    constraints: identityConstraints(node),
    linkTarget: linkTargetOf(node),
    documentation: documentationOf(node),
  });
}

/** An annotation binds no schema, so one that names nothing is no fault. */
function linkTargetOf(node: XsdNode): ExpandedName | undefined {
  const [annotation] = node.annotations("targetElement");
  const [, prefix = "", local = ""] = /^(?:(\S+):)?(\S+)$/.exec(annotation?.text().trim() ?? "") ?? [];
  const namespace = annotation?.namespaceOf(prefix);
  return namespace && namespace !== XSD && isLocalName(local) ? expandedName(namespace, local) : undefined;
}

function identityConstraints(element: XsdNode): IdentityConstraint[] | undefined {
  const constraints = element.children().flatMap((node): IdentityConstraint[] => {
    const { kind } = node;
    if (kind !== "key" && kind !== "keyref" && kind !== "unique") return [];
    const name = expandedName(node.document.namespace, node.name());
    const parts = (part: string): XsdNode[] => node.children().filter((child) => child.kind === part);
    const [[selector], fields] = [parts("selector").map(pathsOf), parts("field").map(pathsOf)];
    if (selector && fields.length > 0 && fields.every((field) => field !== undefined))
      return [compact({ kind, name, refer: node.reference("refer"), selector, fields })];
    node.report("error", "schema-invalid", `this ${kind} needs a selector and fields in XML Schema's subset of XPath`);
    return [];
  });
  return constraints.length > 0 ? constraints : undefined;
}

/** Undefined for an XPath beyond the subset. */
function pathsOf(node: XsdNode): ConstraintPath[] | undefined {
  const nameTest = (written: string): string | undefined => {
    const [, prefix, local = ""] = /^(?:([^:]+):)?([^:]+)$/.exec(written) ?? [];
    const namespace = prefix === undefined ? "" : node.namespaceOf(prefix);
    if (namespace === undefined || (local !== "*" && !isLocalName(local))) return undefined;
    return written === "*" ? written : expandedName(namespace, local);
  };
  const paths: ConstraintPath[] = [];
  for (const path of (node.raw("xpath") ?? "").replace(/\s+/g, "").split("|")) {
    const descendants = path.startsWith(".//") || undefined;
    const written = path.slice(descendants ? 3 : 0).split("/");
    const last = node.kind === "field" ? /^(?:@|attribute::)(.*)/.exec(written[written.length - 1]) : null;
    const attribute = last ? nameTest(last[1]) : undefined;
    if (attribute) written.pop();
    const steps = written.filter((step) => step !== ".").map((step) => nameTest(step.replace(/^child::/, "")));
    if (!steps.every((step) => step !== undefined)) return undefined;
    paths.push(compact({ descendants, steps, attribute }));
  }
  return paths;
}

export function globalElement(node: XsdNode, place: string, components: Components): ElementDefinition {
  const declaration = elementDeclaration(node, place, components);
  const [written] = node.tokens("substitutionGroup");
  const substitutes = written === undefined ? undefined : components.resolve("elements", node.expand(written), node);
  const head = substitutes === undefined ? undefined : components.get("elements", substitutes);
  const namesType = node.raw("type") !== undefined || node.child("complexType", "simpleType") !== undefined;
  const type = namesType ? declaration.type : head?.type;
  return compact({ ...declaration, type, abstract: node.flag("abstract"), substitutes });
}

function typeOf(node: XsdNode, place: string, components: Components): ExpandedName | undefined {
  const written = node.reference("type");
  if (written) return components.resolve("types", written, node);
  const inner = node.child("complexType", "simpleType");
  if (inner?.kind !== "complexType") return inner && anonymousSimpleType(inner, place, components);
  return components.addType(inner, place, (name) => complexType(inner, name, components));
}
