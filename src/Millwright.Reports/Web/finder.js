/** @import { Bar, Resource, Scene } from "./scene.js" */

/** @typedef {{ bars: Set<Bar>, resources: Resource[] }} Findings */

const WORDS_FOR_MAINTENANCE = ["maintenance", "services"];

/**
 * The work that some text speaks of: by its order, product, step or labels, or by a machine, tool or person that it
 * holds. A team's work is found by each of its members.
 * @type {(scene: Scene, text: string) => Findings | undefined}
 */
export function findIn({ orders, resources, bars }, text) {
  const wanted = text.trim().toLowerCase();
  if (!wanted) return undefined;
  const has = (/** @type {string | undefined} */ name) => name?.toLowerCase().includes(wanted) ?? false;
  const isOrderMeant = orders.map((order) => [order.id, order.product, ...Object.values(order.labels ?? {})].some(has));
  const isHeldMeant = resources.map((resource) => [resource.id, ...(resource.members ?? [])].some(has));
  // Two letters, such as "se", are more likely the beginning of a name.
  const isUpkeepMeant = wanted.length > 2 && WORDS_FOR_MAINTENANCE.some((word) => word.startsWith(wanted));
  const isMeant = (/** @type {Bar} */ bar) =>
    (bar.order >= 0 ? isOrderMeant[bar.order] : isUpkeepMeant || (bar.labels ?? []).some(has)) ||
    has(bar.name) ||
    bar.held.some((row) => isHeldMeant[row]);
  return { bars: new Set(bars.filter(isMeant)), resources: resources.filter((_, row) => isHeldMeant[row]) };
}

/** @param {Findings} findings */
export function describeFindings({ bars, resources }) {
  const orders = new Set([...bars].map((bar) => bar.order).filter((order) => order >= 0)).size;
  const upkeep = [...bars].filter((bar) => bar.order < 0).length;
  /** @type {(amount: number, noun: string) => string[]} */
  const some = (amount, noun) => (amount === 0 ? [] : [`${amount} ${noun}${amount === 1 ? "" : "s"}`]);
  const parts = [...some(resources.length, "resource"), ...some(orders, "order"), ...some(upkeep, "service")];
  return parts.length === 0 ? "Nothing found" : `${new Intl.ListFormat("en-GB").format(parts)} found`;
}

/**
 * The same piece of work in another plan. Services have no names of their own, so the second stays the second.
 * @type {(bar: Bar, before: Scene, after: Scene) => Bar | undefined}
 */
export function counterpartOf(bar, before, after) {
  /** @type {(scene: Scene, work: Bar) => string} */
  const ownerOf = (scene, work) => (work.order >= 0 ? scene.orders[work.order] : scene.resources[work.held[0]]).id;
  const owner = ownerOf(before, bar);
  const namesakes = (/** @type {Scene} */ scene) =>
    scene.bars.filter((other) => other.name === bar.name && other.order >= 0 === bar.order >= 0 && ownerOf(scene, other) === owner);
  const candidates = namesakes(after);
  if (bar.order >= 0) return candidates.find((other) => other.lot === bar.lot) ?? candidates[0];
  return candidates[namesakes(before).indexOf(bar)];
}
