export type Child = Node | string | false | undefined | readonly Child[];
type Attributes = Record<string, string | number | false | undefined>;

const PAGE_SIZE = 40;

/** Strings become text nodes, so that no name is ever read as markup. */
function append(parent: Element, child: Child): void {
  if (typeof child === 'string' || child instanceof Node) parent.append(child);
  else for (const each of child || []) append(parent, each);
}

function filled<Made extends Element>(element: Made, attributes: Attributes, children: Child): Made {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  append(element, children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function replaceContent(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  append(parent, children);
}

/** A list that draws its items a page at a time, so that thousands cost nothing until they are asked for. */
export function pagedList<Item>(items: readonly Item[], draw: (item: Item) => Child, className = 'rows'): HTMLElement {
  const list = html('ul', { class: className });
  const more = html('button', { class: 'more', type: 'button' });
  const grow = (): void => {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, Math.max(PAGE_SIZE, shown * 3)).map((item) => html('li', {}, draw(item))));
    more.textContent = `Show more (${(items.length - list.childElementCount).toLocaleString('en')} left)`;
    more.hidden = list.childElementCount === items.length;
    if (shown > 0) list.children[shown]?.querySelector('a')?.focus({ preventScroll: true });
  };
  more.addEventListener('click', grow);
  grow();
  return html('div', {}, list, more);
}
