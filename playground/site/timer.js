// The time limit of a search or a check.

export function timeLimit() {
  return Number(document.getElementById("limit").value);
}

// startTimer shows a result's progress, and stops its work when the time is up. It returns a function that ends the
// timer and tells the seconds that have passed.
export function startTimer(result) {
  const [started, limit] = [performance.now(), timeLimit()];
  const seconds = () => (performance.now() - started) / 1000;
  const clock = setInterval(() => {
    if (seconds() < limit) result.update({ progress: seconds() / limit });
    else result.control?.abort(new Error("Time is up"));
  }, 100);
  return () => {
    clearInterval(clock);
    return seconds();
  };
}
