import { AerogmlError, quote } from "../diagnostics/index.js";
import { isNode, roleOf, schemaHints } from "../model/index.js";
import type { DataModel, DataNode, ModelDefinition, QualifiedName, Role, SchemaCatalog } from "../model/index.js";
import type { FramePolicy, Outline } from "../xml/index.js";

/** Cuts one document at its features. The root, which it sees first, chooses the model. */
export class FeaturePolicy implements FramePolicy<Role> {
  readonly #catalog: SchemaCatalog;
  readonly #schemas: readonly ModelDefinition[] | undefined;
  #model: DataModel | undefined;

  constructor(catalog: SchemaCatalog, schemas?: readonly ModelDefinition[]) {
    this.#catalog = catalog;
    this.#schemas = schemas;
  }

  get model(): DataModel {
    return this.#model ?? this.#catalog.modelFor(undefined, this.#schemas);
  }

  roleOf(element: Outline, parentRole: Role | undefined): Role {
    this.#model ??= this.#catalog.modelFor(schemaHints(element), this.#schemas);
    return isServiceError(element.name) ? "other" : roleOf(element, parentRole, this.#model);
  }

  opens(role: Role): boolean {
    return role === "collection" || role === "members";
  }
}

export function isServiceError({ local, namespace }: QualifiedName): boolean {
  return (
    local === "ExceptionReport" || local === "ServiceExceptionReport" || (local === "Fault" && /soap/i.test(namespace))
  );
}

/** Refuses a service's error report. One that follows features says that they are cut short, and is a warning. */
export function handleServiceError(report: DataNode, afterFeatures: boolean): void {
  const text = allText(report).replace(/\s+/g, " ").trim();
  const said = text.length > 1000 ? quote(text) : `"${text}"`;
  if (afterFeatures) return report.report("service-error", `the service broke off with an error: ${said}`);
  throw new AerogmlError("service-error", `this is a service's error report, not data: ${said}`, report.location);
}

function allText(node: DataNode): string {
  const code = node.attribute("exceptionCode") ?? node.attribute("code");
  const parts = node.content.map((item) => (isNode(item) ? allText(item) : typeof item === "string" ? item : ""));
  return [code ? `[${code}]` : "", ...parts].join(" ");
}
