/**
 * Node 20's V8 has no quick optimiser, and with two threads at work its slow one takes half of the processor. Less
 * inlining cuts that. It also lets the heap grow fourfold between collections, which a stream has no use for.
 */
const FLAGS_BY_V8_VERSION: Readonly<Record<string, string>> = {
  11: "--no-turbo-loop-peeling --max-inlined-bytecode-size=150 --max-inlined-bytecode-size-cumulative=300 --heap-growing-percent=30",
};

/** Sets the engine up for a long conversion. V8 prints an error for a flag that it lacks, so other versions get none. */
export async function tuneEngine(): Promise<void> {
  const flags = FLAGS_BY_V8_VERSION[parseInt(process.versions.v8)];
  if (flags) (await import("node:v8")).setFlagsFromString(flags);
}
