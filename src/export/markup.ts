/** Users' text as content or as an attribute's value in XML or HTML. What XML cannot hold is replaced. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[^\t\n\r -~\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
