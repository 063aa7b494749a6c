import { AerogmlError } from "../../diagnostics/index.js";
import { NEW_DOCUMENT_FRAME, type DocumentFrame } from "../../model/index.js";
import { encodeText, parseXml } from "../../xml/index.js";
import type { JsonObject } from "./form.js";
import { miscFromJson, miscToJson } from "./misc.js";
import type { Place } from "./place.js";

export function frameToJson({ encoding, declaration, doctype, before, after }: DocumentFrame): JsonObject {
  const given = (members: object): JsonObject =>
    Object.fromEntries(Object.entries(members).filter(([, value]) => value));
  return given({
    declaration: declaration && given(declaration),
    encoding: encoding.name !== NEW_DOCUMENT_FRAME.encoding.name && encoding.name,
    byteOrderMark: encoding.byteOrderMark,
    doctype,
    before: before.length > 0 && before.map(miscToJson),
    after: after.length > 0 && after.map(miscToJson),
  });
}

export function frameFromJson(place: Place): DocumentFrame {
  if (place.value === undefined) return NEW_DOCUMENT_FRAME;
  place.object();
  const declaration = place.at("declaration");
  return {
    encoding: encodingAt(place),
    declaration:
      declaration.value === undefined
        ? undefined
        : {
            version: matching(declaration.at("version"), /^1\.\d+$/, "a version such as 1.0") ?? "1.0",
            encoding: matching(declaration.at("encoding"), /^[a-z][\w.-]*$/i, "the name of an encoding"),
            standalone: matching(declaration.at("standalone"), /^(yes|no)$/, "yes or no"),
          },
    doctype: doctypeAt(place.at("doctype")),
    before: place.at("before").items().map(miscFromJson),
    after: place.at("after").items().map(miscFromJson),
  };
}

function matching(place: Place, form: RegExp, what: string): string | undefined {
  const text = place.optionalString();
  return text === undefined || form.test(text) ? text : place.expected(what);
}

function encodingAt(frame: Place): DocumentFrame["encoding"] {
  const place = frame.at("encoding");
  const name = place.optionalString()?.toLowerCase() ?? NEW_DOCUMENT_FRAME.encoding.name;
  const encoding = { name, byteOrderMark: frame.at("byteOrderMark").value === true };
  try {
    encodeText("<a/>", encoding);
  } catch {
    place.expected("an encoding that can be written");
  }
  return encoding;
}

/** It is written as it stands, so it must be a DOCTYPE and nothing more. */
function doctypeAt(place: Place): string | undefined {
  const doctype = matching(place, /^<!DOCTYPE[^]*>$/, "a DOCTYPE");
  try {
    if (doctype !== undefined) parseXml(`${doctype}<a/>`, {});
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    place.fail(`this is no well-formed DOCTYPE: ${error.diagnostic.message}`);
  }
  return doctype;
}
