/**
 * What the event dialog asks for each kind of event.
 * @typedef {"work" | "order" | "machine" | "maintenance" | "hours"} Topic
 * @typedef {{ name: string, label: string, type: string, required?: boolean, hint?: string }} Question
 * @typedef {{ kind: string, title: string, topic: Topic, about: string, questions: Question[],
 *   isReport?: boolean }} Kind
 * @typedef {Record<string, any>} Subject Some fields of an event, with times as numbers.
 */

/** @type {Record<Topic, string>} */
export const TOPICS = {
  machine: "Machines, tools and people",
  work: "Work",
  order: "Orders",
  maintenance: "Maintenance",
  hours: "Working hours",
};

/** @type {(type: string, name: string, label: string, hint?: string) => Question} */
const ask = (type, name, label, hint) => ({ type, name, label, hint });

/** @type {(question: Question) => Question} */
const must = (question) => ({ ...question, required: true });

/** @type {(name: string, label: string, hint?: string) => Question} */
const time = (name, label, hint) => ask("time", name, label, hint);

const ORDER = must(ask("order", "job", "Order"));
const OPERATION = ask("operation", "operation", "Operation");
const MACHINE = ask("machine", "resource", "Machine");
const WORK = [ORDER, must(OPERATION), ask("lot", "lot", "Lot"), MACHINE];
const RESOURCE = must(ask("resource", "resource", "Resource"));
const UPKEEP = must(ask("upkeep", "upkeep", "Maintenance"));
const WHOSE = ask("whose", "whose", "For");
const WEIGHT = ask("number", "weight", "Weight", "How much its delay counts. The usual is 1.");
const DEADLINE = time("deadline", "Deadline", "A hard limit.");
const TERMS = [time("due", "Due"), time("release", "Not before"), DEADLINE, WEIGHT];

/** @type {Kind[]} */
export const KINDS = [
  {
    kind: "breakdown",
    title: "Broken down",
    topic: "machine",
    isReport: true,
    about: "A machine or tool is down, or a person is away.",
    questions: [
      RESOURCE,
      must(time("at", "Down from")),
      time("until", "Back at", "Leave it empty if nobody knows."),
      ask("fate", "then", "The work that it interrupts"),
      ask("otherMachine", "moveTo", "It goes to"),
    ],
  },
  {
    kind: "repaired",
    title: "Running again",
    topic: "machine",
    isReport: true,
    about: "Its downtime ends.",
    questions: [RESOURCE, must(time("at", "Back at"))],
  },
  {
    kind: "addResource",
    title: "New resource",
    topic: "machine",
    about: "A further machine, tool or person, or more of a pool.",
    questions: [
      must(ask("text", "resource", "Name")),
      ask("resource", "like", "Like", "It may do all that this one does."),
      time("at", "From"),
      ask("calendar", "calendar", "Calendar"),
      ask("poolSize", "quantity", "How many"),
    ],
  },
  {
    kind: "removeResource",
    title: "Remove a resource",
    topic: "machine",
    about: "It does no more work, and its tasks are cancelled.",
    questions: [RESOURCE, time("at", "From"), ask("poolSize", "quantity", "How many")],
  },
  {
    kind: "started",
    title: "Started",
    topic: "work",
    isReport: true,
    about: "The setup of an operation has begun.",
    questions: [...WORK, must(time("at", "Started at"))],
  },
  {
    kind: "progress",
    title: "Made so far",
    topic: "work",
    isReport: true,
    about: "Its end is worked out from what is left.",
    questions: [...WORK, must(ask("number", "quantity", "Made in all")), must(time("at", "Counted at"))],
  },
  {
    kind: "finished",
    title: "Finished",
    topic: "work",
    isReport: true,
    about: "It has ended, and so have the steps before it.",
    questions: [
      ORDER,
      { ...OPERATION, type: "operationOrAll" },
      ask("lot", "lot", "Lot"),
      MACHINE,
      ask("number", "quantity", "Made in all", "Only if it falls short. The rest is planned again."),
      must(time("at", "Finished at")),
    ],
  },
  {
    kind: "pin",
    title: "Pin",
    topic: "work",
    about: "Fixes its machine, the start of its run, or both. With neither, it stays where it is.",
    questions: [ORDER, must(OPERATION), MACHINE, time("at", "Run starts at")],
  },
  {
    kind: "unpin",
    title: "Unpin",
    topic: "work",
    about: "The plan may move it again.",
    questions: [ORDER, must(OPERATION)],
  },
  {
    kind: "add",
    title: "New order",
    topic: "order",
    about: "It gets the routing of a product or of another order, or is one piece of work on a machine.",
    questions: [
      must(ask("text", "job", "Order")),
      ask("model", "like", "Product, or an order like it"),
      ask("number", "quantity", "Quantity"),
      ...TERMS,
      ask("withoutModel", "resource", "Or else: on the machine"),
      must(ask("workWithoutModel", "duration", "Work")),
    ],
  },
  {
    kind: "change",
    title: "Change the order",
    topic: "order",
    about: "What you leave empty stays as it is.",
    questions: [ORDER, ask("number", "quantity", "Quantity"), ...TERMS],
  },
  {
    kind: "cancel",
    title: "Cancel the order",
    topic: "order",
    about: "What it has under way stops.",
    questions: [ORDER],
  },
  {
    kind: "serviced",
    title: "Maintenance done",
    topic: "maintenance",
    isReport: true,
    about: "A service, a task or a periodic stop has been done.",
    questions: [RESOURCE, UPKEEP, must(time("at", "Began at")), time("until", "Ended at")],
  },
  {
    kind: "reading",
    title: "Meter reading",
    topic: "maintenance",
    isReport: true,
    about: "The plan goes on from this wear.",
    questions: [
      RESOURCE,
      { ...UPKEEP, type: "rule", label: "Service rule" },
      must(ask("age", "age", "Use since the last service")),
      must(time("at", "Read at")),
    ],
  },
  {
    kind: "addMaintenance",
    title: "New maintenance",
    topic: "maintenance",
    about: "A new task, or a further service. Give it a start, or else a window.",
    questions: [
      RESOURCE,
      ask("taskOrService", "upkeep", "What"),
      must(ask("taskName", "task", "Name of the task")),
      ask("duration", "duration", "Work"),
      ask("crew", "needs", "Done by"),
      time("at", "Starts at"),
      ...TERMS,
    ],
  },
  {
    kind: "pinMaintenance",
    title: "Pin maintenance",
    topic: "maintenance",
    about: "It starts then. Without a time, it stays where it is.",
    questions: [RESOURCE, { ...UPKEEP, type: "movable" }, time("at", "Starts at")],
  },
  {
    kind: "moveMaintenance",
    title: "Move maintenance",
    topic: "maintenance",
    about: "Give it a start, or else a window. With neither, it is no longer pinned.",
    questions: [RESOURCE, { ...UPKEEP, type: "movable" }, time("at", "Starts at"), ...TERMS],
  },
  {
    kind: "cancelMaintenance",
    title: "Cancel a task",
    topic: "maintenance",
    about: "A service follows from wear, and cannot be cancelled.",
    questions: [RESOURCE, { ...UPKEEP, type: "task", label: "Task" }],
  },
  {
    kind: "overtime",
    title: "Overtime",
    topic: "hours",
    about: "Working time outside the shifts.",
    questions: [WHOSE, must(time("at", "From")), must(time("until", "Until"))],
  },
  {
    kind: "shift",
    title: "A further shift",
    topic: "hours",
    about: "It comes every week, for good or until some time.",
    questions: [
      WHOSE,
      ask("text", "days", "Days", "Such as Mon-Fri, or Sat. Empty for every day."),
      must(ask("hour", "from", "Begins")),
      must(ask("hour", "to", "Ends")),
      time("at", "From"),
      time("until", "Until"),
    ],
  },
  {
    kind: "close",
    title: "Closed",
    topic: "hours",
    about: "No work for a while.",
    questions: [WHOSE, must(time("at", "From")), time("until", "Until", "Empty for the end of that day.")],
  },
];

/** @type {(name: string | undefined) => Kind | undefined} */
export const kindNamed = (name) => KINDS.find(({ kind }) => kind === name);

/**
 * The kinds that can be said of a subject, and that the visitor may enter.
 * @type {(subject: Subject, isPlanner: boolean) => Kind[]}
 */
export function kindsFor(subject, isPlanner) {
  return KINDS.filter((kind) => (isPlanner || kind.isReport) && fits(kind, subject));
}

/** @type {(kind: Kind, subject: Subject) => boolean} */
function fits({ kind, topic }, subject) {
  if (subject.kind) return kind === subject.kind;
  if (subject.job) return kind !== "add" && (topic === "work" || topic === "order");
  if (subject.task) return topic === "maintenance" && kind !== "reading" && kind !== "addMaintenance";
  if (subject.rule || subject.maintenance || subject.isMaintenance) {
    return topic === "maintenance" && !(subject.rule && kind === "cancelMaintenance");
  }
  if (subject.resource) return topic !== "work" && topic !== "order" && kind !== "addResource";
  return subject.calendar ? topic === "hours" : true;
}
