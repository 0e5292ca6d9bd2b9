// Pictures from the worker. Any code may have run there, so only shapes and text are copied.
import { addControls } from "./stepper.js";

const HTML = new Set(["div", "span", "b", "ol", "li"]);
const SVG = new Set(["svg", "g", "path", "rect", "text"]);
const ATTRIBUTES = new Set(
  `class hidden role aria-label data-at data-values viewBox width height d x y dy rx transform
   stroke-width stroke-dasharray`.split(/\s+/),
);

export function picture(fragment) {
  const copy = rebuilt(new DOMParser().parseFromString(fragment, "text/xml").documentElement);
  if (copy instanceof Element) addControls(copy);
  return copy;
}

function rebuilt(node) {
  const tag = node.nodeName;
  if (!HTML.has(tag) && !SVG.has(tag)) return node.textContent;
  const copy = SVG.has(tag)
    ? document.createElementNS("http://www.w3.org/2000/svg", tag)
    : document.createElement(tag);
  for (const { name, value } of node.attributes) {
    if (ATTRIBUTES.has(name)) copy.setAttribute(name, value);
  }
  copy.append(...[...node.childNodes].map(rebuilt));
  return copy;
}
