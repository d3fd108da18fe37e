/** @import { Gantt } from "../gantt.js" */
/** @import { Bar, Scene } from "../scene.js" */
import { describeBar } from "../tips.js";
import { endOn, obstacleTo } from "./places.js";

/**
 * What is selected in a chart, in the names that events use. A resource alone has only its name and a title.
 * @typedef {object} Selection
 * @property {string} title
 * @property {string} resource
 * @property {string[]} [details]
 * @property {string} [job]
 * @property {string} [operation]
 * @property {number} [lot]
 * @property {string} [task]
 * @property {string} [rule]
 * @property {boolean} [isMaintenance]
 * @property {number} [begin]
 * @property {number} [start]
 * @property {number} [end]
 * @property {boolean} [isPinned]
 * @property {boolean} [hasBegun]
 * @property {string} [obstacle] Why it cannot be moved.
 * @typedef {{ kind: string, job?: string, operation?: string, resource?: string, task?: string, rule?: string,
 *   at?: number }} PinEvent
 */

/** @type {(chart: Gantt) => Selection | undefined} */
export function selectionOf(chart) {
  const { scene, current: bar, chosen, now = 0 } = chart;
  if (!bar) return chosen && { title: chosen.id, resource: chosen.id };
  const [title, ...details] = describeBar(chart, bar).split("\n");
  const job = scene.orders[bar.order]?.id;
  const resource = scene.resources[bar.held[0]].id;
  return {
    title: job === undefined ? `${resource}, ${title}` : title,
    details,
    resource,
    job,
    operation: job === undefined ? undefined : bar.name,
    lot: bar.lot,
    task: bar.task,
    rule: bar.rule,
    isMaintenance: job === undefined,
    begin: bar.begin,
    start: bar.start,
    end: bar.end,
    isPinned: bar.isPinned === true,
    hasBegun: bar.begin < now,
    obstacle: obstacleTo(scene, bar, now),
  };
}

/** @type {(scene: Scene, bar: Bar, resource: string, start: number) => PinEvent} */
export function pinOf(scene, bar, resource, start) {
  if (bar.order < 0) return { kind: "pinMaintenance", resource, task: bar.task, rule: bar.rule, at: start };
  const at = bar.isSplit ? undefined : start;
  return { kind: "pin", job: scene.orders[bar.order].id, operation: bar.name, resource, at };
}

/** @type {(scene: Scene, bar: Bar) => PinEvent} */
export function unpinOf(scene, bar) {
  if (bar.order < 0) return { kind: "moveMaintenance", resource: scene.resources[bar.held[0]].id, task: bar.task };
  return { kind: "unpin", job: scene.orders[bar.order].id, operation: bar.name };
}

/**
 * Where some events put work that the plan still has elsewhere. The last word on each piece of work holds.
 * @type {(scene: Scene, events: PinEvent[]) => Gantt["intended"]}
 */
export function intendedBy(scene, events) {
  /** @type {Map<Bar, Gantt["intended"]>} */
  const places = new Map();
  for (const event of events.filter(({ kind }) => /^(un)?pin|^moveMaintenance/.test(kind))) {
    const bar = scene.bars.find((candidate) => isMeant(scene, candidate, event));
    if (!bar) continue;
    const own = scene.resources[bar.held[0]].id;
    const resource = event.resource ?? own;
    const begin = event.at ?? bar.start;
    const frees = event.kind === "unpin" || (event.kind === "moveMaintenance" && event.at === undefined);
    const isKept = bar.isPinned && begin === bar.start && resource === own;
    places.set(bar, frees || isKept ? [] : [{ resource, begin, end: endOn(scene, resource, begin, bar.run) }]);
  }
  return [...places.values()].flat();
}

/** @type {(scene: Scene, bar: Bar, event: PinEvent) => boolean} */
function isMeant(scene, bar, { job, operation, resource, task, rule }) {
  if (job !== undefined) return scene.orders[bar.order]?.id === job && (operation ?? bar.name) === bar.name;
  const isOpenThere = bar.order < 0 && bar.leeway !== undefined && scene.resources[bar.held[0]].id === resource;
  return isOpenThere && bar.task === task && (rule ?? bar.rule) === bar.rule;
}
