/** A string is always a text node: no page ever parses markup, so a name cannot become any. */
export type Content = Node | string | false | undefined | readonly Content[];

/** A function listens for the event of that name. */
type Attributes = Readonly<Record<string, string | number | boolean | undefined | ((event: Event) => void)>>;

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, content);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...content: Content[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, content);
}

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name, value);
    else if (value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, String(value));
  }
}

export function classes(...names: (string | false | undefined)[]): string {
  return names.filter(Boolean).join(' ');
}

/**
 * Replaces the children of an element that would read differently: a control must not vanish under the pointer
 * while a solve reports. A listener therefore depends only on its markup, or reads the state afresh.
 * The keyboard focus passes to the new element with the same `id`, or else to `parent`.
 */
export function redraw(parent: HTMLElement | SVGElement, ...content: Content[]): void {
  const fresh = [...fill(document.createDocumentFragment(), {}, content).childNodes];
  const old = [...parent.childNodes];
  const focused = document.hasFocus() ? document.activeElement : null;
  fresh.forEach((node, index) => {
    if (index >= old.length) parent.append(node);
    else if (!node.isEqualNode(old[index])) old[index].replaceWith(node);
  });
  for (const node of old.slice(fresh.length)) node.remove();
  if (focused && !focused.isConnected)
    (document.getElementById(focused.id) ?? parent).focus({ preventScroll: true });
}

function fill<Parent extends ParentNode>(parent: Parent, attributes: Attributes, content: Content): Parent {
  if (parent instanceof Element) setAttributes(parent, attributes);
  if (typeof content === 'string' || content instanceof Node) parent.append(content);
  else if (content) for (const part of content) fill(parent, {}, part);
  return parent;
}
