import type { Ajv } from "ajv";

/** Loads ajv, which only validation needs. It is CommonJS, so a bundler may put all its exports under `default`. */
export async function loadAjv(): Promise<typeof Ajv> {
  const module = await import("ajv");
  return module.Ajv ?? module.default;
}
