#!/usr/bin/env node
import { loadProgram } from "./load-program.js";

process.exitCode = await loadProgram(new URL("./cli/program.cjs", import.meta.url)).run(process.argv.slice(2));
