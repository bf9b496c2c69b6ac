// Sends the form on each change. A result is visible only while it belongs to exactly the answers on the page.
import { fieldsOf, post } from "./server.js";

export function startScore(form) {
  const failure = document.getElementById("failure");
  let asked = null;
  let underWay = null;

  function answers() {
    const fields = fieldsOf(form);
    // A half-typed date has no value, and would be scored as if it were today.
    if (form.querySelector("#date").validity.badInput) fields.set("date", "incomplete");
    return fields;
  }

  async function refresh() {
    const fields = answers();
    const mine = new AbortController();
    asked = fields.toString();
    underWay?.abort();
    underWay = mine;
    form.classList.add("stale");
    const reply = await post(form.getAttribute("action"), fields, { signal: mine.signal });
    if (underWay !== mine) return;
    if (answers().toString() !== asked) return refresh();
    const drawn = new DOMParser().parseFromString(reply.html, "text/html").getElementById("score");
    failure.hidden = Boolean(reply.ok && drawn);
    if (failure.hidden) {
      const focused = document.activeElement.id;
      patch(form, drawn);
      if (focused && document.activeElement.id !== focused) document.getElementById(focused)?.focus();
      asked = answers().toString();
      revealMark();
    } else {
      document.getElementById("failure-text").innerHTML = reply.html;
      failure.scrollIntoView({ block: "nearest" });
    }
  }

  function revealMark() {
    const cell = form.querySelector(".marked");
    const scroller = cell?.closest(".scroll");
    if (!scroller) return;
    scroller.scrollLeft += cell.getBoundingClientRect().left - scroller.getBoundingClientRect().left - scroller.clientWidth / 2;
  }

  for (const type of ["input", "change", "keyup", "focusout"]) {
    form.addEventListener(type, () => answers().toString() !== asked && refresh());
  }
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    refresh();
  });
  form.addEventListener("click", (event) => event.target.id === "print" && print());
  document.getElementById("retry").addEventListener("click", refresh);
  addEventListener("beforeprint", () => (document.getElementById("explanation").open = true));
  // The browser may have filled the form in, or brought it back from before the rules changed.
  addEventListener("pageshow", refresh);
}

/** Makes an element match a newly drawn one in place, so that focus, caret and open sections stay as they are. */
function patch(old, drawn) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== drawn.nodeValue) old.nodeValue = drawn.nodeValue;
    return;
  }
  const { checked, value } = drawn;
  const kept = old.matches("details") ? "open" : old.matches("input:not([type=radio], [type=hidden])") ? "value" : "";
  for (const name of new Set([...old.getAttributeNames(), ...drawn.getAttributeNames()])) {
    const wanted = drawn.getAttribute(name);
    if (name === kept || wanted === old.getAttribute(name)) continue;
    if (wanted === null) old.removeAttribute(name);
    else old.setAttribute(name, wanted);
  }
  patchChildren(old, drawn);
  if (old.matches("[type=radio]")) old.checked = checked;
  if (old.matches("select") && old.value !== value) old.value = value;
}

function patchChildren(old, drawn) {
  const key = (node) => `${node.nodeName}#${node.getAttribute?.("id") ?? ""}`;
  const spare = [...old.childNodes];
  const pairs = [...drawn.childNodes].map((child) => {
    const index = spare.findIndex((candidate) => key(candidate) === key(child));
    return [index < 0 ? null : spare.splice(index, 1)[0], child];
  });
  spare.forEach((node) => node.remove());
  pairs.forEach(([match, child], index) => {
    const node = match ?? child;
    if (old.childNodes[index] !== node) old.insertBefore(node, old.childNodes[index] ?? null);
    if (match) patch(match, child);
  });
}
