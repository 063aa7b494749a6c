/** Spells out the controls that `JSON.stringify` leaves as they are and that a terminal may obey. */
export function inertJson(json: string): string {
  return json.replace(/[\u007f-\u009f]/g, (character) => `\\u00${character.charCodeAt(0).toString(16)}`);
}

/** A report as indented JSON. */
export function jsonText(value: unknown): string {
  return `${inertJson(JSON.stringify(value, undefined, 2))}\n`;
}
