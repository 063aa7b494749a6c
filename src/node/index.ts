/**
 * Files, folders, archives and threads, for Node.
 * @module aerogml/node
 */
export { convert, writeTables } from "./convert.js";
export { loadSchema, openDataSet, type OpenDataSetOptions } from "./open-data-set.js";
export { writeFile, type FileData, type WriteFileOptions } from "./write-file.js";
