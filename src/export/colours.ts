/** As charts have them: red for what is forbidden or dangerous, blue for what is controlled, green for information. */
const AIRSPACE_COLOURS: readonly [types: RegExp, colour: string][] = [
  [/^P$/, "#b71c1c"],
  [/^R([_-]AMC)?$/, "#e53935"],
  [/^(D|W|A)([_-]\w+)?$/, "#ef6c00"],
  [/^(TSA|TRA|CBA|MTR|RCA)$/, "#8e24aa"],
  [/^(CTR|ATZ|HTZ)([_-]P)?$/, "#1565c0"],
  [/^(TMA|CTA|UTA|OCA|OTA|AWY|CLASS)([_-]P)?$/, "#00838f"],
  [/^([FU]IR|NO[_-]FIR|SECTOR)([_-]\w)?$/, "#558b2f"],
];

/** The colour of a feature type, or of a type of airspace, as `#rrggbb`. It is the same in every file. */
export function colourOf(featureType: string, airspaceType?: string): string {
  const known = AIRSPACE_COLOURS.find(([types]) => types.test(airspaceType ?? ""));
  return (
    known?.[1] ?? nthColour([...(airspaceType ?? featureType)].reduce((sum, letter) => sum + letter.charCodeAt(0), 0))
  );
}

/** Hues a golden angle apart, so that neighbours in a legend differ however many there are. */
export function nthColour(index: number): string {
  const hue = 215 + index * 137.5;
  const channel = (offset: number): string => {
    const level = 0.45 + 0.33 * Math.cos(((hue - offset) * Math.PI) / 180);
    return Math.round(level * 255).toString(16);
  };
  return `#${channel(0)}${channel(120)}${channel(240)}`;
}
