import { Vocabulary, type DataModel } from "../model/index.js";
import { aixmNamespaces } from "./aixm-sources.js";
import { defaultCatalog } from "./catalog.js";

/** The model that a document with this root would get. */
function modelOf(namespace: string, local = ""): () => DataModel {
  const hints = { root: { namespace, local, prefix: "" }, namespaces: [namespace], locations: "" };
  return () => defaultCatalog().modelFor(hints);
}

const [V51, V511, V52] = [aixmNamespaces("5.1"), aixmNamespaces("5.1.1"), aixmNamespaces("5.2")];

/** Builds and recognises the elements of AIXM 5.1, its message and its events. */
export const aixm51: Vocabulary = new Vocabulary(modelOf(V51[0]), V51);

/** Builds and recognises the elements of AIXM 5.1.1, its message and its events. */
export const aixm511: Vocabulary = new Vocabulary(modelOf(V511[0]), V511);

/** Builds and recognises the elements of AIXM 5.2 and its message. */
export const aixm52: Vocabulary = new Vocabulary(modelOf(V52[0]), V52);
