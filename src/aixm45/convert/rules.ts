/** How one kind of member of AIXM 4.5 and OFMX becomes one type of feature of AIXM 5.1.1. */
export interface Rule {
  readonly from: string;
  readonly to: string;
  readonly fields: Fields;
  /** The path of the part that the feature stands for, if that is not the member. With no such part there is none. */
  readonly part?: string;
  readonly where?: Condition;
  /** Paths to the `Uid` of another member. If one leads there, that one's feature of this type stands for both. */
  readonly within?: readonly string[];
  /** The paths of the begin and the end of its life, for a member that may state them. */
  readonly life?: readonly [begin: string, end: string];
}

/**
 * Holds if the text at the path matches. Where the path leads nowhere the text is empty. That of an element with
 * children lists them: `RdnUid codeType=TORA`.
 */
export type Condition = readonly [path: string, pattern: RegExp];

/** By the names of AIXM 5.1.1. A list gives all its values to a repeated property, and the first to any other. */
export type Fields = Readonly<Record<string, Field | readonly Field[]>>;

/**
 * A path of `follow`, or `.` for the element itself. What it leads to is copied as the property's type demands: a `Uid`
 * as a link, a number with the unit that follows it, `Y` as `YES`, `geoLat` and `geoLong` as a point.
 */
type Field = string | Reading;

export interface Reading {
  readonly path: string;
  /** For a text: what it becomes. Undefined leaves it out. */
  readonly text?: (given: string) => string | undefined;
  /** A value that is written wherever the path leads anywhere. On its own it makes no object. */
  readonly fixed?: string;
  /** For an object: one is made at each place that the path leads to, from there. */
  readonly fields?: Fields;
  readonly where?: Condition;
  /** For a link to a member that becomes several features: the type of the one that is meant. */
  readonly type?: string;
  /** What is worked out from the whole member. `timesheets` are its hours with no status, which `fields` gives. */
  readonly derived?: "hours" | "activation" | "timesheets" | "curve";
}

/** A code, by pairs such as `S=STATE`. One that is not among them is kept, and one paired with nothing is left out. */
function code(path: string, pairs: string): Reading {
  return {
    path,
    text: (given) => {
      const pair = pairs.split(/\s+/).find((each) => each.startsWith(`${given}=`));
      return pair === undefined ? given.replaceAll("-", "_") : pair.slice(given.length + 1) || undefined;
    },
  };
}

/** The part of a text that a pattern's group takes. */
function piece(path: string, pattern: RegExp, group = 1): Reading {
  return { path, text: (given) => pattern.exec(given)?.[group] || undefined };
}

function fixed(value: string, path = "."): Reading {
  return { path, fixed: value };
}

function object(fields: Fields, path = ".", where?: Condition): Reading {
  return { path, fields, where };
}

function link(path: string, type: string): Reading {
  return { path, type };
}

const HOURS: Reading = { path: ".", derived: "hours" };
const CURVE: Reading = { path: ".", derived: "curve" };

const REFERENCES = "HEI=SFC ALT=MSL QNH=MSL";
const ROUTE = /^([KUST]?)([ABGHJLMNQRTVWYZ])([1-9]\d*)([ABDEG-Z]?)$/;
const LANGUAGES = `AR=ara BG=bul CS=ces DA=dan DE=deu EL=ell EN=eng ES=spa ET=est FI=fin FR=fra HR=hrv HU=hun IS=isl IT=ita
  JA=jpn LT=lit LV=lav NL=nld NO=nor PL=pol PT=por RO=ron RU=rus SK=slk SL=slv SR=srp SV=swe TR=tur UK=ukr ZH=zho`;
const ACTIVITIES = `TFC-AD=AD_TFC TFC-HELI=HELI_TFC TRG=TRAINING ACROBAT=AEROBATICS GLIDER=GLIDING HANGGLIDER=HANGGLIDING
  DROP=AIR_DROP ASCENT=RADIOSONDE SPACEFLT=SPACE_FLIGHT WORK=AERIAL_WORK DUSTING=CROP_DUSTING FIRE=FIRE_FIGHTING
  JETCLIMB=JET_CLIMBING NAVAL=NAVAL_EXER AIRGUN=AIR_GUN ARTILERY=ARTILLERY SHOOT=SHOOTING BLAST=BLASTING
  WATERBLAST=WATER_BLASTING ANTIHAIL=ANTI_HAIL BIRD-MGR=BIRD_MIGRATION GAZ=GAS IND-OIL=REFINERY IND-CHEM=CHEMICAL
  IND-NUCLEAR=NUCLEAR AIRMODEL=MODEL_FLYING`;

/** What an `Ase` has beside its names, class and volume, which the AIS model gives. */
export function airspaceFields(): Fields {
  return {
    localType: ["txtLocalType", "AseUid/txtLocalType"],
    controlType: "codeMil",
    upperLowerSeparation: "valLowerLimit",
    protectedRoute: "RsgUid/RteUid",
    activation: { path: ".", derived: "activation", fields: { activity: code("codeActivity", ACTIVITIES) } },
  };
}

/** Every other member that is converted. Of the rules for one member, the first that holds gives its main feature. */
export function featureRules(): Rule[] {
  return [...aerodromeRules(), ...navaidRules(), ...routeRules(), ...serviceRules(), ...otherRules()];
}

/** An elevated point, from the element that has the position and from the member around it. */
function elevated(path: string): Reading {
  const heights = { elevation: "valElev", geoidUndulation: "valGeoidUndulation", verticalAccuracy: "valElevAccuracy" };
  return object({ pos: path, horizontalAccuracy: "valGeoAccuracy", ...heights, verticalDatum: "txtVerDatum" });
}

function surface(): Reading {
  return object({
    composition: code(
      "codeComposition",
      "ASP+GRS=ASPH_GRASS CONC+ASPH=CONC_ASPH CONC+GRS=CONC_GRS GRADE=EARTH GRAVE=GRAVEL PSP=PIERCED_STEEL",
    ),
    preparation: "codePreparation",
    surfaceCondition: "codeCondSfc",
    classPCN: "valPcnClass",
    pavementTypePCN: code("codePcnPavementType", "R=RIGID F=FLEXIBLE"),
    pavementSubgradePCN: "codePcnPavementSubgrade",
    maxTyrePressurePCN: "codePcnMaxTirePressure",
    evaluationMethodPCN: code("codePcnEvalMethod", "T=TECH U=ACFT"),
    classLCN: "valLcnClass",
    weightSIWL: "valSiwlWeight",
    tyrePressureSIWL: "valSiwlTirePressure",
    weightAUW: "valAuwWeight",
  });
}

function closure(path: string): Reading {
  return object({ operationalStatus: code("codeSts", "CLSD=CLOSED") }, path, ["codeSts", /^CLSD$/]);
}

/** The addresses that members of this type give to the one with this `Uid`. */
function contact(uid: string, type: string): Reading {
  const each = (kind: RegExp, fields: Fields): Reading =>
    object(fields, `${uid}/<${type}.${type}Uid.${uid}`, [`${type}Uid/codeType`, kind]);
  return object({
    address: each(/^POST$/, { deliveryPoint: "txtAddress" }),
    networkNode: [
      each(/^EMAIL$/, { eMail: "txtAddress" }),
      each(/^URL/, { network: fixed("INTERNET"), linkage: "txtAddress" }),
      each(/^AFS$/, { network: fixed("AFTN"), linkage: "txtAddress" }),
      each(/^SITA$/, { network: fixed("SITA"), linkage: "txtAddress" }),
    ],
    phoneFax: [each(/^PHONE/, { voice: "txtAddress" }), each(/^FAX$/, { facsimile: "txtAddress" })],
  });
}

function aerodromeRules(): Rule[] {
  const strip = (uid: string): Fields => ({
    designator: `${uid}/txtDesig`,
    nominalLength: "valLen",
    nominalWidth: "valWid",
    surfaceProperties: surface(),
    associatedAirportHeliport: `${uid}/AhpUid`,
  });
  const direction = (uid: string, runway: string): Fields => ({
    designator: `${uid}/txtDesig`,
    trueBearing: "valTrueBrg",
    magneticBearing: "valMagBrg",
    patternVFR: code("codeVfrPattern", "L=LEFT R=RIGHT E=EITHER"),
    elevationTDZ: "valElevTdz",
    elevationTDZAccuracy: "valElevTdzAccuracy",
    usedRunway: `${uid}/${runway}Uid`,
    availability: closure(`${uid}/${runway}Uid/<${runway}.${runway}Uid`),
  });
  const threshold = (uid: string): Fields => ({ role: fixed("THR"), location: elevated("."), onRunway: uid });
  const protection = (uid: string, type: Field): Fields => ({
    width: "valWid",
    length: "valLen",
    surfaceProperties: surface(),
    type,
    protectedRunwayDirection: `${uid}/RdnUid`,
  });
  return [
    {
      from: "Ahp",
      to: "AirportHeliport",
      fields: {
        designator: "AhpUid/codeId",
        name: "txtName",
        locationIndicatorICAO: "codeIcao",
        designatorIATA: "codeIata",
        type: "codeType",
        controlType: code("codeTypeMilOps", "CIV=CIVIL"),
        fieldElevation: "valElev",
        fieldElevationAccuracy: "valElevAccuracy",
        magneticVariation: "valMagVar",
        dateMagneticVariation: "dateMagVar",
        magneticVariationChange: "valMagVarChg",
        referenceTemperature: "valRefT",
        transitionAltitude: "valTransitionAlt",
        servedCity: object({ name: "txtNameCitySer" }),
        responsibleOrganisation: object({ theOrganisationAuthority: "OrgUid" }),
        ARP: elevated("."),
        contact: contact("AhpUid", "Aha"),
        availability: HOURS,
      },
    },
    {
      from: "Rwy",
      to: "Runway",
      fields: {
        ...strip("RwyUid"),
        type: fixed("RWY"),
        lengthStrip: "valLenStrip",
        widthStrip: "valWidStrip",
        lengthOffset: "valLenOffset",
        widthOffset: "valWidOffset",
      },
    },
    { from: "Fto", to: "Runway", fields: { ...strip("FtoUid"), type: fixed("FATO") } },
    { from: "Rdn", to: "RunwayDirection", fields: direction("RdnUid", "Rwy") },
    {
      from: "Rdn",
      to: "RunwayCentrelinePoint",
      fields: {
        ...threshold("RdnUid"),
        // Distances from a taxiway, or for day or night alone, are not those of the whole direction.
        associatedDeclaredDistance: object(
          { type: code("RddUid/codeType", "DPLM=DTHR"), declaredValue: object({ distance: "valDist" }) },
          "RdnUid/<Rdd.RddUid.RdnUid",
          ["RddUid", /^RdnUid codeType=\w+ codeDayPeriod=(A|OTHER)$/],
        ),
      },
    },
    { from: "Fdn", to: "RunwayDirection", fields: direction("FdnUid", "Fto") },
    { from: "Fdn", to: "RunwayCentrelinePoint", where: ["geoLat", /./], fields: threshold("FdnUid") },
    {
      from: "Rcp",
      to: "RunwayCentrelinePoint",
      fields: { location: elevated("RcpUid"), onRunway: "RcpUid/RwyUid/<Rdn.RdnUid.RwyUid/RdnUid" },
    },
    { from: "Swy", to: "RunwayProtectArea", fields: protection("SwyUid", fixed("STOPWAY")) },
    { from: "Rpa", to: "RunwayProtectArea", fields: protection("RpaUid", code("RpaUid/codeType", "SAFE=RESA")) },
    {
      from: "Tla",
      to: "TouchDownLiftOff",
      fields: {
        designator: "TlaUid/txtDesig",
        length: "valLen",
        width: "valWid",
        slope: "valSlope",
        helicopterClass: "codeClassHel",
        aimingPoint: elevated("."),
        surfaceProperties: surface(),
        associatedAirportHeliport: "TlaUid/AhpUid",
        approachTakeOffArea: "FtoUid",
        availability: closure("."),
      },
    },
    {
      from: "Twy",
      to: "Taxiway",
      fields: {
        designator: "TwyUid/txtDesig",
        type: code("codeType", "AIRTWY=AIR GNDTWY=GND T-AROUND=TURN_AROUND PAR=PARALLEL"),
        width: "valWid",
        surfaceProperties: surface(),
        associatedAirportHeliport: "TwyUid/AhpUid",
        availability: closure("."),
      },
    },
    {
      from: "Apn",
      to: "Apron",
      fields: {
        name: "ApnUid/txtName",
        surfaceProperties: surface(),
        associatedAirportHeliport: "ApnUid/AhpUid",
        availability: closure("."),
      },
    },
    {
      from: "Gsd",
      to: "AircraftStand",
      fields: { designator: "GsdUid/txtDesig", type: code("codeType", "PAR=PARL UKN="), location: elevated(".") },
    },
  ];
}

function navaidRules(): Rule[] {
  const equipment = (uid: string): Fields => ({
    designator: uid === "." ? "codeId" : `${uid}/codeId`,
    name: "txtName",
    emissionClass: "codeEm",
    magneticVariation: "valMagVar",
    dateMagneticVariation: "dateMagVar",
    location: elevated(uid),
    authority: object({ theOrganisationAuthority: "OrgUid" }),
    availability: HOURS,
  });
  const component = (path: string, type: string, more?: Fields): Reading =>
    object({ theNavaidEquipment: link(path, type), ...more });
  const navaid = (uid: string, equipmentType: string, type: Field[], others: Field[] = []): Fields => ({
    type,
    designator: `${uid}/codeId`,
    name: "txtName",
    navaidEquipment: [component(uid, equipmentType, { providesNavigableLocation: fixed("YES") }), ...others],
    location: elevated(uid),
    availability: HOURS,
  });
  const [dme, tacan, atVor] = ["VorUid/<Dme.VorUid/DmeUid", "VorUid/<Tcn.VorUid/TcnUid", "VorUid/<Vor.VorUid/VorUid"];
  const markerPosition = code("codePsnIls", "O=OUTER M=MIDDLE I=INNER C=BACKCOURSE");
  const marker = { theNavaidEquipment: link("MkrUid", "MarkerBeacon"), markerPosition };
  return [
    {
      from: "Vor",
      to: "VOR",
      fields: {
        ...equipment("VorUid"),
        type: "codeType",
        frequency: "valFreq",
        zeroBearingDirection: "codeTypeNorth",
        declination: "valDeclination",
      },
    },
    {
      from: "Vor",
      to: "Navaid",
      fields: navaid(
        "VorUid",
        "VOR",
        [fixed("VORTAC", tacan), fixed("VOR_DME", dme), fixed("VOR")],
        [component(dme, "DME"), component(tacan, "TACAN")],
      ),
    },
    {
      from: "Dme",
      to: "DME",
      fields: {
        ...equipment("DmeUid"),
        type: code("codeType", "N=NARROW P=PRECISION W=WIDE"),
        channel: "codeChannel",
        ghostFrequency: "valGhostFreq",
        displace: "valDisplace",
      },
    },
    {
      from: "Dme",
      to: "Navaid",
      within: [atVor, "DmeUid/<Ils.DmeUid/IlsUid"],
      fields: navaid("DmeUid", "DME", [fixed("DME")]),
    },
    {
      from: "Tcn",
      to: "TACAN",
      fields: { ...equipment("TcnUid"), channel: "codeChannel", declination: "valDeclination" },
    },
    { from: "Tcn", to: "Navaid", within: [atVor], fields: navaid("TcnUid", "TACAN", [fixed("TACAN")]) },
    {
      from: "Ndb",
      to: "NDB",
      fields: { ...equipment("NdbUid"), frequency: "valFreq", class: code("codeClass", "B=ENR M=MAR") },
    },
    { from: "Ndb", to: "Navaid", fields: navaid("NdbUid", "NDB", [fixed("NDB")]) },
    {
      from: "Mkr",
      to: "MarkerBeacon",
      fields: {
        ...equipment("MkrUid"),
        designator: piece("MkrUid/codeId", /^(\w+)$/),
        class: code("codeClass", "FM=FAN LFM=LOW_PWR_FAN"),
        frequency: "valFreq",
        axisBearing: "valAxisBrg",
        auralMorseCode: piece("MkrUid/codeId", /^([.-]+)$/),
      },
    },
    {
      from: "Mkr",
      to: "Navaid",
      within: ["IlsUid/<Ils.IlsUid/IlsUid"],
      fields: { ...navaid("MkrUid", "MarkerBeacon", [fixed("MKR")]), designator: piece("MkrUid/codeId", /^(\w+)$/) },
    },
    {
      from: "Ils",
      to: "Navaid",
      fields: {
        type: [
          { ...fixed("ILS_DME"), where: [".", /DmeUid.* Igp/] },
          fixed("ILS", "Igp"),
          fixed("LOC_DME", "DmeUid"),
          fixed("LOC"),
        ],
        designator: "Ilz/codeId",
        signalPerformance: code("codeCat", "NOCAT="),
        navaidEquipment: [
          component("IlsUid", "Localizer"),
          object({ theNavaidEquipment: link("IlsUid", "Glidepath") }, ".", ["Igp", /./]),
          component("DmeUid", "DME"),
          object(marker, "IlsUid/<Mkr.IlsUid"),
        ],
        location: { ...elevated("."), path: "Ilz" },
        runwayDirection: ["IlsUid/RdnUid", "IlsUid/FdnUid"],
        servedAirport: ["IlsUid/RdnUid/RwyUid/AhpUid", "IlsUid/FdnUid/FtoUid/AhpUid"],
        availability: HOURS,
      },
    },
    {
      from: "Ils",
      to: "Localizer",
      part: "Ilz",
      fields: {
        ...equipment("."),
        frequency: "valFreq",
        magneticBearing: "valMagBrg",
        trueBearing: "valTrueBrg",
        widthCourse: "valWidCourse",
        backCourseUsable: code("codeTypeUseBack", "R=RSTR"),
      },
    },
    {
      from: "Ils",
      to: "Glidepath",
      part: "Igp",
      fields: {
        emissionClass: "codeEm",
        location: elevated("."),
        frequency: "valFreq",
        slope: "valSlope",
        rdh: "valRdh",
      },
    },
  ];
}

function routeRules(): Rule[] {
  const end = (suffix: string, side: string): Reading =>
    object({
      reportingATC: code(`codeRepAtc${side}`, "C=COMPULSORY R=ON_REQUEST N=NO_REPORT"),
      pointChoice_fixDesignatedPoint: `RsgUid/DpnUid${suffix}`,
      pointChoice_navaidSystem: ["Vor", "Dme", "Ndb", "Tcn", "Mkr"].map((type) =>
        link(`RsgUid/${type}Uid${suffix}`, "Navaid"),
      ),
      roleRVSM: code(`codeRvsm${side}`, "INOUT=IN_OUT"),
    });
  const limits: Fields = {
    upperLimit: "valDistVerUpper",
    upperLimitReference: code("codeDistVerUpper", REFERENCES),
    lowerLimit: "valDistVerLower",
    lowerLimitReference: code("codeDistVerLower", REFERENCES),
  };
  const half: Reading = { path: "valWid", text: (width) => String(Number(width) / 2) };
  return [
    {
      from: "Dpn",
      to: "DesignatedPoint",
      fields: {
        designator: piece("DpnUid/codeId", /^([A-Z\d]{1,5})$/),
        type: code("codeType", "ADHP=TERMINAL VFR-RP=VRP VFR-MRP=VRP"),
        name: ["txtName", "DpnUid/codeId"],
        location: object({ pos: "DpnUid", horizontalAccuracy: "valGeoAccuracy" }),
        aimingPoint: "TlaUid",
        airportHeliport: ["AhpUid", "AhpUidAssoc"],
        runwayPoint: "RcpUid",
      },
    },
    {
      from: "Rte",
      to: "Route",
      fields: {
        designatorPrefix: piece("RteUid/txtDesig", ROUTE, 1),
        designatorSecondLetter: piece("RteUid/txtDesig", ROUTE, 2),
        designatorNumber: piece("RteUid/txtDesig", ROUTE, 3),
        multipleIdentifier: piece("RteUid/txtDesig", ROUTE, 4),
        locationDesignator: "RteUid/txtLocDesig",
        name: "RteUid/txtDesig",
      },
    },
    {
      from: "Rsg",
      to: "RouteSegment",
      fields: {
        level: code("codeLvl", "U=UPPER L=LOWER B=BOTH"),
        ...limits,
        pathType: "codeTypePath",
        trueTrack: "valTrueTrack",
        magneticTrack: "valMagTrack",
        reverseTrueTrack: "valReversTrueTrack",
        reverseMagneticTrack: "valReversMagTrack",
        length: "valLen",
        widthLeft: half,
        widthRight: half,
        navigationType: "codeType",
        requiredNavigationPerformance: "codeRnp",
        start: end("Sta", "Start"),
        routeFormed: "RsgUid/RteUid",
        curveExtent: CURVE,
        end: end("End", "End"),
        availability: {
          path: "RsgUid/<Rsu.RsuUid.RsgUid",
          derived: "timesheets",
          fields: {
            direction: code("RsuUid/codeDir", "F=FORWARD B=BACKWARD"),
            status: code("RsuUid/codeRteAvbl", "NONFUA=OPEN CDR1=COND CDR2=COND CDR3=COND SPEC=COND"),
            levels: object(limits, "Rul"),
          },
        },
      },
    },
  ];
}

function serviceRules(): Rule[] {
  const frequencies = "SerUid/<Fqy.FqyUid.SerUid";
  const service = (to: string, types: RegExp, pairs: string, more: Fields): Rule => ({
    from: "Ser",
    to,
    where: ["SerUid/codeType", types],
    fields: {
      flightOperations: piece("SerUid/codeType", /-(ARR|DEP)$/),
      name: "SerUid/UniUid/txtName",
      location: elevated("."),
      serviceProvider: "SerUid/UniUid",
      "call-sign": object({ callSign: "txtCallSign", language: code("codeLang", LANGUAGES) }, `${frequencies}/Cdl`),
      radioCommunication: `${frequencies}/FqyUid`,
      availability: HOURS,
      type: code("SerUid/codeType", pairs),
      clientAirspace: "SerUid/<Sae.SaeUid.SerUid/SaeUid/AseUid",
      ...more,
    },
  });
  const clientAirport = "SerUid/<Sah.SahUid.SerUid/SahUid/AhpUid";
  const control = "ACS|UAC|OAC|APP(-ARR|-DEP)?|TWR|ADVS|EFAS|CTAF|ARTCC|ATC|ATS|GCA|PAR|RADAR|SRA|SSR|TAR|SMC|SMR";
  const others = new RegExp(`^(?!(${control}|ALRS|SAR|RCC|ATFM|ATM)$)`);
  return [
    {
      from: "Org",
      to: "OrganisationAuthority",
      fields: {
        name: "OrgUid/txtName",
        designator: "codeId",
        type: code("codeType", "S=STATE GS=STATE_GROUP O=ORG IO=INTL_ORG AOA=ACFT_OPR HA=HANDLING_AGENCY A=NTL_AUTH"),
      },
    },
    {
      from: "Uni",
      to: "Unit",
      fields: {
        name: "UniUid/txtName",
        type: ["codeType", "UniUid/codeType"],
        compliantICAO: code("codeClass", "ICAO=YES OTHER=NO"),
        designator: "codeId",
        position: elevated("."),
        airportLocation: "AhpUid",
        ownerOrganisation: "OrgUid",
        contact: contact("UniUid", "Uas"),
      },
    },
    service("AirTrafficControlService", new RegExp(`^(${control})$`), "OAC=OACS APP-ARR=APP APP-DEP=APP ARTCC=ACS", {
      radarAssisted: "codeRadar",
      clientAirport,
    }),
    service("SearchRescueService", /^(ALRS|SAR|RCC)$/, "", {}),
    service("AirTrafficManagementService", /^(ATFM|ATM)$/, "", {}),
    service("InformationService", others, "ATIS-ARR=ATIS ATIS-DEP=ATIS BOF=BRIEFING NOF=NOTAM", { clientAirport }),
    {
      from: "Fqy",
      to: "RadioCommunicationChannel",
      fields: {
        rank: code("codeType", "STD=PRIMARY ALT=ALTERNATE EMRG=EMERG"),
        frequencyTransmission: "FqyUid/valFreqTrans",
        frequencyReception: "valFreqRec",
        emissionType: "codeEm",
        selectiveCall: "codeSelcal",
        availability: HOURS,
      },
    },
  ];
}

function otherRules(): Rule[] {
  const type = code("codeType", "CHIMNEY=STACK MAST=POLE WINDTURBINE=WINDMILL");
  return [
    {
      from: "Obs",
      to: "VerticalStructure",
      life: ["datetimeValidWef", "datetimeValidTil"],
      fields: {
        name: "txtName",
        type,
        lighted: "codeLgt",
        group: "codeGroup",
        radius: "valRadius",
        part: object({ verticalExtent: "valHgt", type, horizontalProjection_location: elevated("ObsUid") }),
      },
    },
    {
      from: "Gbr",
      to: "GeoBorder",
      fields: {
        name: "GbrUid/txtName",
        type: code("codeType", "ST=STATE TW=WATER CS=COAST RW=RIVER RB=BANK"),
        border: CURVE,
      },
    },
    {
      from: "Spd",
      to: "SpecialDate",
      fields: {
        type: code("SpdUid/codeType", "BFRI=BUSY_FRI"),
        dateDay: "SpdUid/dateDay",
        dateYear: "SpdUid/dateYear",
        name: "txtName",
        authority: "SpdUid/OrgUid",
      },
    },
    {
      from: "Agl",
      to: "AeronauticalGroundLight",
      fields: {
        name: "AglUid/txtName",
        type: code("AglUid/codeType", "HBCN=HAZ_BCN MARINE=MAR_BCN RSP=RSP_BCN"),
        aerodromeBeacon: "AhpUid",
        location: elevated("."),
      },
    },
  ];
}
