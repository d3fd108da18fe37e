/** @import { Gantt } from "../gantt.js" */
/** @import { Bar, Row } from "../scene.js" */
import { endOn, nearestIn, obstacleTo, startsOn } from "./places.js";

/** @typedef {{ row: Row, resource: string, spans: number[] }} Place */

const ROUND_SECONDS = [1, 5, 15, 60, 300, 900, 1800, 3600, 7200, 14_400, 86_400];
const DRAG_PIXELS = 3;
const KEY_PIXELS = 8;

/** Carries one bar at a time to another place, by pointer or by keys, and only to where it may go. */
export class BarMover {
  /** @type {{ bar: Bar, places: Place[], place: Place, start: number } | undefined} */
  #held;

  /**
   * @param {Gantt} chart
   * @param {(words: string | undefined) => void} onAim Hears where the bar would land, and when it is let go.
   * @param {(bar: Bar, resource: string, start: number) => void} onDrop
   */
  constructor(chart, onAim, onDrop) {
    this.chart = chart;
    this.onAim = onAim;
    this.onDrop = onDrop;
  }

  /** @param {Bar} bar */
  lift(bar) {
    const { chart } = this;
    const own = chart.rowOf(bar);
    if (!own || obstacleTo(chart.scene, bar, chart.now ?? 0)) return false;
    const places = (chart.byOrder ? [bar.held[0]] : (bar.leeway?.rows ?? []))
      .map((at) => this.#placeOn(bar, at, own))
      .filter(({ row, spans }) => row && spans.length > 0)
      .sort((a, b) => a.row.top - b.row.top);
    if (places.length === 0) return false;
    chart.select(bar);
    this.#held = { bar, places, place: places.find(({ row }) => row === own) ?? places[0], start: bar.start };
    this.#put(bar.start);
    return true;
  }

  /** @type {(row: Row | undefined, by: number) => string} */
  aim(row, by) {
    const held = this.#held;
    if (!held) return "";
    held.place = held.places.find((place) => place.row === row) ?? held.place;
    const step = this.#step(DRAG_PIXELS);
    return this.#put(Math.abs(by) < step ? held.bar.start : step * Math.round((held.bar.start + by) / step));
  }

  drop() {
    const held = this.#held;
    this.cancel();
    if (!held) return;
    const { bar, place, start } = held;
    const hasMoved = start !== bar.start || place.resource !== this.chart.scene.resources[bar.held[0]].id;
    if (hasMoved) this.onDrop(bar, place.resource, start);
  }

  cancel() {
    if (!this.#held) return;
    this.#held = undefined;
    this.chart.move = undefined;
    this.chart.showTip("", 0, 0);
    this.chart.redraw();
    this.onAim(undefined);
  }

  /** @param {KeyboardEvent} event */
  takes({ key, shiftKey }) {
    if (!this.#held)
      return key.toLowerCase() === "m" && this.chart.current !== undefined && this.lift(this.chart.current);
    /** @type {Record<string, () => void>} */
    const actions = {
      ArrowLeft: () => this.#shift(-1, shiftKey),
      ArrowRight: () => this.#shift(1, shiftKey),
      ArrowUp: () => this.#changeRow(-1),
      ArrowDown: () => this.#changeRow(1),
      Enter: () => this.drop(),
      Escape: () => this.cancel(),
    };
    if (Object.hasOwn(actions, key)) actions[key]();
    // Another bar must not be selected while this one is in the air.
    return Object.hasOwn(actions, key) || key === "n" || key === "p";
  }

  /** @type {(bar: Bar, at: number, own: Row) => Place} */
  #placeOn(bar, at, own) {
    const { scene, rows, byOrder, now = 0 } = this.chart;
    const resource = scene.resources[at];
    const row = byOrder ? own : /** @type {Row} */ (rows.find((other) => other.resource === resource));
    // An order in lots can be held to a machine, but not to a time.
    return { row, resource: resource.id, spans: bar.isSplit ? [now, scene.until] : startsOn(scene, bar, at, now) };
  }

  /** @type {(direction: number, isFine: boolean) => void} */
  #shift(direction, isFine) {
    const step = isFine ? 1 : this.#step(KEY_PIXELS);
    const from = (this.#held?.start ?? 0) / step;
    this.#put(step * (direction > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1), direction);
    this.#follow();
  }

  /** @param {number} direction */
  #changeRow(direction) {
    const held = this.#held;
    if (!held) return;
    held.place = held.places[held.places.indexOf(held.place) + direction] ?? held.place;
    this.#put(held.start);
    this.#follow();
  }

  #follow() {
    const { chart } = this;
    if (!chart.move) return;
    const span = chart.to - chart.from;
    if (chart.move.begin < chart.from || chart.move.begin > chart.to) chart.view(chart.move.begin - span / 2, span);
    chart.revealRow(chart.move.row);
  }

  /** @type {(time: number, direction?: number) => string} */
  #put(time, direction) {
    const { chart } = this;
    const held = this.#held;
    if (!held) return "";
    const { bar, places, place } = held;
    held.start = bar.isSplit ? bar.start : nearestIn(place.spans, time, direction);
    const end = endOn(chart.scene, place.resource, held.start, bar.run);
    chart.move = { places, row: place.row, begin: held.start, end };
    chart.redraw();
    const words = bar.isSplit ? `All lots on ${place.resource}` : `${place.resource}, ${chart.times.at(held.start)}`;
    this.onAim(words);
    return words;
  }

  /** @param {number} pixels Gives a round length of time that takes up at least so many. */
  #step(pixels) {
    const { from, to, width, times } = this.chart;
    const least = Math.max(1, (pixels * (to - from)) / width);
    const round = ROUND_SECONDS.map((seconds) => seconds / times.unit)
      .find((length) => Number.isInteger(length) && length >= least);
    return round ?? 10 ** Math.round(Math.log10(least));
  }
}
