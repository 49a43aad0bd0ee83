// Where the editor's text comes from and goes to: examples, drafts and files.
import * as drafts from "./drafts.js";
import examples from "./examples.js";
import * as question from "./question.js";

const byId = (id) => document.getElementById(id);
const menu = byId("example");
// An edit that removes most of a text, and at least so many characters, starts a new draft beside the old one.
const leastReplaced = 20;

// continued is the text of the draft that the next edit replaces, or null if that edit starts a new one.
let continued = null;
let listed = [];

// removedLength is how much of before is gone in after, if they differ by one edit.
function removedLength(before, after) {
  const common = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < common && before[head] === after[head]) head++;
  while (head + tail < common && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return before.length - head - tail;
}

function keepTyped(state) {
  const edited = continued !== null && continued !== state.text &&
    removedLength(continued, state.text) < Math.max(leastReplaced, continued.length / 2);
  // Typing that passes through the text of an example or of another draft must leave those as they are.
  const isNew = state.text.trim() !== "" && !drafts.has(state.text) && !examples.some(({ text }) => text === state.text);
  if (isNew && edited) drafts.supersede(continued, state);
  else if (isNew) drafts.save(state);
  else if (edited) drafts.forget(continued);
  if (continued !== state.text) continued = isNew ? state.text : null;
}

function keep(cause) {
  const state = question.state();
  if (cause === "typing") keepTyped(state);
  else if (cause === "load") continued = drafts.has(state.text) ? state.text : null;
  else if (drafts.has(state.text)) drafts.save(state);
  drafts.saveTab(state);
  showMenu();
}

// title is a draft's time and its first rule or function.
function title({ text, time }) {
  const line = text.match(/^let .*|^.*(->|\(rule ).*/m)?.[0] ?? text;
  const when = new Date(time).toLocaleString([], { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" });
  return `${line.trim().slice(0, 30)} (${when})`;
}

function showMenu() {
  const shown = ({ text }) => text === question.current().text;
  listed = drafts.all();
  byId("drafts").replaceChildren(...listed.map((draft, i) => new Option(title(draft), `draft ${i}`)));
  byId("drafts").hidden = listed.length === 0;
  const index = listed.findIndex(shown);
  menu.value = index >= 0 ? `draft ${index}` : examples.find(shown)?.name ?? "";
  byId("forget").hidden = index < 0;
  byId("unsaved").hidden = !drafts.areAtRisk();
}

// start fills the editor. onExample hears when the visitor has picked an example.
export function start(onExample) {
  for (const { name, ocaml } of examples) byId(ocaml ? "ocaml-examples" : "examples").append(new Option(name, name));
  menu.addEventListener("change", () => {
    const example = examples.find(({ name }) => name === menu.value);
    question.load(example ?? listed.find((_, i) => `draft ${i}` === menu.value) ?? { text: "" });
    if (example) onExample();
  });
  byId("forget").addEventListener("click", () => {
    drafts.forget(question.current().text);
    continued = null;
    showMenu();
  });
  addEventListener("storage", showMenu);
  addEventListener("beforeunload", (event) => drafts.areAtRisk() && event.preventDefault());
  question.onChange(keep);

  const typedEarly = question.state(); // The field takes text before this script has loaded.
  if (typedEarly.text !== "") keepTyped(typedEarly);
  const opening = drafts.savedTab() ?? drafts.all()[0] ?? examples.find((example) => example.first);
  question.load(typedEarly.text !== "" ? typedEarly : opening);
}
