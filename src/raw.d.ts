/** A file's text, inlined by the bundler. */
declare module "*?raw" {
  const text: string;
  export default text;
}

/** A module and all that it imports, as the text of one script for a browser. */
declare module "*?script" {
  const text: string;
  export default text;
}
