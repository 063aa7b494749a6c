import { createReadStream } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { launchChromium } from "../../test/support/chromium.ts";

const READER = `
  import GeoJSON from "ol/format/GeoJSON.js";
  import WFS from "ol/format/WFS.js";
  globalThis.convert = async () => {
    const start = performance.now();
    const features = new WFS({ version: "2.0.0" }).readFeatures(await (await fetch("/data")).text());
    const writer = new GeoJSON();
    const lines = features.map((feature) => writer.writeFeature(feature));
    return { seconds: (performance.now() - start) / 1000, count: lines.length, first: lines[0].slice(0, 200) };
  };`;

/** Times OpenLayers at home, on Chromium's own XML parser. Starting the browser and writing a file are not counted. */
export async function openLayers(path) {
  const stdin = { contents: READER, resolveDir: fileURLToPath(new URL(".", import.meta.url)) };
  const script = (await build({ stdin, bundle: true, write: false })).outputFiles[0].text;
  const server = createServer(({ url }, response) =>
    url === "/data" ? createReadStream(path).pipe(response) : response.end(),
  );
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    await page.evaluate(script);
    return await page.evaluate("convert()");
  } finally {
    await browser.close();
    server.close();
  }
}
