/** @import { Bar, Resource, Row, Scene } from "./scene.js" */
import { element, listenToKeys, listenToPointer, toolbar } from "./controls.js";
import { counterpartOf, describeFindings, findIn } from "./finder.js";
import { shorten } from "./names.js";
import { HEAD, Painter, shape } from "./paint.js";
import { MARGIN, rowsOf } from "./scene.js";
import { Strip } from "./strip.js";
import { Times } from "./times.js";
import { describeBar } from "./tips.js";

const KEYS = "Drag or ← → to pan. Ctrl and the wheel, or + −, to zoom; 0 to fit. Click, or N and P, to select; Esc to let go.";

const NAMES = { most: 230, mostShare: 0.3, letter: 7, padding: 20 };

// A chart whose paths are longer than this is slow to paint. It slides while it pans, and is painted when it has come to rest.
const CROWDED = { letters: 4000, restMilliseconds: 150 };

/**
 * @typedef {{ places: { row: Row, spans: number[] }[], row: Row, begin: number, end: number }} Move
 *   A bar on its way: the stretches where it may go, and where it would land.
 * @typedef {object} Mover What lets the user move bars.
 * @property {(bar: Bar) => boolean} lift Gives false if this bar stays where it is.
 * @property {(row: Row | undefined, by: number) => string} aim Gives the place in words.
 * @property {() => void} drop
 * @property {() => void} cancel
 * @property {(event: KeyboardEvent) => boolean} takes Gives true if the key was for it.
 */

/** A Gantt chart: what is in view, and what is selected. */
export class Gantt {
  /** @type {Row[]} */
  rows = [];
  /** @type {Map<string, number>} */
  places = new Map();
  /** @type {Set<Bar> | undefined} The bars that stand out, while the others fade. */
  lit;
  /** @type {Set<number> | undefined} Their orders. */
  litOrders;
  /** @type {Bar | undefined} The selected bar. */
  current;
  /** @type {Resource | undefined} The selected resource, where no bar is selected. */
  chosen;
  /** @type {Move | undefined} */
  move;
  /** @type {{ resource: string, begin: number, end: number }[]} Where work has been pinned since the plan was made. */
  intended = [];
  /** @type {Mover | undefined} */
  mover;
  /** @type {(() => void) | undefined} Also called when another plan has put the selection elsewhere. */
  onSelect;
  /** @type {(() => void) | undefined} */
  onView;
  /** @type {{ from: number, until: number } | undefined} The time that can be viewed, where that is more than the plan's. */
  extent;
  /** @type {number | undefined} The present, where that is later than the plan knows. */
  present;
  byOrder = false;
  isPrinted = false;
  left = 140;
  width = 1000;
  frame = 0;
  isCrowded = false;
  /** Whether nothing but panning has happened since the chart was painted. */
  isOnlyPanned = false;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  rest;
  strip = new Strip(this);
  /** How wide the longest name of a row would like to be. */
  wanted = 140;
  svg = shape("svg", { class: "gantt", role: "img", "aria-label": "Gantt chart" });
  sheet = element("div", { className: "rows" }, this.svg);
  window = element("div", { className: "window", tabIndex: 0, role: "group", ariaLabel: `Gantt chart. ${KEYS}` }, this.sheet);
  tip = element("div", { className: "tip", hidden: true, role: "tooltip" });
  finder = element("input", { type: "search", size: 38, placeholder: "Find an order, machine, person or service", ariaLabel: "Find" });
  toNow = element("button", { type: "button", onclick: () => this.goToNow() }, "Now");
  status = element("span", { className: "quiet", role: "status" });

  /**
   * @param {Element} place
   * @param {Scene} scene
   * @param {{ view?: [number, number], showsGauges?: boolean }} [first] A view has a start and a length.
   */
  constructor(place, scene, { view, showsGauges = true } = {}) {
    this.showsGauges = showsGauges;
    this.scene = scene;
    this.times = new Times(scene);
    this.from = scene.from;
    this.to = scene.until;
    place.replaceChildren(toolbar(this), this.window, element("p", { className: "keys" }, KEYS), this.tip);
    listenToKeys(this);
    listenToPointer(this);
    this.window.onscroll = () => this.redraw();
    new ResizeObserver(() => this.redraw()).observe(this.window);
    this.show(scene);
    if (view) this.view(...view);
    this.draw();
  }

  get whole() {
    return this.extent ?? this.scene;
  }

  get now() {
    return this.present ?? this.scene.now;
  }

  /**
   * Shows another plan. The same work stays selected, and the view stays unless that was the whole.
   * @param {Scene} scene
   */
  show(scene) {
    const wasWhole = this.from === this.whole.from && this.to === this.whole.until;
    const bar = this.current && counterpartOf(this.current, this.scene, scene);
    const resource = scene.resources.find(({ id }) => id === this.chosen?.id);
    const span = this.to - this.from;
    this.scene = scene;
    this.times = new Times(scene);
    this.places = new Map(scene.orders.map((order, at) => [order.id, at]));
    this.view(this.from, wasWhole ? this.whole.until : span);
    this.select(bar, resource);
    this.arrange(this.byOrder);
  }

  /** @param {boolean} byOrder */
  arrange(byOrder) {
    this.byOrder = byOrder;
    this.rows = rowsOf(this.scene, byOrder, this.showsGauges);
    const letters = (/** @type {Row} */ row) => Math.max(row.name.length, Math.ceil(0.85 * (row.gauge?.label.length ?? 0)));
    this.wanted = NAMES.padding + 6 + NAMES.letter * this.rows.reduce((most, row) => Math.max(most, letters(row)), 6);
    this.left = 0;
    const last = this.rows.at(-1);
    this.sheet.style.height = `${HEAD + (last ? last.top + last.height : 0)}px`;
    this.fitNames();
    if (this.current) this.reveal(this.current);
    this.redraw();
  }

  /** Gives the rows' names their column, and cuts those that are too long so that no two read alike. */
  fitNames() {
    const room = Math.round(NAMES.mostShare * this.window.clientWidth) || NAMES.most;
    const left = Math.min(this.wanted, NAMES.most, room);
    if (left === this.left) return;
    this.left = left;
    const labels = shorten(this.rows.map((row) => row.name), Math.max(6, Math.floor((left - NAMES.padding) / NAMES.letter)));
    for (const row of this.rows) row.label = labels.get(row.name);
  }

  redraw() {
    this.isOnlyPanned = false;
    this.frame ||= requestAnimationFrame(() => this.draw());
  }

  /** @param {boolean} isForward */
  slide(isForward) {
    clearTimeout(this.rest);
    this.frame ||= requestAnimationFrame(() => {
      if (!this.isOnlyPanned) return this.draw();
      this.frame = 0;
      this.strip.slide(isForward);
      this.rest = setTimeout(() => this.redraw(), CROWDED.restMilliseconds);
    });
  }

  draw() {
    cancelAnimationFrame(this.frame);
    this.frame = 0;
    const [width, height] = [this.window.clientWidth, this.window.clientHeight];
    this.fitNames();
    this.toNow.hidden = this.now === undefined;
    this.width = Math.max(50, width - this.left - 12);
    for (const [name, value] of Object.entries({ width, height, viewBox: `0 0 ${width} ${height}` }))
      this.svg.setAttribute(name, String(value));
    const painter = new Painter(this, this.window.scrollTop, height);
    this.svg.replaceChildren(...painter.paint());
    this.strip.remove();
    this.isCrowded = [...painter.paths.values()].reduce((sum, path) => sum + path.length, 0) > CROWDED.letters;
    this.isOnlyPanned = true;
  }

  /** @param {number} time */
  x(time) {
    return this.left + (this.width * (time - this.from)) / (this.to - this.from);
  }

  /** @type {(from: number, span: number) => void} */
  view(from, span) {
    const length = Math.min(this.whole.until - this.whole.from, Math.max(10, span));
    const keepsScale = Math.abs(length - (this.to - this.from)) < length / 1e6;
    const isForward = from > this.from;
    this.from = Math.max(this.whole.from, Math.min(this.whole.until - length, from));
    this.to = this.from + length;
    this.showTip("", 0, 0);
    if (keepsScale && this.isCrowded) this.slide(isForward);
    else this.redraw();
    this.onView?.();
  }

  fit() {
    this.view(0, this.whole.until);
  }

  goToNow() {
    const span = this.to - this.from;
    this.view((this.now ?? 0) - span / 8, span);
  }

  /** @param {number} pixels */
  pan(pixels) {
    this.view(this.from + (pixels * (this.to - this.from)) / this.width, this.to - this.from);
  }

  /** @type {(factor: number, around?: number) => void} */
  zoom(factor, around = (this.from + this.to) / 2) {
    const scale = Math.max(factor, 10 / (this.to - this.from));
    this.view(around - (around - this.from) * scale, (this.to - this.from) * scale);
  }

  /** @param {Bar} bar */
  rowOf(bar) {
    return this.rows.find((row) =>
      this.byOrder
        ? row.order === bar.order && row.marks.some((mark) => mark.bar === bar)
        : row.resource === this.scene.resources[bar.held[0]],
    );
  }

  /** @param {{ clientX: number, clientY: number }} pointer */
  hit({ clientX, clientY }) {
    const box = this.svg.getBoundingClientRect();
    const perPixel = (this.to - this.from) / this.width;
    const [time, y] = [this.from + (clientX - box.left - this.left) * perPixel, clientY - box.top - HEAD];
    const row = y < 0 ? undefined : this.rows.find(({ top, height }) => y + this.window.scrollTop < top + height);
    const tracks = row?.resource?.tracks ?? 1;
    const track = row ? Math.max(0, Math.min(tracks - 1, Math.floor((y + this.window.scrollTop - row.top - MARGIN) / row.pitch))) : 0;
    // The last to begin, so that maintenance inside a run can be pointed at.
    const near = (/** @type {number} */ slack) =>
      row?.marks.findLast((mark) => mark.track === track && mark.from - slack <= time && time <= mark.to + slack)?.bar;
    return { row, time, slack: 2 * perPixel, bar: time < this.from ? undefined : (near(0) ?? near(2 * perPixel)) };
  }

  /** @param {string} words */
  search(words) {
    this.finder.value = words;
    this.select(undefined);
    const found = findIn(this.scene, words);
    const [first] = found?.bars ?? [];
    const row = this.rows.find(({ resource }) => resource && found?.resources.includes(resource));
    if (first) this.reveal(first);
    if (row) this.revealRow(row);
  }

  /**
   * Selects a bar, and with it its order; or else a resource; or else nothing, so that what is found stands out.
   * @type {(bar: Bar | undefined, resource?: Resource) => void}
   */
  select(bar, resource) {
    const found = findIn(this.scene, this.finder.value);
    this.current = bar;
    this.chosen = bar ? undefined : resource;
    this.lit = bar && bar.order >= 0 ? new Set(this.scene.bars.filter(({ order }) => order === bar.order)) : found?.bars;
    this.litOrders = this.lit && new Set([...this.lit].map(({ order }) => order));
    const selected = bar ? describeBar(this, bar).split("\n").slice(0, 4).join(". ") : resource?.id;
    this.status.textContent = selected ?? (found ? describeFindings(found) : "");
    this.redraw();
    this.onSelect?.();
  }

  /** @param {string} id */
  follow(id) {
    const bar = this.scene.bars.find(({ order }) => order === this.places.get(id));
    this.select(bar);
    if (bar) this.reveal(bar);
  }

  /**
   * Selects the next or previous bar among those that were found: order by order, and then the maintenance.
   * @param {number} direction
   */
  step(direction) {
    const bars = [...(findIn(this.scene, this.finder.value)?.bars ?? this.scene.bars)].sort((a, b) => (a.order >>> 0) - (b.order >>> 0));
    const bar = bars.at(this.current ? (bars.indexOf(this.current) + direction) % bars.length : Math.min(0, direction));
    this.select(bar);
    if (bar) this.reveal(bar);
  }

  /** @param {Bar} bar */
  reveal(bar) {
    if (bar.end < this.from || bar.begin > this.to) this.view(bar.begin - (this.to - this.from) / 4, this.to - this.from);
    const row = this.rowOf(bar);
    if (row) this.revealRow(row);
  }

  /** @param {Row} row */
  revealRow({ top }) {
    const area = this.window;
    if (top < area.scrollTop || top > area.scrollTop + area.clientHeight - 2 * HEAD) area.scrollTop = top - area.clientHeight / 3;
  }

  /** @type {(words: string, x: number, y: number) => void} */
  showTip(words, x, y) {
    this.tip.hidden = !words;
    if (!words) return;
    this.tip.textContent = words;
    this.tip.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - this.tip.offsetWidth - 24))}px`;
    this.tip.style.top = `${y + 18 + this.tip.offsetHeight < innerHeight ? y + 18 : y - 10 - this.tip.offsetHeight}px`;
  }
}
