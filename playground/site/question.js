// The question on the page: the text, the category, the metric and the function, with the reader's remarks on them.
import { Editor } from "./editor.js";
import { ask } from "./engine.js";

const byId = (id) => document.getElementById(id);
const editor = new Editor(byId("text"), byId("lines"), byId("marks"));
const [categoryMenu, metricMenu, entryMenu] = [byId("category"), byId("metric"), byId("entry")];
const typingPause = 400;

// pinned says that the visitor or a link chose the category. Otherwise it follows the rules, and moved says so.
let pinned = false;
let moved = "";
// entry is the chosen function. It is kept while the rules lack it, and while the category has no use for it.
let entry = "";
// declared is the category and the functions of the last text that could be read, or null.
let declared = null;
// ocaml is the language of the text. Until that has been read, it is what came with the text.
let ocaml = false;
// marked is the question that the marks belong to, and reading the one that the engine is at.
let marked = null;
let reading = null;
let typing;
const listeners = [];

const isRuntime = () => categoryMenu.value.startsWith("rc");

export function current() {
  return { text: editor.text, category: categoryMenu.value, metric: metricMenu.value, entry: isRuntime() ? entry : "" };
}

export function isOCaml() {
  return ocaml;
}

// changesSince names the parts in which an earlier question differs from the current one.
export function changesSince(earlier) {
  const now = current();
  const names = { text: ocaml ? "program" : "rules", category: "category", metric: "count", entry: "function" };
  return Object.keys(names).filter((part) => earlier[part] !== now[part]).map((part) => names[part]);
}

export function isCurrent(earlier) {
  return Boolean(earlier) && changesSince(earlier).length === 0;
}

// state is what load needs to bring the question back.
export function state() {
  return { text: editor.text, category: categoryMenu.value, metric: metricMenu.value, pinned, entry, ocaml };
}

export function load(wanted) {
  editor.text = wanted.text;
  [categoryMenu.value, pinned, entry] = [wanted.category ?? "rci", wanted.pinned ?? false, wanted.entry ?? ""];
  [metricMenu.value, ocaml] = [wanted.metric ?? "calls", wanted.ocaml ?? false];
  [moved, declared, marked] = ["", null, null];
  changed("load");
}

// onChange has the listener hear the cause of each change: "typing", "choice" or "load".
export function onChange(listener) {
  listeners.push(listener);
}

// settled is the question once it has been read, which may move its category.
export async function settled() {
  while (!isCurrent(marked)) await read();
  return current();
}

function changed(cause) {
  showChoices();
  editor.setMarksOld(!isCurrent(marked));
  for (const listener of listeners) listener(cause);
  clearTimeout(typing);
  typing = setTimeout(() => settled().catch(showFailure), cause === "typing" ? typingPause : 0);
}

function showFailure(error) {
  editor.mark([{ kind: "error", line: 0, text: `The text was not read. ${error.message}` }]);
  marked = null;
}

// read joins the reading of the current question, or starts it in the place of an older one.
function read() {
  if (isCurrent(reading?.asked)) return reading.done;
  reading?.control.abort();
  const [asked, control] = [current(), new AbortController()];
  const hear = (event) => isCurrent(asked) && showReading(asked, event.reading);
  const done = ask({ action: "read", question: asked }, hear, control.signal)
    .catch((error) => control.signal.aborted || Promise.reject(error))
    .finally(() => reading?.control === control && (reading = null));
  reading = { asked, control, done };
  return done;
}

function showReading(asked, { marks, category, functions, ocaml: foundOCaml }) {
  marked = asked;
  editor.mark(marks);
  if (ocaml !== foundOCaml) {
    [ocaml, declared] = [foundOCaml, null];
    changed("choice");
  }
  if (marks.some((mark) => mark.kind === "error")) return;
  declared = { category, functions };
  const wanted = category || "rci";
  if (pinned || wanted === asked.category) return showChoices();
  const why = ocaml ? "which is OCaml's" : category ? "as the rules now declare" : "since the rules declare none";
  moved = `The category has changed from ${asked.category} to ${wanted}, ${why}.`;
  categoryMenu.value = wanted;
  changed("choice");
}

function showChoices() {
  const functions = declared?.functions ?? [];
  const unlisted = entry !== "" && !functions.includes(entry);
  const offered = isRuntime() ? [...functions, ...(unlisted ? [entry] : [])] : [];
  entryMenu.replaceChildren(new Option("all", ""), ...offered.map((name) => new Option(name, name)));
  entryMenu.value = current().entry;
  entryMenu.disabled = !isRuntime();
  categoryMenu.parentElement.hidden = ocaml && categoryMenu.value === "rci";
  metricMenu.parentElement.hidden = !ocaml;
  byId("formulas").hidden = ocaml; // Prove finds them.

  const notes = [moved];
  if (pinned && declared?.category && declared.category !== categoryMenu.value) {
    notes.push(`${ocaml ? "OCaml has" : "The rules declare"} ${declared.category}, but ${categoryMenu.value} is chosen.`);
  }
  if (entry !== "" && !isRuntime()) notes.push(`${categoryMenu.value} is about all terms, not only calls of ${entry}.`);
  else if (declared && unlisted) notes.push(`The chosen function ${entry} ${ocaml ? "is missing" : "has no rule"}.`);
  const text = notes.filter(Boolean).join(" ");
  if (byId("choices").textContent !== text) byId("choices").textContent = text;
}

byId("text").addEventListener("input", () => changed("typing"));
categoryMenu.addEventListener("change", () => {
  [pinned, moved] = [true, ""];
  changed("choice");
});
metricMenu.addEventListener("change", () => changed("choice"));
entryMenu.addEventListener("change", () => {
  entry = entryMenu.value;
  changed("choice");
});
