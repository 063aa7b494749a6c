/** The V8 of Node 20. V8 prints an error for a flag that it lacks, so other versions get none. */
const TUNED_VERSION = 11;

const FLAGS = [
  // It has no quick optimiser, and its slow one takes half of the processor. Less inlining cuts that.
  "--no-turbo-loop-peeling",
  "--max-inlined-bytecode-size=150",
  "--max-inlined-bytecode-size-cumulative=300",
  // It lets the heap grow fourfold between collections, which a stream has no use for.
  "--heap-growing-percent=30",
];

/** Sets the engine up for a long conversion. */
export async function tuneEngine(): Promise<void> {
  if (parseInt(process.versions.v8) === TUNED_VERSION) (await import("node:v8")).setFlagsFromString(FLAGS.join(" "));
}
