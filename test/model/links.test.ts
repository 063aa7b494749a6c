import { expect, it } from "vitest";
import { decode } from "../../src/index.js";
import { collectionOf } from "../support/fixtures.js";

const UUID = "5a3e1c00-0000-4000-8000-00000000000a";
const target = `<app:Mast gml:id="m1"><gml:identifier codeSpace="urn:uuid:">${UUID}</gml:identifier></app:Mast>`;
const source = (href: string) => `<app:Wire gml:id="w"><app:to xlink:href="${href}"/></app:Wire>`;
const follow = (href: string) =>
  decode(collectionOf(source(href), target), { file: "data/masts.gml" })
    .features[0].get("to")
    .resolve()?.dataNode.id;

it.each([
  "#m1",
  `urn:uuid.${UUID}`,
  `urn:uuid:${UUID.toUpperCase()}`,
  "#xpointer(//app:Mast[@gml:id='m1'])",
  "#xpointer(id('m1'))",
  `#xpointer(//app:Mast[gml:identifier='${UUID}'])`,
  "/app:Masts/app:Mast[@gml:id='m1']",
  "#/app:Masts/app:member/app:Mast%5B@gml:id='m1'%5D",
  "../masts.gml#//app:Mast%5B@gml:id%20=%20%27m1%27%5D",
  "//app:Mast%5B@gml:id='m1'%5D",
  "#xmlns(app=urn:app)xpointer(//app:Mast[@gml:id='m1'])",
  "#element(m1)",
  "masts.gml#m1",
  "http://example.org/wfs?request=GetFeature&amp;storedQuery_id=GetFeatureById&amp;ID=m1",
])("resolves %s to a later member", (href) => expect(follow(href)).toBe("m1"));

it.each([
  "#m2",
  "other.gml#m1",
  "#xpointer(//app:Mast[@gml:id='m1']/app:top)",
  "#//app:Mast[app:grid='m1']",
  "other.gml#//app:Mast[@gml:id='m1']",
  "#%zz",
  "",
])("leaves %j a link", (href) => expect(follow(href)).toBeUndefined());

it("decodes only the member that a link points into", () => {
  const { features } = decode(collectionOf(source("#m1"), '<app:Mast gml:id="m0"><app:a/></app:Mast>', target));
  features[0].get("to").resolve();
  expect(features.map(({ dataNode }) => dataNode.decoded)).toEqual([true, false, true]);
});

it("goes to the nearest of a repeated id, and warns", () => {
  const feature = (n: number) =>
    `<app:Wire gml:id="w${n}"><app:to xlink:href="#p"/><app:at><gml:Point gml:id="p"><gml:pos>${n} 0</gml:pos></gml:Point></app:at></app:Wire>`;
  const document = decode(collectionOf(feature(1), feature(2), feature(3)));
  expect(document.features.map((wire) => wire.get("to").resolve().get("pos").value[0])).toEqual([1, 2, 3]);
  expect(document.diagnostics.map(({ code }) => code)).toEqual(["id-repeated", "id-repeated"]);
});

it("follows edits", () => {
  const [wire, mast] = decode(collectionOf(source("#m1"), target)).features;
  expect(wire.get("to").resolve()).toBe(mast);
  mast.set("id", "m2");
  expect(wire.get("to").resolve()).toBeUndefined();
  wire.set("to", { href: "#m2" });
  expect(wire.get("to").resolve()).toBe(mast);
});
