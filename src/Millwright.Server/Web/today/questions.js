/** @import { Kind, Question, Subject } from "./kinds.js" */
/** @import { Words } from "../shell/words.js" */
import { DurationField, html, LookupField, NumberField, SelectField, TextField, TimeField } from "../shell/ui.js";

/**
 * Between an event and the fields of its form.
 * @typedef {Record<string, any>} Answers What the fields hold.
 * @typedef {{ answers: Answers, subjects: any, order: any, isPlanner: boolean }} Context
 * @typedef {{ value: string, title: string }} Option
 */

const TIMES = ["at", "until", "release", "due", "deadline"];
const NAMES = ["job", "operation", "resource", "task", "like", "then", "moveTo", "calendar", "quantity", "weight"];
const NUMBERS_OR_TEXT = [...TIMES, "lot", "age", "duration"];

/** More resources than this are searched for, not scrolled through. */
const MOST_LISTED = 60;

const FATES = [
  { value: "resume", title: "Waits for the repair" },
  { value: "move", title: "Keeps what is made; the rest may move" },
  { value: "restart", title: "Starts again from nothing" },
  { value: "drop", title: "Is given up" },
];

/** @type {(subject: Subject, words: Words) => Answers} */
export function answersOf(subject, words) {
  const { task, rule, resource, calendar, shift, needs, lot, age, duration } = subject;
  const hasNewTask = subject.kind === "addMaintenance";
  const answers = {
    ...Object.fromEntries(NAMES.map((name) => [name, subject[name]])),
    ...Object.fromEntries(TIMES.map((name) => [name, inputOf(subject[name], words)])),
    lot: lot?.toString(),
    age: age?.toString(),
    duration: duration?.toString(),
    upkeep: task && !hasNewTask ? `task:${task}` : rule && `rule:${rule}`,
    whose: calendar ? `calendar:${calendar}` : resource && `resource:${resource}`,
    needs: needs?.[0]?.[0],
    from: shift?.from,
    to: shift?.to,
    days: shift?.days,
  };
  return Object.fromEntries(Object.entries(answers).filter(([, value]) => isGiven(value)));
}

/**
 * Whether the form can show all of an event, so that editing it loses nothing.
 * @param {Subject} event
 */
export function isEditable({ order, needs, shift }) {
  const hasPlainCrew = !needs || (needs.length === 1 && needs[0].length === 1 && typeof needs[0][0] === "string");
  return !order && hasPlainCrew && Object.keys(shift ?? {}).every((name) => ["from", "to", "days"].includes(name));
}

/**
 * The event that the form says. A field that is not shown says nothing.
 * @type {(kind: Kind, context: Context) => Subject}
 */
export function eventOf(kind, context) {
  /** @type {Subject} */
  const event = { kind: kind.kind };
  for (const question of kind.questions) {
    const value = controlOf(question, context)?.value;
    if (isGiven(value)) enter(event, question.name, typeof value === "string" ? value.trim() : value);
  }
  return event;
}

/** @type {(event: Subject, name: string, value: any) => void} */
function enter(event, name, value) {
  if (name === "upkeep" || name === "whose") {
    const [field, ...id] = value.split(":");
    if (id.join(":") !== "") event[field] = id.join(":");
  } else if (["from", "to", "days"].includes(name)) event.shift = { ...event.shift, [name]: value };
  else if (name === "needs") event.needs = [[value]];
  else event[name] = NUMBERS_OR_TEXT.includes(name) && Number.isFinite(Number(value)) ? Number(value) : value;
}

/** @param {{ question: Question, context: Context, onChange: (value: any) => void }} props */
export function QuestionField({ question, context, onChange }) {
  const control = controlOf(question, context);
  if (!control) return null;
  const { name, label, hint, required } = question;
  const { field, ...more } = control;
  return html`<${field} ...${{ name, label, hint, required, onChange }} ...${more} />`;
}

/**
 * The field for a question with its value, or nothing where the other answers make it needless.
 * @type {(question: Question, context: Context) => Record<string, any> | undefined}
 */
function controlOf({ type, name, required }, { answers, subjects, order, isPlanner }) {
  const value = answers[name];
  /** @type {any[]} */
  const resources = subjects.resources;
  /** @type {any[]} */
  const steps = order?.operations ?? [];
  const resource = resources.find(({ id }) => id === answers.resource);
  const idsOf = (kind = "") => resources.filter((each) => !kind || each.kind === kind).map(({ id }) => id);
  const choose = (/** @type {(string | Option)[]} */ options, none = "Choose…") =>
    choice(value, options, required, none);
  const upkeep = upkeepOf(resource);

  switch (type) {
    case "text":
      return { field: TextField, value };
    case "number":
      return { field: NumberField, value, min: 0 };
    case "time":
      return { field: TimeField, value };
    case "hour":
      return { field: TextField, value, type: "time" };
    case "duration":
      return { field: DurationField, value };
    case "order":
      return { field: LookupField, value, options: subjects.orders, hint: order && aboutOrder(order) };
    case "model":
      return { field: LookupField, value, options: [...new Set([...subjects.products, ...subjects.orders])] };
    case "withoutModel":
      return answers.like ? undefined : choose(idsOf("machine"), "None");
    case "workWithoutModel":
      return answers.like || !answers.resource ? undefined : { field: DurationField, value };
    case "resource":
      return resources.length > MOST_LISTED ? { field: LookupField, value, options: idsOf() } : choose(idsOf(), "None");
    case "operation":
      return order && choose(steps.map(({ id }) => id));
    case "operationOrAll":
      return steps.length > 1 ? choose(steps.map(({ id }) => id), "The whole order") : undefined;
    case "lot":
      return order?.lots.length > 1 ? choose(order.lots.map(String), "Choose…") : undefined;
    case "machine": {
      const step = steps.length === 1 ? steps[0] : steps.find(({ id }) => id === answers.operation);
      return step && choose([...new Set([...step.machines, ...idsOf("machine")])], "As planned");
    }
    case "fate": {
      const fates = FATES.filter((fate) => isPlanner || fate.value !== "drop");
      return choose(fates, answers.until ? "Waits, if it can" : "May move");
    }
    case "otherMachine":
      return ["move", "restart"].includes(answers.then) || (value && !answers.then)
        ? choose(idsOf("machine"), "Wherever is best")
        : undefined;
    case "calendar":
      return subjects.calendars.length > 0 ? choose(subjects.calendars, answers.like ? "The same" : "None") : undefined;
    case "poolSize":
      return resource?.isPool ? { field: NumberField, value, min: 0 } : undefined;
    case "whose": {
      const calendars = prefixed("calendar", subjects.calendars, "All on ");
      return choose([...calendars, ...prefixed("resource", idsOf())], "The whole plant");
    }
    case "upkeep":
      return resource && choose([...upkeep.services, ...upkeep.stops, ...upkeep.tasks]);
    case "movable":
      return resource && choose([...upkeep.services, ...upkeep.tasks]);
    case "rule":
      return resource && choose(upkeep.services);
    case "task":
      return resource && choose(upkeep.tasks);
    case "taskOrService":
      return upkeep.services.length > 0 ? choose(upkeep.services, "A new task") : undefined;
    case "taskName":
      return upkeep.services.some((service) => service.value === answers.upkeep) ? undefined
        : { field: TextField, value };
    case "crew": {
      const people = [...new Set([...idsOf("person"), value])].filter(Boolean);
      return people.length > 0 ? choose(people, "Nobody named") : undefined;
    }
    default:
      return { field: TextField, value, hint: ageHint(resource, answers.upkeep) };
  }
}

/**
 * An answer that is not among the options counts as none, and the only option of a required choice is taken.
 * @type {(value: any, given: (string | Option)[], required?: boolean, none?: string) => Record<string, any>}
 */
function choice(value, given, required, none) {
  const options = given.map((option) => (typeof option === "string" ? { value: option, title: option } : option));
  const only = required && options.length === 1 ? options[0] : undefined;
  const chosen = options.find((option) => option.value === value) ?? only;
  const prompt = options.length === 0 ? "It has none" : "Choose…";
  const placeholder = required ? prompt : none;
  return { field: SelectField, options, value: chosen?.value, placeholder: only ? undefined : placeholder };
}

/** @param {any} resource */
function upkeepOf(resource) {
  /** @type {{ id: string | null, per: string | null }[]} */
  const rules = resource?.rules ?? [];
  return {
    services: rules.filter(({ per }) => per)
      .map(({ id }) => ({ value: `rule:${id ?? ""}`, title: id ? `Service: ${id}` : "Service" })),
    stops: rules.filter(({ per }) => !per).map(({ id }) => ({ value: `rule:${id}`, title: "Periodic stop" })),
    tasks: prefixed("task", resource?.tasks ?? [], "Task: "),
  };
}

/** @type {(field: string, ids: string[], lead?: string) => Option[]} */
const prefixed = (field, ids, lead = "") => ids.map((id) => ({ value: `${field}:${id}`, title: lead + id }));

/** @type {(resource: any, upkeep: string | undefined) => string | undefined} */
function ageHint(resource, upkeep) {
  /** @type {{ id: string | null, per: string | null }[]} */
  const rules = resource?.rules ?? [];
  const rule = rules.find(({ id }) => `rule:${id ?? ""}` === upkeep) ?? rules[0];
  if (!rule) return undefined;
  return rule.per === "cycle" ? "In cycles." : "With its unit, such as 260 h.";
}

/** @param {any} order */
const aboutOrder = ({ product, quantity }) => `${quantity.toLocaleString("en")} × ${product ?? "its product"}`;

/** @type {(time: number | string | undefined, words: Words) => string | undefined} */
const inputOf = (time, words) => (typeof time === "number" ? words.toInput(time) : time);

/** @param {unknown} value */
const isGiven = (value) => value !== undefined && value !== null && String(value).trim() !== "";
