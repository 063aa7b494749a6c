import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { useCli, useFolder } from "../support/cli.js";
import { airspaceWith, sampleText } from "../support/fixtures.js";
import { xsd } from "../xsd/support.js";

const cli = useCli();
const at = useFolder();

function file(path: string, text: string): string {
  mkdirSync(at(path, ".."), { recursive: true });
  writeFileSync(at(path), text);
  return at(path);
}

describe("validate", () => {
  test("prints every problem of every file, and gives 1", () => {
    const files = [file("broken.xml", "<a>\n</b>"), file("wrong.xml", airspaceWith("<aixm:type>CTX</aixm:type>"))];
    for (const flags of [[], ["--schema-only"]]) {
      const { status, stdout } = cli(["validate", ...flags, ...files]);
      expect(status).toBe(1);
      expect(stdout).toMatch(
        /broken.xml:2:1: error xml-malformed: [^]*wrong.xml:2:1: error value-not-listed: [^]*2 files: invalid, 2 errors/,
      );
    }
  });

  test("gives 0 for unchecked content, unless it is strict", () => {
    const path = file("unknown.xml", '<a xmlns="urn:a"/>');
    const { status, stdout } = cli(["validate", "--json", path]);
    expect([status, JSON.parse(stdout)]).toMatchObject([0, [{ code: "unchecked", severity: "warning", line: 1 }]]);
    expect(cli(["validate", "--strict", path]).status).toBe(1);
  });
});

describe("an application schema", () => {
  const schema = xsd('<xs:element name="n" type="xs:int"/>');
  const data = (hint = "") =>
    `<n xmlns="http://example.org/app" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" ${hint}>x</n>`;
  const codes = (...args: string[]) =>
    JSON.parse(cli(["validate", "--json", ...args]).stdout).map(({ code }: { code: string }) => code);

  test("is found beside the file, by xsi:schemaLocation, and through a catalog", () => {
    file("s/n.xsd", schema);
    expect(codes(file("s/n.gml", data()))).toEqual(["value-mistyped"]);
    expect(codes(file("hinted.gml", data('xsi:schemaLocation="http://example.org/app s/n.xsd"')))).toEqual([
      "value-mistyped",
    ]);
    const remote = file("remote.gml", data('xsi:schemaLocation="http://example.org/app http://example.org/n.xsd"'));
    const catalog = file(
      "catalog.xml",
      '<catalog><rewriteURI uriStartString="http://example.org/" rewritePrefix="s/"/></catalog>',
    );
    expect([codes(remote), codes(remote, "--catalog", catalog)]).toEqual([["unchecked"], ["value-mistyped"]]);
  });

  test("that is broken stops the run only if it was asked for", () => {
    const [broken, path] = [file("b/n.xsd", "<xs:schema"), file("b/n.gml", data())];
    expect(cli(["validate", path])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("read without this schema"),
    });
    expect(cli(["validate", path, "--schema", broken])).toMatchObject({ status: 1, stdout: "" });
  });

  test("compiles to a model that --schema takes, and that the JSON form carries", () => {
    expect(cli(["schema", "compile", "samples/roads.xsd", "-o", at("out")]).status).toBe(0);
    expect(readFileSync(at("out/roads.d.ts"), "utf8")).toContain("export interface RoadType ");
    expect(JSON.parse(readFileSync(at("out/roads.schema.json"), "utf8")).properties.root.properties).toHaveProperty(
      "Road",
    );
    cli([
      "convert",
      file("r.gml", sampleText("roads.gml")),
      "--schema",
      at("out/roads.model.json"),
      "-o",
      at("r.json"),
    ]);
    expect(codes(at("r.json"))).toEqual([]);
  });

  test("with an error compiles to nothing", () => {
    const { status, stderr } = cli([
      "schema",
      "compile",
      file("bad.xsd", xsd('<xs:element name="n" type="T"/>')),
      "-o",
      at("none"),
    ]);
    expect([status, existsSync(at("none"))]).toEqual([1, false]);
    expect(stderr).toContain("bad.xsd:2:1: error schema-unresolved");
  });
});
