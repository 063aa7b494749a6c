const QUIET_MS = 700;
const REDRAW_MS = 100;
const BAR_WIDTH = 30;

let drawn = false;

/** A bar for one stage of long work. It shows on a terminal only, and only once the run has taken a while. */
export class Progress {
  #next = Math.max(QUIET_MS, performance.now() + REDRAW_MS);

  constructor(
    readonly label: string,
    readonly total: number,
  ) {}

  /** Returns true about ten times a second: the moments at which a long loop should `breathe`. */
  update(done: number): boolean {
    const now = performance.now();
    if (now < this.#next) return false;
    this.#next = now + REDRAW_MS;
    if (process.stderr.isTTY && process.env.TERM !== "dumb") {
      const share = Math.min(done / this.total, 1);
      const bar = "#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
      process.stderr.write(`\r${this.label} [${bar}] ${Math.floor(share * 100)}%\x1b[K`);
      drawn = true;
    }
    return true;
  }
}

export function clearProgress(): void {
  if (drawn) process.stderr.write("\r\x1b[K");
  drawn = false;
}
