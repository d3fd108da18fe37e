import { figure, Times } from "../times.js";

/** @typedef {{ unit?: string, start?: string | null, timeZone?: string }} Clock */

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** @type {Record<string, number>} */
const UNIT_SECONDS = { second: 1, minute: 60, hour: 3600, day: 86_400 };

export { figure };

/**
 * Such as "1 order" or "1,200 orders".
 * @type {(amount: number, one: string, many?: string) => string}
 */
export const count = (amount, one, many = `${one}s`) => `${figure(amount)} ${amount === 1 ? one : many}`;

/**
 * Times, lengths and money as a plant writes them. A time is a number in the plant's unit, counted from its start;
 * a moment is an ISO date with its offset. The browser's own zone plays no part.
 */
export class Words {
  static local = new Words({ timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone });

  #zone;
  #lengths;

  /**
   * @param {Clock | null} [clock]
   * @param {string | null} [currency]
   */
  constructor(clock, currency) {
    /** Seconds in a unit of time; 0 for a plant that counts in bare numbers. */
    this.unit = clock ? UNIT_SECONDS[clock.unit ?? "minute"] : 0;
    this.zero = Date.parse(clock?.start ?? "");
    this.hasDates = !Number.isNaN(this.zero);
    this.currency = currency;
    this.#lengths = new Times({ unit: this.unit });
    this.#zone = zoneFormat(clock?.timeZone);
  }

  /** @param {number} time Gives such as "Mon 22 Mar 06:00". */
  at(time) {
    return this.#isDated(time) ? `${this.day(time)} ${this.hour(time)}` : figure(time);
  }

  /** @param {number} time The same for something that ends, so that midnight belongs to the day before. */
  until(time) {
    const isMidnight = this.#isDated(time) && this.hour(time) === "00:00";
    return isMidnight ? `${this.#dayOf(this.#instant(time) - 1, this.zero)} 24:00` : this.at(time);
  }

  /** @type {(from: number, to: number) => string} Gives such as "Mon 22 Mar 06:00 to 14:00". */
  span(from, to) {
    const end = this.until(to);
    const day = `${this.day(from)} `;
    return `${this.at(from)} to ${this.hasDates && end.startsWith(day) ? end.slice(day.length) : end}`;
  }

  /** @param {number} time Gives such as "Mon 22 Mar", with the year if the plant began in another. */
  day(time) {
    return this.#isDated(time) ? this.#dayOf(this.#instant(time), this.zero) : figure(time);
  }

  /** @param {number} time */
  hour(time) {
    return this.#isDated(time) ? this.toInput(time).slice(11, 16) : figure(time);
  }

  /** @param {number} length Gives such as "2 h 30 min". */
  length(length) {
    return this.#lengths.length(length);
  }

  /** @param {number} amount */
  money(amount) {
    const decimals = Math.round(amount * 100) % 100 === 0 ? 0 : 2;
    const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
    const size = Math.abs(amount).toLocaleString("en", digits);
    const sign = Math.round(amount * 100) < 0 ? "-" : "";
    if (!this.currency) return sign + size;
    return /^\p{S}$/u.test(this.currency) ? sign + this.currency + size : `${sign}${size} ${this.currency}`;
  }

  /** @param {string} moment */
  moment(moment) {
    const instant = Date.parse(moment);
    return `${this.#dayOf(instant, Date.now())} ${this.#wall(instant).toISOString().slice(11, 16)}`;
  }

  /** @param {string} moment Gives such as "5 min ago", and the date after an hour. */
  ago(moment) {
    const minutes = Math.floor((Date.now() - Date.parse(moment)) / MINUTE_MS);
    if (minutes < 1) return "just now";
    return minutes < 60 ? `${minutes} min ago` : this.moment(moment);
  }

  /** @param {number} time Gives what a field holds and the API reads: "2027-03-22T06:00", or a bare number. */
  toInput(time) {
    return this.#isDated(time) ? this.#wall(this.#instant(time)).toISOString().slice(0, 16) : String(time);
  }

  /** @param {string} text What a field holds. Gives NaN if that is no time. */
  fromInput(text) {
    if (!this.hasDates) return text.trim() === "" ? NaN : Number(text);
    const wall = Date.parse(`${text}Z`);
    if (Number.isNaN(wall)) return NaN;
    const offsetAt = (/** @type {number} */ instant) => this.#wall(instant).getTime() - instant;
    // Around a change of the clocks, the offset of the day before is tried first.
    const offsets = [offsetAt(wall - DAY_MS), offsetAt(wall + DAY_MS)];
    const offset = offsets.find((candidate) => offsetAt(wall - candidate) === candidate) ?? offsets[0];
    return Math.round((wall - offset - this.zero) / (1000 * this.unit));
  }

  /** @param {number} time */
  #instant(time) {
    return this.zero + 1000 * this.unit * time;
  }

  /** @param {number} time */
  #isDated(time) {
    return new Date(this.#instant(time)).getUTCFullYear() <= 9999;
  }

  /** @param {number} instant Gives a date whose UTC fields are what the plant's clocks show. */
  #wall(instant) {
    const [month, day, year, hour, minute, second] = (this.#zone.format(instant).match(/\d+/g) ?? []).map(Number);
    return new Date(Date.UTC(year, month - 1, day, hour, minute, second));
  }

  /** @type {(instant: number, usual: number) => string} */
  #dayOf(instant, usual) {
    const date = this.#wall(instant);
    const isUsualYear = date.getUTCFullYear() === new Date(usual + DAY_MS / 2).getUTCFullYear();
    return date.toUTCString().slice(0, isUsualYear ? 11 : 16).replace(/, 0?/, " ");
  }
}

/** @param {string} [timeZone] */
function zoneFormat(timeZone = "UTC") {
  const numeric = /** @type {const} */ ("numeric");
  const fields = { year: numeric, month: numeric, day: numeric, hour: numeric, minute: numeric, second: numeric };
  return new Intl.DateTimeFormat("en-US", { ...fields, hourCycle: "h23", timeZone });
}
