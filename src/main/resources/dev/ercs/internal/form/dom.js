// Builds and patches elements. Nothing is ever parsed as markup, so a workbook's text stays text.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * @param {string} tag
 * @param {Record<string, string | number | boolean | null | undefined>} attributes
 * @param {(Child | Child[])[]} children
 */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value || value === "") element.setAttribute(name, value === true ? "" : String(value));
  }
  for (const child of children.flat()) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * Makes a node's children match newly drawn ones in place, so that focus, caret and open sections stay as they are.
 * @param {Node} old
 * @param {Node[]} children
 */
export function patchChildren(old, children) {
  const key = (/** @type {Node} */ node) => `${node.nodeName}#${node instanceof Element ? node.id : ""}`;
  const spare = [...old.childNodes];
  const matches = children.map((child) => {
    const index = spare.findIndex((candidate) => key(candidate) === key(child));
    return index < 0 ? undefined : spare.splice(index, 1)[0];
  });
  spare.forEach((node) => node.remove());
  children.forEach((child, index) => {
    const node = matches[index] ?? child;
    if (old.childNodes[index] !== node) old.insertBefore(node, old.childNodes[index] ?? null);
    if (node !== child) patch(node, child);
  });
}

/**
 * @param {Node} old
 * @param {Node} drawn
 */
function patch(old, drawn) {
  if (!(old instanceof Element && drawn instanceof Element)) {
    if (old.nodeValue !== drawn.nodeValue) old.nodeValue = drawn.nodeValue;
    return;
  }
  for (const name of new Set([...old.getAttributeNames(), ...drawn.getAttributeNames()])) {
    const wanted = drawn.getAttribute(name);
    if (wanted === old.getAttribute(name)) continue;
    if (wanted !== null) old.setAttribute(name, wanted);
    else if (name !== "open" && name !== "style") old.removeAttribute(name);
  }
  const chosen = drawn instanceof HTMLSelectElement ? drawn.value : "";
  patchChildren(old, [...drawn.childNodes]);
  if (old instanceof HTMLSelectElement && old.value !== chosen) old.value = chosen;
  if (old instanceof HTMLInputElement && old.type === "radio") old.checked = old.defaultChecked;
  else if (old instanceof HTMLInputElement && old.value !== old.defaultValue) old.value = old.defaultValue;
}
