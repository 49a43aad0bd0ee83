// The checks of dropped files, one after another.
import { ask, until } from "./engine.js";
import * as question from "./question.js";
import { finalParts, Result, reveal } from "./results.js";
import { startTimer } from "./timer.js";

const tied = document.getElementById("tied");

// files has the file of each result.
const files = new Map();
let queue = Promise.resolve();
// batch is the results of the last drop, until one of them has been shown.
let batch = [];

// check takes the place of the checks that have ended. Those that still wait or run go on.
export function check(dropped) {
  for (const result of files.keys()) if (!result.control) dismiss(result);
  batch = dropped.map((file) => {
    const result = new Result(file.name, { label: "Check again", run: checkAgain });
    files.set(result, file);
    queue = queue.then(() => run(result, file));
    return result;
  });
  if (batch.length > 0) reveal();
}

function checkAgain() {
  const all = [...files.values()];
  for (const result of files.keys()) dismiss(result);
  check(all);
}

function dismiss(result) {
  result.remove();
  files.delete(result);
}

async function run(result, file) {
  const { signal } = result.control;
  let [last, endTimer] = [null, null];
  try {
    const bytes = new Uint8Array(await file.arrayBuffer());
    const asked = await until(signal, question.settled());
    result.update({ asked, status: `Checking ${file.name}…` });
    endTimer = startTimer(result);
    const hear = (event) => {
      last = event.outcome;
      showVerdict(result, file, event);
    };
    await ask({ action: "check", question: asked, tied: tied.checked, name: file.name }, hear, signal, bytes);
  } catch (error) {
    if (!last) result.update({ status: `${file.name} was not checked. ${error.message}`, failed: true });
    else if (signal.aborted) result.update(finalParts(last));
    else result.update({ verification: `Not verified. ${error.message}` });
  }
  endTimer?.();
  result.update({ control: null });
}

function showVerdict(result, file, { subject = file.name, outcome }) {
  const { verdict, answer, caveat, reason, page, provisional, holdsRules } = outcome;
  const failed = verdict !== "CERTIFIED";
  result.update({ answer: failed ? verdict : `${verdict} ${answer}`, subject, caveat, status: reason, failed });
  result.update(provisional ? { verification: "Verifying…" } : finalParts(outcome));
  if (holdsRules) {
    const open = async () => {
      question.load({ text: await file.text() });
      dismiss(result);
    };
    result.update({ action: { label: "Open it in the editor", run: open } });
  }
  // A file that is no certificate does not push a proof aside.
  if (!page) return result.update({ asked: null });
  if (batch.includes(result)) {
    result.show();
    batch = [];
  }
}

tied.addEventListener("change", checkAgain);
