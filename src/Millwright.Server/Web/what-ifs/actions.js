/** @import { Plan } from "../plans/summary.js" */
/** @import { Plant } from "../shell/ui.js" */
import { RenameDialog } from "../plans/actions.js";
import { Button, confirm, FormDialog, go, html, Menu, notify, post, Refusal, remove, TextField } from "../shell/ui.js";
import { useFields, usePlant, useState } from "../shell/ui.js";

/**
 * @typedef {{ id: string, name: string, author: string, created: string, base: number | null, revision: number,
 *   events: number, plan: Plan | null, adopted: number | null, deleted: string | null }} WhatIf
 */

const LONGEST_NAME = 200;

/** @type {(plant: Plant, whatIf: { id: string }) => string} */
export const linkTo = (plant, { id }) => plant.href(["what-ifs"], { whatIf: id });

/** @type {(plant: Plant, whatIf: { id: string }, path?: string) => string} */
export const whatIfApi = (plant, { id }, path = "") => plant.api(`/what-ifs/${encodeURIComponent(id)}${path}`);

/** @type {(plant: Plant, whatIf: WhatIf) => Promise<unknown>} */
export const restore = (plant, whatIf) => post(whatIfApi(plant, whatIf, "/restore"));

/**
 * Begins a what-if with some events, plans it, and goes there. If the events are refused, no what-if stays behind.
 * @type {(plant: Plant, name: string, events: object[]) => Promise<void>}
 */
export async function tryOut(plant, name, events) {
  const whatIf = await post(plant.api("/what-ifs"), { name: name.slice(0, LONGEST_NAME) });
  try {
    await post(plant.api("/events", { whatIf: whatIf.id }), { events });
  } catch (error) {
    await remove(whatIfApi(plant, whatIf));
    throw error;
  }
  await post(plant.api("/plans", { whatIf: whatIf.id }), {}).finally(() => go(linkTo(plant, whatIf)));
}

/** @type {(plant: Plant, whatIf: WhatIf) => Promise<void>} */
export async function adopt(plant, whatIf) {
  const text =
    "Its edits go into the plant's data, its events become pending there, and a draft is made from them. " +
    "The published plan stays until you publish another.";
  if (!(await confirm({ title: `Adopt ${whatIf.name}?`, text, action: "Adopt" }))) return;
  const adopted = await post(whatIfApi(plant, whatIf, "/adopt")).catch(async (error) => {
    if (!(error instanceof Refusal && error.details.clashes)) throw error;
    const question = {
      title: "The plant's data has changed too",
      text: error.message,
      action: "Adopt all the same",
      danger: true,
    };
    return (await confirm(question)) && post(whatIfApi(plant, whatIf, "/adopt?overrule=true"));
  });
  if (!adopted) return;
  const from = (whatIf.plan?.objective ?? null) === null ? undefined : whatIf.plan?.number;
  notify([`${whatIf.name} is adopted.`, ...adopted.warnings].join(" "));
  const draft = await post(plant.api("/plans"), { name: whatIf.name, from });
  go(plant.href(["plans", draft.number]));
}

/** @param {{ whatIf: WhatIf, small?: boolean }} props */
export function WhatIfMenu({ whatIf, small }) {
  const plant = usePlant();
  const [isRenaming, setRenaming] = useState(false);
  const discard = async () => {
    go(plant.href(["what-ifs"]));
    await remove(whatIfApi(plant, whatIf));
    notify(`${whatIf.name} is deleted.`, { undo: () => restore(plant, whatIf) });
  };
  return html`
    <${Menu} label="More for ${whatIf.name}" needs="planner" small=${small} kind=${small ? "quiet" : undefined}>
      <${Button} onClick=${() => setRenaming(true)}>Rename…<//>
      <${Button} kind="danger" onClick=${discard}>Delete<//>
    <//>
    ${isRenaming && html`
      <${RenameDialog} what="what-if" name=${whatIf.name} path=${whatIfApi(plant, whatIf)}
        onClose=${() => setRenaming(false)} />
    `}
  `;
}

/** @param {{ onClose: () => void }} props */
export function NewWhatIfDialog({ onClose }) {
  const plant = usePlant();
  const { values, bind } = useFields({ name: "" });
  const begin = async () => go(linkTo(plant, await post(plant.api("/what-ifs"), values)));
  const start = plant.published === null
    ? "the plant's data, since no plan is published"
    : `the published plan, plan ${plant.published}`;
  return html`
    <${FormDialog} title="New what-if" submit="Begin" onSubmit=${begin} onClose=${onClose}>
      <${TextField} label="Name" required maxlength=${LONGEST_NAME} placeholder="such as Night shift on the presses"
        hint="It starts from ${start}." ...${bind("name")} />
    <//>
  `;
}
