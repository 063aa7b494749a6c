type Child = Node | string;

/** Builds an element. Strings become text nodes, so that data can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function embeddedJson(id: string): unknown {
  return JSON.parse(byId(id).textContent ?? "null");
}

/** A disclosure whose content is built when it is first opened. */
export function disclosure(className: string, summary: Child[], build: () => Child[]): HTMLDetailsElement {
  const details = element("details", className, element("summary", "", ...summary));
  details.addEventListener("toggle", () => details.append(...build()), { once: true });
  return details;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
