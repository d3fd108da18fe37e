/** @import { Children } from "./html.js" */
import { createContext } from "preact";
import { useContext, useEffect, useId, useRef, useState } from "preact/hooks";
import { Button } from "./buttons.js";
import { useWords } from "./context.js";
import { classes, html } from "./html.js";
import { Trouble } from "./parts.js";
import { Refusal, sentence } from "./requests.js";
import { recall, remember } from "./store.js";

/**
 * What all fields take. Any other property goes to the input.
 * @typedef {{ label: string, name?: string, hint?: Children, error?: string, wide?: boolean, value: any,
 *   onChange: (value: any) => void } & Record<string, any>} FieldProps
 * @typedef {string | { value: string, title: string }} Option
 */

const MOST_SUGGESTIONS = 100;

/** The faults of the form's last try, so that each field can show its own. */
const FaultsContext = createContext(/** @type {import("./requests.js").Fault[]} */ ([]));

/**
 * The values of a form. With a key they outlast a reload and a closed dialog, until `reset`.
 * @template {Record<string, any>} T
 * @param {T} initial
 * @param {string} [key]
 */
export function useFields(initial, key) {
  const [entered, setEntered] = useState(() => /** @type {Partial<T>} */ ((key && recall(key)) || {}));
  /** @type {T} */
  const values = { ...initial, ...entered };
  const set = (/** @type {Partial<T>} */ changes) =>
    setEntered((before) => {
      const after = { ...before, ...changes };
      if (key) remember(key, after);
      return after;
    });
  const reset = () => {
    if (key) remember(key, undefined);
    setEntered({});
  };
  /** The properties that tie a field to one of the values. */
  const bind = (/** @type {keyof T & string} */ name) => ({
    name,
    value: values[name],
    onChange: (/** @type {any} */ value) => set(/** @type {Partial<T>} */ ({ [name]: value })),
  });
  return { values, set, reset, bind };
}

/**
 * Rests while it is sent. If that fails it keeps what was entered, and shows the cause until the next try.
 * @param {{ onSubmit: () => unknown, submit: Children, danger?: boolean, disabled?: boolean, onCancel?: () => void,
 *   actions?: Children, class?: string, children?: Children }} props
 */
export function Form({ onSubmit, submit, danger, disabled, onCancel, actions, class: more, children }) {
  const [isBusy, setBusy] = useState(false);
  const [error, setError] = useState(/** @type {unknown} */ (undefined));
  const form = useRef(/** @type {HTMLFormElement | null} */ (null));
  useEffect(() => {
    if (error) form.current?.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
  }, [error]);

  const send = async (/** @type {Event} */ event) => {
    event.preventDefault();
    if (isBusy) return;
    setBusy(true);
    setError(undefined);
    try {
      await onSubmit();
    } catch (failure) {
      setError(failure);
    }
    setBusy(false);
  };
  return html`
    <form class=${classes("form", more)} onSubmit=${send} ref=${form}>
      <${FaultsContext.Provider} value=${error instanceof Refusal ? error.faults : []}>${children}<//>
      <${Trouble} error=${error} />
      <div class="form-actions">
        ${actions}
        ${onCancel && html`<${Button} onClick=${onCancel}>Cancel<//>`}
        <${Button} type="submit" kind=${danger ? "danger" : "primary"} busy=${isBusy} disabled=${disabled}>${submit}<//>
      </div>
    </form>
  `;
}

/**
 * A label, a hint and an error around any control. Its child is given the properties that tie the control to them.
 * @param {{ label: string, name?: string, hint?: Children, error?: string, wide?: boolean,
 *   children: (ties: object) => Children }} props
 */
export function Field({ label, name, hint, error, wide, children }) {
  const id = useId();
  const fault = useContext(FaultsContext).find(({ place }) => name && place?.split(".").at(-1) === name);
  const trouble = error ?? (fault && sentence(fault.cause));
  const note = trouble || hint;
  return html`
    <div class=${classes("field", wide && "wide")}>
      <label for=${id}>${label}</label>
      ${children({ id, name, "aria-invalid": trouble ? true : undefined, "aria-describedby": note ? `${id}-note` : undefined })}
      ${note && html`<p id="${id}-note" class=${trouble ? "field-error" : "field-hint"}>${note}</p>`}
    </div>
  `;
}

/** @param {Event} event */
const inputOf = (event) => /** @type {HTMLInputElement} */ (event.currentTarget);

/** @param {Option} option */
const optionOf = (option) => (typeof option === "string" ? { value: option, title: option } : option);

/** @param {FieldProps} props */
export const TextField = ({ label, name, hint, error, wide, value, onChange, children, ...input }) => html`
  <${Field} ...${{ label, name, hint, error, wide }}>
    ${(/** @type {object} */ ties) => html`
      <input
        type="text"
        autocomplete="off"
        value=${value ?? ""}
        onInput=${(/** @type {Event} */ event) => onChange(inputOf(event).value)}
        ...${ties}
        ...${input}
      />
      ${children}
    `}
  <//>
`;

/**
 * Its value is a number, or null while it is empty.
 * @param {FieldProps} props
 */
export function NumberField({ value, onChange, ...field }) {
  // What was typed is kept, or "1.0" would turn into "1" on the way to "1.05".
  const typed = useRef("");
  const numberOf = (/** @type {string} */ text) => (text === "" ? null : Number(text));
  const change = (/** @type {string} */ text) => {
    typed.current = text;
    onChange(numberOf(text));
  };
  const text = numberOf(typed.current) === value ? typed.current : value;
  return html`<${TextField} type="number" step="any" value=${text} onChange=${change} ...${field} />`;
}

/**
 * A time on the plant's clocks, or a bare number where it has no dates. Its value is text: see `Words.toInput`.
 * @param {FieldProps} props
 */
export const TimeField = (props) => html`<${TextField} type=${useWords().hasDates ? "datetime-local" : "number"} ...${props} />`;

/**
 * Its value is text that the server reads, such as "1:30" or "90 min".
 * @param {FieldProps} props
 */
export const DurationField = (props) =>
  html`<${TextField} placeholder=${useWords().unit ? "such as 45 min or 2 h" : undefined} ...${props} />`;

/**
 * One of very many names, suggested while the user types.
 * @param {FieldProps & { options: string[] }} props
 */
export function LookupField({ options, ...field }) {
  const id = useId();
  const wanted = String(field.value ?? "").toLowerCase();
  const found = options.filter((option) => option.toLowerCase().includes(wanted)).slice(0, MOST_SUGGESTIONS);
  return html`
    <${TextField} list=${id} ...${field}>
      <datalist id=${id}>${found.map((option) => html`<option key=${option} value=${option} />`)}</datalist>
    <//>
  `;
}

/** @param {FieldProps & { options: Option[], placeholder?: string }} props */
export const SelectField = ({ label, name, hint, error, wide, value, onChange, options, placeholder, ...select }) => html`
  <${Field} ...${{ label, name, hint, error, wide }}>
    ${(/** @type {object} */ ties) => html`
      <select value=${value ?? ""} onChange=${(/** @type {Event} */ event) => onChange(inputOf(event).value)} ...${ties} ...${select}>
        ${placeholder !== undefined && html`<option value="">${placeholder}</option>`}
        ${options.map(optionOf).map((option) => html`<option value=${option.value}>${option.title}</option>`)}
      </select>
    `}
  <//>
`;

/** @param {FieldProps} props */
export const CheckField = ({ label, hint, value, onChange, ...input }) => html`
  <label class="check">
    <input type="checkbox" checked=${value} onChange=${(/** @type {Event} */ event) => onChange(inputOf(event).checked)} ...${input} />
    <span>${label}${hint && html`<span class="field-hint">${hint}</span>`}</span>
  </label>
`;

/**
 * A box that filters a list. Its label is its placeholder.
 * @param {FieldProps} props
 */
export const SearchField = ({ label, value, onChange, ...input }) => html`
  <input
    type="search"
    aria-label=${label}
    placeholder=${label}
    value=${value ?? ""}
    onInput=${(/** @type {Event} */ event) => onChange(inputOf(event).value)}
    ...${input}
  />
`;
