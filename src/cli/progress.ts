import type { Progress } from "../index.js";
import { standard } from "./log.js";

const QUIET_MS = 700;
const BAR_WIDTH = 30;

let drawn = false;

/** For `onProgress`. The bar shows on a terminal only, and only once the run has taken a while. */
export function showProgress({ phase, done, total }: Progress): void {
  if (process.uptime() * 1000 < QUIET_MS || !process.stderr.isTTY || process.env.TERM === "dumb") return;
  const share = Math.min(done / total || 0, 1);
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  standard("stderr").write(`\r${phase} [${bar}] ${Math.floor(share * 100)}%\x1b[K`);
  drawn = true;
}

export function clearProgress(): void {
  if (drawn) standard("stderr").write("\r\x1b[K");
  drawn = false;
}
