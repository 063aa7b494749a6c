#!/usr/bin/env node
// Built as CommonJS, which starts sooner than an ES module.
import { loadProgram } from "./load-program.js";

void loadProgram(__dirname)
  .run(process.argv.slice(2))
  .then((status) => (process.exitCode = status));
