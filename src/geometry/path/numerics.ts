/**
 * A zero of `f` between `a` and `b`, where its values `fa` and `fb` have opposite signs; a jump counts as one.
 * Values within `noise` of zero are taken for zero. This is regula falsi (Illinois), with bisection as a safeguard.
 */
export function findRoot(f: (t: number) => number, a: number, b: number, fa: number, fb: number, noise = 0): number {
  const enough = noise + 1e-14 * Math.min(Math.abs(fa), Math.abs(fb));
  let width = Math.abs(b - a);
  for (let i = 1; i < 200 && Math.abs(b - a) > 2e-16; i++) {
    let t = (a * fb - b * fa) / (fb - fa);
    if (i % 4 === 0) {
      if (Math.abs(b - a) > width / 4) t = (a + b) / 2;
      width = Math.abs(b - a);
    }
    if (!((t - a) * (t - b) < 0)) t = (a + b) / 2;
    const value = f(t);
    if (Math.abs(value) <= enough) return t;
    if (value < 0 === fb < 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [t, value];
  }
  return b;
}

/**
 * The integral of `f` from `a` to `b`, by the 3-point Gauss rule and its 7-point Kronrod extension.
 * An interval is halved until the two agree within `tolerance`; the result is then far better than that.
 */
export function integrate(f: (t: number) => number, a: number, b: number, tolerance: number, depth = 24): number {
  const middle = (a + b) / 2;
  const half = (b - a) / 2;
  const pair = (node: number): number => f(middle - half * node) + f(middle + half * node);
  const centre = f(middle);
  const shared = pair(0.7745966692414834);
  const gauss = (half * (8 * centre + 5 * shared)) / 9;
  const added = 0.4013974147759622 * pair(0.43424374934680254) + 0.10465622602646726 * pair(0.9604912687080203);
  const kronrod = half * (0.45091653865847414 * centre + 0.26848808986833345 * shared + added);
  if (depth === 0 || !(Math.abs(kronrod - gauss) > tolerance)) return kronrod;
  return integrate(f, a, middle, tolerance, depth - 1) + integrate(f, middle, b, tolerance, depth - 1);
}

/** The greatest index below `count` at which the ascending `valueAt` is at most `target`; 0 if there is none. */
export function lastAtMost(count: number, valueAt: (index: number) => number, target: number): number {
  let low = 0;
  for (let high = count - 1; low < high;) {
    const middle = (low + high + 1) >>> 1;
    if (valueAt(middle) <= target) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value at the fraction `t` from `a` to `b`, exact at both ends. */
export function mix(a: number, b: number, t: number): number {
  return t === 1 ? b : a + (b - a) * t;
}
