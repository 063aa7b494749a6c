import { standard } from "./streams.js";

const QUIET_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;

let drawn = false;

const elapsed = (): number => process.uptime() * 1000;

/** A bar for one stage of long work. It shows on a terminal only, and only once the run has taken a while. */
export class Progress {
  #next = Math.max(QUIET_MS, elapsed() + REDRAW_MS);

  constructor(
    readonly label: string,
    readonly total: number,
  ) {}

  /** Returns true about ten times a second: the moments at which a long loop should `breathe`. */
  update(done: number): boolean {
    const now = elapsed();
    if (now < this.#next) return false;
    this.#next = now + REDRAW_MS;
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      const share = Math.min(done / this.total, 1);
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
      standard("stderr").write(`\r${this.label} [${bar}] ${Math.floor(share * 100)}%\x1b[K`);
      drawn = true;
    }
    return true;
  }
}

/** For `onProgress`. The bar shows on a terminal only, and only once the run has taken a while. */
export function showProgress({
  phase = "working",
  done,
  total,
}: {
  phase?: string;
  done: number;
  total: number;
}): void {
  if (elapsed() < QUIET_MS || !process.stderr.isTTY || process.env.TERM === "dumb") return;
  const share = Math.min(done / total || 0, 1);
  const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
  standard("stderr").write(`\r${phase} [${bar}] ${Math.floor(share * 100)}%\x1b[K`);
  drawn = true;
}

export function clearProgress(): void {
  if (drawn) standard("stderr").write("\r\x1b[K");
  drawn = false;
}
