import type { VerticalLimit, VerticalLimits } from "../../../ais/index.js";
import { describeLimit } from "../../table/row.js";

/** Reads `CODE words; CODE words`. */
function glossary(text: string): Map<string, string> {
  return new Map(text.split(/;\s*/).map((entry) => [entry.split(" ", 1)[0], entry.replace(/^\S+ /, "")]));
}

const AIRSPACE_TYPES = glossary(`A Alert area; ADIZ Air defence identification zone; ADV Advisory area;
  AMA Minimum altitude area; ASR Altimeter setting region; ATZ Aerodrome traffic zone; AWY Airway;
  BORDER Border area; CBA Cross-border area; CLASS Airspace of one class; CTA Control area; CTR Control zone;
  D Danger area; D_AMC Manageable danger area; D_OTHER Other dangerous activity; FIR Flight information region;
  FIZ Flight information zone; FRA Free route airspace; HTZ Helicopter traffic zone; LTA Lower traffic area;
  MOA Military operations area; MTR Military training route; NAS National airspace system;
  NO_FIR Outside any flight information region; OCA Oceanic control area; OTA Oceanic transition area;
  P Prohibited area; PART Part of an airspace; POLITICAL Political area; PROTECT Protected area; R Restricted area;
  R_AMC Manageable restricted area; RAS Regulated airspace; RCA Reduced coordination area; RMZ Radio mandatory zone;
  SECTOR Control sector; SECTOR_C Collapsed sector; TMA Terminal control area; TMZ Transponder mandatory zone;
  TRA Temporary reserved area; TSA Temporary segregated area; UADV Upper advisory area;
  UIR Upper flight information region; UTA Upper control area; W Warning area`);

const CODES = glossary(`ACCIDENT Accident; ACROBAT Aerobatics; AD Aerodrome; AD_TFC Aerodrome traffic;
  AH Aerodrome and heliport; AIR_DROP Air dropping; AIR_GUN Air firing; ANTI_HAIL Anti-hail rockets; ASPH Asphalt;
  ATS Air traffic services; AVBL_FOR_ACTIVATION Available for activation; BITUM Bitumen; CLSD Closed; CONC Concrete;
  COND Conditional; FATO Final approach and take-off area; GDS Geodesic; GRC Great circle;
  HANGGLIDING Hang gliding; HELI_TFC Helicopter traffic; HI_LIGHT High-intensity light;
  HI_RADIO High-intensity radio; HP Heliport; LS Landing site; MIL Military; MILOPS Military operations;
  NAVAL_EXER Naval exercises; ONTEST On test; PARACHUTE Parachuting; RHL Rhumb line; RWY Runway;
  TECH Technical; TFC Traffic; TOWING Target towing; UAV Unmanned aircraft; ULM Ultralight flying; WATER_BLASTING Underwater blasting`);

const HOURS = glossary(`H24 at all times; HJ sunrise to sunset; HN sunset to sunrise; HX no fixed hours;
  HO as operations need; SR sunrise; SS sunset; HOL holidays; ANY any day; DAILY daily; EXC except;
  ${["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"].map((day) => `${day.toUpperCase()} ${day}`).join("; ")}`);

/** Those of AIXM 4.5 and OFMX, and those whose names say little. */
const FEATURE_TYPES = glossary(`Agl Ground light; Ahp Aerodrome; AirportHeliport Aerodrome; Apn Apron; Ase Airspace;
  Dme DME; Dpn Designated point; Event NOTAM; Fqy Frequency; Fto Final approach and take-off area; Gbr Border;
  GeoBorder Border; Gsd Stand; Ils ILS; Mkr Marker beacon; Ndb NDB; Obs Obstacle; Org Organisation;
  Rcp Runway centre line point; Rdd Declared distance; Rdn Runway direction; Rls Runway lights; Rpa Runway protection area;
  Rsg Route segment; Rte Route; Rwy Runway; Ser Service; Swy Stopway; Tcn TACAN; Tla Touch-down and lift-off area;
  Twy Taxiway; Uni Unit; VerticalStructure Obstacle; Vor VOR`);

/** The columns that hold codes. Any other text is the user's own, and stays as it is. */
const CODED =
  /(type|activity|status|availability|composition|condition|purpose|role|level|atc|material|colour|(type|method)PCN)$/i;

/** `nominalLength` and `surfaceProperties_composition` as words. Capitals that stand together stay. */
export function nameInWords(name: string): string {
  const parts = name.replace(/(^|_)(code|txt|val)(?=[A-Z])/g, "$1").replace(/Uid(?![a-z])/g, "");
  const words = parts.replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})|_/gu, " ").trim();
  return capitalised(words.replace(/\p{Lu}(?=\p{Ll})/gu, (letter) => letter.toLowerCase())) || name;
}

export function featureTypeInWords(type: string): string {
  return FEATURE_TYPES.get(type) ?? nameInWords(type);
}

export function airspaceTypeInWords(type: string): string {
  const code = type.replace(/^OTHER:/, "").replaceAll("-", "_");
  const whole = code.endsWith("_P") && AIRSPACE_TYPES.get(code.slice(0, -2));
  return whole ? `Part of ${whole.toLowerCase()}` : (AIRSPACE_TYPES.get(code) ?? codeInWords(code));
}

/** A short code that is not known is most likely an abbreviation that pilots use, such as `VOR`. */
export function codeInWords(given: string): string {
  const code = given.replace(/^OTHER:/, "");
  const isWords = /^[A-Z]+(_[A-Z]+)*$/.test(code) && /[A-Z]{4}/.test(code) && !/TAC/.test(code);
  return CODES.get(code) ?? (isWords ? capitalised(code.toLowerCase().replaceAll("_", " ")) : code);
}

export function cellInWords(column: string, value: string | number | boolean): string {
  const text = String(value);
  if (value === "YES" || value === "NO" || typeof value === "boolean") return value && value !== "NO" ? "Yes" : "No";
  if (column === "lower" || column === "upper") return text.replaceAll("FL ", "FL");
  if (column === "hours") return text.split("; ").map(hoursInWords).join("; ");
  return CODED.test(column) ? text.split("; ").map(codeInWords).join("; ") : text;
}

function hoursInWords(hours: string): string {
  const status = /^(AVBL_FOR_ACTIVATION|IN_USE|INACTIVE|INTERMITTENT) /;
  const spelt = hours.replace(status, (_, code: string) => `${codeInWords(code)}: `);
  // A note in the data's own words has small letters.
  if (/\p{Ll}/u.test(hours)) return spelt;
  return capitalised(spelt.replace(/\b[A-Z][A-Z\d]+\b/g, (code) => HOURS.get(code) ?? code));
}

export function limitInWords(limit: VerticalLimit | undefined): string {
  return limit ? describeLimit(limit).replace("FL ", "FL") : "an unknown limit";
}

export function limitsInWords({ lower, upper, minimum, maximum }: VerticalLimits): string {
  const [bottom, top] = [lower ?? minimum, upper ?? maximum];
  return bottom || top ? capitalised(`${limitInWords(bottom)} to ${limitInWords(top)}`) : "No limits given";
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
