import { showComparison } from "./compare.js";
import { element } from "./controls.js";
import { showHome } from "./home.js";
import { link, Trouble } from "./parts.js";
import { showProblem } from "./problem.js";
import { showRun } from "./run.js";

let visit = new AbortController();

/** Shows the page that the address names. Whatever the last one was following is told to stop. */
async function route() {
  visit.abort();
  visit = new AbortController();
  const [page, ...parts] = location.hash.split("/").slice(1).map(encodeURIComponent);
  const place = element("div");
  document.querySelector("main")?.replaceChildren(place);
  try {
    if (page === "problems" && parts[0]) await showProblem(place, parts[0], visit.signal);
    else if (page === "runs" && parts[0]) await showRun(place, parts[0], visit.signal);
    else if (page === "compare") await showComparison(place, parts);
    else await showHome(place, Number(parts[0]) || 0);
  } catch (error) {
    const trouble = new Trouble();
    place.replaceChildren(element("h1", {}, "This cannot be shown"), trouble.box, link("#/", "Back to the problems"));
    trouble.show(error);
  }
}

addEventListener("hashchange", route);
route();
