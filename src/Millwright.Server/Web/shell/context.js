/** @import { Query } from "./requests.js" */
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { API, withQuery } from "./requests.js";
import { href } from "./routes.js";
import { Words } from "./words.js";

/**
 * @typedef {"viewer" | "operator" | "planner" | "administrator"} Role
 * @typedef {{ name: string, role: Role, can: (role: Role) => boolean } & Record<string, any>} Visitor
 * @typedef {object} PlantTools
 * @property {string} id
 * @property {string} name
 * @property {string | undefined} whatIf The what-if that the page edits instead of the plant's data.
 * @property {Words} words
 * @property {(path?: string, query?: Query) => string} api The address of one of the plant's routes.
 * @property {(parts: (string | number)[], query?: Query) => string} href The link to one of the plant's views.
 * @typedef {PlantTools & Record<string, any>} Plant With all that the API says of the plant.
 */

const ROLES = ["viewer", "operator", "planner", "administrator"];

export const VisitorContext = createContext(/** @type {Visitor | undefined} */ (undefined));
export const PlantContext = createContext(/** @type {Plant | undefined} */ (undefined));

export const useVisitor = () => /** @type {Visitor} */ (useContext(VisitorContext));
export const usePlant = () => /** @type {Plant} */ (useContext(PlantContext));

/** Dates and amounts as the plant writes them; outside a plant, in the browser's zone. */
export const useWords = () => useContext(PlantContext)?.words ?? Words.local;

/** @type {(me: any) => Visitor} */
export const visitorOf = (me) => ({ ...me, can: (role) => ROLES.indexOf(me.role) >= ROLES.indexOf(role) });

/** @type {(summary: any, whatIf?: string) => Plant} */
export const plantOf = (summary, whatIf) => ({
  ...summary,
  whatIf,
  words: new Words(summary.clock, summary.currency),
  api: (path = "", query) => withQuery(`${API}/plants/${encodeURIComponent(summary.id)}${path}`, query),
  href: (parts, query) => href(["plants", summary.id, ...parts], query),
});
