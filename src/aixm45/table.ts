import { childText, type TableRules } from "../dataset/index.js";
import { timesheetIn } from "./schedule.js";

const SERVICES = "AseUid/<Sae.SaeUid.AseUid/SaeUid/SerUid";

/** AIXM 4.5 and OFMX in flat tables, with the columns that AIXM 5 has under the same names. */
export const AIXM45_TABLE: TableRules = {
  names: ["txtName"],
  lookups: {
    Ase: {
      services: [`${SERVICES}/UniUid/txtName`],
      frequencies: [`${SERVICES}/<Fqy.FqyUid.SerUid/FqyUid/valFreqTrans`],
    },
    Vor: { frequency: ["valFreq"], channel: ["VorUid/<Dme|Tcn.VorUid/codeChannel"] },
    Ndb: { frequency: ["valFreq"] },
    Dme: { frequency: ["VorUid/<Vor.VorUid/valFreq", "valGhostFreq"], channel: ["codeChannel"] },
    Tcn: { channel: ["codeChannel"] },
    Ils: { frequency: ["Ilz/valFreq"] },
    Rwy: { aerodrome: ["RwyUid/AhpUid/codeId"] },
    Rdn: { aerodrome: ["RdnUid/RwyUid/AhpUid/codeId"] },
  },
  words: {},
  shownOfAirspace: [],
  topOf(_, { node }) {
    const [elevation, height, uom] = ["valElev", "valHgt", "uomDistVer"].map((name) => childText(node, name));
    const top = node.name.local === "Obs" ? (elevation ?? height) : undefined;
    return top ? { value: Number(top), uom, reference: elevation ? "MSL" : "SFC" } : undefined;
  },
  timesheet: (node) => (node.name.local === "Timsh" ? timesheetIn(node) : undefined),
};
