/** @import { Column } from "../shell/tables.js" */
/** @import { Plant } from "../shell/ui.js" */
import { Pager } from "../plants/pager.js";
import { Badge, Banner, Button, Card, count, Dialog, figure, FormDialog, html, Loaded, Menu } from "../shell/ui.js";
import { Moment, notify, post, setQuery, Table, useLoad, usePlant, useState } from "../shell/ui.js";

const MOST_CHANGES = 500;

/** @typedef {(warnings: string[]) => void} Warn */

/**
 * Undoes a revision or restores it, and offers to undo that in turn.
 * @param {Plant} plant
 * @param {{ number: number, seen?: number }} revision
 * @param {"undo" | "restore"} step
 * @param {Warn} warn
 */
async function goBack(plant, { number, seen }, step, warn) {
  const made = await post(plant.api(`/revisions/${number}/${step}`, { whatIf: plant.whatIf, seen }));
  warn(made.warnings);
  if (!made.isNew) return notify("The data is like that already.");
  const undo = () => goBack(plant, { number: made.revision }, "undo", warn);
  return notify(`${step === "undo" ? "Undid" : "Restored"} revision ${number}.`, { undo });
}

/** @param {{ offset: number, opened?: number }} props */
export function Revisions({ offset, opened }) {
  const plant = usePlant();
  const { whatIf } = plant;
  const revisions = useLoad(plant.api("/revisions", { whatIf, offset }), { version: plant.version });
  const [warnings, warn] = useState(/** @type {string[]} */ ([]));
  const [restoring, setRestoring] = useState(/** @type {{ number: number, seen: number } | undefined} */ (undefined));
  const newest = revisions.data?.total;

  const actions = (/** @type {any} */ { number, plan }) => {
    const file = (/** @type {string} */ format) => plant.api(`/revisions/${number}/content`, { whatIf, format });
    return html`
      ${number > 1 && plan === null && html`
        <${Button} small icon="undo" needs="planner" label="Undo revision ${number}"
          onClick=${() => goBack(plant, { number }, "undo", warn)}>Undo<//>
      `}
      <${Menu} small kind="quiet" label="More for revision ${number}">
        ${number < newest && html`
          <${Button} icon="history" needs="planner" onClick=${() => setRestoring({ number, seen: newest })}>
            Restore the data as it was then
          <//>
        `}
        <${Button} icon="download" href=${file("xlsx")} download>Download as a workbook<//>
        <${Button} icon="download" href=${file("json")}
          download="${plant.name} revision ${number}.json">Download as JSON<//>
      <//>
    `;
  };
  /** @type {Column<any>[]} */
  const columns = [
    {
      title: "Change",
      cell: ({ number, summary }) => html`
        <${Button} kind="link" onClick=${() => setQuery({ revision: number })}>${summary}<//>
        ${number === newest && html` <${Badge}>Current<//>`}
      `,
    },
    { title: "Revision", kind: "figure", cell: (revision) => revision.number },
    { title: "By", cell: (revision) => revision.author },
    { title: "When", kind: "time", cell: (revision) => html`<${Moment} at=${revision.created} />` },
    { title: "Actions", kind: "actions", cell: actions },
  ];
  return html`
    ${warnings.map((warning) => html`<${Banner} tone="warn">${warning}<//>`)}
    <${Card} flush>
      <${Loaded} from=${revisions}>
        ${(/** @type {any} */ page) => html`
          <${Table} label="Revisions" columns=${columns} rows=${page.items}
            rowKey=${(/** @type {any} */ row) => row.number}
            empty="There are no older revisions." />
          <${Pager} page=${page} />
        `}
      <//>
    <//>
    ${opened && html`
      <${Dialog} wide title="What revision ${opened} changed" onClose=${() => setQuery({ revision: null })}>
        <${Changes} path="/revisions/${opened}/changes" titles=${["Before", "After"]} />
      <//>
    `}
    ${restoring && html`
      <${FormDialog} wide title="Restore revision ${restoring.number}?" submit="Restore"
        onSubmit=${() => goBack(plant, restoring, "restore", warn)} onClose=${() => setRestoring(undefined)}>
        <p>This takes back all edits since. What has happened in the plant stays, and so does the published plan.</p>
        <${Changes} path="/revisions/${restoring.number}/restoration" titles=${["Now", "Restored"]} />
      <//>
    `}
  `;
}

/** @param {{ path: string, titles: string[] }} props */
function Changes({ path, titles: [before, after] }) {
  const plant = usePlant();
  const changes = useLoad(plant.api(path, { whatIf: plant.whatIf, limit: MOST_CHANGES }), { live: false });
  const side = (/** @type {string | null} */ value) => value ?? html`<span class="quiet">nothing</span>`;
  /** @type {Column<any>[]} */
  const columns = [
    { title: "Where", cell: (change) => html`<span class="place">${change.place}</span>` },
    { title: before, cell: (change) => side(change.before) },
    { title: after, cell: (change) => side(change.after) },
  ];
  return html`
    <${Loaded} from=${changes}>
      ${(/** @type {any} */ { items, total }) => html`
        <div class="changes">
          <${Table} label="Changes" columns=${columns} rows=${items} empty="The data is the same." />
        </div>
        ${total > items.length && html`
          <p class="quiet">These are the first ${figure(items.length)} of ${count(total, "change")}.</p>
        `}
      `}
    <//>
  `;
}
