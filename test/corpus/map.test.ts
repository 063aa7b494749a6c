import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { sharedPath } from "../../scripts/shared-path.js";
import { launchChromium } from "../support/chromium.js";
import { useCli, useFolder } from "../support/cli.js";

const MARKUP = "<img src=x onerror=alert(1)>";
const cli = useCli();
const path = useFolder();
let browser: Browser;

beforeAll(async () => {
  const name = `${MARKUP}</script>`.replaceAll("<", "&lt;");
  writeFileSync(
    path("named.xml"),
    readFileSync("samples/airspaces.xml", "utf8").replace(/(<aixm:name>)[^<]*/, `$1${name}`),
  );
  const made = cli(["view", sharedPath("corpus/donlon-2025/baseline"), path("named.xml"), "-o", path("map.html")]);
  expect(made.status).toBe(0);
  browser = await launchChromium();
});
afterAll(() => browser?.close());

describe.each([
  ["a desktop", { width: 1280, height: 800 }],
  ["a phone", { width: 375, height: 720 }],
])("the map of Donlon, offline, on %s", (_, viewport) => {
  const trouble: string[] = [];
  let page: Page;
  const card = (text: string) => page.locator("#results-list details.feature", { hasText: text });

  async function goTo(words: string) {
    await page.fill("#search", words);
    await page.keyboard.press("Enter");
  }

  beforeAll(async () => {
    page = await (await browser.newContext({ viewport, offline: true })).newPage();
    const url = pathToFileURL(path("map.html")).href;
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on("request", (request) => request.url() !== url && trouble.push(request.url()));
    page.on("dialog", (dialog) => (trouble.push(dialog.message()), dialog.dismiss()));
    await page.goto(url);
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

  it("has met no error, dialog or request", () => expect(trouble).toEqual([]));
});
