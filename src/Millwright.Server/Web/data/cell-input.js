/** @import { Column } from "./types.js" */
import { html, useId, useLayoutEffect, useRef, useState } from "../shell/ui.js";

const MOST_CHOICES = 100;

/**
 * The field in which a cell is typed. Leaving it in any way but Esc keeps what was typed.
 * @param {{ column: Column, first: string, onDone: (text: string | undefined, key?: KeyboardEvent) => void }} props
 */
export function CellInput({ column, first, onDone }) {
  const list = useId();
  const field = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [text, setText] = useState(first);
  const latest = useRef({ text, onDone, isDone: false });
  latest.current.onDone = onDone;

  /** @type {(kept: string | undefined, key?: KeyboardEvent) => void} */
  const finish = (kept, key) => {
    if (latest.current.isDone) return;
    latest.current.isDone = true;
    latest.current.onDone(kept, key);
  };
  useLayoutEffect(() => {
    field.current?.focus({ preventScroll: true });
    field.current?.setSelectionRange(first.length, first.length);
    // Its row may be scrolled out of sight, or the page left.
    return () => finish(latest.current.text);
  }, []);

  const type = () => setText((latest.current.text = field.current?.value ?? ""));
  const press = (/** @type {KeyboardEvent} */ event) => {
    event.stopPropagation();
    // Where there are choices, the arrows go through those.
    const leaves = ["Enter", "Tab", "Escape", ...(column.choices.length > 0 ? [] : ["ArrowUp", "ArrowDown"])];
    if (event.isComposing || !leaves.includes(event.key)) return;
    event.preventDefault();
    finish(event.key === "Escape" ? undefined : latest.current.text, event);
  };
  const wanted = text.toLowerCase();
  const choices = column.choices.filter((choice) => choice.toLowerCase().includes(wanted)).slice(0, MOST_CHOICES);
  return html`
    <input ref=${field} type="text" autocomplete="off" spellcheck="false" aria-label=${column.name} value=${text}
      list=${column.choices.length > 0 ? list : undefined} onInput=${type} onKeyDown=${press}
      onBlur=${() => finish(latest.current.text)} />
    <datalist id=${list}>${choices.map((choice) => html`<option key=${choice} value=${choice} />`)}</datalist>
  `;
}
