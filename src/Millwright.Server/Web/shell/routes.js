/** @import { Query } from "./requests.js" */
import { withQuery } from "./requests.js";
import { Store } from "./store.js";

/** @typedef {{ parts: string[], query: Record<string, string | undefined> }} Route */

/** The pages of release 1.0.0. Links to them lead to the stored problems, which have their runs. */
const FORMER_PAGES = ["problems", "runs", "compare"];

/** What the address names after its #. */
export const route = new Store(read());

addEventListener("hashchange", () => route.set(read()));

/**
 * The link to a view. Each part may hold any text.
 * @type {(parts: (string | number)[], query?: Query) => string}
 */
export const href = (parts, query) => withQuery(`#/${parts.map(encodeURIComponent).join("/")}`, query);

/**
 * Goes to a link. With `replace`, Back skips the view that is left.
 * @type {(link: string, options?: { replace?: boolean }) => void}
 */
export function go(link, { replace = false } = {}) {
  if (replace) history.replaceState(null, "", link);
  else history.pushState(null, "", link);
  route.set(read());
}

/**
 * Keeps a filter or a selection in the address, so that a link or a reload shows the same.
 * @param {Query} changes
 */
export const setQuery = (changes) => go(href(route.value.parts, { ...route.value.query, ...changes }), { replace: true });

/** @returns {Route} */
function read() {
  const [path, ...search] = location.hash.replace(/^#\/?/, "").split("?");
  if (FORMER_PAGES.includes(path.split("/")[0])) return { parts: ["plants"], query: { view: "stored" } };
  return {
    parts: path.split("/").filter(Boolean).map(decode),
    query: Object.fromEntries(new URLSearchParams(search.join("?"))),
  };
}

/** @param {string} part */
function decode(part) {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}
