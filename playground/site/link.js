// A question in the fragment of a URL, which browsers do not send to the host.
import * as question from "./question.js";

const byId = (id) => document.getElementById(id);

// linked is the question in the address, or null.
let linked = null;

async function through(bytes, transform) {
  return new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(transform)).arrayBuffer());
}

async function toFragment({ text, category, metric, entry }) {
  const packed = await through(text, new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  const problem = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const choices = { category, ...(metric !== "calls" && { metric }), ...(entry && { entry }) };
  return "#" + new URLSearchParams({ ...choices, problem });
}

// fromFragment is null if there is no question, and fails if it is damaged.
async function fromFragment(fragment) {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("problem")) return null;
  const binary = atob(fields.get("problem").replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = await through(Uint8Array.from(binary, (c) => c.charCodeAt(0)), new DecompressionStream("deflate"));
  const category = fields.get("category") ?? "rci";
  if (!["rci", "rc", "rcp", "dci", "dc"].includes(category)) throw new Error("unknown category");
  const metric = fields.get("metric") ?? "calls";
  if (!["calls", "ticks"].includes(metric)) throw new Error("unknown metric");
  return { text: new TextDecoder().decode(bytes), category, metric, entry: fields.get("entry") ?? "" };
}

function say(text, failed = false) {
  Object.assign(byId("link-note"), { textContent: text, className: failed ? "alert" : "" });
}

// dropIfOld keeps a reload from bringing back the link's question in the place of a newer one.
function dropIfOld() {
  if (linked === null || question.isCurrent(linked)) return;
  linked = null;
  history.replaceState(null, "", location.pathname + location.search);
  byId("link").hidden = true;
  say("");
}

async function follow(onFollowed) {
  linked = null;
  byId("link").hidden = true;
  say("");
  const found = await fromFragment(location.hash).catch(() => {
    say("The link is damaged; it may have been cut short. The editor does not show its text.", true);
  });
  if (!found) return;
  question.load({ ...found, pinned: true });
  linked = question.current();
  onFollowed();
}

async function share() {
  const asked = question.current();
  history.replaceState(null, "", await toFragment(asked));
  Object.assign(byId("link"), { hidden: false, value: location.href }).select();
  linked = asked;
  try {
    await navigator.clipboard.writeText(location.href);
    say("The link is copied.");
  } catch {
    say("This browser does not let the page copy. Copy the link from the field.");
  }
  if (linked !== asked) say("");
  dropIfOld();
}

// start follows the link in the address, now and whenever another is entered. onFollowed hears of each.
export function start(onFollowed) {
  question.onChange(dropIfOld);
  byId("share").addEventListener("click", share);
  addEventListener("hashchange", () => follow(onFollowed));
  follow(onFollowed);
}
