import { XML_CODES } from "./codes/xml.js";
import { MODEL_CODES } from "./codes/model.js";
import { STREAM_CODES } from "./codes/stream.js";
import { XSD_CODES } from "./codes/xsd.js";
import { JSON_CODES } from "./codes/json.js";
import { CHECK_CODES } from "./codes/check.js";
import { CRS_CODES } from "./codes/crs.js";
import { GML_CODES } from "./codes/gml.js";
import { AIS_CODES } from "./codes/ais.js";
import { AIXM_CODES } from "./codes/aixm.js";
import { EXPORT_CODES } from "./codes/export.js";
import { CLI_CODES } from "./codes/cli.js";
import { ARGUMENT_CODES } from "./codes/arguments.js";
import { SCHEDULE_CODES } from "./codes/schedule.js";
import { AMEND_CODES } from "./codes/amend.js";
import { VERSIONS_CODES } from "./codes/versions.js";
import { FORMATS_CODES } from "./codes/formats.js";

/** Every diagnostic code, with its cause and cure. */
export const CODES = {
  ...XML_CODES,
  ...MODEL_CODES,
  ...STREAM_CODES,
  ...XSD_CODES,
  ...JSON_CODES,
  ...CHECK_CODES,
  ...CRS_CODES,
  ...GML_CODES,
  ...AIS_CODES,
  ...AIXM_CODES,
  ...EXPORT_CODES,
  ...CLI_CODES,
  ...ARGUMENT_CODES,
  ...SCHEDULE_CODES,
  ...AMEND_CODES,
  ...VERSIONS_CODES,
  ...FORMATS_CODES,
};

/** The stable name of a kind of diagnostic. */
export type DiagnosticCode = keyof typeof CODES;
