import { expect, test } from "vitest";
import { decode, toSVG, type DataNode } from "../../src/index.js";
import { collection, line, point, polygon } from "./support.js";

/** The elements of the picture by name; reading them proves that it is well formed. */
async function draw(...contents: string[]) {
  const all = (node: DataNode): DataNode[] => [node, ...node.children.flatMap(all)];
  const nodes = all(decode(await toSVG(collection(...contents))).root.dataNode);
  return (name: string) => nodes.filter((node) => node.name.local === name);
}

test("north is up, and a degree of longitude is half as long at 60°", async () => {
  const elements = await draw(`<at>${polygon("0 59 2 59 0 61 0 59")}</at>`);
  expect(elements("path")[0].attribute("d")).toBe("M0,1000 500,1000 0,0 0,1000Z");
});

test("a line across the antimeridian is drawn in one place", async () => {
  const elements = await draw(`<at>${line("179 0 -179 0")}</at>`);
  expect(elements("path")[0].attribute("d")).toBe("M0,100 500,100M500,100 1000,100");
});

test("points lie above polygons, and small polygons above large ones", async () => {
  const shapes = [point("1 1"), polygon("0 0 1 0 1 1 0 0"), polygon("0 0 5 0 5 5 0 0")];
  const elements = await draw(...shapes.map((shape) => `<at>${shape}</at>`));
  expect(elements("g").flatMap((group) => group.attribute("data-id") ?? [])).toEqual(["t2", "t1", "t0"]);
});

test("a name stays text", async () => {
  const elements = await draw(`<name>&lt;/title>&lt;script>"&amp;</name><at>${point("1 1")}</at>`);
  expect([elements("title")[0].text, elements("script")]).toEqual(['Thing: </title><script>"&', []]);
  expect(elements("circle")[0].attribute("cx")).toBe("100");
});

test("no geometry gives an empty picture", async () => {
  expect((await draw("<name>x</name>"))("svg")[0].attribute("viewBox")).toMatch(/^0 0 \d+ \d+$/);
});
