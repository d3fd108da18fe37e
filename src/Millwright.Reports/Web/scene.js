/**
 * What a chart shows, as Scene.cs writes it. Spans are flat lists of starts and ends, and lines of times and values.
 * @typedef {{ kind: "age" | "level" | "stock", label: string, title: string, unit?: string, most: number, line: number[],
 *   limit: number[], over: number[] }} Gauge
 * @typedef {{ id: string, closed: number, stops: number[], loads: number[], tracks: number, pitch: number, gauges: Gauge[],
 *   members?: string[] }} Resource
 * @typedef {{ id: string, product?: string, due?: number, completion: number, colour: number, labels?: Record<string, string> }} Order
 * @typedef {{ row: number, from: number, to: number, track: number }} Place
 * @typedef {{ order: number, name: string, held: number[], begin: number, start: number, end: number, pauses?: number[],
 *   setup: number, run: number, isPinned?: boolean, isSplit?: boolean, lot?: number, crew?: string, notes?: string[],
 *   places?: Place[], isFaulty?: boolean, task?: string, rule?: string, labels?: string[],
 *   leeway?: { rows: number[], from: number, until?: number } }} Bar
 * @typedef {{ from: number, until: number, unit: number, clock?: { zero: number, offsets: number[][] }, now?: number, closed: number[][],
 *   resources: Resource[], stocks: Gauge[], orders: Order[], bars: Bar[],
 *   legend?: { name: string, shapes: { style: string, path: string }[] }[] }} Scene
 * @typedef {{ bar: Bar, from: number, to: number, track: number }} Mark The part of a bar that stands in one row.
 * @typedef {{ name: string, label?: string, top: number, height: number, pitch: number, marks: Mark[], closed: number[], dues: Order[],
 *   resource?: Resource, gauge?: Gauge, order?: number, callouts?: import("./paint.js").Callout[], unnamed?: number }} Row
 */

export const ROW = 28;
export const MARGIN = 4;
const GAUGE = 30;
const STOCK = 40;

/** @param {Order} order */
export const isLate = (order) => order.due !== undefined && order.completion > order.due;

/** @type {(order: Order, bar: Bar) => string} */
export const lotName = (order, bar) => (bar.lot ? `${order.id}·${bar.lot}` : order.id);

/** @type {(bar: Bar) => Mark} */
const whole = (bar) => ({ bar, from: bar.begin, to: bar.end, track: 0 });

/**
 * @param {Scene} scene
 * @param {boolean} byOrder
 * @param {boolean} withGauges
 * @returns {Row[]}
 */
export function rowsOf(scene, byOrder, withGauges) {
  let top = 0;
  const rows = byOrder ? orderRows(scene) : resourceRows(scene).filter((row) => withGauges || !row.gauge);
  return rows.map((parts) => {
    const row = { name: "", top, height: ROW, pitch: ROW - MARGIN, marks: [], closed: [], dues: [], ...parts };
    top += row.height;
    return row;
  });
}

/** @type {(scene: Scene) => Partial<Row>[]} */
function orderRows(scene) {
  // Operations of one order may run side by side, and then take a row each. So does each lot.
  /** @type {Bar[][][]} */
  const tracks = scene.orders.map(() => []);
  for (const bar of scene.bars.filter(({ order }) => order >= 0)) {
    const free = tracks[bar.order].find((track) => track[0].lot === bar.lot && track[track.length - 1].end <= bar.begin);
    if (free) free.push(bar);
    else tracks[bar.order].push([bar]);
  }
  return scene.orders.flatMap((order, index) =>
    tracks[index]
      .sort((a, b) => (a[0].lot ?? 0) - (b[0].lot ?? 0))
      .map((bars, at, all) => ({
        name: at > 0 && all[at - 1][0].lot === bars[0].lot ? "" : lotName(order, bars[0]),
        marks: bars.map(whole),
        order: index,
        dues: at > 0 || order.due === undefined ? [] : [order],
      })),
  );
}

/** @type {(scene: Scene) => Partial<Row>[]} */
function resourceRows(scene) {
  /** @type {Mark[][]} */
  const lanes = scene.resources.map(() => []);
  for (const bar of scene.bars) {
    if (bar.places) bar.places.forEach(({ row, from, to, track }) => lanes[row].push({ bar, from, to, track }));
    else bar.held.forEach((row) => lanes[row].push(whole(bar)));
  }
  const dues = scene.orders.filter((order) => order.due !== undefined);
  /** @type {Partial<Row>[]} */
  const rows = dues.length > 0 ? [{ name: "Due dates", dues }] : [];
  for (const [index, resource] of scene.resources.entries()) {
    const { id, tracks, pitch, gauges } = resource;
    const marks = lanes[index].sort((a, b) => a.from - b.from);
    if (tracks > 0) rows.push({ name: id, height: MARGIN + tracks * pitch, pitch, marks, closed: scene.closed[resource.closed], resource });
    rows.push(...gauges.map((gauge) => ({ gauge, height: GAUGE })));
  }
  return [...rows, ...scene.stocks.map((gauge) => ({ name: gauge.title, gauge, height: STOCK }))];
}
