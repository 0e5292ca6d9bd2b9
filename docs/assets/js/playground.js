// The playground's forms. Python makes every decision; this shows its answers.
import { button, element } from "./dom.js";
import { improveEditor } from "./editor.js";
import { restore, share } from "./share.js";
import { mark } from "./stepper.js";
import { Task } from "./task.js";

export function connectPlayground(forms) {
  for (const form of forms) {
    const kind = form.dataset.playground;
    const start = () => (kind === "play" ? play(task, fields(form), []) : ask(task, kind, form));
    const copy = button("Share", () => share(form, task));
    const task = new Task(button(form.dataset.action, start, "primary"), copy);
    form.append(task.toolbar, task.outcome);
    form.onsubmit = (event) => event.preventDefault();
    for (const editor of form.querySelectorAll("textarea")) improveEditor(editor, start);
    const games = form.querySelector('select[name="id"]');
    games?.addEventListener("change", () => (chooseGame(form, games), task.clear()));
    if (games) chooseGame(form, games);
    form.hidden = false;
    restore(form);
    addEventListener("hashchange", () => restore(form) && task.clear());
  }
}

const fields = (form) => Object.fromEntries(new FormData(form));

/** Fill in the claim of a short game, and show only the fields that this game has. */
function chooseGame(form, games) {
  const { example, about, page } = JSON.parse(games.selectedOptions[0].dataset.game);
  for (const input of form.querySelectorAll(".fields input")) {
    input.value = example[input.name] ?? "";
    input.disabled = input.closest("label").hidden = !(input.name in example);
  }
  form.querySelector(".about span").textContent = about;
  form.querySelector(".about a").href = page;
}

async function ask(task, kind, form) {
  const answer = await task.run(kind, { fields: fields(form) });
  if (!answer) return;
  task.outcome.prepend(element("p", {}, answer.message), ...(answer.table ? [table(answer)] : []));
  task.say("Done");
}

function table({ table: [head, ...rows] }) {
  const row = (tag, cells) => element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const body = element("tbody", {}, ...rows.map((cells) => row("td", cells)));
  const whole = element("table", {}, element("thead", {}, row("th", head)), body);
  return element("div", { className: "scroller", tabIndex: 0 }, whole);
}

/** The game is its list of moves, replayed from the start at each turn. */
async function play(task, claim, moves) {
  const answer = await task.run("play", { fields: claim, moves });
  if (!answer) return;
  const choices = (answer.options ?? []).map(({ move, label }) =>
    button(label, () => play(task, claim, [...moves, move]), "move"),
  );
  if (moves.length) choices.push(button("Take back", () => play(task, claim, moves.slice(0, -1))));
  const message = element("p", { tabIndex: -1 }, answer.message);
  task.outcome.prepend(message, element("div", { className: "toolbar moves" }, ...choices));
  if (answer.options) mark(task.outcome, moves.length + 1, true);
  task.say(answer.options ? "Your move" : "Game over");
  message.focus(); // it is read out, and the moves are next in the order of Tab
}
