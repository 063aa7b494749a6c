import { DEFAULT_LIMITS, type Limits } from "../diagnostics/index.js";
import { Entities } from "./entities.js";
import { NameTable } from "./names.js";

/** What all the frames of one document share. */
export class DocumentContext {
  readonly limits: Limits;
  readonly names: NameTable;
  readonly entities: Entities;
  /** The prolog, less the declaration and the DOCTYPE. */
  prologContent = "";
  /** How many start tags have been begun. */
  tags = 0;

  constructor(limits: Partial<Limits> = {}, watched: readonly string[] = []) {
    this.names = new NameTable(watched);
    const given = Object.entries(limits).filter(([, value]) => value !== undefined);
    this.limits = { ...DEFAULT_LIMITS, ...Object.fromEntries(given) };
    this.entities = new Entities(this.limits.maxEntityText);
  }
}
