import { compileSchemas } from "../../src/entries/xsd.js";
import { decode, validate } from "../../src/index.js";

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

/** Validates documents against one schema. The root gets the schema's namespace. */
export function checkerOf(body: string) {
  const schemas = [modelOf(body)];
  const declarations = `xmlns="${APP}" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`;
  return (xml: string) =>
    validate(decode(xml.replace(/^<\w+/, `$& ${declarations}`), { schemas }), { schemaOnly: true });
}
