import { deepStrictEqual } from "node:assert";
import { compileSchemas } from "../../src/entries/xsd.js";
import { DataSet, decode, validate } from "../../src/index.js";

export const APP = "http://example.org/app";

/** An XSD whose body starts on line 2. */
export function xsd(
  body: string,
  attributes = `targetNamespace="${APP}" xmlns="${APP}" elementFormDefault="qualified"`,
) {
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}</xs:schema>`;
}

/** Compiles the first of some files. */
export function compile(files: Record<string, string>, catalogs: string[] = []) {
  return compileSchemas([Object.keys(files)[0]], { load: (location) => files[location], catalogs });
}

export const modelOf = (body: string) => compile({ "app.xsd": xsd(body) }).model;

/** Validates documents against one schema, decoded and as a stream alike. The root gets the schema's namespace. */
export function checkerOf(body: string) {
  const schemas = [modelOf(body)];
  const declarations = `xmlns="${APP}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
  return async (xml: string) => {
    const text = xml.replace(/^<\w+/, `$& ${declarations}`);
    const problems = await validate(decode(text, { schemas, file: "a.xml" }), { schemaOnly: true });
    const data = await DataSet.open([new File([text], "a.xml")], { schemas });
    // A stream cannot look ahead to tell a missing element from a late one, so the codes may differ.
    const said = (all: typeof problems) => all.map(({ path, message }) => `${path} ${message}`);
    deepStrictEqual(said(await validate(data, { schemaOnly: true })), said(problems));
    return problems;
  };
}
