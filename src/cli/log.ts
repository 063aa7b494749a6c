import { DiagnosticLog as Log, formatDiagnostic, type Diagnostic, type Severity } from "../index.js";

const COLOURS: Readonly<Record<Severity, number>> = { error: 31, warning: 33, info: 36 };

/** A run's diagnostics, which go to standard error when it ends. */
export class DiagnosticLog extends Log {
  get hasWarnings(): boolean {
    return this.groups.some(({ shown }) => shown[0].severity !== "info");
  }

  print(): void {
    for (const { count, shown } of this.groups) {
      for (const diagnostic of shown) printDiagnostic(diagnostic);
      const hidden = count - shown.length;
      if (hidden > 0) standard("stderr").write(`  and ${hidden} more of ${shown[0].code} (--verbose lists them)\n`);
    }
  }
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  const line = formatDiagnostic(diagnostic);
  const label = `${diagnostic.severity} ${diagnostic.code}`;
  const coloured = process.stderr.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  standard("stderr").write(
    `${coloured ? line.replace(label, `\x1b[${COLOURS[diagnostic.severity]}m$&\x1b[0m`) : line}\n`,
  );
}

const ignore = (): undefined => undefined;

/** Standard output or error, made on first use, since that slows the start. A closed pipe is no error on it. */
export function standard(name: "stdout" | "stderr"): NodeJS.WriteStream {
  const stream = process[name];
  return stream.listeners("error").includes(ignore) ? stream : stream.on("error", ignore);
}
