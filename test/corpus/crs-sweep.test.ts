import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { PROJ_PREFIX, query, runProj } from "../../scripts/epsg/database.js";
import { EPSG_AXES } from "../../src/crs/epsg-axes.js";
import { EPSG } from "../../src/crs/epsg-table.js";
import { crs84, CrsTable, loadProjections, misfitOf, transformation, type Crs } from "../../src/crs/index.js";
import { AerogmlError } from "../../src/diagnostics/index.js";
import { WGS84 } from "../../src/geometry/index.js";

type Row = [first: number, second: number, third: number, longitude: number, latitude: number];

function askProj(requests: [crs: string, target: string, places: number[][]][]) {
  const args = [join(import.meta.dirname, "../support/proj-sweep.py"), join(PROJ_PREFIX, "lib/libproj.so")];
  return JSON.parse(runProj("python3", args, JSON.stringify(requests))) as (Row | null)[][];
}

/** How far our place lies from PROJ's, and the way back from the given position; undefined if we refuse. */
function compare(crs: Crs, [first, second, third, x, y]: Row) {
  const scale = crs.kind === "geographic" ? crs.unit : 1;
  const given = [...(crs.northFirst ? [second, first] : [first, second]).map((each) => each * scale), third];
  try {
    const [placed, back] = [[...given], [x, y, 0]];
    const notice = transformation(crs, crs84()).apply(placed, 3);
    transformation(crs84(), crs).apply(back, 3);
    // A shift keeps heights here, which shows in all three geocentric numbers.
    const astray =
      crs.kind === "geocentric" ? 0 : crs.reference.distance({ x: back[0], y: back[1] }, { x: given[0], y: given[1] });
    const miss = Math.max(
      WGS84.distance({ x: placed[0], y: placed[1] }, { x, y }),
      astray * (scale === crs.unit ? 1 : crs.unit),
    );
    return { miss, notice, misfit: misfitOf(crs, given[0], given[1]) };
  } catch (error) {
    if (error instanceof AerogmlError && error.code === "crs-unsupported") return undefined;
    return { miss: Infinity };
  }
}

/**
 * PROJ takes minutes to look for ways to WGS 84 through other datums. So only the datums with a direct way are compared
 * there, unless AEROGML_SWEEP is `all`. The others' CRSs are compared on their own datum.
 */
function shiftedSystems() {
  const rows = query<{ code: number }>(`with direct as (select source_crs_code code from coordinate_operation_view
      where auth_name = 'EPSG' and target_crs_code = 4326 and not deprecated)
    select code from direct union select code from projected_crs where auth_name = 'EPSG' and geodetic_crs_code in direct`);
  const codes = new Set(rows.map(({ code }) => code));
  return (code: number) => process.env.AEROGML_SWEEP === "all" || codes.has(code);
}

beforeAll(loadProjections);

test("every CRS of EPSG is known, and is right to a metre or says that it is not", { timeout: 900_000 }, () => {
  const systems = query<Record<string, number>>(`select c.code, west_lon w, south_lat s, east_lon e, north_lat n
    from crs_view c join usage u on (u.object_auth_name, u.object_code, u.object_table_name) = (c.auth_name, c.code, c.table_name)
      join extent x on (x.auth_name, x.code) = (u.extent_auth_name, u.extent_code)
    where c.auth_name = 'EPSG' and c.table_name in ('geodetic_crs', 'projected_crs') and w is not null group by c.code`);
  const shares = [
    [0.5, 0.5],
    [0.15, 0.8],
    [0.85, 0.2],
  ];
  const isShifted = shiftedSystems();
  const answers = askProj(
    systems.map(({ code, w, s, e, n }) => [
      `EPSG:${code}`,
      isShifted(code) ? "EPSG:4326" : "+proj=longlat +a=6378000 +rf=300 +axis=neu +type=crs",
      shares.map(([east, north]) => [WGS84.wrapX(w + east * (e - w + (e < w ? 360 : 0))), s + north * (n - s)]),
    ]),
  );
  const [table, axes] = [new CrsTable(EPSG), new CrsTable(EPSG_AXES)];
  const [wrong, right] = [[] as string[], new Set<number>()];
  systems.forEach(({ code }, i) => {
    const { crs } = table.resolve(`EPSG:${code}`);
    if (!crs) return wrong.push(`${code} is unknown`);
    const traits = (of?: Crs) => [of?.kind, of?.northFirst, of?.unit, of?.dimension, of?.reference.scaleX(45)].join();
    if (traits(axes.resolve(`EPSG:${code}`).crs) !== traits(crs))
      wrong.push(`${code} has other axes without the table`);
    for (const row of answers[i]) {
      const found = row && compare(isShifted(code) ? crs : { ...crs, datum: { ...crs.datum, shifts: undefined } }, row);
      if (!found) continue;
      if (found.misfit) wrong.push(`${code} doubts a place in its area: ${found.misfit.message}`);
      else if (found.miss <= 1) right.add(code);
      else if (!found.notice) wrong.push(`${code} is ${found.miss.toFixed(1)} m off`);
    }
  });
  expect(wrong.join("\n")).toBe("");
  expect(right.size / systems.length).toBeGreaterThan(0.9);
  const compounds = query<{ code: number }>("select code from compound_crs where auth_name = 'EPSG'");
  expect(compounds.filter(({ code }) => table.resolve(`EPSG:${code}`).crs?.dimension !== 3)).toEqual([]);
});

const METHODS =
  `tmerc etmerc merc webmerc lcc laea stere sterea somerc omerc krovak aea eqdc aeqd cass poly cea bonne col_urban
  labrd gstmerc nzmg geos sinu moll eck6 mill robin vandg eqearth eqc gnom ortho ob_tran qsc tpers longlat`.split(
    /\s+/,
  );
const FIGURES = [
  "+ellps=GRS80",
  "+R=6371000",
  "+a=6378137 +es=0.0067 +towgs84=10,20,30",
  "+ellps=bessel +towgs84=0,0,0",
];
const PARAMETERS = [
  "",
  "+lat_0=48d30 +lon_0=9d30'15\"E +k=0.999 +x_0=1000 +y_0=-2000 +units=ft",
  "+lat_1=45 +lon_0=5W +k_0=1.01",
  "+lat_0=40 +lat_1=45 +lat_2=55N +lon_0=0.2r +axis=neu",
  "+lat_0=0 +lat_ts=30 +lon_0=12 +axis=wsu +to_meter=1/3",
  "+lat_0=90 +lat_ts=70 +lon_0=-45 +k=0.99 +axis=seu",
  "+lat_0=90 +k=0.994 +pm=paris",
  "+lat_0=-20 +lat_1=-10 +lat_2=-30 +lon_0=20 +h=35785831",
  "+lat_0=47 +lonc=8 +alpha=30 +k=0.9996 +azi=18.9 +h_0=500",
  "+lat_0=47 +lonc=8 +alpha=323 +gamma=320 +no_uoff",
  "+lat_0=47 +lonc=8 +alpha=90 +x_0=600000",
  "+lat_0=49.5 +lon_0=24.83333 +alpha=30.28813975 +k=0.9999",
];

test("a PROJ string is read as PROJ reads it, or refused", { timeout: 120_000 }, () => {
  const definitions = METHODS.flatMap((method) =>
    PARAMETERS.flatMap((parameters) => FIGURES.map((figure) => `+proj=${method} ${parameters} ${figure}`)),
  ).concat("+proj=utm +zone=33 +south +datum=WGS84 +lat_0=5", "proj=utm zone=32 ellps=intl towgs84=-87,-98,-121");
  const registered = definitions.flatMap((definition) => {
    try {
      return { definition, crs: new CrsTable().register("own", definition).resolve("own").crs! };
    } catch (error) {
      expect(error).toMatchObject({ code: "crs-bad-definition" });
      return [];
    }
  });
  const answers = askProj(
    registered.map(({ definition }) => [
      `${definition} +type=crs`,
      "EPSG:4326",
      [
        [9, 48],
        [13, 45],
      ],
    ]),
  );
  const wrong = registered.flatMap(({ definition, crs }, i) => {
    const miss = Math.max(...answers[i].map((row) => (row && compare(crs, row)?.miss) ?? 0));
    // Robinson's projection is a table, which each program interpolates in its own way.
    return miss <= (definition.includes("robin") ? 2 : 1) ? [] : `${definition}: ${miss.toFixed(1)} m`;
  });
  expect(wrong.join("\n")).toBe("");
  expect(answers.filter(([row]) => row).length).toBeGreaterThan(700);
});
