/** The V8 of Node 20. V8 prints an error for a flag that it lacks, so other versions get none. */
const TUNED_VERSION = 11;

/** It has no quick optimiser, and its slow one takes half of the processor. Less inlining cuts that. */
const FOR_SPEED = [
  "--no-turbo-loop-peeling",
  "--max-inlined-bytecode-size=150",
  "--max-inlined-bytecode-size-cumulative=300",
  "--semi-space-growth-factor=16",
];

/** It lets the heap grow fourfold between collections, which a stream has no use for. */
const heapGrowth = (percent: number): string => `--heap-growing-percent=${percent}`;

/** Sets the engine up for a long conversion. */
export async function tuneEngine(savesMemory: boolean): Promise<void> {
  if (parseInt(process.versions.v8) !== TUNED_VERSION) return;
  (await import("node:v8")).setFlagsFromString([...FOR_SPEED, heapGrowth(savesMemory ? 30 : 100)].join(" "));
}
