// Building elements. Strings always become text, never markup.

export function element(tag, properties = {}, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export function button(label, onclick, kind = "") {
  return element("button", { type: "button", className: `button ${kind}`, onclick }, label);
}

export function printed(text, kind = "") {
  return element("pre", { className: `printed ${kind}`, tabIndex: 0 }, text.trimEnd());
}
