/**
 * What a chart shows, as Scene.cs writes it. Spans are flat lists of starts and ends.
 * @typedef {{ limit: number, inCycles: boolean, points: number[] }} Sawtooth
 * @typedef {{ id: string, closed: number, stops: number[], wear?: Sawtooth }} Resource
 * @typedef {{ id: string, product?: string, due?: number, completion: number, colour: number, labels?: Record<string, string> }} Order
 * @typedef {{ order: number, name: string, held: number[], begin: number, start: number, end: number, pauses?: number[],
 *   setup: number, run: number, isPinned?: boolean }} Bar
 * @typedef {{ until: number, unit: number, clock?: { zero: number, offsets: number[][] }, now?: number, closed: number[][],
 *   resources: Resource[], orders: Order[], bars: Bar[] }} Scene
 * @typedef {{ name: string, top: number, height: number, bars: Bar[], closed: number[], dues: Order[], resource?: Resource,
 *   wear?: Sawtooth, order?: number }} Row
 */

export const ROW = 28;

/** @param {Order} order */
export const isLate = (order) => order.due !== undefined && order.completion > order.due;

/**
 * @param {Scene} scene
 * @param {boolean} byOrder
 * @returns {Row[]}
 */
export function rowsOf(scene, byOrder) {
  /** @type {Bar[][]} */
  const lanes = (byOrder ? scene.orders : scene.resources).map(() => []);
  for (const bar of scene.bars) {
    for (const lane of byOrder ? [bar.order] : bar.held) lanes[lane]?.push(bar);
  }
  /** @type {Row[]} */
  const rows = [];
  let top = 0;
  /** @type {(name: string, parts: Partial<Row>) => void} */
  const add = (name, parts) => {
    rows.push({ name, top, height: ROW, bars: [], closed: [], dues: [], ...parts });
    top += rows[rows.length - 1].height;
  };
  if (byOrder) {
    for (const [index, order] of scene.orders.entries()) {
      // Operations of one order may run side by side, and then take a row each.
      /** @type {Bar[][]} */
      const tracks = [];
      for (const bar of lanes[index]) {
        const free = tracks.find((track) => track[track.length - 1].end <= bar.begin);
        if (free) free.push(bar);
        else tracks.push([bar]);
      }
      tracks.forEach((bars, at) => add(at ? "" : order.id, { bars, order: index, dues: at || order.due === undefined ? [] : [order] }));
    }
    return rows;
  }
  const dues = scene.orders.filter((order) => order.due !== undefined);
  if (dues.length > 0) add("Due dates", { dues });
  for (const [index, resource] of scene.resources.entries()) {
    add(resource.id, { bars: lanes[index], closed: scene.closed[resource.closed], resource });
    if (resource.wear) add("", { wear: resource.wear, height: 30 });
  }
  return rows;
}
