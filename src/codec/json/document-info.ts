import { AerogmlError } from "../../diagnostics/index.js";
import { NEW_DOCUMENT_INFO, type DocumentInfo } from "../../model/index.js";
import { encodingNamed, readXml } from "../../xml/index.js";
import { miscFromJson, miscToJson, type JsonObject, type Place } from "./form.js";

export function infoToJson({ encoding, declaration, doctype, before, after }: DocumentInfo): JsonObject {
  const given = (members: object): JsonObject =>
    Object.fromEntries(Object.entries(members).filter(([, value]) => value));
  return given({
    declaration: declaration && given(declaration),
    utf16: /^utf-16(..)$/.exec(encoding.name)?.[1],
    byteOrderMark: encoding.byteOrderMark,
    doctype,
    before: before.length > 0 && before.map(miscToJson),
    after: after.length > 0 && after.map(miscToJson),
  });
}

export function infoFromJson(place: Place): DocumentInfo {
  if (place.value === undefined) return NEW_DOCUMENT_INFO;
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

/** The declaration names the encoding, so that the two cannot disagree. It cannot tell the byte order of UTF-16. */
function encodingAt(info: Place): DocumentInfo["encoding"] {
  const place = info.at("declaration").at("encoding");
  const label = place.optionalString();
  const declared = label === undefined ? undefined : (encodingNamed(label) ?? place.expected("a known encoding"));
  const wide = matching(info.at("utf16"), /^(le|be)$/, "le or be");
  const name = wide && (!declared || declared.startsWith("utf-16")) ? `utf-16${wide}` : (declared ?? "utf-8");
  const isMarked = info.at("byteOrderMark").value === true || (name.startsWith("utf-16") && !wide);
  return { name, byteOrderMark: isMarked && name.startsWith("utf-") };
}

/** It is written as it stands, so it must be a DOCTYPE and nothing more. */
function doctypeAt(place: Place): string | undefined {
  const doctype = matching(place, /^<!DOCTYPE[^]*>$/, "a DOCTYPE");
  try {
    if (doctype !== undefined) readXml(`${doctype}<a/>`, {});
  } catch (error) {
    if (!(error instanceof AerogmlError)) throw error;
    place.fail(`this is no well-formed DOCTYPE: ${error.diagnostic.message}`);
  }
  return doctype;
}
