/** The text of schemas/epsg-axes.tsv, from the lines of schemas/epsg.tsv. src/crs/epsg-axes.ts describes the format. */
export function axesTable(lines: readonly string[]): string {
  const rows = new Map(lines.map((line) => line.split("\t")).map(([key, ...fields]) => [key, fields]));
  const traitsOf = (code: string, height?: string): string[] => {
    const [type, ...fields] = rows.get(code) ?? [];
    if (type === "+") return traitsOf(fields[0], rows.get(fields[1])?.[1] ?? "1");
    if (type === "v") return [type, "", "", fields[0], "", ""];
    const [datum, flags = "", unit = ""] = fields;
    const ellipsoid = type === "g" ? (rows.get(`d${datum}`)?.slice(1, 3) ?? []) : ["", ""];
    return [type, height ? `${flags}3` : flags, unit, height ?? "", ...ellipsoid];
  };
  const groups = new Map<string, number[]>();
  for (const code of [...rows.keys()].filter(Number).sort((a, b) => Number(a) - Number(b))) {
    const traits = traitsOf(code).join("\t");
    groups.set(traits, [...(groups.get(traits) ?? []), Number(code)]);
  }
  return [...groups].map(([traits, codes]) => `${traits}\t${runs(codes).join(" ")}\n`).join("");
}

function runs(codes: readonly number[]): number[] {
  const lengths: number[] = [];
  let next = 0;
  for (const code of codes) {
    if (code === next) lengths[lengths.length - 1]++;
    else lengths.push(code - next, 1);
    next = code + 1;
  }
  return lengths;
}
