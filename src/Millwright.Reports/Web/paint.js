/** @import { Bar, Row, Sawtooth } from "./scene.js" */
/** @import { Gantt } from "./gantt.js" */
import { isLate, ROW } from "./scene.js";
import { figure } from "./times.js";

export const HEAD = 38;
const LETTER = 6.6;
const ORDER_OF_LAYERS = ["closed", "grid", "major", "rule", "age", "limit", "stop", "pause", "setup", "run", "service", "late", "due"];

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function shape(tag, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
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
   * @param {Gantt} chart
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
    if (chart.ghost) {
      const { begin, end, row } = chart.ghost;
      this.box("ghost", begin, end, row.top + this.shift + 3, 21);
    }
    const axis = this.axis();
    const rank = (/** @type {string} */ style) =>
      (ORDER_OF_LAYERS.indexOf(style.split(" ")[0]) + 1 || 99) + (style.includes("missed") ? 0.5 : 0);
    const marks = [...this.paths].sort(([a], [b]) => rank(a) - rank(b)).map(([style, d]) => shape("path", { class: style, d }));
    const side = shape("rect", { class: "paper", width: chart.left - 7, height });
    return [...marks, ...this.texts, side, ...this.margin, shape("rect", { class: "paper", width: "100%", height: HEAD }), ...axis];
  }

  axis() {
    const { chart } = this;
    const ticks = chart.times.ticks(chart.from, chart.to, chart.width);
    const labels = [shape("path", { class: "major", d: `M0 ${HEAD}H${chart.left + chart.width + 20}` })];
    for (const [at, tick] of ticks.entries()) {
      const x = this.x(tick.time);
      const isInView = tick.time >= chart.from;
      if (isInView) {
        this.add(tick.major ? "major" : "grid", `M${x} 0V${this.height}`);
        labels.push(shape("path", { class: "major", d: `M${x} ${tick.major ? 4 : 22}V${HEAD}` }));
      }
      // The day that has begun keeps its name for as long as there is room.
      const next = ticks[at + 1];
      if (isInView || (tick.major && !(next?.major && this.x(next.time) < chart.left + 72))) {
        labels.push(text(tick.major ? "day" : "tick", Math.max(x, chart.left) + 3, tick.major ? 15 : 32, tick.label));
      }
    }
    const now = chart.scene.now ?? -1;
    if (now >= chart.from) labels.push(shape("path", { class: "now", d: `M${this.x(now)} 22V${this.height}` }));
    return labels;
  }

  /**
   * @param {Row} row
   * @param {number} top
   */
  row(row, top) {
    const { chart } = this;
    const room = Math.floor((chart.left - 20) / 7);
    const name = row.name.length > room ? `${row.name.slice(0, room - 1)}…` : row.name;
    if (name) this.margin.push(text(row.resource || row.order !== undefined ? "name" : "tick", 10, top + 18, name));
    if (!row.resource?.wear) this.add("rule", `M0 ${top + row.height}H${chart.left + chart.width + 20}`);
    this.spans("closed", row.closed, top, ROW);
    this.spans("stop", row.resource?.stops ?? [], top + 4, 19);
    if (row.wear) this.sawtooth(row.wear, top + row.height);
    let painted = -1;
    for (const bar of row.bars) {
      if (bar.begin > chart.to) break;
      if (bar.end < chart.from || (this.x(bar.end) < painted + 0.5 && !chart.isLit(bar.order))) continue;
      this.bar(bar, row, top);
      painted = this.x(bar.end);
    }
    for (const order of row.dues) {
      const due = Math.max(0, order.due ?? 0);
      const faded = chart.lit && !chart.isLit(chart.places.get(order.id) ?? -1) ? " faded" : "";
      if (due >= chart.from && due <= chart.to)
        this.add(`due${isLate(order) ? " missed" : ""}${faded}`, `M${this.x(due) - 6} ${top + (row.bars.length ? 1 : 9)}h12l-6 12z`);
    }
  }

  /**
   * @param {Bar} bar
   * @param {Row} row
   * @param {number} top
   */
  bar(bar, row, top) {
    const { chart } = this;
    const order = chart.scene.orders[bar.order];
    const faded = chart.lit && !chart.isLit(bar.order) ? " faded" : "";
    const look = (this.x(bar.end) - this.x(bar.begin) < 4 ? " thin" : "") + faded;
    const breaks = [...(bar.pauses ?? []), bar.end, bar.end];
    let [from, labelAt, room] = [bar.begin, 0, 0];
    for (let at = 0; at < breaks.length; from = breaks[at + 1], at += 2) {
      const until = breaks[at];
      const split = Math.min(until, Math.max(from, bar.start));
      if (split > from) this.box(`setup${look}`, from, split, top + 4, 19);
      if (until > split || bar.begin === bar.end) this.box((order ? `run c${order.colour}` : "service") + look, split, until, top + 4, 19);
      if (order && isLate(order)) this.box(`late${faded}`, from, until, top + 24, 3);
      if (breaks[at + 1] > until) this.add(`pause${faded}`, `M${this.x(until)} ${top + 13.5}H${this.x(breaks[at + 1])}`);
      const left = Math.max(chart.left, this.x(split));
      if (this.x(until) - left > room) [labelAt, room] = [left, this.x(until) - left];
    }
    if (bar.isPinned) this.add(`service${faded}`, `M${this.x(bar.start)} ${top + 4}h9l-9 9z`);
    if (bar === chart.current) this.box("lit", bar.begin, bar.end, top + 3, 21);
    if (faded || room < 10) return;
    const machine = chart.scene.resources[bar.held[0]].id;
    const names = !order
      ? [bar.name]
      : row.resource
        ? [`${order.id} ${order.product ?? bar.name}`, order.id]
        : [`${bar.name}, ${machine}`, machine];
    const label = names.find((name) => name.length * LETTER + 4 <= room);
    if (label) this.texts.push(text(order ? "label" : "light", labelAt + 3, top + 17.5, label));
  }

  /**
   * @param {Sawtooth} wear
   * @param {number} bottom
   */
  sawtooth(wear, bottom) {
    const { chart } = this;
    const most = wear.points.reduce((highest, value, at) => (at % 2 ? Math.max(highest, value) : highest), wear.limit);
    const y = (/** @type {number} */ age) => (bottom - 2 - (24 * age) / most).toFixed(1);
    let line = `M${chart.x(0)} ${y(0)}`;
    for (let at = 0; at < wear.points.length; at += 2) line += `L${chart.x(wear.points[at]).toFixed(1)} ${y(wear.points[at + 1])}`;
    this.add("age", `${line}V${y(0)}z`);
    this.add("limit", `M${chart.left} ${y(wear.limit)}h${chart.width}`);
    this.margin.push(
      text("tick", 10, bottom - 11, `limit ${wear.inCycles ? `${figure(wear.limit)} cycles` : chart.times.length(wear.limit)}`),
    );
  }

  /** A line along the selected order, from each operation to the next. */
  route() {
    const { chart } = this;
    if (!chart.current || chart.current.order < 0 || chart.byOrder) return;
    const bars = chart.scene.bars.filter((bar) => bar.order === chart.current?.order);
    const y = (/** @type {Bar} */ bar) => (chart.rowOf(bar)?.top ?? 0) + this.shift + 13.5;
    bars.slice(1).forEach((bar, at) => this.add("route", `M${chart.x(bars[at].end)} ${y(bars[at])}L${chart.x(bar.begin)} ${y(bar)}`));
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

/** @type {(style: string, x: number, y: number, words: string) => SVGElement} */
function text(style, x, y, words) {
  const element = shape("text", { class: style, x, y });
  element.textContent = words;
  return element;
}
