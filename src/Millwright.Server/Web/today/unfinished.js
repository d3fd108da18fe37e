/** @import { Plant } from "../shell/context.js" */
import { recall, remember, Store, useStore } from "../shell/store.js";
import { kindNamed } from "./kinds.js";

/**
 * An event that has been filled in, and neither added nor discarded. It outlasts its dialog and a reload.
 * @typedef {{ id: string, place: string, kind: string, answers: Record<string, any>, replaces?: string }} Unfinished
 */

const KEY = "unfinished events";

const all = new Store(/** @type {Unfinished[]} */ (recall(KEY) ?? []));
all.listen(() => remember(KEY, all.value));

/** @param {Plant} plant */
export const placeOf = (plant) => plant.whatIf ?? plant.id;

/** @param {Plant} plant */
export const unfinishedIn = (plant) => all.value.filter(({ place }) => place === placeOf(plant));

/** @param {Plant} plant */
export function useUnfinished(plant) {
  useStore(all);
  return unfinishedIn(plant);
}

/** @param {string} id */
export const forget = (id) => all.set(all.value.filter((other) => other.id !== id));

/** @param {Unfinished} event */
export const keep = (event) => all.set([...all.value.filter(({ id }) => id !== event.id), event]);

/** @param {Unfinished} event */
export const titleOf = ({ kind, answers }) =>
  [kindNamed(kind)?.title, answers.job ?? answers.resource].filter(Boolean).join(": ");
