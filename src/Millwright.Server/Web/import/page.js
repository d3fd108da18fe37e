/** @import { Preview, Receipt, Tray } from "./tray.js" */
import { takeDropped } from "../plants/dropped.js";
import { useStore } from "../shell/store.js";
import { API, Banner, Button, Card, count, Empty, go, html, notify, notifyError, Page, post } from "../shell/ui.js";
import { Progress, sentence, Trouble, useEffect, usePlant, useVisitor } from "../shell/ui.js";
import { replan } from "../today/events.js";
import { Changes } from "./changes.js";
import { Columns } from "./columns.js";
import { ChosenFiles, DropZone } from "./files.js";
import { Options } from "./options.js";
import { trayOf } from "./tray.js";

export default function ImportPage() {
  const plant = usePlant();
  const canImport = useVisitor().can("planner");
  const tray = trayOf(plant);
  useStore(tray.changed);
  useEffect(() => void tray.add(takeDropped(plant.id)).catch(notifyError), [tray]);
  // What the files would change depends on the data, the events and the published plan.
  useEffect(() => void (tray.preview && tray.look()), [plant.version]);
  if (!canImport) return html`<${Page} title="Import"><${Empty} title="Only a planner can import files" /><//>`;

  const { files, preview, work, receipt } = tray;
  const actions = files.length === 0
    ? html`<${Button} icon="download" href="${API}/plants/template" download>Download the template<//>`
    : html`
      <${Button} disabled=${work?.isStoring} onClick=${() => tray.clear()}>Cancel<//>
      <${Button} kind="primary" disabled=${!tray.isReady && !work?.isStoring} onClick=${() => tray.store()}>
        Import ${count(files.length, "file")}
      <//>
    `;
  const retry = !preview && html`<${Button} small onClick=${() => tray.look()}>Try again<//>`;
  return html`
    <${Page} title="Import" about="You see what will change before anything is saved." actions=${actions} narrow>
      ${receipt && html`<${Done} tray=${tray} receipt=${receipt} />`}
      <${Card}>
        ${files.length > 0 && html`<${ChosenFiles} tray=${tray} />`}
        <${DropZone} tray=${tray} />
        ${files.length > 0 && html`<div class="import-progress">${work && html`<${Upload} ...${work} />`}</div>`}
      <//>
      <${Trouble} error=${tray.error} action=${retry} />
      ${preview && html`
        <${Verdict} preview=${preview} />
        <${Changes} preview=${preview} />
        <${Columns} tray=${tray} preview=${preview} />
        <${Options} tray=${tray} preview=${preview} />
        ${preview.notes.length > 0 && html`
          <${Card} title="Notes"><ul class="import-notes">
            ${preview.notes.map((note) => html`<li>${note}</li>`)}</ul><//>
        `}
      `}
    <//>
  `;
}

/** @param {{ sent: number, isStoring: boolean }} props */
const Upload = ({ sent, isStoring }) => sent < 1
  ? html`<${Progress} label="Sending… ${Math.round(100 * sent)} %" value=${sent} />`
  : html`<${Progress} label=${isStoring ? "Importing…" : "Reading…"} />`;

/** @param {{ preview: Preview }} props */
function Verdict({ preview: { faults, warnings, files, changesNothing } }) {
  const plant = usePlant();
  const lacksWorkbook = plant.resources === 0 && files.every(({ role }) => role === "orders");
  return html`
    ${faults.length > 0 && lacksWorkbook && html`
      <${Banner}>The plant has no products yet. Drop its workbook too, and the two are read together.<//>
    `}
    ${faults.length > 0 && html`
      <${Banner} tone="bad">
        <strong>${count(faults.length, "thing needs", "things need")} mending.</strong>${" "}
        Choose what a column means below, or correct the file and drop it again.
        <ul class="faults" tabindex="0">
          ${faults.map(({ file, place, cause }) => {
            const where = [file, place].filter(Boolean).join(", ");
            return html`<li>${where ? html`<strong>${where}:</strong> ${cause}` : sentence(cause)}</li>`;
          })}
        </ul>
      <//>
    `}
    ${warnings.length > 0 && html`
      <${Banner} tone="warn">
        <strong>${count(warnings.length, "doubt")} may change the plan.</strong>
        <ul>${warnings.map((warning) => html`<li>${warning}</li>`)}</ul>
      <//>
    `}
    ${changesNothing && html`<${Banner} tone="good">
      The plant has all of this already, so there is nothing to import.<//>`}
  `;
}

/** @param {{ tray: Tray, receipt: Receipt }} props */
function Done({ tray, receipt }) {
  const plant = usePlant();
  const { whatIf } = plant;
  const plan = async () => {
    const made = await replan(plant, {});
    if (!made) return;
    tray.forgetReceipt();
    go(plant.href(["plans", made.number], { whatIf }));
  };
  const undo = async () => {
    const { warnings } = await post(plant.api(`/revisions/${receipt.revision}/undo`, { whatIf }));
    tray.forgetReceipt();
    notify(["The import is undone.", ...warnings].join(" "));
  };
  const actions = html`
    ${receipt.canUndo && html`<${Button} icon="undo" onClick=${undo}>Undo<//>`}
    <${Button} href=${plant.href([receipt.ordersWait ? "today" : "data"], { whatIf })}>
      ${receipt.ordersWait ? "Open Today" : "See the data"}<//>
    <${Button} kind="primary" onClick=${plan}>${plant.published ? "Replan" : "Make a plan"}<//>
  `;
  return html`
    <${Banner} tone="good" action=${actions}>
      <strong>Imported ${receipt.names.join(", ")}.</strong>
      ${receipt.ordersWait ? " The orders wait among the pending events until the next plan is published." : null}
    <//>
  `;
}
