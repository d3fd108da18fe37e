/** @import { Run } from "./api.js" */
import { Refusal } from "./api.js";
import { element } from "./controls.js";

/** @type {(href: string, text: string) => HTMLAnchorElement} */
export const link = (href, text) => element("a", { href }, text);

/** @type {(label: string, control: HTMLElement) => HTMLLabelElement} */
export const field = (label, control) => element("label", {}, label, control);

/** @type {(value: string, least?: number) => HTMLInputElement} */
export const number = (value, least = 0) => element("input", { type: "number", min: String(least), step: "any", value });

/** @param {(string | [string, string])[]} options Values, or values with their texts. */
export const choice = (options) =>
  element(
    "select",
    {},
    ...options.map((option) => (typeof option === "string" ? new Option(option, option) : new Option(option[1], option[0]))),
  );

/** @param {string[]} notes */
export const noteItems = (notes) => notes.map((note) => element("li", {}, note));

/** @param {Run} run */
export const badge = (run) => element("span", { className: `state ${run.state}` }, run.state === "cancelled" ? "stopped" : run.state);

/**
 * How long ago something was stored. That holds in any zone.
 * @param {string} moment
 */
export function age(moment) {
  const minutes = Math.max(0, Math.floor((Date.now() - Date.parse(moment)) / 60_000));
  if (minutes < 1) return "just now";
  return minutes < 120
    ? `${minutes} min ago`
    : minutes < 2880
      ? `${Math.floor(minutes / 60)} h ago`
      : `${Math.floor(minutes / 1440)} days ago`;
}

/**
 * Markup that the server has made, in which users' text is escaped. Scripts in it would not run.
 * @param {string} html
 */
export const served = (html) => [...new DOMParser().parseFromString(`<body>${html}`, "text/html").body.childNodes];

/**
 * @param {string[]} headers
 * @param {(Node | string)[][]} rows
 */
export function table(headers, rows) {
  const head = element("thead", {}, element("tr", {}, ...headers.map((header) => element("th", {}, header))));
  const body = element("tbody", {}, ...rows.map((row) => element("tr", {}, ...row.map((cell) => element("td", {}, cell)))));
  return element("div", { className: "table" }, element("table", {}, head, body));
}

/** Where a page tells what has gone wrong. */
export class Trouble {
  box = element("div", { className: "trouble", role: "alert" });

  /** @param {unknown} error */
  show(error) {
    const faults = error instanceof Refusal ? error.faults : [];
    const heading = `Nothing was changed. ${faults.length === 1 ? "This needs" : `These ${faults.length} things need`} mending:`;
    const rows = faults.map((fault) => [[fault.file, fault.place].filter(Boolean).join(", "), fault.cause]);
    if (faults.length === 0) this.box.replaceChildren(error instanceof Error ? error.message : String(error));
    else this.box.replaceChildren(element("strong", {}, heading), table(["Where", "What"], rows));
    this.box.scrollIntoView({ block: "nearest" });
  }

  /**
   * A button that rests while its work is under way.
   * @type {(label: string, work: () => Promise<unknown>, className?: string) => HTMLButtonElement}
   */
  button(label, work, className = "") {
    const button = element("button", { type: "button", className }, label);
    button.onclick = () => this.attempt(work, button);
    return button;
  }

  /** @type {(controls: (Node | string)[], label: string, work: () => unknown, className?: string) => HTMLFormElement} */
  form(controls, label, work, className = "") {
    const button = element("button", { className }, label);
    const form = element("form", {}, ...controls, button);
    form.onsubmit = (event) => {
      event.preventDefault();
      this.attempt(work, button);
    };
    return form;
  }

  /** @type {(work: () => unknown, button?: HTMLButtonElement) => Promise<void>} */
  async attempt(work, button) {
    this.box.replaceChildren();
    button?.toggleAttribute("disabled", true);
    try {
      await work();
    } catch (error) {
      this.show(error);
    } finally {
      button?.toggleAttribute("disabled", false);
    }
  }
}
