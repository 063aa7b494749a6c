import { existsSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { FeatureStore, OpenOptions } from "../dataset/index.js";
import { argumentError } from "../diagnostics/index.js";
import { DataSet } from "../entries/data-set.js";
import { MAX_SCHEMA_BYTES } from "../entries/find-schemas.js";
import { checkOpenOptions, openInputs } from "../entries/open.js";
import type { Batch, BatchJob, BatchRunner, GeoPackageWriter, Range } from "../export/index.js";
import type { ModelDefinition } from "../model/index.js";
import { writeGeoPackage } from "./convert.js";
import { FileStore, findInFiles } from "./files.js";
import { pathOf } from "./system.js";
import { runBatches } from "./threads.js";

/** How `openDataSet` reads. */
export interface OpenDataSetOptions extends Omit<OpenOptions, "schemas"> {
  /**
   * Application schemas: compiled models, or the paths of XSDs and of models. Without any, each file gets those that it
   * names or has beside it.
   */
  readonly schemas?: readonly (string | ModelDefinition)[];
  /** The path of an XML catalog that maps the schemas' URLs to files. */
  readonly catalog?: string;
  /** Whether a file of GeoJSON is read, as `fromGeoJSON` reads it, or refused. Default true. */
  readonly geojson?: boolean;
  /** @internal A plain copy of one document needs no index. */
  readonly lazyIfAlone?: boolean;
}

class FileDataSet extends DataSet implements BatchRunner, GeoPackageWriter {
  readonly writeGeoPackage = writeGeoPackage;
  readonly #files: FileStore;

  constructor(store: FeatureStore, files: FileStore) {
    super(store);
    this.#files = files;
  }

  runBatches(job: BatchJob, here: (range: Range) => Promise<Batch>): AsyncIterable<Batch> {
    return runBatches(this.store, job, here);
  }

  override close(): void {
    super.close();
    this.#files.close();
  }
}

/**
 * Opens files as one data set, whose members stay on the disk until they are needed. Call its `close` when you are done.
 * @param paths - Files, folders, `.gz` and `.zip` archives, or `-` for standard input. Each is known by its content.
 * @param options - Those of `decode`, with `catalog`, `skipUnreadable`, `signal` and `onProgress`.
 * @throws `UnreadableFilesError`, which names every file that cannot be read. `write-failed` if the temporary folder
 * cannot take an archive's content. `schema-not-found` and the like for one of `schemas`.
 * @example
 * ```ts
 * import { openDataSet } from "aerogml/node";
 *
 * const data = await openDataSet(["samples/airspaces.xml", "samples/notam.xml"]);
 * console.log(data.airspaces({ point: [-4.2, 57.4] }).map(({ name }) => name));
 * data.close();
 * ```
 */
export async function openDataSet(
  paths: string | URL | readonly (string | URL)[],
  options?: OpenDataSetOptions,
): Promise<DataSet> {
  const names = (Array.isArray(paths) ? paths : [paths]).map((path) => pathOf("openDataSet", "each path", path));
  if (names.length === 0) throw argumentError("openDataSet", "paths", "at least one path", paths);
  const checked = checkOpenOptions("openDataSet", options);
  const files = new FileStore();
  try {
    const store = await openInputs((finding) => findInFiles(names, files, finding), {
      ...checked,
      load: loadSchema,
      exists: (location) => existsSync(localPath(location) ?? ""),
    });
    return new FileDataSet(store, files);
  } catch (error) {
    files.close();
    throw error;
  }
}

/**
 * Reads a schema from the disk, as the `load` of `compileSchemas`. It never reaches across a network.
 * @param location - A path or a `file:` URL.
 * @returns Undefined for any other URL, and for what is no readable file of at most 64 MB.
 * @throws `argument-invalid` if `location` is no string.
 * @example
 * ```ts
 * import { loadSchema } from "aerogml/node";
 * import { compileSchemas } from "aerogml/xsd";
 *
 * const { model } = compileSchemas(["samples/roads.xsd"], { load: loadSchema });
 * console.log(model.schemas[0].namespace);
 * ```
 */
export function loadSchema(location: string): Uint8Array | undefined {
  if (typeof location !== "string") throw argumentError("loadSchema", "location", "a path or a URL", location);
  const path = localPath(location);
  if (path === undefined) return undefined;
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats?.isFile() && stats.size <= MAX_SCHEMA_BYTES ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** Undefined for a URL that names no file of this computer. */
function localPath(location: string): string | undefined {
  try {
    const path = location.startsWith("file:") ? fileURLToPath(location) : location;
    // Opening a UNC path would reach across the network.
    return /^([a-z][a-z0-9+.-]+:|[/\\]{2})/i.test(path) ? undefined : path;
  } catch {
    return undefined;
  }
}
