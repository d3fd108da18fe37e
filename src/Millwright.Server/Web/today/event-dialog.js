/** @import { Kind, Subject } from "./kinds.js" */
/** @import { Unfinished } from "./unfinished.js" */
import { changesMade } from "../shell/requests.js";
import { Store, useStore } from "../shell/store.js";
import { Banner, Button, CheckField, Dialog, Field, Form, go, html, Loaded, messageOf, notify } from "../shell/ui.js";
import { useEffect, useLayoutEffect, useLoad, usePlant, useRef, useState, useVisitor } from "../shell/ui.js";
import { enterEvent, replan } from "./actions.js";
import { kindNamed, kindsFor, TOPICS } from "./kinds.js";
import { answersOf, eventOf, QuestionField } from "./questions.js";
import { forget, keep, placeOf } from "./unfinished.js";

/** @typedef {{ id: string, subject: Subject, replaces?: string, answers?: Record<string, any> }} Opening */

const opened = new Store(/** @type {Opening | undefined} */ (undefined));
const close = () => opened.set(undefined);

/**
 * Opens the dialog for an event about some subject.
 * @param {Subject} [subject]
 * @param {string} [replaces] The id of a pending event that this one is to take the place of.
 */
export const openEvent = (subject = {}, replaces) =>
  opened.set({ id: crypto.getRandomValues(new Uint32Array(2)).join("-"), subject, replaces });

/** @param {Unfinished} event */
export const resumeEvent = ({ id, kind, answers, replaces }) =>
  opened.set({ id, subject: { kind }, answers, replaces });

/** The id of the event whose dialog is open. */
export const useOpenEvent = () => useStore(opened)?.id;

/** The shell draws it once, so that the dialog outlives the row that opened it. */
export function EventHost() {
  const opening = useStore(opened);
  useEffect(() => close, []);
  return opening && html`<${EventDialog} key=${opening.id} ...${opening} />`;
}

/** @param {Opening} props */
function EventDialog(props) {
  const plant = usePlant();
  const kinds = kindsFor(props.subject, useVisitor().can("planner"));
  const subjects = useLoad(plant.api("/subjects", { whatIf: plant.whatIf }), { live: false });
  return html`
    <${Dialog} title=${kinds.length === 1 ? kinds[0].title : "Enter an event"} onClose=${close}>
      <${Loaded} from=${subjects}>
        ${() => html`<${EventForm} kinds=${kinds} subjects=${subjects.data} ...${props} />`}
      <//>
    <//>
  `;
}

/** @param {Opening & { kinds: Kind[], subjects: any }} props */
function EventForm({ id, subject, replaces, answers: earlier, kinds, subjects }) {
  const plant = usePlant();
  const { words, whatIf } = plant;
  const isPlanner = useVisitor().can("planner");
  const [kind, setKind] = useState(kinds[0]);
  const [entered, setEntered] = useState(() => earlier ?? { ...answersOf(subject, words), ahead: subject.ahead });
  const answers = kind.isReport ? { at: words.toInput(subjects.now.time), ...entered } : entered;
  const orderPath = subjects.orders.includes(answers.job) && plant.api("/subjects/order", { id: answers.job, whatIf });
  const order = useLoad(orderPath, { live: false });
  const context = { answers, subjects, order: order.data, isPlanner };
  const wantsReplan = useRef(false);
  const fields = useRef(/** @type {HTMLElement | null} */ (null));
  useLayoutEffect(() => {
    const first = fields.current?.closest("form")?.querySelector("input, select");
    if (first instanceof HTMLElement) first.focus();
  }, []);

  const change = (/** @type {string} */ name) => (/** @type {unknown} */ value) => {
    setEntered({ ...entered, [name]: value });
    keep({ id, place: placeOf(plant), kind: kind.kind, answers: { ...answers, [name]: value }, replaces });
  };
  const discard = () => {
    forget(id);
    close();
  };
  const movesNow = kind.isReport && subjects.now.follows === "events"
    && words.fromInput(answers.at) > subjects.now.time;
  const mayLieAhead = kind.topic === "machine";
  const submit = async () => {
    if (orderPath && !order.data) throw order.error ?? new Error("The order is still loading. Try again.");
    const beforeReplan = wantsReplan.current;
    const options = { asReport: !isPlanner, ahead: movesNow && answers.ahead, replaces, beforeReplan };
    await enterEvent(plant, eventOf(kind, context), options);
    discard();
    if (beforeReplan) replanAndShow(plant);
  };
  const submitAndReplan = (/** @type {Event} */ { currentTarget }) => {
    wantsReplan.current = true;
    /** @type {HTMLButtonElement} */ (currentTarget).form?.requestSubmit();
  };
  const verb = replaces ? "Save" : "Add";
  const actions = html`
    <${Button} kind="quiet" onClick=${discard}>Discard<//>
    <${Button} needs="planner" onClick=${submitAndReplan}>${verb} and replan<//>
  `;
  const noteWish = (/** @type {SubmitEvent} */ { submitter }) => {
    if (submitter) wantsReplan.current = false;
  };

  return html`
    <div onSubmitCapture=${noteWish}>
      <${Form} submit=${verb} actions=${actions} onSubmit=${submit}>
        ${earlier && html`<${Banner} tone="warn">This was filled in, but has not been added.<//>`}
        ${kinds.length > 1
          ? html`<${KindField} kinds=${kinds} kind=${kind} onChange=${setKind} />`
          : html`<p class="quiet">${kind.about}</p>`}
        <div class="fields" ref=${fields}>
          ${kind.questions.map((question) => html`
            <${QuestionField} key="${question.name} ${question.type}" ...${{ question, context }}
              onChange=${change(question.name)} />
          `)}
        </div>
        ${movesNow && !mayLieAhead && html`<p class="quiet small">Now moves on to this time.</p>`}
        ${movesNow && mayLieAhead && !whatIf && html`
          <${CheckField} label="This is still to come" value=${answers.ahead} onChange=${change("ahead")}
            hint="Otherwise now moves on to this time, and what was planned before it counts as done." />
        `}
      <//>
    </div>
  `;
}

/** @param {{ kinds: Kind[], kind: Kind, onChange: (kind: Kind) => void }} props */
function KindField({ kinds, kind, onChange }) {
  const groups = Object.entries(TOPICS)
    .map(([topic, title]) => ({ title, members: kinds.filter((each) => each.topic === topic) }))
    .filter(({ members }) => members.length > 0);
  const choose = (/** @type {Event} */ { currentTarget }) =>
    onChange(kindNamed(/** @type {HTMLSelectElement} */ (currentTarget).value) ?? kind);
  return html`
    <${Field} label="Event" hint=${kind.about}>
      ${(/** @type {object} */ ties) => html`
        <select value=${kind.kind} onChange=${choose} ...${ties}>
          ${groups.map(({ title, members }) => html`
            <optgroup label=${title}>
              ${members.map((each) => html`<option value=${each.kind}>${each.title}</option>`)}
            </optgroup>
          `)}
        </select>
      `}
    <//>
  `;
}

/** @param {import("../shell/context.js").Plant} plant */
async function replanAndShow(plant) {
  try {
    const plan = await replan(plant);
    if (!plan) changesMade.set(changesMade.value + 1);
    else if (plant.whatIf) notify(`${plan.name} is being made.`);
    else go(plant.href(["today"], { show: "draft" }));
  } catch (error) {
    changesMade.set(changesMade.value + 1);
    notify(`The event is pending, but no plan was made. ${messageOf(error)}`, { tone: "bad" });
  }
}
