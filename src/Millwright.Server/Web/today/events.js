// All that other pages need in order to enter events and to replan.
/** @import { Subject } from "./kinds.js" */
import { Banner, Button, html, Menu, useVisitor } from "../shell/ui.js";
import { openEvent } from "./event-dialog.js";
import { kindsFor } from "./kinds.js";

export { enterEvent, replan } from "./actions.js";
export { openEvent } from "./event-dialog.js";
export { PendingEvents } from "./pending.js";

/** @param {Subject} subject */
function useKinds(subject) {
  const visitor = useVisitor();
  return visitor.can("operator") ? kindsFor(subject, visitor.can("planner")) : [];
}

/**
 * Opens the event dialog. It is hidden from those who may enter nothing of the kind.
 * @param {{ subject: Subject } & Record<string, any>} props
 */
export function EventButton({ subject, ...button }) {
  return useKinds(subject).length > 0 && html`<${Button} onClick=${() => openEvent(subject)} ...${button} />`;
}

/**
 * A menu of the events that can be said of a subject.
 * @param {{ subject: Subject } & Record<string, any>} props
 */
export function EventMenu({ subject, ...menu }) {
  const kinds = useKinds(subject);
  const name = subject.job
    ?? [subject.resource, subject.task ?? subject.rule ?? subject.calendar].filter(Boolean).join(", ");
  return kinds.length > 0 && html`
    <${Menu} label=${menu.title ? undefined : `Events of ${name}`} ...${menu}>
      ${kinds.map(({ kind, title, topic }, at) => html`
        ${at > 0 && kinds[at - 1].topic !== topic && html`<hr />`}
        <${Button} onClick=${() => openEvent({ ...subject, kind })}>${title}…<//>
      `)}
    <//>
  `;
}

/**
 * Why a search has ended without a plan, with every remedy.
 * @param {{ plan: any, action?: unknown }} props
 */
export function PlanFailure({ plan, action }) {
  if (!plan.failure) return null;
  /** @type {string[]} */
  const [cause, ...lines] = plan.failure.lines;
  return html`
    <${Banner} tone="bad" action=${action}>
      <strong>${cause}</strong>
      ${lines.length > 0 && html`<ul>${lines.map((line) => html`<li>${line}</li>`)}</ul>`}
    <//>
  `;
}
