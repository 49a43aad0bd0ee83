// The frame that shows a proof or a table, and the downloads.
import { acceptDrops } from "./drop.js";

const byId = (id) => document.getElementById(id);
let [shownPage, shownCertificate] = ["", ""];

// offer points a link at content, or hides it if there is none.
function offer(link, content, type) {
  URL.revokeObjectURL(link.href);
  link.hidden = !content;
  if (content) link.href = URL.createObjectURL(new Blob([content], { type }));
}

function showPage(page) {
  offer(byId("save-proof"), page, "text/html");
  // A new frame adds nothing to the browser's history.
  const frame = byId("proof").cloneNode();
  frame.hidden = !page;
  frame.src = page ? byId("save-proof").href : "about:blank";
  frame.addEventListener("load", () => acceptDrops(frame.contentWindow));
  byId("proof").replaceWith(frame);
  byId("help").hidden = Boolean(page);
}

// showFiles leaves alone what has not changed, so that readers keep their place.
export function showFiles({ page = "", pageName = "proof", certificate = "" }) {
  const link = byId("save-proof");
  if (link.download !== `${pageName}.html`) {
    Object.assign(link, { download: `${pageName}.html`, textContent: `Download the ${pageName}` });
  }
  if (page !== shownPage) showPage(page);
  if (certificate !== shownCertificate) offer(byId("save-certificate"), certificate, "application/xml");
  [shownPage, shownCertificate] = [page, certificate];
}
