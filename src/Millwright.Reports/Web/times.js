/** @import { Scene } from "./scene.js" */

const DAY = 86400;
const MONDAY = 4 * DAY;
const STEPS = [1, 5, 15, 30, 60, 300, 900, 1800, 3600, 7200, 14400, 21600, 43200];
const DAY_STEPS = [1, 2, 7, 14, 28, 91, 364].map((days) => days * DAY);

/** @param {number} value */
export const figure = (value) => value.toLocaleString("en", { maximumFractionDigits: 3 });

/** Times as the plant's clocks show them. The browser's own zone plays no part. */
export class Times {
  /** @param {Pick<Scene, "clock" | "unit">} scene */
  constructor(scene) {
    this.clock = scene.clock;
    this.unit = scene.unit;
  }

  /**
   * Seconds since 1970 on the plant's clocks.
   * @param {number} time
   */
  local(time) {
    const second = (this.clock?.zero ?? 0) + time * this.unit;
    const offsets = this.clock?.offsets ?? [[0, 0]];
    return second + (offsets.findLast(([from]) => from <= second) ?? offsets[0])[1];
  }

  /** @param {number} local */
  time(local) {
    const guess = (local - this.local(0)) / this.unit;
    return guess + (local - this.local(guess)) / this.unit;
  }

  /** @param {number} time */
  at(time) {
    if (!this.clock) return figure(time);
    const local = this.local(time);
    return `${dayOf(local)} ${hourOf(local)}`;
  }

  /**
   * The same for something that ends, so that midnight belongs to the day before.
   * @param {number} time
   */
  until(time) {
    return this.clock && this.local(time) % DAY === 0 ? `${dayOf(this.local(time) - 1)} 24:00` : this.at(time);
  }

  /** @param {number} length */
  length(length) {
    if (this.unit === 0 || this.unit === DAY) return figure(length) + (this.unit ? " d" : "");
    const seconds = Math.round(length * this.unit);
    const parts = [Math.floor(seconds / 3600), Math.floor((seconds % 3600) / 60), seconds % 60];
    return parts.flatMap((part, at) => (part ? [`${figure(part)} ${["h", "min", "s"][at]}`] : [])).join(" ") || "0 min";
  }

  /**
   * Round times between two, for an axis so many pixels wide. Major ones are days, and go on the upper line.
   * @param {number} from
   * @param {number} to
   * @param {number} width
   */
  ticks(from, to, width) {
    const perPixel = (to - from) / width;
    /** @type {{ time: number, label: string, major: boolean }[]} */
    const ticks = [];
    const days = DAY_STEPS.find((step) => step >= 78 * perPixel * this.unit);
    if (!this.clock || !days) {
      const power = 10 ** Math.floor(Math.log10(Math.max(1, 80 * perPixel)));
      const step = power * ([1, 2, 5].find((factor) => factor * power >= 80 * perPixel) ?? 10);
      for (let time = Math.ceil(from / step) * step; time <= to; time += step) ticks.push({ time, label: figure(time), major: false });
      return ticks;
    }
    const hours = STEPS.find((step) => step >= Math.max(this.unit, (step < 60 ? 60 : 42) * perPixel * this.unit));
    for (const step of hours ? [days, hours] : [days]) {
      for (let local = Math.floor((this.local(from) - MONDAY) / step) * step + MONDAY; local <= this.local(to); local += step) {
        const label = step < DAY ? hourOf(local) : step < 28 * DAY ? dayOf(local) : dateOf(local).slice(5, 16);
        // An hour that the clocks jump over has no place.
        if (step >= DAY || Math.abs(this.local(this.time(local)) - local) < 0.5) {
          ticks.push({ time: this.time(local), label, major: step >= DAY });
        }
      }
    }
    return ticks;
  }
}

/** @param {number} local */
const dateOf = (local) => new Date(1000 * local).toUTCString();

/** @param {number} local */
const dayOf = (local) => dateOf(local).slice(0, 11).replace(/, 0?/, " ");

/** @param {number} local */
const hourOf = (local) => dateOf(local).slice(17, local % 60 ? 25 : 22);
