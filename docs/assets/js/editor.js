// A text area fit for Python. Tab still leaves it, so that it is no trap for a keyboard.

export function improveEditor(editor, run) {
  Object.assign(editor, { spellcheck: false, autocapitalize: "off", title: "Ctrl+Enter runs it" });
  editor.setAttribute("autocorrect", "off");
  editor.addEventListener("input", () => {
    editor.rows = Math.min(30, Math.max(editor.rows, editor.value.split("\n").length));
  });
  editor.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) return run();
    const line = editor.value.slice(0, editor.selectionStart).split("\n").at(-1);
    const indent = line.match(/^ */)[0] + (line.endsWith(":") ? "    " : "");
    document.execCommand("insertText", false, `\n${indent}`); // unlike setRangeText, it can be undone
  });
}
