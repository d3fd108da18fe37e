/** @import { Plant } from "../shell/ui.js" */
/** @import { Plan } from "./summary.js" */
import { Button, confirm, DurationField, FormDialog, go, html, Menu, notify, NumberField, patch } from "../shell/ui.js";
import { post, remove, TextField, useFields, usePlant, useState } from "../shell/ui.js";
import { replan } from "../today/events.js";
import { isSearching, planApi, titleOf } from "./summary.js";

const FILES = {
  xlsx: "Workbook, with each machine's work list",
  html: "Report, to read or print",
  svg: "Chart as a picture",
  csv: "Operations as CSV",
  ics: "Maintenance as a calendar",
  json: "Schedule as JSON",
};

const LONGER_SEARCH_SECONDS = 30;

/** @type {(plant: Plant, options?: object) => Promise<void>} */
export async function makePlan(plant, options = {}) {
  const plan = await replan(plant, options);
  if (plan && !plant.whatIf) go(plant.href(["plans", plan.number]));
}

/** @type {(plant: Plant, plan: Plan) => Promise<void>} */
export async function publish(plant, plan) {
  const caveats = [plan.outOfDate, isSearching(plan) && "Its search ends here."].filter(Boolean).join(" ");
  const text = `Today, Maintenance and the shop floor will show it to everybody. You can take that back. ${caveats}`;
  if (!(await confirm({ title: `Publish ${titleOf(plan)}?`, text, action: "Publish" }))) return;
  const { warnings } = await post(planApi(plant, plan, "/publish"));
  notify([`${titleOf(plan)} is published.`, ...warnings].join(" "), { undo: () => takeBack(plant, plan) });
}

/** @type {(plant: Plant, plan: Plan) => Promise<void>} */
async function takeBack(plant, plan) {
  const { warnings } = await post(planApi(plant, plan, "/unpublish"));
  notify([`${titleOf(plan)} is a draft again.`, ...warnings].join(" "));
}

/** @type {(plant: Plant, plan: Plan) => Promise<void>} */
async function askToTakeBack(plant, plan) {
  const before =
    plan.base === null ? "No plan will be published" : `Plan ${plan.base} will be the published plan again`;
  const text = `${before}, and the events that this one took in will be pending again.`;
  if (await confirm({ title: `Take ${titleOf(plan)} back?`, text, action: "Take it back" }))
    await takeBack(plant, plan);
}

/** @type {(plant: Plant, plan: Plan) => Promise<unknown>} */
export const restore = (plant, plan) => post(planApi(plant, plan, "/restore"));

/** @type {(plant: Plant, plan: Plan) => Promise<void>} */
async function discard(plant, plan) {
  await remove(planApi(plant, plan));
  notify(`${titleOf(plan)} is deleted.`, { undo: () => restore(plant, plan) });
}

/** @param {{ plan: Plan }} props */
export function DownloadMenu({ plan }) {
  const plant = usePlant();
  return html`
    <${Menu} icon="download" title="Download">
      ${Object.entries(FILES).map(([format, title]) => html`
        <${Button} href=${planApi(plant, plan, `/files/${format}`)} download>${title}<//>
      `)}
      <hr />
      <${Button} icon="print" onClick=${() => void setTimeout(print)}>Print this page<//>
    <//>
  `;
}

/** @param {{ plan: Plan, small?: boolean }} props */
export function PlanMenu({ plan, small }) {
  const plant = usePlant();
  const [dialog, setDialog] = useState("");
  const close = () => setDialog("");
  const other = plan.isPublished || plan.published ? plan.base : plant.published;
  const comparison = plant.href(["plans", "compare"], { first: other, second: plan.number });
  const canSearchOn = plan.objective !== null && !plan.whatIf;
  return html`
    <${Menu} label="More for ${titleOf(plan)}" small=${small} kind=${small ? "quiet" : undefined}>
      ${plan.objective !== null && html`<${Button} href=${comparison}>Compare with another plan<//>`}
      ${plan.isPublished && html`<${Button} href=${plant.href(["what-ifs"])}>Try a what-if on it<//>`}
      ${canSearchOn && html`
        <${Button} needs="planner" onClick=${() => setDialog("search")}>Search on from this plan…<//>
      `}
      <${Button} needs="planner" onClick=${() => setDialog("rename")}>Rename…<//>
      ${plan.isPublished && html`
        <${Button} needs="planner" onClick=${() => askToTakeBack(plant, plan)}>Take publishing back…<//>
      `}
      ${!plan.isPublished && html`
        <${Button} needs="planner" kind="danger" onClick=${() => discard(plant, plan)}>Delete<//>
      `}
    <//>
    ${dialog === "rename" && html`
      <${RenameDialog} what="plan" name=${plan.name} path=${planApi(plant, plan)} onClose=${close} />
    `}
    ${dialog === "search" && html`<${PlanDialog} from=${plan} onClose=${close} />`}
  `;
}

/** @param {{ what: string, name: string, path: string, onClose: () => void }} props */
export function RenameDialog({ what, name, path, onClose }) {
  const { values, bind } = useFields({ name });
  return html`
    <${FormDialog} title="Rename the ${what}" submit="Rename" onSubmit=${() => patch(path, values)} onClose=${onClose}>
      <${TextField} label="Name" required maxlength="200" ...${bind("name")} />
    <//>
  `;
}

/** @param {{ from?: Plan, onClose: () => void }} props */
export function PlanDialog({ from, onClose }) {
  const plant = usePlant();
  const { values, bind } =
    useFields({ name: "", timeLimit: from ? LONGER_SEARCH_SECONDS : null, freeze: "", stability: null });
  const given = Object.entries(values).filter(([, value]) => value !== "" && value !== null);
  const make = () => makePlan(plant, { from: from?.number, ...Object.fromEntries(given) });
  return html`
    <${FormDialog} title=${from ? `Search on from ${titleOf(from)}` : "Make a plan"}
      submit="Make the plan" onSubmit=${make} onClose=${onClose}>
      <div class="fields">
        <${TextField} label="Name" maxlength="200" hint="Without one, it goes by its number." ...${bind("name")} />
        <${NumberField} label="Seconds to search" min="0" hint="A few by default. You can stop it sooner."
          ...${bind("timeLimit")} />
        ${plant.published !== null && html`
          <${DurationField} label="Freeze the next" hint="What begins within this time stays as published."
            ...${bind("freeze")} />
          <${NumberField} label="Cost of moving work" min="0" hint="For each unit of time that a start moves."
            ...${bind("stability")} />
        `}
      </div>
    <//>
  `;
}
