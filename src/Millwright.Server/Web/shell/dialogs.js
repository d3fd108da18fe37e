/** @import { Children } from "./html.js" */
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./buttons.js";
import { Form } from "./forms.js";
import { classes, html } from "./html.js";
import { Store, useStore } from "./store.js";

/** @typedef {{ title: string, text?: Children, action: string, danger?: boolean }} Question */

const asked = new Store(/** @type {(Question & { answer: (isYes: boolean) => void }) | undefined} */ (undefined));

/**
 * Open for as long as it is drawn. A click beside it does not close it, since that would lose a form.
 * @param {{ title: string, onClose?: () => void, wide?: boolean, children: Children }} props
 *   Without `onClose` the user cannot close it.
 */
export function Dialog({ title, onClose, wide, children }) {
  const id = useId();
  const box = useRef(/** @type {HTMLDialogElement | null} */ (null));
  useLayoutEffect(() => {
    const dialog = /** @type {HTMLDialogElement} */ (box.current);
    dialog.showModal();
    // Closed while it is still in the page, it gives the focus back to what opened it.
    return () => dialog.close();
  }, []);
  const cancel = (/** @type {Event} */ event) => {
    if (event.target !== box.current) return;
    event.preventDefault();
    onClose?.();
  };
  // A browser closes it at a second Esc, whatever the page says.
  const reopen = () => box.current?.isConnected && box.current.showModal();
  return html`
    <dialog class=${classes("dialog", wide && "wide")} aria-labelledby=${id} ref=${box} onCancel=${cancel} onClose=${reopen}>
      <h2 id=${id}>${title}</h2>
      <div class="dialog-body">${children}</div>
      ${onClose && html`<${Button} class="dialog-close" kind="quiet" icon="close" label="Close" onClick=${onClose} />`}
    </dialog>
  `;
}

/**
 * A form in a dialog, which closes once `onSubmit` has succeeded.
 * @param {{ title: string, onClose: () => void, wide?: boolean } & Parameters<typeof Form>[0]} props
 */
export function FormDialog({ title, onClose, wide, onSubmit, ...form }) {
  const submit = async () => {
    await onSubmit();
    onClose();
  };
  return html`<${Dialog} ...${{ title, onClose, wide }}><${Form} onSubmit=${submit} onCancel=${onClose} ...${form} /><//>`;
}

/**
 * Asks before a step that cannot be undone, or that others will see at once.
 * @param {Question} question
 * @returns {Promise<boolean>}
 */
export const confirm = (question) => new Promise((answer) => asked.set({ ...question, answer }));

export function Questions() {
  const question = useStore(asked);
  if (!question) return null;
  const answer = (/** @type {boolean} */ isYes) => {
    asked.set(undefined);
    question.answer(isYes);
  };
  return html`
    <${Dialog} title=${question.title} onClose=${() => answer(false)}>
      <${Form} submit=${question.action} danger=${question.danger} onSubmit=${() => answer(true)} onCancel=${() => answer(false)}>
        ${question.text && html`<div>${question.text}</div>`}
      <//>
    <//>
  `;
}
