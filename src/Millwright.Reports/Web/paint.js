/** @import { Bar, Gauge, Mark, Row, Scene } from "./scene.js" */
/** @import { Gantt } from "./gantt.js" */
import { shorten } from "./names.js";
import { isLate, lotName, MARGIN } from "./scene.js";

/**
 * @typedef {Pick<Gantt, "scene" | "times" | "places" | "rows" | "byOrder" | "showsGauges" | "isPrinted" | "left" | "width" | "from" | "to"
 *   | "lit" | "litOrders" | "current" | "chosen" | "move" | "intended" | "now" | "x" | "rowOf">} View
 *   What is painted: the chart on the screen, or a sheet of its printout.
 * @typedef {{ name: string, width: number, anchor: number, x: number, line: number, track: number }} Callout A bar's name, below its row.
 */

export const HEAD = 38;
export const CALLOUT_LINE = 13;
const LETTER = 6.6;
const CAPITAL = 8;
const WIDE_LETTER = 11;
const FIRST_WIDE_LETTER = "\u2e80"; // Chinese, Japanese and Korean
const BAR_SHARE = 19 / 24;
const LEAST_PITCH_FOR_LABELS = 16;
const ORDER_OF_LAYERS = [
  ..."closed past grid major rule age level stock limit over stop load".split(" "),
  ..."pause setup run stands service late due lit route fault intended pin".split(" "),
];
// Work that adds less than this many pixels to its row is left out, since no eye would miss it.
const LEAST_PAINTED = 1;
const PIN = "l-3.6-6a4.3 4.3 0 1 1 7.2 0z";
const NOW_FLAG = { width: 32, top: 21, height: 16 };

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/**
 * The room that a name takes, in pixels.
 * @param {string} name
 */
export function widthOf(name) {
  let width = 4;
  for (const letter of name) width += letter >= FIRST_WIDE_LETTER ? WIDE_LETTER : letter >= "A" && letter <= "Z" ? CAPITAL : LETTER;
  return width;
}

/**
 * What a bar could be called in a row, the longest first.
 * @type {(scene: Scene, bar: Bar, row: Row) => string[]}
 */
export function namesOf({ orders, resources }, bar, row) {
  const [order, machine] = [orders[bar.order], resources[bar.held[0]].id];
  if (!order) return row.resource?.id === machine ? [bar.name] : [`${bar.name} ${machine}`, machine];
  const name = lotName(order, bar);
  return row.resource ? [`${name} ${order.product ?? bar.name}`, name] : [`${bar.name}, ${machine}`, machine];
}

/**
 * A mark's work, pause by pause: where each piece begins, where its setup gives way to its run, where it ends, and where the next begins.
 * @param {Mark} mark
 */
function piecesOf({ bar, from, to }) {
  const begin = Math.max(from, bar.begin);
  const breaks = [begin, ...(bar.pauses ?? []), to, to].map((time) => Math.min(to, Math.max(begin, time)));
  const pieces = [];
  for (let at = 0; at + 2 < breaks.length; at += 2) {
    const [start, until, next] = breaks.slice(at, at + 3);
    pieces.push({ from: start, split: Math.min(until, Math.max(start, bar.start)), until, next });
  }
  return pieces;
}

/**
 * The pieces of a mark's run that are in view, in pixels, the widest first.
 * @type {(view: View, mark: Mark) => { x: number, room: number }[]}
 */
export const roomsOf = (view, mark) =>
  piecesOf(mark)
    .map(({ split, until }) => [view.x(Math.max(view.from, split)), view.x(Math.min(view.to, until))])
    .map(([left, right]) => ({ x: left, room: right - left }))
    .sort((a, b) => b.room - a.room);

/**
 * The longest name that fits into each piece of a mark's run, the widest first.
 * @type {(view: View, mark: Mark, row: Row) => { name: string, x: number }[]}
 */
export function labelsOf(view, mark, row) {
  if (row.pitch < LEAST_PITCH_FOR_LABELS || view.x(mark.to) - view.x(mark.from) < 10) return [];
  const names = namesOf(view.scene, mark.bar, row);
  return roomsOf(view, mark).flatMap(({ x, room }) => {
    const name = names.find((candidate) => widthOf(candidate) <= room);
    return name === undefined ? [] : [{ name, x }];
  });
}

/** One frame: only what is in view, and all marks of one style as one path, which is what keeps a large plan quick. */
export class Painter {
  /** @type {Map<string, string>} */
  paths = new Map();
  /** @type {Element[]} */
  texts = [];
  /** @type {Element[]} */
  margin = [];

  /**
   * @param {View} chart
   * @param {number} scrolled
   * @param {number} height
   */
  constructor(chart, scrolled, height) {
    this.chart = chart;
    this.shift = HEAD - scrolled;
    this.height = height;
  }

  paint() {
    const { chart, height } = this;
    for (const row of chart.rows) {
      const top = row.top + this.shift;
      if (top + row.height > HEAD && top < height) this.row(row, top);
    }
    this.route();
    if (chart.now !== undefined && chart.now > chart.from && !chart.isPrinted) this.box("past", chart.from, chart.now, 0, height);
    const axis = this.axis();
    const rank = (/** @type {string} */ style) =>
      (ORDER_OF_LAYERS.indexOf(style.split(" ")[0]) + 1 || 99) + (style.includes("missed") ? 0.5 : 0);
    const marks = [...this.paths].sort(([a], [b]) => rank(a) - rank(b)).map(([style, d]) => shape("path", { class: style, d }));
    const side = shape("rect", { class: "paper", width: chart.left - 7, height });
    const head = shape("rect", { class: "paper", width: "100%", height: HEAD });
    // On paper, nothing reaches past the end of the sheet's time.
    if (chart.isPrinted) marks.push(shape("rect", { class: "paper", x: chart.left + chart.width, width: "100%", height }));
    return [...marks, ...this.texts, ...this.leeway(), side, ...this.margin, head, ...axis];
  }

  axis() {
    const { chart } = this;
    const ticks = chart.times.ticks(chart.from, chart.to, chart.width);
    const labels = [shape("path", { class: "major", d: `M0 ${HEAD}H${chart.left + chart.width + 20}` })];
    const flag = chart.now === undefined || chart.now < chart.from || chart.isPrinted ? undefined : this.x(chart.now);
    for (const [at, tick] of ticks.entries()) {
      const x = this.x(tick.time);
      const isInView = tick.time >= chart.from;
      if (isInView) {
        this.add(tick.major ? "major" : "grid", `M${x} 0V${this.height}`);
        labels.push(shape("path", { class: "major", d: `M${x} ${tick.major ? 4 : 22}V${HEAD}` }));
      }
      // The day that has begun keeps its name for as long as there is room.
      const next = ticks[at + 1];
      const right = x + LETTER * tick.label.length;
      const isUnderFlag = !tick.major && flag !== undefined && right > flag && x < flag + NOW_FLAG.width;
      if (isUnderFlag || right > chart.left + chart.width + 12) continue;
      if (isInView || (tick.major && !(next?.major && this.x(next.time) < chart.left + 72))) {
        labels.push(text(tick.major ? "day" : "tick", Math.max(x, chart.left) + 3, tick.major ? 15 : 32, tick.label));
      }
    }
    return [...labels, ...this.nowLine()];
  }

  nowLine() {
    const { now, from, to, left, isPrinted } = this.chart;
    if (now === undefined || now < from || now > to) return [];
    const line = shape("path", { class: "now", d: `M${this.x(now)} 22V${this.height}` });
    if (isPrinted) return [line];
    const { width, top, height } = NOW_FLAG;
    const x = Math.min(this.x(now) - 1, left + this.chart.width + 12 - width);
    return [line, shape("rect", { class: "flag", x, y: top, width, height, rx: 3 }), text("light", x + 5, top + 12, "Now")];
  }

  /** While a bar is being moved: a veil over the plan, the stretches where the bar may go, and where it would land. */
  leeway() {
    const { move } = this.chart;
    if (!move) return [];
    this.paths.clear();
    this.add("veil", `M0 0H${this.chart.left + this.chart.width + 30}V${this.height}H0z`);
    for (const { row, spans } of move.places) this.spans("free", spans, row.top + this.shift + 1, row.height - 2);
    this.box("ghost", move.begin, move.end, move.row.top + this.shift + 3, 21);
    return [...this.paths].map(([style, d]) => shape("path", { class: style, d }));
  }

  /**
   * @param {Row} row
   * @param {number} top
   */
  row(row, top) {
    const { chart } = this;
    const isNamed = row.resource || row.gauge || row.order !== undefined;
    if (row.name) this.margin.push(text(isNamed ? "name" : "tick", 10, top + 18, row.label ?? row.name));
    if (row.resource && row.resource === chart.chosen)
      this.margin.push(shape("rect", { class: "chosen", y: top, width: "100%", height: row.height }));
    const bottom = this.callouts(row, top);
    if (!chart.showsGauges || !row.resource?.gauges.length) this.add("rule", `M0 ${bottom}H${chart.left + chart.width + 20}`);
    this.spans("closed", row.closed, top, row.height);
    this.spans("stop", row.resource?.stops ?? [], top + MARGIN, row.height - 9);
    this.spans("load", row.resource?.loads ?? [], top + 2, row.height - 3);
    if (row.gauge) this.gauge(row.gauge, top, row.height);
    /** @type {number[]} How far each track has been painted. */
    const painted = [];
    for (const mark of row.marks) {
      if (mark.from > chart.to) break;
      if (mark.to < chart.from) continue;
      const standsOut = mark.bar.order < 0 || mark.bar.isPinned || chart.lit?.has(mark.bar);
      if (!standsOut && this.x(mark.to) < painted[mark.track] + LEAST_PAINTED) continue;
      this.mark(mark, row, top + MARGIN + mark.track * row.pitch);
      painted[mark.track] = this.x(mark.to);
    }
    this.dues(row, top);
    for (const { begin, end } of chart.intended.filter(({ resource }) => resource === row.resource?.id)) {
      this.box("intended", begin, end, top + MARGIN - 1, row.height - 7);
      this.add("pin", `M${this.x(begin) + 1} ${top + MARGIN + 6}${PIN}`);
    }
  }

  /** @type {(row: Row, top: number) => void} */
  dues(row, top) {
    const { chart } = this;
    const painted = new Set();
    for (const order of row.dues) {
      const due = Math.max(chart.scene.from, order.due ?? 0);
      if (due < chart.from || due > chart.to) continue;
      const faded = chart.lit && !chart.litOrders?.has(chart.places.get(order.id) ?? -1) ? " faded" : "";
      const style = `due${isLate(order) ? " missed" : ""}${faded}`;
      const spot = style + Math.round(this.x(due) / 2);
      if (!painted.has(spot)) this.add(style, `M${this.x(due) - 6} ${top + (row.marks.length ? 1 : 9)}h12l-6 12z`);
      painted.add(spot);
    }
  }

  /**
   * @param {Mark} mark
   * @param {Row} row
   * @param {number} top
   */
  mark(mark, row, top) {
    const { chart } = this;
    const { bar } = mark;
    const order = chart.scene.orders[bar.order];
    const height = BAR_SHARE * row.pitch;
    const faded = chart.lit && !chart.lit.has(bar) ? " faded" : "";
    const look = (this.x(mark.to) - this.x(mark.from) < 4 || height < 4 ? " thin" : "") + faded;
    if (mark.from < bar.begin) this.box(`stands${faded}`, mark.from, bar.begin, top, height);
    for (const { from, split, until, next } of piecesOf(mark)) {
      if (split > from) this.box(`setup${look}`, from, split, top, height);
      if (until > split || bar.begin === bar.end) this.box((order ? `run c${order.colour}` : "service") + look, split, until, top, height);
      if (order && isLate(order) && (until > from || bar.begin === bar.end))
        this.box(`late${faded}`, from, until, top + height + row.pitch / 24, row.pitch / 8);
      if (next > until) this.add(`pause${faded}`, `M${this.x(until)} ${top + height / 2}H${this.x(next)}`);
    }
    if (bar.isPinned && mark.to >= bar.end) this.add("pin", `M${this.x(bar.start) + 1} ${top + 6}${PIN}`);
    if (bar.isFaulty) this.box(`fault${faded}`, mark.from, mark.to, top, height);
    if (bar === chart.current) this.box("lit", mark.from, mark.to, top - 1, height + 2);
    // Paper has no tooltip, so there every piece is named.
    for (const { name, x } of faded ? [] : labelsOf(chart, mark, row).slice(0, chart.isPrinted ? undefined : 1))
      this.texts.push(text(order ? "label" : "light", x + 3, top + height / 2 + 4, name));
  }

  /**
   * Returns where the row ends with them.
   * @param {Row} row
   * @param {number} top
   */
  callouts(row, top) {
    let bottom = top + row.height;
    for (const { name, anchor, x, line, track } of row.callouts ?? []) {
      const floor = top + row.height + (line + 1) * CALLOUT_LINE;
      this.add("leader", `M${anchor} ${top + MARGIN + (track + BAR_SHARE) * row.pitch}V${floor - 4}`);
      const label = text("callout", x < anchor ? anchor - 2 : anchor + 2, floor - 4, name);
      if (x < anchor) label.setAttribute("text-anchor", "end");
      this.texts.push(label);
      bottom = Math.max(bottom, floor);
    }
    return bottom;
  }

  /**
   * @param {Gauge} gauge
   * @param {number} top
   * @param {number} height
   */
  gauge(gauge, top, height) {
    const { chart } = this;
    const y = (/** @type {number} */ value) => (top + height - 2 - ((height - 6) * value) / gauge.most).toFixed(1);
    const inView = (/** @type {number[]} */ line) => {
      const points = [];
      let last = { x: 0, value: 0 };
      for (let at = 0; at < line.length && !(line[at - 2] > chart.to); at += 2) {
        if (line[at + 2] < chart.from) continue;
        const point = { x: chart.x(line[at]), value: line[at + 1] };
        const isLevel = Math.abs(point.value - last.value) < gauge.most / height;
        const isNear = points.length > 0 && isLevel && point.x - last.x < LEAST_PAINTED;
        if (isNear && chart.x(line[at + 2]) - point.x < LEAST_PAINTED) continue;
        points.push(`${point.x.toFixed(1)} ${y(point.value)}`);
        last = point;
      }
      return points.join("L");
    };
    this.add(gauge.kind, `M${chart.x(0)} ${y(0)}L${inView(gauge.line)}V${y(0)}z`);
    if (gauge.limit.length > 0) this.add("limit", `M${inView(gauge.limit)}`);
    this.spans("over", gauge.over, top + height - 6, 4);
    const label = firstWords(gauge.label, Math.floor((chart.left - 16) / 6));
    this.margin.push(text("tick", 10, top + height - (gauge.kind === "stock" ? 8 : 11), label));
  }

  /** A line along each lot of the selected order, from each operation to the next. */
  route() {
    const { chart } = this;
    if (!chart.current || chart.current.order < 0 || chart.byOrder) return;
    const y = (/** @type {Bar} */ bar) => {
      const row = chart.rowOf(bar);
      return row ? row.top + this.shift + MARGIN + ((bar.places?.[0].track ?? 0) + BAR_SHARE / 2) * row.pitch : 0;
    };
    /** @type {Map<number | undefined, Bar>} */
    const lastOfLot = new Map();
    for (const bar of chart.scene.bars.filter(({ order }) => order === chart.current?.order)) {
      const last = lastOfLot.get(bar.lot);
      if (last) this.add("route", `M${chart.x(last.end)} ${y(last)}L${chart.x(bar.begin)} ${y(bar)}`);
      lastOfLot.set(bar.lot, bar);
    }
  }

  /** @type {(style: string, spans: number[], top: number, height: number) => void} */
  spans(style, spans, top, height) {
    let painted = -1;
    for (let at = 0; at < spans.length && spans[at] <= this.chart.to; at += 2) {
      if (spans[at + 1] < this.chart.from || this.x(spans[at + 1]) < painted + 1) continue;
      this.box(style, spans[at], spans[at + 1], top, height);
      painted = this.x(spans[at + 1]);
    }
  }

  /** @type {(style: string, from: number, to: number, top: number, height: number) => void} */
  box(style, from, to, top, height) {
    const x = this.x(from);
    this.add(style, `M${x} ${top}H${Math.max(x + 1, this.x(to))}v${height}H${x}z`);
  }

  /** @type {(style: string, path: string) => void} */
  add(style, path) {
    this.paths.set(style, (this.paths.get(style) ?? "") + path);
  }

  /** @param {number} time */
  x(time) {
    const { chart } = this;
    return Math.round(4 * Math.max(chart.left - 10, Math.min(chart.left + chart.width + 30, chart.x(time)))) / 4;
  }
}

/** @type {(words: string, letters: number) => string} Cut between words, since half a figure would mislead. */
function firstWords(words, letters) {
  if (words.length <= letters) return words;
  const space = words.lastIndexOf(" ", letters - 1);
  return space > 0 ? `${words.slice(0, space)}…` : (shorten([words], letters).get(words) ?? "");
}

/** @type {(style: string, x: number, y: number, words: string) => SVGElement} */
function text(style, x, y, words) {
  const element = shape("text", { class: style, x, y });
  element.textContent = words;
  return element;
}
