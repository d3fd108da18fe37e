/** @import { Mark, Row } from "./scene.js" */
/** @import { Gantt } from "./gantt.js" */
/** @import { Callout } from "./paint.js" */
import { element } from "./controls.js";
import { CALLOUT_LINE, HEAD, labelsOf, namesOf, Painter, roomsOf, shape, widthOf } from "./paint.js";

// In pixels. It fits A4 and Letter on their sides at full size, so that the type is never scaled down.
const SHEET = { width: 970, height: 600 };
const RIGHT_MARGIN = 12;
const MOST_SHEETS = 120;
const STRETCHES = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 96];
const SECONDS_IN_DAY = 86400;
const ROUND_HOURS = [1, 2, 3, 4, 6, 8, 12, 24];
// A row may take more lines of names than is good, but the time is cut into shorter stretches until few do.
const GOOD_LINES = 3;
const MOST_LINES = 12;
const LINES = Array.from({ length: MOST_LINES }, (_, line) => line);
const CROWDED_SHARE = 0.02;
const LEAST_BARS_IN_STRETCH = 12;
// A name reads best inside its bar, which is worth a few more stretches.
const FEW_STRETCHES = 4;
const FEW_NAMES_OUTSIDE = 40;

/** One sheet of a printed chart: some of its rows over some of its time. */
class Sheet {
  /** @type {Row[]} */
  rows = [];
  height = HEAD;
  lit = undefined;
  litOrders = undefined;
  current = undefined;
  chosen = undefined;
  move = undefined;
  /** @type {Gantt["intended"]} */
  intended = [];
  isPrinted = true;

  /**
   * @param {Gantt} chart
   * @param {number} from
   * @param {number} to
   */
  constructor(chart, from, to) {
    this.scene = chart.scene;
    this.times = chart.times;
    this.places = chart.places;
    this.byOrder = chart.byOrder;
    this.showsGauges = chart.showsGauges;
    this.now = chart.now;
    this.left = chart.left;
    this.width = SHEET.width - chart.left - RIGHT_MARGIN;
    this.from = from;
    this.to = to;
  }

  /** @param {number} time */
  x(time) {
    return this.left + (this.width * (time - this.from)) / (this.to - this.from);
  }

  rowOf() {
    return undefined;
  }

  /** @param {Row} row */
  add(row) {
    this.rows.push({ ...row, top: this.height - HEAD });
    this.height += fullHeight(row);
  }
}

/** @param {Row} row */
const fullHeight = (row) => row.height + CALLOUT_LINE * (row.callouts ?? []).reduce((most, { line }) => Math.max(most, line + 1), 0);

/** @type {(sheet: Sheet, mark: Mark) => boolean} */
const isOn = (sheet, mark) => mark.from < sheet.to && (mark.to > sheet.from || mark.from === sheet.from);

/**
 * Where a mark's name points to: the widest piece of its run, or else the middle of its setup.
 * @type {(sheet: Sheet, mark: Mark) => number}
 */
function anchorOf(sheet, mark) {
  const [widest] = roomsOf(sheet, mark);
  if (widest.room > 0) return widest.x + widest.room / 2;
  return (sheet.x(Math.max(sheet.from, mark.from)) + sheet.x(Math.min(sheet.to, mark.to))) / 2;
}

/** @type {(callout: Callout, x: number) => boolean} */
const covers = (callout, x) => callout.x < x && x < callout.x + callout.width;

/** @type {(a: Callout, b: Callout) => boolean} */
const overlap = (a, b) => a.line === b.line && a.x < b.x + b.width && b.x < a.x + a.width;

/** @type {(a: Callout, b: Callout) => boolean} Whether the pointer of one runs through the name of the other. */
const cross = (a, b) => (a.line < b.line && covers(a, b.anchor)) || (b.line < a.line && covers(b, a.anchor));

/**
 * The names that do not fit into their bars, in lines below the row. One that finds no room is on the line `MOST_LINES`.
 * @type {(sheet: Sheet, row: Row) => Callout[]}
 */
function calloutsOf(sheet, row) {
  const wanted = row.marks
    .filter((mark) => labelsOf(sheet, mark, row).length === 0)
    .map((mark) => {
      const name = namesOf(sheet.scene, mark.bar, row).at(-1) ?? "";
      return { name, width: widthOf(name), anchor: anchorOf(sheet, mark), track: mark.track };
    });
  const longest = wanted.reduce((most, { width }) => Math.max(most, width), 0);
  /** @type {Callout[]} */
  let near = [];
  // From the right, so that each name can pass under the pointers before it.
  return wanted
    .sort((a, b) => b.anchor - a.anchor)
    .map(({ name, width, anchor, track }) => {
      near = near.filter((other) => other.x < anchor + longest);
      const sides = [anchor, anchor - width].filter((x) => x >= 0 && x + width <= SHEET.width);
      const places = LINES.flatMap((line) => sides.map((x) => ({ name, width, anchor, track, x, line })));
      const isFree = (/** @type {Callout} */ place) => !near.some((other) => overlap(place, other));
      const clear = places.filter((place) => place.line < GOOD_LINES && isFree(place) && !near.some((other) => cross(place, other)));
      const chosen = clear.find((place) => place.x === sides[0]) ?? clear.at(0) ?? places.find(isFree);
      if (chosen) near.push(chosen);
      return chosen ?? { name, width, anchor, track, x: anchor, line: MOST_LINES };
    });
}

/**
 * The sheets of one stretch of time. A row without work in it is left out, with its ages and levels.
 * @param {Gantt} chart
 * @param {number} from
 * @param {number} to
 */
function layOut(chart, from, to) {
  const blank = new Sheet(chart, from, to);
  const layout = { sheets: /** @type {Sheet[]} */ ([]), bars: 0, outside: 0, crowded: 0, unnamed: 0 };
  /** @type {Row[][]} A resource stays on one sheet with its gauges. */
  const blocks = [];
  let isShown = false;
  for (const whole of chart.rows) {
    const row = { ...whole, marks: whole.marks.filter((mark) => isOn(blank, mark)) };
    const callouts = calloutsOf(blank, row);
    row.callouts = callouts.filter(({ line }) => line < MOST_LINES);
    layout.bars += row.marks.length;
    layout.outside += callouts.length;
    layout.crowded += callouts.filter(({ line }) => line >= GOOD_LINES).length;
    row.unnamed = callouts.length - row.callouts.length;
    layout.unnamed += row.unnamed;
    const isOfResource = row.gauge && row.gauge.kind !== "stock";
    if (!isOfResource) isShown = row.marks.length > 0 || (!row.resource && row.order === undefined);
    if (isShown && isOfResource) blocks.at(-1)?.push(row);
    else if (isShown) blocks.push([row]);
  }
  for (const block of layout.bars > 0 ? blocks : []) {
    const height = block.reduce((sum, row) => sum + fullHeight(row), 0);
    for (const row of block) {
      const needed = row === block[0] ? Math.min(height, SHEET.height - HEAD) : fullHeight(row);
      if ((layout.sheets.at(-1)?.height ?? SHEET.height) + needed > SHEET.height) layout.sheets.push(new Sheet(chart, from, to));
      layout.sheets.at(-1)?.add(row);
    }
  }
  return layout;
}

/**
 * Cuts the time in view into about so many stretches: whole days or round hours, where the plan has dates.
 * @type {(chart: Gantt, count: number) => [number, number][]}
 */
function stretchesOf({ from, to, times }, count) {
  if (count === 1) return [[from, to]];
  const seconds = ((to - from) * times.unit) / count;
  const round = ROUND_HOURS.map((hours) => 3600 * hours).find((length) => length >= seconds);
  const isDated = times.clock !== undefined && seconds > 1800;
  const power = 10 ** Math.max(0, Math.floor(Math.log10((to - from) / count)) - 1);
  const step = isDated ? (round ?? SECONDS_IN_DAY * Math.ceil(seconds / SECONDS_IN_DAY)) : power * Math.ceil((to - from) / count / power);
  const first = isDated ? times.local(from) - (times.local(from) % Math.min(step, SECONDS_IN_DAY)) : from;
  const cut = (/** @type {number} */ at) => (isDated ? times.time(first + at * step) : first + at * step);
  /** @type {[number, number][]} */
  const stretches = [];
  for (let at = 0; cut(at) < to; at++) if (cut(at + 1) > cut(at)) stretches.push([Math.max(0, cut(at)), cut(at + 1)]);
  return stretches;
}

/**
 * The fewest stretches in which the bars can be told apart and named.
 * @param {Gantt} chart
 */
function bestLayouts(chart) {
  /** @type {ReturnType<typeof layOut>[]} */
  let best = [];
  for (const count of STRETCHES) {
    const layouts = stretchesOf(chart, count).map(([from, to]) => layOut(chart, from, to));
    const total = (/** @type {"bars" | "outside" | "crowded" | "unnamed"} */ key) => layouts.reduce((sum, layout) => sum + layout[key], 0);
    if (count > 1 && layouts.flatMap(({ sheets }) => sheets).length > MOST_SHEETS) break;
    best = layouts;
    const isLegible = total("crowded") <= CROWDED_SHARE * total("bars") || total("bars") <= count * LEAST_BARS_IN_STRETCH;
    const isRoomy = count >= FEW_STRETCHES || total("outside") <= count * FEW_NAMES_OUTSIDE;
    if (isLegible && isRoomy && total("unnamed") === 0) break;
  }
  return best;
}

/**
 * What is in view of a chart, as sheets to print. Each has its own time axis.
 * @param {Gantt} chart
 * @param {Element | null} legend
 */
export function sheetsOf(chart, legend) {
  const { times } = chart;
  return bestLayouts(chart).flatMap(({ sheets }) =>
    sheets.map((sheet, at) => {
      const svg = shape("svg", { class: "gantt", width: SHEET.width, height: sheet.height + 1 });
      svg.append(...new Painter(sheet, 0, sheet.height).paint());
      const span = `Schedule from ${times.at(Math.round(sheet.from))} to ${times.until(Math.round(sheet.to))}`;
      const part = sheets.length > 1 ? `, part ${at + 1} of ${sheets.length}` : "";
      const unnamed = sheet.rows.reduce((sum, row) => sum + (row.unnamed ?? 0), 0);
      const lack = unnamed > 0 ? ` Bars too close to name: ${unnamed}. Zoom in before you print, or use the work list.` : "";
      const heading = element("h2", {}, span + part, element("span", { className: "quiet" }, lack));
      return element("div", { className: "sheet" }, heading, svg, legend?.cloneNode(true) ?? "");
    }),
  );
}
