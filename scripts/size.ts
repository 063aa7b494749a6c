// Prints the sizes of some programs for a browser, bundled from dist/, as the rows of the table in docs/compatibility.md.
import { gzipSync } from "node:zlib";
import { bundleProgram, PROGRAMS_TO_BUNDLE } from "./build/browser-bundle.js";

const kilobytes = ({ length }: Uint8Array): string => `${(length / 1000).toFixed(length < 10_000 ? 1 : 0)} kB`;

for (const [name, program] of Object.entries(PROGRAMS_TO_BUNDLE)) {
  const { code } = await bundleProgram(program, process.cwd());
  console.log(`| ${name} | ${kilobytes(Buffer.from(code))} | ${kilobytes(gzipSync(code))} |`);
}
