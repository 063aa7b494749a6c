import { givenChild, type TableRules } from "../dataset/index.js";
import { timesheetIn } from "./schedule/activations.js";

const EQUIPMENT = "navaidEquipment/theNavaidEquipment";
const SERVICES = "<AirTrafficControlService|InformationService|AirTrafficManagementService.clientAirspace";
const AERODROME_SERVICES = "<AirTrafficControlService|GroundTrafficControlService|InformationService.clientAirport";

/** The column `aerodrome` of a feature that reaches its aerodrome by this path. */
function aerodromeBy(path: string): Record<string, string[]> {
  return { aerodrome: ["locationIndicatorICAO", "designator", "name"].map((name) => `${path}/${name}`) };
}

function servicesBy(path: string): Record<string, string[]> {
  return {
    services: [`${path}/call-sign/callSign`, `${path}/name`, `${path}/type`],
    frequencies: [`${path}/radioCommunication/frequencyTransmission`],
  };
}

/** AIXM 5 in flat tables. */
export const AIXM5_TABLE: TableRules = {
  names: ["name", "locationIndicatorICAO", "frequencyTransmission", "channel"],
  lookups: {
    Navaid: {
      frequency: [`${EQUIPMENT}/:VOR|Localizer|NDB|SDF/frequency`, `${EQUIPMENT}/frequency`],
      channel: [`${EQUIPMENT}/channel`],
    },
    Airspace: servicesBy(SERVICES),
    AirportHeliport: servicesBy(AERODROME_SERVICES),
    Runway: aerodromeBy("associatedAirportHeliport"),
    RunwayDirection: aerodromeBy("usedRunway/associatedAirportHeliport"),
    RunwayElement: aerodromeBy("associatedRunway/associatedAirportHeliport"),
    RunwayCentrelinePoint: aerodromeBy("onRunway/usedRunway/associatedAirportHeliport"),
    Taxiway: aerodromeBy("associatedAirportHeliport"),
    TaxiwayElement: aerodromeBy("associatedTaxiway/associatedAirportHeliport"),
    Apron: aerodromeBy("associatedAirportHeliport"),
    ApronElement: aerodromeBy("associatedApron/associatedAirportHeliport"),
    AircraftStand: aerodromeBy("apronLocation/associatedApron/associatedAirportHeliport"),
    TouchDownLiftOff: aerodromeBy("associatedAirportHeliport"),
  },
  words: { Note: "translatedNote/note" },
  shownOfAirspace: ["geometryComponent", "class"],
  topOf(geometry, { feature }) {
    if (feature.featureType !== "VerticalStructure") return undefined;
    const [elevation, height] = [
      givenChild(geometry, "elevation"),
      geometry.parent?.parent && givenChild(geometry.parent.parent, "verticalExtent"),
    ];
    const top = elevation ?? height;
    return top && { value: Number(top.text), uom: top.attribute("uom"), reference: elevation ? "MSL" : "SFC" };
  },
  timesheet: (node) => (node.name.local === "Timesheet" ? timesheetIn(node) : undefined),
};
