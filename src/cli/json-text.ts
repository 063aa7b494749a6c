/** Spells out the controls that `JSON.stringify` leaves as they are and that a terminal may obey. */
export function inertJson(json: string): string {
  return json.replace(/[\u007f-\u009f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** Indented JSON, with a list of numbers on one line. No string can pass for one, as none holds a raw line break. */
export function jsonText(value: unknown): string {
  const json = JSON.stringify(value, undefined, 2);
  const inLine = (list: string): string => `[${list.slice(1, -1).trim().replace(/\s+/g, " ")}]`;
  return `${inertJson(json.replace(/\[\n[-\d\s.,e+]+\]/g, inLine))}\n`;
}
