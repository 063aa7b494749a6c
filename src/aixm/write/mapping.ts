/** A version of AIXM 5 that can be written. */
export type AixmVersion = "5.1" | "5.1.1" | "5.2";

/**
 * What differs between two versions, and cannot be told from their models. All else keeps its name; what then has no
 * place goes into a note. Each entry gives the older form first.
 */
export interface Mapping {
  /** Features and objects that have another name. */
  readonly elements: readonly (readonly [older: string, newer: string])[];
  /** Features that became objects inside those that linked to them. */
  readonly inlined: readonly (readonly [feature: string, object: string])[];
  readonly properties: readonly PropertyMove[];
  readonly variants: readonly Variant[];
  /** By the feature. They are applied in their order. */
  readonly relocations: Readonly<Partial<Record<string, readonly Relocation[]>>>;
  /** What the newer version keeps in a feature, and the older in each object that links to that. */
  readonly lent: readonly (readonly [link: string, older: string, newer: string])[];
  /** By the older type, or by `Object.property`. `A=B` holds both ways, and `A>B` only going up. */
  readonly codes: Readonly<Record<string, readonly string[]>>;
  /** Objects of which one with an older code is several with newer ones. */
  readonly splits: readonly (readonly [object: string, property: string, code: string, codes: readonly string[]])[];
}

/**
 * A property's other name or place. `owner` matches the older name of the feature or object. The newer place may be
 * `property/Object/property`. With `given`, the move holds only beside that code, which the newer name then implies.
 */
export type PropertyMove = readonly [
  owner: RegExp,
  older: string,
  newer: string,
  given?: readonly [property: string, code: string],
];

/** Going down, a property that has a `special` name where its object has a code that the older version lacks. */
export type Variant = readonly [
  owner: string,
  given: readonly [property: string, code: string],
  usual: string,
  special: string,
];

/**
 * A property that is in another object of its time slice. The paths begin at the slice, and a step may be
 * `Object[property=CODE]`. A value goes into each object at the new place, and leaves several only if they agree on it.
 */
export interface Relocation {
  readonly older: string;
  readonly newer: string;
  /**
   * `gather` takes the values of all objects, and `copy` leaves them where they were too. `repeat` moves nothing: it
   * writes the object around the property once for each value.
   */
  readonly how?: "gather" | "copy" | "repeat";
  readonly downOnly?: true;
  /** The only values that move. */
  readonly values?: RegExp;
  /** A code that the time slice must have. */
  readonly given?: readonly [property: string, code: string];
}

export const NO_MAPPING: Mapping = {
  elements: [],
  inlined: [],
  properties: [],
  variants: [],
  relocations: {},
  lent: [],
  codes: {},
  splits: [],
};

/** AIXM 5.1.1 mended the spelling of some codes, and its events have another name for their NOTAMs. */
export const FROM_51: Mapping = {
  elements: [],
  inlined: [],
  properties: [[/^Event$/, "textNOTAM", "notification"]],
  variants: [],
  relocations: {},
  lent: [],
  codes: {
    CodeLevelTableDesignatorType: ["VFR_RVMS=VFR_RVSM"],
    CodeStatusConstructionType: ["IN_DEMOLITION =IN_DEMOLITION"],
    CodeVisualDockingGuidanceType: ["AGNIS =AGNIS", "AGNIS_STOP =AGNIS_STOP"],
    CodeRuleProcedureTitleType: ["HOLDING_ APPROACH_DEPARTURE_PROCEDURES=HOLDING_APPROACH_DEPARTURE_PROCEDURES"],
  },
  splits: [],
};

const LEG = /^(Arrival|ArrivalFeeder|Departure|Final|Initial|Intermediate|MissedApproach)Leg$/;
const PROCEDURE = /^(InstrumentApproachProcedure|StandardInstrument(Arrival|Departure))$/;
const HOLDING = /^(HoldingPattern|AerialRefuellingAnchor)$/;

const CONDITION = "condition/ApproachCondition";
const PROFILE = "finalProfile/FinalProfile";
const CONTROL = "controlAltitude/FinalApproachControlAltitude";
const PRECISION = ["ILS_PRECISION_CAT_I=CAT_I", "ILS_PRECISION_CAT_II=CAT_II"];

/** From AIXM 5.1.1 to 5.2. */
export const FROM_511: Mapping = {
  elements: [
    ["AirTrafficManagementService", "AirTrafficFlowManagementService"],
    ["ApproachAltitudeTable", "FinalApproachControlAltitude"],
    ["ApproachDistanceTable", "FinalApproachControlPosition"],
    ["ApproachTimingTable", "FinalApproachProfile"],
    ["DepartureArrivalCondition", "SegmentLegAltitudeCondition"],
    ["FASDataBlock", "FinalApproachSegmentData"],
    ["ObstacleAssessmentArea", "ObstacleAssessmentSurface"],
    ["RunwayVisualRange", "RunwayVisualRangeEquipment"],
    ["SafeAltitudeArea", "MinimumAltitudeArea"],
    ["SafeAltitudeAreaSector", "MinimumAltitudeAreaSector"],
  ],
  inlined: [
    ["AirspaceBorderCrossing", "AirspaceBorderCrossing"],
    ["AltimeterSource", "AltimeterSource"],
    ["AngleIndication", "Angle"],
    ["DistanceIndication", "Distance"],
  ],
  properties: [
    [/^AircraftCharacteristic$/, "type", "category"],
    [
      /^AircraftCharacteristic$/,
      "navigationEquipment",
      "radioNavigationEquipment/AircraftNavigationEquipment/navigationEquipment",
    ],
    [/^AltimeterSource$/, "isPrimary", "rank"],
    [/^AltimeterSource$/, "isRemote", "relativeLocation"],
    [/^AngleUse$/, "theAngleIndication", "theAngle"],
    [/^ApproachCondition$/, "requiredNavigationPerformance", "navigationAccuracy"],
    [/^ApproachTimingTable$/, "endingMeasurementPoint", "endPoint"],
    [/^ApproachTimingTable$/, "startingMeasurementPoint", "startPoint"],
    [/^DepartureLeg$/, "condition", "altitudeCondition"],
    [/^DME$/, "ghostFrequency", "tuningFrequencyVHF"],
    [/^GuidanceLine$/, "usageDirection", "availability/GuidanceLineDirection/direction"],
    [HOLDING, "inboundCourse", "inboundCourse/CourseGroup/course"],
    [HOLDING, "outboundCourse", "outboundCourse/CourseGroup/course"],
    [HOLDING, "outboundCourseType", "outboundCourse/CourseGroup/courseType"],
    [/^LandingTakeoffAreaCollection$/, "runway", "runwayDirection"],
    [LEG, "altitudeInterpretation", "verticalLimitsInterpretation"],
    [LEG, "angle", "limitingAngle"],
    [LEG, "course", "segmentCourse/CourseGroup/course"],
    [LEG, "courseDirection", "segmentCourse/CourseGroup/courseDirection"],
    [LEG, "courseType", "segmentCourse/CourseGroup/courseType"],
    [LEG, "distance", "limitingDistance"],
    [LEG, "lowerLimitAltitude", "lowerLimit"],
    [LEG, "upperLimitAltitude", "upperLimit"],
    [/^Minima$/, "altitude", "decisionAltitude", ["altitudeCode", "DA"]],
    [/^Minima$/, "altitude", "minimumDescentAltitude", ["altitudeCode", "MDA"]],
    [/^Minima$/, "altitude", "obstacleClearanceAltitude", ["altitudeCode", "OCA"]],
    [/^Minima$/, "height", "decisionHeight", ["heightCode", "DH"]],
    [/^Minima$/, "height", "minimumDescentHeight", ["heightCode", "MDH"]],
    [/^Minima$/, "height", "obstacleClearanceHeight", ["heightCode", "OCH"]],
    [/^Minima$/, "visibility", "runwayVisualRange", ["mandatoryRVR", "YES"]],
    [/^ObstacleArea$/, "reference_ownerRunway", "reference_ownerRunwayDirection"],
    [/^PointReference$/, "facilityAngle", "angleReference"],
    [/^PointReference$/, "facilityDistance", "distanceReference"],
    [PROCEDURE, "aircraftCharacteristic", "aircraftCapability"],
    [PROCEDURE, "designCriteria", "designCriteria/DesignStandard/name"],
    [/^ProcedureTransition$/, "departureRunwayTransition", "runwayTransition"],
    [/^RouteSegment$/, "minimumEnrouteAltitude", "minimumEnrouteAltitude/AltitudeIndication/altitude"],
    [/^RouteSegment$/, "navigationType", "aircraftCapability/AircraftCharacteristic/navigationType"],
    [/^RouteSegment$/, "requiredNavigationPerformance", "aircraftCapability/AircraftCharacteristic/navigationAccuracy"],
    [/^RunwayCentrelinePoint$/, "onRunway", "onRunwayDirection"],
    [/^RunwayDirection$/, "precisionApproachGuidance", "approachGuidance"],
    [/^SafeAltitudeArea$/, "safeAreaType", "type"],
    [/^SignificantPointInAirspace$/, "type", "usage/PointUsage/role"],
    [/^TerminalArrivalArea$/, "approachRNAV", "approach"],
    [/^TouchDownLiftOff$/, "aimingPoint", "geometricCentre"],
    [/^TouchDownLiftOff$/, "helicopterClass", "aircraft/AircraftCharacteristic/helicopterPerformanceClass"],
  ],
  variants: [
    ["Minima", ["militaryMinima", "YES"], "height", "militaryHeight"],
    ["Minima", ["militaryMinima", "YES"], "visibility", "militaryVisibility"],
  ],
  relocations: {
    FinalLeg: [
      { older: `${CONDITION}/minimumSet`, newer: `${CONDITION}/minimumSet`, how: "repeat", downOnly: true },
      { older: `${CONDITION}/aircraftCategory`, newer: `${CONDITION}/minimumSet/Minima/aircraftCategory` },
      {
        older: "guidanceSystem",
        newer: `${CONDITION}/satelliteApproachType`,
        values: /^(LPV?|LNAV(_VNAV)?|GLS|(OTHER:)?RNP)$/,
      },
      { older: "landingSystemCategory", newer: `${CONDITION}/landingPrecisionCategory` },
      { older: "minimumBaroVnavTemperature", newer: `${CONDITION}/minBaroVNAVTemperature` },
    ],
    InstrumentApproachProcedure: [
      {
        older: `${CONTROL}/location/FinalApproachControlPosition/startingMeasurementPoint`,
        newer: `${CONTROL}/measurementPoint`,
        how: "copy",
        downOnly: true,
      },
      { older: `${PROFILE}/distance`, newer: `${CONTROL}/location`, how: "gather", downOnly: true },
      { older: `${PROFILE}/altitude`, newer: "controlAltitude" },
      { older: `${PROFILE}/timing`, newer: "descentProfile" },
    ],
    RunwayCentrelinePoint: [
      {
        older:
          "associatedDeclaredDistance/RunwayDeclaredDistance[type=DTHR]/declaredValue/RunwayDeclaredDistanceValue/distance",
        newer: "relativeDistance",
        given: ["role", "DISTHR"],
      },
    ],
  },
  lent: [["pointChoice_fixDesignatedPoint", "facilityMakeup", "fix"]],
  codes: {
    "ApproachCondition.landingPrecisionCategory": PRECISION,
    "FinalLeg.landingSystemCategory": PRECISION,
    "AltimeterSource.isPrimary": ["YES=PRIMARY", "NO=ALTERNATE"],
    "AltimeterSource.isRemote": ["YES=REMOTE", "NO=LOCAL"],
    CodeAircraftType: ["UAV=UA"],
    CodeAircraftWingspanClassType: ["I=A", "II=B", "III=C", "IV=D", "V=E", "VI=F"],
    CodeAirspaceActivityType: ["UAV=UAS"],
    CodeAltitudeUseType: [
      "ABOVE_LOWER=AT_OR_ABOVE",
      "ABOVE_LOWER=MIN",
      "BELOW_UPPER=AT_OR_BELOW",
      "BELOW_UPPER=MAX",
      "AT_LOWER=AT",
      "EXPECT_LOWER=EXPECTED",
      "AS_ASSIGNED=BY_ATC",
    ],
    CodeApproachEquipmentAdditionalType: ["RADARDME=RADAR_DME"],
    CodeApproachGuidanceType: [
      "ILS_PRECISION_CAT_I=PRECISION_CAT_I",
      "ILS_PRECISION_CAT_II=PRECISION_CAT_II",
      "ILS_PRECISION_CAT_IIIA=PRECISION_CAT_IIIA",
      "ILS_PRECISION_CAT_IIIB=PRECISION_CAT_IIIB",
      "ILS_PRECISION_CAT_IIIC=PRECISION_CAT_IIIC",
    ],
    CodeCourseQualityILSType: ["OTHER:D_800=D"],
    CodeFacilityRankingType: ["SECONDARY>ALTERNATE"],
    CodeNavigationSpecificationType: ["BASIC_RNP_1=RNP_1", "ADVANCED_RNP_1=A_RNP"],
    CodeRouteNavigationType: ["RNAV=PBN"],
    CodeVerticalDatumType: [
      "NAVD88=urn:ogc:def:crs:EPSG::5103",
      "AHD=urn:ogc:def:crs:EPSG::5111",
      "EGM_96=urn:ogc:def:crs:EPSG::5171",
    ],
    CodeVerticalStructureType: ["NATURAL_HIGHPOINT=TERRAIN_HIGHPOINT", "TETHERED_BALLOON=CAPTIVE_BALLOON_KITE"],
    CodeWakeTurbulenceType: ["LOW=LIGHT", "HIGH=HEAVY"],
  },
  splits: [["RouteAvailability", "direction", "BOTH", ["FORWARD", "BACKWARD"]]],
};
