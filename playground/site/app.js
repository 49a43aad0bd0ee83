// Connects the parts of the page.
import { check } from "./checks.js";
import { onFiles } from "./drop.js";
import * as link from "./link.js";
import { stopAll } from "./results.js";
import { findFormulas, prove } from "./search.js";
import * as texts from "./texts.js";

const byId = (id) => document.getElementById(id);

texts.start(prove);
link.start(prove);
onFiles(check);
byId("prove").addEventListener("click", prove);
byId("formulas").addEventListener("click", findFormulas);
byId("stop").addEventListener("click", stopAll);
addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) prove();
});
// These would have ignored a click until now.
for (const id of ["example", "category", "prove", "formulas", "share"]) byId(id).disabled = false;
