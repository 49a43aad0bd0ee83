// The search for bounds. A new one takes the place of the last.
import { ask, until } from "./engine.js";
import * as question from "./question.js";
import { finalParts, Result, reveal } from "./results.js";
import { startTimer } from "./timer.js";

let last = null;

export async function prove() {
  last?.remove();
  const result = (last = new Result("Search", { label: "Prove again", run: prove }));
  result.show();
  reveal();
  const { signal } = result.control;
  try {
    result.update({ asked: await until(signal, question.settled()) });
    await search(result);
  } catch (error) {
    result.update({ status: signal.aborted ? "Stopped before the search began." : error.message, failed: true });
  }
  result.update({ control: null });
}

// search fails only if it does not begin.
async function search(result) {
  const { signal } = result.control;
  let [best, endTimer, problem] = [null, null, null];
  const hear = ({ subject, outcome }) => {
    if (subject) {
      endTimer = startTimer(result);
      result.update({ subject, status: "Searching…" });
    }
    if (outcome) {
      best = outcome;
      const { answer, caveat, certificate = "", provisional } = outcome;
      const status = certificate ? "This much is certified. Searching for better bounds…" : "Searching…";
      result.update({ answer, caveat, certificate, status, ...finalParts(provisional ? null : outcome) });
    }
  };
  await ask({ action: "prove", question: result.asked }, hear, signal).catch((error) => (problem = error));
  if (!endTimer) throw problem;

  const [seconds, failed] = [endTimer().toFixed(1), problem !== null && !signal.aborted];
  const ending = failed ? problem.message : `${problem?.message ?? "Done"} after ${seconds} s.`;
  const found = best?.certificate ? "The checker has accepted this answer." : "No bound was proved.";
  result.update({ answer: best?.answer ?? "MAYBE", status: `${ending} ${found}`, failed, ...finalParts(best) });
}

question.onChange(() => last?.changes.length > 0 && last.control?.abort(new Error("Stopped by your change")));
