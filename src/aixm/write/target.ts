import { AerogmlError, diagnostic, quote } from "../../diagnostics/index.js";
import type { Diagnostic, DiagnosticCode, Severity } from "../../diagnostics/index.js";
import { createNode, type DataFields, type DataModel, type DataNode, type DataType } from "../../model/index.js";
import { fitted } from "./fit.js";
import { Identifiers } from "./identifiers.js";

export const AIXM_511 = "http://www.aixm.aero/schema/5.1.1";

/** The message that is being written: its model, its ids, and what there is to say about it. */
export class Target {
  readonly identifiers = new Identifiers();
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly model: DataModel) {}

  create(local: string, fields: DataFields, namespace = AIXM_511): DataNode {
    const declaration = this.model.element(namespace, local);
    if (!declaration) throw new AerogmlError("element-unknown", `the model has no ${local} of AIXM 5.1.1`);
    return createNode(declaration, fields);
  }

  /** Says something of the place in the input, or of what was built in code. */
  say(code: DiagnosticCode, message: string, source: DataNode | undefined, severity: Severity = "warning"): void {
    this.diagnostics.push(diagnostic(severity, code, message, source?.location));
  }

  /** The text as `type` takes it, with a diagnostic if that is another text or none. A change of case is only told of. */
  fit(what: string, text: string, type: DataType | undefined, source: DataNode | undefined): string | undefined {
    const result = type?.valueType ? fitted(text, type.valueType) : text;
    if (result === undefined)
      this.say("aixm511-left-out", `${what} ${quote(text)} is left out: AIXM 5.1.1 does not allow it`, source);
    else if (result !== text) {
      const severity = result === text.trim().toUpperCase() ? "info" : "warning";
      this.say("aixm511-changed", `${what} ${quote(text)} is written as ${quote(result)}`, source, severity);
    }
    return result;
  }

  /** As `fit`, for a property of one of AIXM's objects. */
  text(object: string, property: string, text: string | undefined, source: DataNode | undefined): string | undefined {
    const type = this.model.element(AIXM_511, object)?.type.property(property)?.type;
    return text === undefined ? undefined : this.fit(property, text, type, source);
  }
}
