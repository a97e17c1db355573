// A view describes elements, and `show` edits the page until it agrees. Elements that stay keep their
// focus, caret and scroll position. Text only ever becomes text.

/**
 * @typedef {object} View
 * @property {string} tag
 * @property {Record<string, any>} settings Attributes, and also: `key`, which tells an element from
 *   its neighbours as `id` does; `style`; handlers such as `onclick`; and `oncreate`.
 * @property {Child[]} children
 *
 * @typedef {View | string | false | null | undefined} Child
 */

/** @type {WeakMap<Node, View>} */
const shownAs = new WeakMap();
const properties = /^(on.*|value|checked|innerHTML)$/;

/**
 * @param {string} tag
 * @param {View["settings"]} settings
 * @param {...Child} children
 * @returns {View}
 */
export const h = (tag, settings = {}, ...children) => ({ tag, settings, children });

/** @param {View | undefined} view */
const identityOf = (view) => (view ? `${view.tag} ${view.settings.key ?? view.settings.id ?? ""}` : "text");

/**
 * @param {HTMLElement} element
 * @param {string} name
 * @param {any} value
 */
function set(element, name, value) {
  if (name === "style") {
    Object.assign(element.style, value);
  } else if (properties.test(name)) {
    Reflect.set(element, name, value ?? null);
  } else if (value === undefined || (value === false && !name.startsWith("aria-"))) {
    element.removeAttribute(name);
  } else if (name !== "key" && element.getAttribute(name) !== String(value)) {
    element.setAttribute(name, String(value));
  }
}

/**
 * @param {HTMLElement} element
 * @param {View} view
 */
function update(element, view) {
  const before = shownAs.get(element)?.settings;
  shownAs.set(element, view);
  if (!("innerHTML" in view.settings)) show(element, view.children);
  for (const name of Object.keys({ ...before, ...view.settings })) {
    // A person can change these two, so they are held against the element itself.
    const present = name === "value" || name === "checked" ? Reflect.get(element, name) : before?.[name];
    if (!before || present !== view.settings[name]) set(element, name, view.settings[name]);
  }
  if (!before && view.settings.oncreate) queueMicrotask(() => view.settings.oncreate(element));
}

/**
 * @param {HTMLElement} parent
 * @param {Child[]} children
 */
export function show(parent, children) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (const node of parent.childNodes) {
    const identity = identityOf(shownAs.get(node));
    if (!spare.get(identity)?.push(node)) spare.set(identity, [node]);
  }
  const nodes = children.flatMap((child) => {
    if (!child) return [];
    if (typeof child === "string") {
      const text = spare.get("text")?.shift() ?? new Text();
      if (text.nodeValue !== child) text.nodeValue = child;
      return [text];
    }
    const element = spare.get(identityOf(child))?.shift() ?? document.createElement(child.tag);
    update(/** @type {HTMLElement} */ (element), child);
    return [element];
  });
  for (const node of [...spare.values()].flat()) node.remove();
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}
