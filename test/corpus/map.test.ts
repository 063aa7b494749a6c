import { readFileSync, writeFileSync } from "node:fs";
import { relative } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import type { Browser, Locator, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { sharedPath } from "../../scripts/shared-path.js";
import { convert, decode, type Airspace, type ConvertOptions, type DataSet, type Exportable } from "../../src/index.js";
import { openDataSet, writeFile } from "../../src/node/index.js";
import {
  airspace,
  between,
  box,
  circle,
  component,
  contributor,
  dataSet,
  feature,
  levels,
  limit,
  point,
  text,
} from "../aixm/messages.js";
import { launchChromium } from "../support/chromium.js";
import { useCli, useFolder } from "../support/cli.js";
import { xmlFilesIn } from "../support/donlon.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const BASELINE = sharedPath("corpus/donlon-2025/baseline");
const SAMPLES = ["samples/airspaces.xml", "samples/notam.xml", "samples/schedules.xml"];
const cli = useCli();
const path = useFolder();
const trouble: string[] = [];
let browser: Browser;
let donlon: DataSet;

beforeAll(async () => {
  const name = `${MARKUP}</script>`.replaceAll("<", "&lt;");
  writeFileSync(
    path("named.xml"),
    readFileSync("samples/airspaces.xml", "utf8").replace(/(<aixm:name>)[^<]*/, `$1${name}`),
  );
  expect(cli(["view", BASELINE, path("named.xml"), "-o", path("map.html")]).status).toBe(0);
  donlon = await openDataSet(BASELINE);
  browser = await launchChromium();
});
afterEach(() => expect(trouble.splice(0), "errors, dialogs and requests").toEqual([]));
afterAll(async () => {
  donlon?.close();
  await browser?.close();
});

/** Opens a page with the network off. */
async function visit(name: string, viewport = { width: 1280, height: 800 }) {
  const page = await (await browser.newContext({ viewport, offline: true })).newPage();
  const url = pathToFileURL(path(name)).href;
  page.setDefaultTimeout(90_000);
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.message));
  page.on(
    "request",
    (request) => request.isNavigationRequest() || request.url().startsWith("blob:") || trouble.push(request.url()),
  );
  page.on("dialog", (dialog) => (trouble.push(dialog.message()), dialog.dismiss()));
  await page.goto(url);
  return page;
}

let ownPage: Page | undefined;
let ownCount = 0;

/** One tab serves for all, since a new one costs more than most tests. */
async function mapOf(source: Exportable, options: Partial<ConvertOptions> = {}) {
  await writeFile(
    path(`own-${++ownCount}.html`),
    convert(source, { to: "html", onDiagnostic: () => undefined, ...options }),
  );
  if (ownPage) await ownPage.goto(pathToFileURL(path(`own-${ownCount}.html`)).href);
  return (ownPage ??= await visit(`own-${ownCount}.html`));
}

async function search(page: Page, words: string) {
  await page.fill("#search", words);
  await page.keyboard.press("Enter");
}

/** Follows a link into the page. */
function choose(page: Page, choices: Record<string, string>) {
  return page.evaluate(
    (hash) =>
      new Promise((done) => (addEventListener("hashchange", () => done(0), { once: true }), (location.hash = hash))),
    String(new URLSearchParams(choices)),
  );
}

const cardIn = (page: Page, words: string) =>
  page.locator("#results-list details.feature", { has: page.locator("> summary", { hasText: words }) });
const cardsOf = (page: Page, within: string) =>
  page.$$eval(`${within} .feature`, (cards) =>
    cards.map(({ dataset: { id, type, status } }) => ({ id, type, status })),
  );
const titlesOf = (page: Page, within: string) => page.locator(`${within} summary > strong`).allTextContents();
const idsOf = (data: DataSet, airspaces: readonly Airspace[]) => airspaces.map((each) => data.feature(each)!.id).sort();
const viewOf = (page: Page) =>
  new URLSearchParams(new URL(page.url()).hash.slice(1)).get("view")!.split(",").map(Number);

async function factsOf(card: Locator) {
  const [names, values] = await Promise.all(["dt", "dd"].map((tag) => card.locator(`> dl > ${tag}`).allTextContents()));
  return Object.fromEntries(names.map((name, i) => [name, values[i]]));
}

/** The parts of the page that are wider than their room. */
const overflowOf = (page: Page) =>
  page.$$eval("html, #app, header, nav, #controls, #sections, dialog", (parts) =>
    parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.id || part.tagName),
  );

describe.each([
  ["a desktop", { width: 1280, height: 800 }],
  ["a phone", { width: 320, height: 640 }],
])("the map of Donlon, offline, on %s", (_, viewport) => {
  let page: Page;
  const card = (text: string) => cardIn(page, text);
  const goTo = (words: string) => search(page, words);

  beforeAll(async () => {
    page = await visit("map.html", viewport);
  });

  it("shows EAR2's limits on a click, and hides it at an altitude outside them", async () => {
    await goTo("EAR2");
    await page.click("#map");
    expect(await page.textContent("#results-title")).toMatch(/at 55\.\d+°N 40\.\d+°W/);
    // As Donlon_Airspace.xml has them.
    expect(await card("EAR2").textContent()).toContain("FL250 to FL350");
    await page.fill("#altitude", "FL300");
    expect(await card("EAR2").count()).toBe(1);
    await page.fill("#altitude", "FL360");
    expect([await card("EAR2").count(), await card("DONLON CTA").count()]).toEqual([0, 1]);
    await page.click("#altitude-clear");
    expect(await card("EAR2").count()).toBe(1);
  });

  it("hides a type by its box in the legend", async () => {
    const box = page.locator("#legend").getByRole("checkbox", { name: /^R\s*\d/ });
    await page.getByRole("button", { name: "Types of Airspaces" }).click();
    await box.uncheck();
    expect(await card("EAR2").count()).toBe(0);
    await box.check();
  });

  it("is worked by the keyboard alone", async () => {
    await page.locator("#map").focus();
    await page.keyboard.press("Escape");
    await page.keyboard.press("/");
    await page.keyboard.type("EAR3");
    await page.keyboard.press("Enter");
    await page.locator("#map").press("Enter");
    expect(await page.textContent("#results-title")).toMatch(/ at /);
    await card("EAR3").locator("summary").first().press("Enter");
    await card("EAR3").getByText("Full data").press("Enter");
    await card("EAR3").getByText("upperLimit", { exact: true }).waitFor();
  });

  it("shows markup in a name as text", async () => {
    await goTo("onerror");
    await card(MARKUP).locator("summary").first().click();
    expect(await card(MARKUP).locator("strong").textContent()).toContain(`${MARKUP}</script>`);
    expect(await page.locator("img").count()).toBe(0);
  });

  it("lists the diagnostics, and needs no scrolling sideways", async () => {
    expect(await page.textContent("#diagnostics")).toContain("feature-conflict");
    expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(viewport.width);
  });

  it("lists over EADD at FL120 what the library lists, and before the other features", async () => {
    await goTo("EADD");
    await page.fill("#altitude", "FL120");
    await page.click("#map");
    const point = new URLSearchParams(new URL(page.url()).hash.slice(1)).get("point")!.split(",").map(Number);
    const expected = donlon.airspaces({ point: [point[0], point[1]], altitude: "FL120" });
    const listed = await cardsOf(page, "#results-list");
    expect(expected.map(({ name }) => name)).toContain("DONLON TMA");
    expect(
      listed
        .slice(0, expected.length)
        .map(({ id }) => id)
        .sort(),
    ).toEqual(idsOf(donlon, expected));
    expect(listed.slice(expected.length).map(({ type }) => type)).toContain("AirportHeliport");
    expect(listed.filter(({ type }) => type === "Airspace")).toHaveLength(expected.length);
    // G456 has FL120 elsewhere, and lies higher here.
    expect(await card("G456").count()).toBe(0);
    expect(await page.locator(".column .bar.inside").count()).toBe(expected.length);
    expect(await page.locator(".column .bar.outside", { hasText: "G456" }).count()).toBe(1);
    await page.click("#altitude-clear");
    expect(await card("G456").count()).toBe(1);
  });

  it("tells an airspace in words", async () => {
    await goTo("EAR1");
    expect(await factsOf(card("EAR1"))).toMatchObject({
      Type: "Restricted area (R)",
      "Lower limit": "GND",
      "Upper limit": "1525 M AGL",
      Activity: "Shooting",
    });
    await goTo("AMSWELL FIR");
    expect(await factsOf(card("AMSWELL FIR").first())).toMatchObject({ Class: "A; D; G", Hours: "At all times" });
  });

  it("names a runway element by its runway, and leads there and back", async () => {
    await goTo("runway element 09L/27R");
    const title = () => page.textContent("#results-list .feature strong");
    expect(await title()).toContain("Runway element 09L/27R");
    await page.locator("#results-list .feature[open]").getByRole("button", { name: "09L/27R", exact: true }).click();
    expect([await title(), (await cardsOf(page, "#results-list"))[0].type]).toEqual(["09L/27R", "Runway"]);
    await page
      .locator("#results-list .links")
      .getByRole("button", { name: /^Runway element/ })
      .first()
      .click();
    expect((await cardsOf(page, "#results-list"))[0].type).toBe("RunwayElement");
    await page.goBack();
    await expect.poll(title).toBe("09L/27R");
  });

  it("shows only runways and taxiways on one click", async () => {
    await page.getByRole("button", { name: "Only Runways and taxiways" }).click();
    await goTo("09L/27R");
    await page.click("#map");
    const types = new Set((await cardsOf(page, "#results-list")).map(({ type }) => type));
    expect(types).toContain("RunwayElement");
    expect([...types].filter((type) => !/^(Runway(Element|Direction)?|Taxiway(Element)?)$/.test(type!))).toEqual([]);
    await page.click("#layers-none");
    expect(await page.locator("#layers input:checked").count()).toBe(0);
    await page.click("#layers-all");
    expect(await page.locator("#layers input:not(:checked)").count()).toBe(0);
  });

  it("puts the exact designator first, and brings it into view", async () => {
    await page.locator("footer").scrollIntoViewIfNeeded();
    await goTo("eadd");
    const first = page.locator("#results-list .feature").first();
    expect(await first.getAttribute("data-type")).toBe("AirportHeliport");
    const [hit, list] = [
      await first.locator("strong").first().boundingBox(),
      await page.locator("#sections").boundingBox(),
    ];
    expect(hit!.y).toBeGreaterThanOrEqual(list!.y);
    expect(hit!.y + hit!.height).toBeLessThanOrEqual(list!.y + list!.height);
  });

  it("has controls that match the map after Back", async () => {
    await page.fill("#altitude", "FL360");
    await page.getByRole("checkbox", { name: /^Navaids/ }).uncheck();
    await goTo("EAR2");
    await page.click("#map");
    const before = await cardsOf(page, "#results-list");
    await page.goto("about:blank");
    await page.goBack();
    expect(await page.inputValue("#altitude")).toBe("FL360");
    expect(await page.getByRole("checkbox", { name: /^Navaids/ }).isChecked()).toBe(false);
    expect(await cardsOf(page, "#results-list")).toEqual(before);
    expect(await card("EAR2").count()).toBe(0);
    expect(await overflowOf(page)).toEqual([]);
  });
});

it("lists what the library lists at 200 seeded points, altitudes and times", async () => {
  const data = await openDataSet([BASELINE, sharedPath("corpus/donlon-2025/digital-notam")], {
    onDiagnostic: () => undefined,
  });
  const [from, until] = [new Date("2025-11-01T00:00:00Z"), new Date("2026-08-01T00:00:00Z")];
  const calendar = { timeZone: "Europe/London", holidays: ["2026-04-06"] };
  const page = await mapOf(data, { from, until, types: ["Airspace", "Event"], ...calendar });
  const ofAirspaces = data
    .notams({ from, until })
    .filter(({ changes }) => changes.some((each) => each.featureType === "Airspace"));
  const share = fc.integer({ min: 0, max: 9999 }).map((n) => n / 10_000);
  const samples = fc.sample(fc.array(share, { minLength: 5, maxLength: 5 }), {
    numRuns: 200,
    seed: 18,
    unbiased: true,
  });
  const all = data.states({ types: ["Airspace"] }).filter((each) => !each.volume()!.problem);
  const cases = samples.map(([which, when, east, north, up], i) => {
    // Every other one is aimed at a NOTAM, which chance alone would seldom meet.
    const notam = i % 2 ? ofAirspaces[Math.floor(which * ofAirspaces.length)] : undefined;
    const [begin, end] = [Math.max(+from, +(notam?.begin ?? from)), Math.min(+until, +(notam?.end ?? until))];
    const at = new Date(begin + Math.floor((when * (end - begin)) / 60_000) * 60_000);

    const aim = all.find((each) => notam?.features.includes(each.feature.id!)) ?? all[Math.floor(which * all.length)];
    const { minX, minY, width, height } = aim.volume()!.bounds!;
    const [x, y] = [minX + east * width, minY + north * height].map((value) => Number(value.toFixed(6)));
    const altitude = [
      `FL${Math.floor(up * 45) * 10}`,
      `${Math.floor(up * 20) * 250}FT`,
      `${Math.floor(up * 3000)}FT AGL`,
      undefined,
    ][(i >> 1) % 4];

    return { at, x, y, altitude };
  });

  const met = new Set<string | undefined>();
  // In order of time, the library can keep its index from one to the next.
  for (const { at, x, y, altitude } of cases.sort((a, b) => +a.at - +b.at)) {
    await choose(page, { view: "0,0,9", point: `${x},${y}`, time: at.toISOString(), ...(altitude && { altitude }) });
    const query = { point: [x, y] as const, at, altitude, ...calendar };
    const [found, active] = [data.airspaces(query), data.airspaces({ ...query, active: true })];
    const listed = await cardsOf(page, ".airspaces");
    const isOn = ({ status }: { status?: string }) => status !== "INACTIVE" && status !== "AVBL_FOR_ACTIVATION";
    const where = JSON.stringify(query);
    expect(listed.map(({ id }) => id).sort(), where).toEqual(idsOf(data, found));
    expect(
      listed
        .filter(isOn)
        .map(({ id }) => id)
        .sort(),
      where,
    ).toEqual(idsOf(data, active));
    expect(await page.locator(".column .bar").count(), where).toBe(data.airspaces({ point: [x, y], at }).length);
    const inForce = await page.$$eval(".in-force", ([list]) => {
      while (list.querySelector(".more")) list.querySelector<HTMLElement>(".more")!.click();
      return [...list.querySelectorAll("strong")]
        .map((title) => title.textContent!)
        .filter((title) => !title.startsWith("Temporary"));
    });
    expect(inForce.sort(), where).toEqual(
      data
        .notams({ at })
        .map((each) => each.number ?? each.scenario ?? "Event")
        .sort(),
    );
    for (const { status } of listed) met.add(status);
  }
  expect([...met]).toEqual(expect.arrayContaining(["ACTIVE", "INACTIVE", "AVBL_FOR_ACTIVATION", "UNSPECIFIED"]));
  data.close();
});

describe("time", () => {
  it("shows the time of --at, and the period of a NOTAM that is only a delta", async () => {
    cli(["view", ...SAMPLES, "--at", "2026-03-02T08:00:00Z", "-o", path("at.html")]);
    const page = await visit("at.html");
    expect(await page.innerText("header")).toContain("2026-03-02 08:00 UTC");
    expect(await page.innerText("#notams")).toContain("2026-03-02 06:00 to 2026-03-02 12:00 UTC");
    await search(page, "XXR1");
    expect(await cardIn(page, "XXR1").innerText()).toMatch(/Active[^]*2026-03-02 06:00 to 2026-03-02 12:00 UTC/);
    expect(await page.isVisible("#time")).toBe(false);
  });

  it("moves through a window, in which statuses change and NOTAM appear and go", async () => {
    cli(["view", ...SAMPLES, "--from", "2026-03-02", "--until", "2026-03-09", "-o", path("week.html")]);
    const page = await visit("week.html");
    await search(page, "XXD7");
    const now = async () => [(await cardsOf(page, "#results-list"))[0].status, await titlesOf(page, ".in-force")];
    const at = async (time: string) => (await page.fill("#time", time), now());
    expect(await at("2026-03-03 07:59")).toEqual(["INACTIVE", []]);
    await page.click("#time-next");
    expect([await page.inputValue("#time"), await now()]).toEqual(["2026-03-03 08:00", ["ACTIVE", []]]);
    expect(await at("2026-03-06 10:00")).toEqual(["ACTIVE", ["D0042/26"]]);
    expect(await at("2026-03-07 10:00")).toEqual(["INACTIVE", []]);
    const strip = await page.locator(".hours rect.hot title").allTextContents();
    expect(strip).toEqual([
      "2026-03-03 08:00 to 2026-03-03 16:00: Active",
      expect.stringMatching(/^2026-03-05 06:5\d to 2026-03-05 17:5\d: Active/),
      "2026-03-06 09:00 to 2026-03-06 12:00: Active",
    ]);
    await page.locator("#time-slider").press("Home");
    expect(await page.innerText("header")).toContain("2026-03-02 00:00 UTC");
    await page.setViewportSize({ width: 320, height: 640 });
    expect(await overflowOf(page)).toEqual([]);
  });

  it("moves an airspace with the features that it is built on, also if they are not on the page", async () => {
    const moved = {
      kind: "TEMPDELTA",
      from: "2026-01-02T00:00:00Z",
      to: "2026-01-03T00:00:00Z",
      body: point("location", 1, 50),
    };
    const data = dataSet([
      feature("DesignatedPoint", 1, point("location", 0, 50), moved),
      airspace(2, component(levels(0, 100) + circle(1, 5))),
      airspace(3, component(contributor(2))),
    ]);
    const page = await mapOf(data, { from: "2026-01-01", until: "2026-01-04", types: ["Airspace"] });
    const counts = [];
    for (const day of [1, 2, 3]) {
      await choose(page, { point: "1,50", time: `2026-01-0${day}T12:00Z` });
      counts.push((await cardsOf(page, ".airspaces")).length);
    }
    expect(counts).toEqual([0, 2, 0]);
  });

  it.each([
    [["--from", "2026-03-02"], "--until"],
    [["--from", "2026-03-02", "--until", "2026-03-03", "--at", "2026-03-04"], "must lie"],
  ])("refuses %j", (flags, words) => {
    expect(cli(["view", SAMPLES[0], ...flags])).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(words),
    });
  });
});

describe("problems", () => {
  it("lists each French airspace that is not drawn with its cause, and leads from every diagnostic to a feature", async () => {
    const names = ["99999999_ComplexArea_aixm45.xml", "aixm4.5_SIA-FR_map-Airspaces.xml"];
    const data = await openDataSet(names.map((name) => sharedPath(`corpus/sia-france-aixm45/${name}`)));
    const page = await mapOf(data);
    const undrawn = data.states({ types: ["Airspace"] }).filter((state) => state.geometry().parts.length === 0);
    await page.$$eval("#problems", ([section]) => {
      for (let next; (next = section.querySelector<HTMLElement>("details:not([open]) > summary, .more"));) next.click();
    });
    const lines = await page.locator("#undrawn .problem").allTextContents();
    expect(undrawn.length).toBeGreaterThan(0);
    for (const { designator } of undrawn) expect(lines).toContainEqual(expect.stringContaining(designator!));
    expect(lines).toContainEqual(expect.stringMatching(/LISFRAM01A.*ITALY_SWITZERLAND.*not in the data/));
    expect(await page.locator("#diagnostics .problem").count()).toBeGreaterThan(50);
    expect(await page.locator("#diagnostics .problem:not(:has(.link))").allTextContents()).toEqual([]);
    await page.locator("#diagnostics .problem", { hasText: "ITALY_SWITZERLAND" }).getByRole("button").click();
    expect(await cardIn(page, "LISFRAM01A").innerText()).toContain("Not drawn");
    data.close();
  });

  it("hides no airspace whose limits are inverted, and reads limits that are only a minimum and a maximum", async () => {
    const page = await mapOf(
      dataSet([
        airspace(1, component(between("200 FL STD", "100 FL STD") + box(0, 50, 1, 51))),
        airspace(2, component(limit("maximum", "95 FL STD") + limit("minimum", "1000 FT SFC") + box(2, 50, 3, 51))),
      ]),
    );
    await choose(page, { point: "0.5,50.5", altitude: "FL150" });
    expect([await titlesOf(page, ".airspaces"), await titlesOf(page, ".doubtful")]).toEqual([[], ["A1"]]);
    await choose(page, { point: "2.5,50.5" });
    expect(await cardIn(page, "A2").innerText()).toContain("1000 FT AGL to FL95");
  });

  const places = (...members: [name: string, srs: string, position: string][]) => {
    const features = members.map(
      ([name, srs, position], i) => `<gml:featureMember><Place gml:id="p${i}"><gml:name>${name}</gml:name>
        <at><gml:Point gml:id="g${i}" ${srs && `srsName="${srs}"`}><gml:pos>${position}</gml:pos></gml:Point></at></Place></gml:featureMember>`,
    );
    return decode(
      `<gml:FeatureCollection xmlns:gml="http://www.opengis.net/gml/3.2" xmlns="urn:example" gml:id="c">${features.join("")}</gml:FeatureCollection>`,
    );
  };

  it("lists a file that was skipped, by its name alone", () => {
    writeFileSync(path("broken.xml"), "<a><b></a>");
    const { stdout, stderr } = cli(["view", SAMPLES[0], path("broken.xml"), "--skip-unreadable"]);
    expect(stderr).toContain(path("broken.xml"));
    expect(stdout).toContain('"file":"broken.xml"');
    expect(stdout).not.toContain(path());
  });

  it("sets one feature with no CRS apart, and draws the others on the Earth", async () => {
    const page = await mapOf(
      places(["Lost", "", "500000 6000000"], ["West", "CRS:84", "8 47"], ["East", "CRS:84", "9 47"]),
    );
    expect(viewOf(page).slice(0, 2)).toEqual([expect.closeTo(47, 1), expect.closeTo(8.5, 1)]);
    expect(await page.innerText("#summary")).toBe("3 features, 2 on the map");
    expect(await page.innerText("#undrawn")).toMatch(/Lost\s+its coordinates have no CRS/);
  });

  it("draws on a plain sheet what has no CRS at all", async () => {
    const page = await mapOf(places(["One", "", "500000 6000000"], ["Two", "", "500100 6000100"]));
    await search(page, "Two");
    await page.click("#map.plane");
    expect(await titlesOf(page, "#results-list")).toEqual(["Two"]);
  });
});

it("finds a name whatever its accents, the exact one first", async () => {
  const named = ["ORLÉANS BRICY", "SUD ORLÉANS", "Orléans", "BODØ"].map((name, i) =>
    feature("Airspace", i, text("name", name)),
  );
  const page = await mapOf(dataSet(named));
  await search(page, "orleans");
  expect(await titlesOf(page, "#results-list")).toEqual(["Orléans", "ORLÉANS BRICY", "SUD ORLÉANS"]);
  await search(page, "bodo");
  expect(await titlesOf(page, "#results-list")).toEqual(["BODØ"]);
});

it("zooms to data across the antimeridian, and answers on both sides", async () => {
  const page = await mapOf(
    dataSet([
      airspace(1, component(levels(0, 100) + circle([180, -17], 50))),
      airspace(
        2,
        component(levels(0, 100) + box(179, -18, -179, -17)),
        component(levels(0, 200) + circle([-179, -17], 20), "UNION 2"),
      ),
    ]),
  );
  const [, longitude, zoom] = viewOf(page);
  expect(Math.abs(longitude)).toBeGreaterThan(179.5);
  expect(zoom).toBeGreaterThan(7);
  for (const x of [179.9, -179.9]) {
    await choose(page, { point: `${x},-17.1` });
    expect((await titlesOf(page, ".airspaces")).sort()).toEqual(["A1", "A2"]);
  }
});

it("holds no path of the disk, packed or not", () => {
  const page = readFileSync(path("map.html"), "utf8");
  const data = gunzipSync(Buffer.from(/id="features">([^<]*)/.exec(page)![1], "base64")).toString();
  // This message names a second file.
  expect(data).toMatch(/differs from the one at Donlon_\w+\.xml/);
  for (const folder of [BASELINE, path(), "donlon-2025"]) expect(page + data).not.toContain(folder);
});

it("takes less than 5 MB for 10,000 circles, and answers on them", async () => {
  const centreOf = (i: number): [number, number] => [(i % 100) * 0.201357, 40 + Math.floor(i / 100) * 0.150793];
  const circles = Array.from({ length: 10_000 }, (_, i) =>
    airspace(i, component(levels(i % 50, 100 + (i % 300)) + circle(centreOf(i), 4 + (i % 17) / 10))),
  );
  // The tolerance only spares this test the tracing of outlines that the page does not hold.
  const page = await mapOf(dataSet(circles), { tolerance: 100 });
  expect(readFileSync(path(`own-${ownCount}.html`)).length).toBeLessThan(5e6);
  await choose(page, { point: String(centreOf(4321)), view: "46,4,10" });
  expect(await titlesOf(page, ".airspaces")).toEqual(["A4321"]);
});

describe("the page with no data", () => {
  let page: Page;

  async function drop(name: string, bytes: Uint8Array) {
    await page.evaluate(
      ([name, base64]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], name));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [name, Buffer.from(bytes).toString("base64")],
    );
  }

  beforeAll(async () => {
    expect(cli(["view", "-o", path("viewer.html")]).status).toBe(0);
    page = await visit("viewer.html", { width: 320, height: 640 });
  });

  it("says why a file cannot be read", async () => {
    await drop("broken.xml", Buffer.from("<a><b></a>"));
    await page.locator("#refusal", { hasText: "broken.xml" }).waitFor();
    expect(await overflowOf(page)).toEqual([]);
  });

  it("reads a dropped zip of Donlon's baseline, with progress", async () => {
    const entries = xmlFilesIn("donlon-2025/baseline").map((file) => [relative(BASELINE, file), readFileSync(file)]);
    await drop("donlon.zip", zipSync(Object.fromEntries(entries), { level: 1 }));
    await page.locator("#progress[value]").waitFor();
    await page.locator("#title", { hasText: "donlon.zip" }).waitFor();
    expect(await page.textContent("#summary")).toContain(`${donlon.features().length.toLocaleString("en")} features`);
    await choose(page, { point: "-31.9494,52.3717", altitude: "FL120" });
    const expected = donlon.airspaces({ point: [-31.9494, 52.3717], altitude: "FL120" });
    expect((await cardsOf(page, ".airspaces")).map(({ id }) => id).sort()).toEqual(idsOf(donlon, expected));
  });

  it("opens other files in their place: in a window of time, or with their schema and a projected CRS", async () => {
    await page.click("#open");
    await page.setInputFiles("#file", ["samples/roads.gml", "samples/roads.xsd"]);
    await page.locator("#title", { hasText: "roads.gml" }).waitFor();
    expect(await page.textContent("#summary")).toMatch(/^(\d+) features, \1 on the map/);
    await page.click("#open");
    await page.getByText("in a window of time").click();
    await page.fill("#from", "2026-03-06T00:00");
    await page.fill("#until", "2026-03-08T00:00");
    await page.setInputFiles("#file", SAMPLES);
    await page.locator("#time").waitFor();
    expect(await titlesOf(page, ".in-force")).toEqual(["D0042/26"]);
  });

  it("opens a folder, and passes over what in it is no data", async () => {
    await page.click("#open");
    await page.setInputFiles("#folder", "samples");
    await page.locator("#title", { hasText: "samples" }).waitFor();
    await search(page, "XXD7");
    expect(await titlesOf(page, "#results-list")).toContain("XXD7 GLEN RANGE");
  });

  it("takes no flag that needs a file", () => {
    expect(cli(["view", "--at", "now"])).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--at needs a file"),
    });
  });
});
