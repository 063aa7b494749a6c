/** The parameters of a PROJ string. A flag has the empty string as its value. */
export function projParameters(proj: string): Map<string, string> {
  return new Map([...proj.matchAll(/\+(\w+)(?:=(\S*))?/g)].map(([, key, value = ""]) => [key, value]));
}
