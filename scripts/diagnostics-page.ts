import { format, resolveConfig } from "prettier";
import { CODES } from "../src/diagnostics/codes.js";
import { AIS_CODES } from "../src/diagnostics/codes/ais.js";
import { AIXM_CODES } from "../src/diagnostics/codes/aixm.js";
import { CHECK_CODES } from "../src/diagnostics/codes/check.js";
import { CLI_CODES } from "../src/diagnostics/codes/cli.js";
import { CRS_CODES } from "../src/diagnostics/codes/crs.js";
import { EXPORT_CODES } from "../src/diagnostics/codes/export.js";
import { GML_CODES } from "../src/diagnostics/codes/gml.js";
import { JSON_CODES } from "../src/diagnostics/codes/json.js";
import { MODEL_CODES } from "../src/diagnostics/codes/model.js";
import { STREAM_CODES } from "../src/diagnostics/codes/stream.js";
import type { CodeTable } from "../src/diagnostics/codes/table.js";
import { XML_CODES } from "../src/diagnostics/codes/xml.js";
import { XSD_CODES } from "../src/diagnostics/codes/xsd.js";
import { ARGUMENT_CODES } from "../src/diagnostics/codes/arguments.js";
import { SCHEDULE_CODES } from "../src/diagnostics/codes/schedule.js";
import { AMEND_CODES } from "../src/diagnostics/codes/amend.js";
import { VERSIONS_CODES } from "../src/diagnostics/codes/versions.js";
import { FORMATS_CODES } from "../src/diagnostics/codes/formats.js";

export const DIAGNOSTICS_PAGE = "docs/diagnostics.md";

const SECTIONS: Readonly<Record<string, CodeTable>> = {
  "XML and limits": XML_CODES,
  "Decoding and editing": MODEL_CODES,
  Validation: CHECK_CODES,
  Geometry: GML_CODES,
  "Coordinate reference systems": CRS_CODES,
  "Airspaces and time": { ...AIXM_CODES, ...AIS_CODES },
  "GeoJSON and SVG": EXPORT_CODES,
  "The JSON form": JSON_CODES,
  "Application schemas": XSD_CODES,
  "Arguments and options": ARGUMENT_CODES,
  "Schedules, routes and NOTAM": SCHEDULE_CODES,
  Amendments: AMEND_CODES,
  "AIXM versions": VERSIONS_CODES,
  "Tables, KML and OpenAir": FORMATS_CODES,
  Streams: STREAM_CODES,
  "The command line": CLI_CODES,
};

const INTRODUCTION = `<!-- Written by \`npm run generate:diagnostics\` from src/diagnostics/codes. Do not edit. -->

# Diagnostics

Every fault, guess, repair and skip is a diagnostic: \`{ code, severity, message, file, line, column, path }\`. Lines and
columns count from 1, and are 0 for the JSON form and for what was built in code. The command line prints
\`FILE:LINE:COLUMN: severity code: message\`, and only the first few of each code unless you pass \`--verbose\`.

| Severity | Meaning |
|---|---|
| \`error\` | The input or the edit was refused, and the library throws an \`AerogmlError\`; or [validation](validation.md) found a fault |
| \`warning\` | The work went on with a guess, a repair or a gap. \`--strict\` makes the exit status 1 |
| \`info\` | Nothing is wrong |

\`\`\`ts
import { AerogmlError, decode, formatDiagnostic } from "aerogml";

const point = '<Point xmlns="http://www.opengis.net/gml/3.2"><pos>1 2</pos><pos>3 4</pos></Point>';
for (const found of decode(point, { file: "a.gml" }).diagnostics) console.log(formatDiagnostic(found));

try {
  decode("<a><b></a>");
} catch (error) {
  if (!(error instanceof AerogmlError)) throw error;
  console.log(error.code, error.diagnostic.line); // xml-malformed 1
}
\`\`\`

The option \`onDiagnostic\` takes each one as it arises, in place of \`diagnostics\`. Match on \`code\`: messages may be reworded.`;

/** The manual's page of diagnostic codes, as Prettier lays it out. */
export async function diagnosticsPage(): Promise<string> {
  const unlisted = Object.keys(CODES).filter((code) => !Object.values(SECTIONS).some((table) => code in table));
  if (unlisted.length > 0) throw new Error(`No section has the codes ${unlisted.join(", ")}`);
  const sections = Object.entries(SECTIONS).map(([title, table]) => {
    const items = Object.entries(table).map(([code, { cause, cure }]) => `- **\`${code}\`**: ${cause} _Cure:_ ${cure}`);
    return `## ${title}\n\n${items.join("\n")}`;
  });
  const options = { ...(await resolveConfig(DIAGNOSTICS_PAGE)), filepath: DIAGNOSTICS_PAGE };
  return format([INTRODUCTION, ...sections].join("\n\n"), options);
}
