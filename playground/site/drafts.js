// The texts that the visitor has typed, kept in the browser. A draft's key is its text, so that tabs cannot overwrite
// each other's drafts, and no text is kept twice.

const prefix = "trsbound draft\n";
const tabKey = "trsbound tab";

// unsaved has the drafts that the browser would not store. They last as long as the page.
const unsaved = new Map();

// attempt is undefined if storage is full or closed to pages, or holds something else than it was given.
function attempt(action) {
  try {
    return action();
  } catch {
    return undefined;
  }
}

// all is the drafts, newest first. Each is a state of the question, with its time.
export function all() {
  const stored = (attempt(() => Object.keys(localStorage)) ?? []).filter((key) => key.startsWith(prefix))
    .map((key) => ({ ...attempt(() => JSON.parse(localStorage[key])), text: key.slice(prefix.length) }));
  return [...unsaved.values(), ...stored.filter(({ text }) => !unsaved.has(text))].sort((a, b) => b.time - a.time);
}

export function has(text) {
  return unsaved.has(text) || attempt(() => prefix + text in localStorage) === true;
}

// save reports whether the draft will outlast the page.
export function save({ text, ...choices }) {
  const details = { ...choices, time: Date.now() };
  const stored = attempt(() => (localStorage[prefix + text] = JSON.stringify(details))) !== undefined;
  if (stored) unsaved.delete(text);
  else unsaved.set(text, { text, ...details });
  return stored;
}

// supersede saves a draft in the place of an earlier text, which goes only if the new one is as safe.
export function supersede(earlier, draft) {
  if (save(draft)) forget(earlier);
  else unsaved.delete(earlier);
}

export function forget(text) {
  unsaved.delete(text);
  attempt(() => localStorage.removeItem(prefix + text));
}

export function areAtRisk() {
  return unsaved.size > 0;
}

// saveTab keeps what this tab shows, for a reload.
export function saveTab(state) {
  attempt(() => {
    sessionStorage.removeItem(tabKey); // If the new state is too large, the old one must not come back.
    sessionStorage[tabKey] = JSON.stringify(state);
  });
}

export function savedTab() {
  return attempt(() => JSON.parse(sessionStorage[tabKey]));
}
