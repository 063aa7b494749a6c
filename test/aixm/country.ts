import { ase, box, gbr, level, levels, position } from "./snapshots.js";

/** Elements from `name=value` pairs. */
export const values = (pairs: string) => pairs.replace(/(\w+)=(\S+)\s*/g, "<$1>$2</$1>");
const wrap = (name: string, ...content: string[]) => `<${name}>${content.join("")}</${name}>`;

/** A member, from the content of its `Uid` and the rest. */
export const member = (name: string, key: string, ...rest: string[]) => wrap(name, wrap(`${name}Uid`, key), ...rest);
export const point = (id: string, x: number, y: number) => values(`codeId=${id}`) + position(x, y);

const WGS = values("codeDatum=WGE");
const ORG = wrap("OrgUid", values("txtName=ELBONIA"));
const AHP = wrap("AhpUid", values("codeId=XXAB"));
const RWY = AHP + values("txtDesig=09/27");
const RDN = wrap("RwyUid", RWY) + values("txtDesig=09");
const UNI = values("txtName=CURLEW");
const SER = wrap("UniUid", UNI) + values("codeType=TWR noSeq=1");
const RTE = values("txtDesig=UL12 txtLocDesig=EUR");
const VOR = point("CUR", 1, 1);
const DME = point("ICU", 0.52, 0.5);
const ILS = wrap("RdnUid", RDN);
export const DPN = point("ABLAN", 2, 1);
const RSG = wrap("RteUid", RTE) + wrap("DmeUidSta", VOR) + wrap("DpnUidEnd", DPN);
const sheet = (day: string, from: string, to: string) =>
  wrap(
    "Timsh",
    values(`codeTimeRef=UTC dateValidWef=01-01 dateValidTil=31-12 codeDay=${day} timeWef=${from} timeTil=${to}`),
  );
const distance = (type: string, metres: number, from = "") =>
  member(
    "Rdd",
    wrap("RdnUid", RDN) + from + values(`codeType=${type} codeDayPeriod=A`),
    values(`valDist=${metres} uomDist=M`),
  );

export const designatedPoint = (key: string) => member("Dpn", key, WGS, values("codeType=ICAO"));

/** A small state in AIXM 4.5, with one of most things. */
export const COUNTRY = [
  member("Org", values("txtName=ELBONIA"), values("codeId=XX codeType=S")),
  member("Spd", ORG + values("codeType=HOL dateDay=03-03")),
  member(
    "Ahp",
    values("codeId=XXAB"),
    ORG + values("txtName=CURLEW codeIcao=XXAB codeType=AD") + position(0.5, 0.5) + WGS,
    values("valElev=120 uomDistVer=FT valCrc=0A0B0C0D txtDescrSite=North valMagVar=-1.5"),
  ),
  member("Aha", AHP + values("codeType=PHONE noSeq=1"), values("txtAddress=555")),
  member("Rwy", RWY, values("valLen=2000 valWid=45 uomDimRwy=M codeComposition=CONC+ASPH")),
  member("Rdn", RDN, position(0.49, 0.5), values("valTrueBrg=90")),
  distance("TORA", 2000),
  distance("TORA", 1200, wrap("TwyUid", AHP + values("txtDesig=B"))),
  member("Vor", VOR, ORG + values("codeType=DVOR valFreq=112.3 uomFreq=MHZ codeTypeNorth=TRUE") + WGS),
  member("Dme", VOR, ORG + wrap("VorUid", VOR) + values("codeChannel=70X") + WGS),
  member("Dme", DME, ORG + values("codeChannel=32X") + WGS),
  member(
    "Ils",
    ILS,
    wrap("DmeUid", DME) + values("codeCat=II"),
    wrap("Ilz", values("codeId=ICU valFreq=109.5 uomFreq=MHZ"), position(0.52, 0.5), WGS),
    wrap("Igp", values("valFreq=332.6 uomFreq=MHZ valSlope=3"), position(0.491, 0.5), WGS),
  ),
  member("Mkr", point("--", 0.4, 0.5), ORG + wrap("IlsUid", ILS) + values("codePsnIls=O") + WGS),
  designatedPoint(DPN),
  member("Rte", RTE),
  member("Rsg", RSG, values("codeType=RNAV codeLvl=U"), level("Upper", 460), values("valWid=10 uomWid=NM")),
  member(
    "Rsu",
    wrap("RsgUid", RSG) + values("codeRteAvbl=CDR1 noSeq=1 codeDir=F"),
    wrap("Rst", values("codeWorkHr=H24")),
  ),
  member(
    "Obs",
    position(0.6, 0.6),
    values("txtName=MAST codeLgt=Y") + WGS + values("valElev=400 valHgt=90 uomDistVer=M"),
  ),
  member("Uni", UNI, ORG + AHP + values("codeType=TWR codeClass=ICAO")),
  member("Ser", SER, wrap("Stt", values("codeWorkHr=HO"))),
  member(
    "Fqy",
    wrap("SerUid", SER) + values("valFreqTrans=118.1"),
    values("uomFreq=MHZ"),
    wrap("Cdl", values("txtCallSign=CURLEW codeLang=EN")),
  ),
  member("Sae", wrap("SerUid", SER) + wrap("AseUid", values("codeType=R codeId=R1"))),
  gbr("RIVER", [0, 0], [1, 1]),
  ase(
    "R1",
    values("codeActivity=GLIDER") +
      levels(50, 200) +
      wrap("Att", values("codeWorkHr=TIMSH"), sheet("MOFRI", "08:00", "10:00"), sheet("LH", "12:00", "14:00")),
  ),
  box("R1", 0, 1),
];
