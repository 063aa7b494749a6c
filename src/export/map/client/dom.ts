import { gunzipSync } from "fflate";

/** What is false or undefined is left out. */
export type Child = Node | string | false | undefined;

const PAGE_SIZE = 50;

/** Builds an element. Strings become text nodes, so that data can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  return fill(node, children);
}

export function svg(tag: string, attributes: Record<string, string | number>, ...children: Child[]): SVGElement {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, String(value));
  return fill(node, children);
}

/** Replaces an element's content. */
export function fill<Parent extends Element>(parent: Parent, children: readonly Child[]): Parent {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
  return parent;
}

export function button(className: string, text: string, onClick: () => void, label?: string): HTMLButtonElement {
  const node = Object.assign(element("button", className, text), { type: "button" });
  if (label) node.setAttribute("aria-label", label);
  node.addEventListener("click", onClick);
  return node;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

/** Undefined if the page has none of that id. */
export function embeddedJson(id: string): unknown {
  const script = document.querySelector<HTMLScriptElement>(`script#${id}`);
  if (script?.type !== "application/gzip") return script ? JSON.parse(script.text) : undefined;
  const packed = atob(script.text);
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = packed.charCodeAt(i);
  return JSON.parse(new TextDecoder().decode(gunzipSync(bytes)));
}

/** A disclosure whose content is built when it is first opened, or at once if it is `open`. */
export function disclosure(
  className: string,
  summary: Child[],
  build: () => Child[],
  open = false,
): HTMLDetailsElement {
  const head = element("summary", "", ...summary);
  const details = element("details", className, head);
  const complete = (): void => {
    if (details.childNodes.length === 1) details.append(...build().filter((child): child is Node | string => !!child));
  };
  // A click comes before the toggle, and so the content is there when it opens.
  head.addEventListener("click", complete);
  details.addEventListener("toggle", complete);
  if ((details.open = open)) complete();
  return details;
}

/** The first of a long list, and a button for the next. */
export function paged<Each>(list: readonly Each[], show: (each: Each) => HTMLElement, size = PAGE_SIZE): HTMLElement[] {
  const first = list.slice(0, size).map(show);
  if (list.length <= size) return first;
  const more: HTMLElement = button("more", `${(list.length - size).toLocaleString("en")} more`, () =>
    more.replaceWith(...paged(list.slice(size), show)),
  );
  return [...first, more];
}

export function grouped<Each>(list: readonly Each[], keyOf: (each: Each) => string): [string, Each[]][] {
  const groups = new Map<string, Each[]>();
  for (const each of list) (groups.get(keyOf(each)) ?? groups.set(keyOf(each), []).get(keyOf(each)))?.push(each);
  return [...groups];
}
