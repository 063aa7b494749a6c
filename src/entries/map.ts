/**
 * The page into which one drops AIXM or GML, zipped or not, to see it on a map. It is one file that works offline, and
 * reads the files in a worker. For a page that holds the data, use `convert` with `to: "html"`.
 * @returns The text of the page.
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 * import { viewerPage } from "aerogml";
 *
 * writeFileSync("viewer.html", await viewerPage());
 * ```
 */
export async function viewerPage(): Promise<string> {
  const [{ writeViewer }, reader] = await Promise.all([
    import("../export/map/page.js"),
    import("./map-reader.ts?script"),
  ]);
  let page = "";
  for await (const piece of writeViewer(reader.default())) page += piece;
  return page;
}
