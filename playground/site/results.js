// The results on the page: the last search of each kind, and each dropped file. One of them is shown in full.
// Each knows the question that it answers, and is marked as old whenever that is not the current one.
import * as question from "./question.js";
import { showFiles } from "./proof.js";

const byId = (id) => document.getElementById(id);
const list = new Intl.ListFormat("en");

let results = [];
let shown = null;

export class Result {
  // title names the result in the list. asked is its question, or null while it waits for the engine.
  title;
  asked = null;
  answer = "";
  subject = "";
  caveat = "";
  status = "Waiting for the prover…";
  verification = "";
  failed = false;
  page = "";
  pageName = "proof";
  certificate = "";
  // progress is the share of the time that is used, or null if that is not known.
  progress = null;
  // control stops the work, and is null when that has ended.
  control = new AbortController();
  // action is a button's label and what it does. It is offered for an old or failed result.
  action;

  row = document.createElement("li");
  #button = this.row.appendChild(document.createElement("button"));

  constructor(title, action) {
    [this.title, this.action] = [title, action];
    this.#button.addEventListener("click", () => this.show());
    results.push(this);
    byId("results").append(this.row);
    render();
  }

  get listed() {
    return results.includes(this);
  }

  get changes() {
    return this.asked ? question.changesSince(this.asked) : [];
  }

  update(changes) {
    Object.assign(this, changes);
    render();
  }

  show() {
    if (this.listed) shown = this;
    render();
  }

  remove() {
    this.control?.abort(new Error("Removed"));
    this.row.remove();
    results = results.filter((other) => other !== this);
    if (shown === this) shown = null;
    render();
  }

  renderRow(isShown) {
    const old = this.changes.length > 0;
    const gist = [this.answer, (this.failed || !this.answer) && this.status].filter(Boolean).join(". ");
    setText(this.#button, `${this.title}${old ? " (old)" : ""}: ${gist}`);
    this.#button.className = old ? "old" : this.failed ? "failed" : "";
    this.#button.setAttribute("aria-pressed", isShown);
  }
}

// finalParts is what a provisional outcome holds back until its work has ended.
export function finalParts(outcome) {
  return { page: outcome?.page ?? "", verification: outcome?.verification ?? "" };
}

// setText spares screen readers a text that they have read out already.
function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

// texts names the fields of a result that are shown as they are, each in the element with that id.
const texts = ["answer", "subject", "caveat", "status", "verification"];
const nothing = { status: "Press Prove.", changes: [] };

function render() {
  const result = shown ?? results[0] ?? nothing;
  for (const other of results) other.renderRow(other === result);
  byId("results").hidden = results.length < 2;
  for (const part of texts) setText(byId(part), result[part] ?? "");
  byId("summary").classList.toggle("failed", Boolean(result.failed));

  const old = result.changes.length > 0;
  setText(byId("old"), old ? `This result is old: you have since changed the ${list.format(result.changes)}.` : "");
  byId("result").classList.toggle("old", old);
  Object.assign(byId("again"), { hidden: !old && !result.failed, onclick: result.action?.run });
  setText(byId("again"), result.action?.label ?? "");

  byId("stop").disabled = !results.some((other) => other.control);
  byId("progress").hidden = !result.control;
  if (typeof result.progress === "number") byId("progress").value = result.progress;
  else byId("progress").removeAttribute("value");
  showFiles(result);
}

export function stopAll() {
  for (const result of results) result.control?.abort(new Error("Stopped"));
}

// reveal matters on a narrow screen, where the results are below the editor.
export function reveal() {
  byId("result").scrollIntoView({ block: "start" });
}

question.onChange(render);
