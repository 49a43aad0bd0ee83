// The searches for bounds and for formulas. A new one takes the place of the last of its kind.
import { ask, until } from "./engine.js";
import * as question from "./question.js";
import { finalParts, Result, reveal } from "./results.js";
import { startTimer, timeLimit } from "./timer.js";

// Of each kind, last is its result, and noAnswer is shown if it ends before its first outcome.
const bounds = {
  action: "prove", title: "Search", pageName: "proof", noAnswer: "MAYBE", last: null,
  meanwhile: ({ certificate }) =>
    certificate ? "This much is certified. Searching for better bounds…" : "Searching…",
  conclusion: (best) => (best?.certificate ? "The checker has accepted this answer." : "No bound was proved."),
};
const formulas = { action: "formulas", title: "Formulas", pageName: "table", noAnswer: "No formula", last: null };

// prove gives OCaml its formulas, and rules their bounds.
export function prove() {
  return start(() => (question.isOCaml() ? formulas : bounds), { label: "Prove again", run: prove });
}

export function findFormulas() {
  return start(() => formulas, { label: "Find formulas again", run: findFormulas });
}

// adopt makes a result the one of its kind. That of the other kind stays beside it, unless it is old.
function adopt(kind, result) {
  for (const other of [bounds, formulas]) {
    if (other.last !== result && (other === kind || !question.isCurrent(other.last?.asked))) other.last?.remove();
    if (other.last === result) other.last = null;
  }
  kind.last = result;
  result.update({ title: kind.title, pageName: kind.pageName });
}

// The kind is chosen again once the text has been read, since its language may have changed.
async function start(chooseKind, action) {
  const result = new Result("", action);
  adopt(chooseKind(), result);
  result.show();
  reveal();
  const { signal } = result.control;
  try {
    result.update({ asked: await until(signal, question.settled()) });
    const kind = chooseKind();
    adopt(kind, result);
    await search(kind, result);
  } catch (error) {
    result.update({ status: signal.aborted ? "Stopped before the search began." : error.message, failed: true });
  }
  result.update({ control: null });
}

// search fails only if it does not begin.
async function search(kind, result) {
  const { signal } = result.control;
  let [best, endTimer, problem] = [null, null, null];
  const hear = ({ subject, activity, outcome }) => {
    if (subject) {
      endTimer = startTimer(result);
      result.update({ subject, status: "Searching…" });
    }
    if (activity) result.update({ status: activity });
    if (outcome) {
      best = outcome;
      const { answer, caveat, certificate = "", provisional } = outcome;
      const status = kind.meanwhile?.(outcome) ?? result.status;
      result.update({ answer, caveat, certificate, status, ...finalParts(provisional ? null : outcome) });
    }
  };
  const request = { action: kind.action, question: result.asked, seconds: timeLimit() };
  await ask(request, hear, signal).catch((error) => (problem = error));
  if (!endTimer) throw problem;

  const [seconds, failed] = [endTimer().toFixed(1), problem !== null && !signal.aborted];
  const ending = failed ? problem.message : `${problem?.message ?? "Done"} after ${seconds} s.`;
  const status = [ending, kind.conclusion?.(best)].filter(Boolean).join(" ");
  result.update({ answer: best?.answer ?? kind.noAnswer, status, failed, ...finalParts(best) });
}

question.onChange(() => {
  for (const { last } of [bounds, formulas]) {
    if (last?.changes.length > 0) last.control?.abort(new Error("Stopped by your change"));
  }
});
