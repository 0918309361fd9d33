// Describes elements as data, and changes the page to match. Elements that stay keep their focus,
// and can be seen to move. Text only ever becomes text nodes.

export type Child = View | string | false | undefined | readonly Child[];
type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;
type Handlers = Readonly<Record<string, (event: Event) => void>>;

export interface View {
  readonly tag: string;
  readonly key: string | undefined;
  readonly attributes: Attributes;
  readonly on: Handlers;
  readonly children: readonly (View | string)[];
}

const SVG = 'http://www.w3.org/2000/svg';
const shown = new WeakMap<Node, View>();

/** `selector` is a tag and its classes, like `p.note`. The first class is the default key. */
export function element(
  selector: string,
  { key, on = {}, ...attributes }: { key?: string; on?: Handlers; [name: string]: unknown },
  ...children: Child[]
): View {
  const [tag = 'div', ...classes] = selector.split('.');
  return {
    tag,
    key: key ?? classes[0],
    attributes: { ...(attributes as Attributes), class: classes.join(' ') || undefined },
    on,
    children: flatten(children),
  };
}

function flatten(child: Child): (View | string)[] {
  if (child === false || child === undefined || child === '') return [];
  return typeof child === 'string' || 'tag' in child ? [child] : child.flatMap(flatten);
}

export function patch(parent: Element, content: Child): void {
  const unused = [...parent.childNodes];
  const nodes = flatten(content).map((view) => {
    const at = unused.findIndex((node) => matches(node, view));
    return [view, (at < 0 ? undefined : unused.splice(at, 1)[0]) ?? create(parent, view)] as const;
  });
  for (const node of unused) node.remove();
  let next = parent.firstChild;
  for (const [view, node] of nodes) {
    if (node === next) next = next.nextSibling;
    else parent.insertBefore(node, next);
    if (typeof view !== 'string') update(node as Element, view);
    else if (node.nodeValue !== view) node.nodeValue = view;
  }
}

function matches(node: Node, view: View | string): boolean {
  const old = shown.get(node);
  return typeof view === 'string'
    ? node.nodeType === Node.TEXT_NODE
    : old?.tag === view.tag && old.key === view.key;
}

function create(parent: Element, view: View | string): Node {
  if (typeof view === 'string') return document.createTextNode(view);
  return view.tag === 'svg' || parent.namespaceURI === SVG
    ? document.createElementNS(SVG, view.tag)
    : document.createElement(view.tag);
}

const listening = new WeakMap<Element, Set<string>>();

function update(node: Element, view: View): void {
  const old = shown.get(node)?.attributes ?? {};
  const { value, ...attributes } = view.attributes;
  shown.set(node, view);
  for (const name of Object.keys({ ...old, ...attributes })) {
    const wanted = attributes[name];
    if (name === 'value' || wanted === old[name]) continue;
    if (wanted === undefined || (wanted === false && !name.startsWith('aria-')))
      node.removeAttribute(name);
    else node.setAttribute(name, String(wanted));
  }
  const types = listening.get(node) ?? new Set();
  for (const type of Object.keys(view.on).filter((each) => !types.has(each))) {
    listening.set(node, types.add(type));
    node.addEventListener(type, (event) => shown.get(node)?.on[type]?.(event));
  }
  patch(node, view.children);
  if (value !== undefined) setValue(node as HTMLInputElement, String(value));
}

/** An answer lags behind whoever is typing or dragging, and must not undo what they did since. */
function setValue(input: HTMLInputElement, value: string): void {
  const busy = input.tagName === 'INPUT' && document.hasFocus() && document.activeElement === input;
  if (!busy && input.value !== value) input.value = value;
}

export function valueOf({ currentTarget }: Event): string {
  return (currentTarget as HTMLInputElement).value;
}
