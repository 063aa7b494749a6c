import type { Ajv } from "ajv";
import { AerogmlError } from "../../diagnostics/index.js";

/** Loads ajv, which only validation needs. It is CommonJS, so a bundler may put all its exports under `default`. */
export async function loadAjv(): Promise<typeof Ajv> {
  try {
    new Function("");
  } catch {
    const message = "validation compiles code, which this page's content security policy forbids";
    throw new AerogmlError("eval-forbidden", message);
  }
  const module = await import("ajv");
  return module.Ajv ?? module.default;
}
