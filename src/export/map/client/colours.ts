/** Reds for areas to keep out of, blues for controlled airspace and greens for information regions, as on charts. */
const CHART_COLOURS = new Map([
  ["P", "#a50f15"],
  ["R", "#e0342b"],
  ["D", "#ee7a11"],
  ["D_OTHER", "#c99700"],
  ["TSA", "#b0318f"],
  ["TRA", "#d0619f"],
  ["CTR", "#1146b8"],
  ["ATZ", "#5a52d6"],
  ["TMA", "#1c86d8"],
  ["CTA", "#2b6a94"],
  ["AWY", "#0f9bab"],
  ["FIR", "#1e7b45"],
  ["UIR", "#6b9a2c"],
  ["SECTOR", "#6d7b8c"],
]);
const OTHER_COLOURS = ["#7b4ab5", "#8c5a3c", "#0b7a75", "#8a8314", "#3d4f66", "#b5566b", "#4d9b6d", "#a3711f"];

/** Gives each name a colour: its chart colour if it has one, else the next of a cycle. */
export function palette(): (name: string) => string {
  const given = new Map(CHART_COLOURS);
  return (name) => {
    const colour = given.get(name) ?? OTHER_COLOURS[(given.size - CHART_COLOURS.size) % OTHER_COLOURS.length];
    given.set(name, colour);
    return colour;
  };
}
