/** @import { Plant } from "../shell/context.js" */
/** @import { Subject } from "./kinds.js" */
import { confirm, notify, post, Refusal, remove, sentence } from "../shell/ui.js";
import { titleOf, unfinishedIn } from "./unfinished.js";

/**
 * Makes events pending, all or none, and says so with a way back.
 * @param {Plant} plant
 * @param {Subject | Subject[]} events
 * @param {{ asReport?: boolean, ahead?: boolean, replaces?: string, beforeReplan?: boolean }} [options]
 *   An operator may send only reports. Before a replan nothing is shown or loaded, since the plan is to come first.
 */
export async function enterEvent(plant, events, { asReport, ahead, replaces, beforeReplan } = {}) {
  const at = (path = "") => plant.api(`${asReport ? "/reports" : "/events"}${path}`, { whatIf: plant.whatIf });
  const asked = { events: [events].flat(), ahead, replaces };
  /** @type {{ items: { id: string, summary: string }[] }} */
  const { items } = await post(at(), asked, { changes: !beforeReplan }).catch(inPlainWords);
  const undo = async () => {
    for (const { id } of items) await remove(at(`/${id}`));
    if (replaces) await post(at(`/${replaces}/restore`));
  };
  if (!beforeReplan) notify(items.length === 1 ? items[0].summary : `${items.length} events are pending.`, { undo });
  return items;
}

/**
 * Starts the next plan. Gives its summary, or nothing if the user has gone back to an event that was not added.
 * @type {(plant: Plant, options?: object) => Promise<any>}
 */
export async function replan(plant, options = {}) {
  const left = unfinishedIn(plant).map(titleOf);
  const question = {
    title: "An event has not been added",
    text: `This was filled in but not added, so the plan will not have it: ${left.join("; ")}.`,
    action: "Plan without it",
  };
  if (left.length > 0 && !(await confirm(question))) return undefined;
  return post(plant.api("/plans", { whatIf: plant.whatIf }), options);
}

/**
 * The places of faults, such as `events[0].at`, are for programs. Fields still find theirs by the last part.
 * @param {unknown} error
 * @returns {never}
 */
function inPlainWords(error) {
  if (!(error instanceof Refusal) || !error.faults[0]?.place?.startsWith("events[")) throw error;
  const causes = error.faults.map(({ cause }) => sentence(cause)).join(" ");
  throw new Refusal(causes, error.status, { faults: error.faults.slice(0, 1) });
}
