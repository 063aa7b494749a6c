/** Gives a file's text, which the bundler has put into the package. */
declare module "*?text" {
  export default function text(): string;
}

/** Gives a module and all that it imports, as the text of one script for a browser. */
declare module "*?script" {
  export default function text(): string;
}
