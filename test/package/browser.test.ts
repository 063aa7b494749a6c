import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { build } from "esbuild";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "./support.js";

const project = inject("project");
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

// It runs as the page's own script, for the policy does not bind what a test injects.
const SCRIPT = `
  import { aixm511, decode, encode, fromJSON, readFeatures, toGeoJSON, toJSON, validate } from "aerogml";

  async function use() {
    const open = async (path) => decode(new Uint8Array(await (await fetch(path)).arrayBuffer()));
    const airspaces = await open("/airspaces.xml");
    airspaces.features.find((feature) => aixm511.is(feature, "Airspace")).timeSlice[0].set("name", "A & B");
    const streamed = [];
    for await (const feature of readFeatures((await fetch("/roads.gml")).body)) streamed.push(feature.get("label"));
    return {
      canEval: await (async () => eval("true"))().catch(() => false),
      xml: encode(airspaces),
      viaJson: encode(fromJSON(toJSON(airspaces))),
      streamed,
      longitude: (await toGeoJSON(await open("/roads.gml"))).features[0].geometry.coordinates[0][0],
      validation: await validate(airspaces).catch((error) => error.code ?? String(error)),
    };
  }
  globalThis.result = use();`;

// The blob is large enough to be read a piece at a time, and its last member lies far from its first.
const WORKER = `
  import { DataSet } from "aerogml";

  async function use() {
    const text = await (await fetch("/roads.gml")).text();
    const end = text.indexOf("</gml:featureMember>") + "</gml:featureMember>".length;
    const blob = new Blob([text.slice(0, end), " ".repeat(34e6), text.slice(end)]);
    blob.arrayBuffer = () => Promise.reject(new Error("it was read whole"));
    return (await DataSet.open(blob)).features().map(({ id }) => id);
  }
  use().then(postMessage, (error) => postMessage(String(error)));`;

describe("in Chromium", () => {
  const files: Record<string, [type: string, body: string]> = {
    "/": ["text/html", '<!doctype html><script type="module" src="/main.js"></script>'],
    "/airspaces.xml": ["text/xml", read("samples/airspaces.xml")],
    "/roads.gml": ["text/xml", read("samples/roads.gml")],
  };
  let policy = "";
  const server = createServer(({ url = "" }, response) => {
    if (!files[url]) response.writeHead(404).end();
    else
      response.writeHead(200, { "content-type": files[url][0], "content-security-policy": policy }).end(files[url][1]);
  });
  let browser: Awaited<ReturnType<typeof launchChromium>>;

  beforeAll(async () => {
    for (const [path, contents] of Object.entries({ "/main.js": SCRIPT, "/worker.js": WORKER })) {
      const stdin = { contents, resolveDir: project };
      const { outputFiles } = await build({
        stdin,
        bundle: true,
        minify: true,
        format: "esm",
        write: false,
        logLevel: "error",
      });
      files[path] = ["text/javascript; charset=utf-8", outputFiles[0].text];
    }
    await once(server.listen(0, "127.0.0.1"), "listening");
    browser = await launchChromium();
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });

  async function resultUnder(scripts: string, expression = "globalThis.result") {
    policy = `default-src 'none'; connect-src 'self'; script-src ${scripts}`;
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    return page.evaluate(expression);
  }

  test("the library decodes, edits, encodes, exports and validates under a policy that forbids eval", async () => {
    expect(await resultUnder("'self'")).toMatchObject({
      canEval: false,
      xml: read("samples/airspaces.xml").replace("KESTREL CTR", "A &amp; B"),
      viaJson: expect.stringContaining("<aixm:name>A &amp; B</aixm:name>"),
      streamed: ["Mill Lane", "Orchard Way"],
      // The central meridian of UTM zone 32.
      longitude: expect.closeTo(9, 6),
      validation: [],
    });
  });

  test("a worker opens a large blob without holding it whole", async () => {
    const answer =
      'new Promise((resolve) => (new Worker("/worker.js", { type: "module" }).onmessage = ({ data }) => resolve(data)))';
    expect(await resultUnder("'self'", answer)).toEqual(["mill-lane", "orchard-way"]);
  });
});
