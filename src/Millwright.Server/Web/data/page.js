/** @import { PageProps } from "../shell/ui.js" */
/** @import { Content } from "./types.js" */
import { useStore } from "../shell/store.js";
import { API, Banner, Button, html, Loaded, Menu, Page, Tabs } from "../shell/ui.js";
import { useEffect, useLayoutEffect, useLoad, usePlant, useState } from "../shell/ui.js";
import { editorAt, hasUnsaved } from "./editor.js";
import { Sheet } from "./sheet.js";

/**
 * @typedef {{ revision: number, items: { id: string, title: string, count: number }[],
 *   hints: { table: string, text: string }[], pendingExport: string | null }} TableList
 */

/** The others are in a menu, unless one is open. */
const EVERYDAY = ["orders", "products", "resources", "shifts", "changeovers", "maintenance"];

/** @param {PageProps} props */
export default function DataPage({ parts: [id = "orders"], query }) {
  const plant = usePlant();
  const { whatIf } = plant;
  /** @type {import("../shell/loading.js").Load<TableList>} */
  const list = useLoad(plant.api("/tables", { whatIf }), { version: plant.version });
  const editsOf = (/** @type {string} */ table) => plant.api(`/tables/${encodeURIComponent(table)}/edits`, { whatIf });
  const editor = editorAt(editsOf(id));
  useStore(editor.changed);

  const linkTo = (/** @type {string} */ table) => plant.href(["data", table], { whatIf });
  const tables = list.data?.items ?? [];
  const isTab = (/** @type {{ id: string }} */ table) => EVERYDAY.includes(table.id) || table.id === id;
  const workbook = plant.api(`/revisions/${list.data?.revision ?? plant.revision}/content`, { whatIf, format: "xlsx" });
  const actions = html`
    <${Button} icon="download" href=${workbook} download>Download workbook<//>
    <${Button} kind="primary" icon="upload" needs="planner" href=${plant.href(["import"], { whatIf })}>Import files<//>
  `;
  return html`
    <${Page} title="Data" about=${editor.table?.purpose ?? "\u00a0"} actions=${actions} class="data-page">
      <${Loaded} from=${list}>
        ${(/** @type {TableList} */ data) => html`
          <div class="data-tabs">
            <${Tabs} label="Tables"
              tabs=${tables.filter(isTab).map((table) =>
                ({ ...table, href: linkTo(table.id), current: table.id === id }))} />
            <${Menu} title="More tables" kind="quiet" small>
              ${tables.filter((table) => !isTab(table)).map((table) => html`
                <${Button} key=${table.id} href=${linkTo(table.id)} label=${table.title}>
                  ${table.title} <span class="count">${table.count.toLocaleString("en")}</span>
                <//>
              `)}
            <//>
          </div>
          <${Hints} list=${data} id=${id} linkTo=${linkTo}
            unsaved=${tables.filter((table) => table.id !== id && hasUnsaved(editsOf(table.id)))} />
        `}
      <//>
      <${OpenTable} key=${id} id=${id} editor=${editor} newest=${list.data?.revision ?? 0}
        search=${query.search ?? ""} />
    <//>
  `;
}

/**
 * Loads the rows again only when somebody else has changed the data, since an own edit brings back the rows it changed.
 * @param {{ id: string, editor: import("./editor.js").Editor, newest: number, search: string }} props
 */
function OpenTable({ id, editor, newest, search }) {
  const plant = usePlant();
  const [wanted, setWanted] = useState(0);
  /** @type {import("../shell/loading.js").Load<Content>} */
  const content = useLoad(
    plant.api(`/tables/${encodeURIComponent(id)}`, { whatIf: plant.whatIf }), { version: wanted, live: false });
  useLayoutEffect(() => void (content.data && editor.load(content.data)), [content.data]);
  const isBehind = content.data !== undefined && !editor.isSaving && newest > editor.revision;
  useEffect(() => void (isBehind && setWanted(newest)), [isBehind, newest]);
  return html`
    <${Loaded} from=${content}>
      ${() => editor.table && html`<${Sheet} editor=${editor} table=${editor.table} search=${search} />`}
    <//>
  `;
}

/** @param {{ list: TableList, id: string, linkTo: (table: string) => string, unsaved: TableList["items"] }} props */
function Hints({ list, id, linkTo, unsaved }) {
  const plant = usePlant();
  const open = (/** @type {string} */ table) => {
    const title = list.items.find((item) => item.id === table)?.title;
    return table !== id && html`<${Button} small href=${linkTo(table)}>Open ${title}<//>`;
  };
  const isEmpty = (/** @type {string} */ table) => list.items.find((item) => item.id === table)?.count === 0;
  const template = html`<${Button} small icon="download" href="${API}/plants/template" download>Template<//>`;
  const today = html`<${Button} small href=${plant.href(["today"], { whatIf: plant.whatIf })}>Open Today<//>`;
  return html`
    ${isEmpty("orders") && isEmpty("products") && html`
      <${Banner} action=${template}>
        Begin with the machines under <a href=${linkTo("resources")}>Resources</a>, then the steps of your${" "}
        <a href=${linkTo("products")}>products</a>, then the <a href=${linkTo("orders")}>orders</a>.${" "}
        Type, paste from Excel, or fill in the template and import it.
      <//>
    `}
    ${list.pendingExport && id === "orders" && html`
      <${Banner} action=${today}>
        An export is waiting. ${list.pendingExport} They show here once the next plan is published.<//>
    `}
    ${unsaved.map((table) => html`<${Banner} tone="warn" action=${open(table.id)}>
      ${table.title} has changes that are not saved.<//>`)}
    ${list.hints.map(({ table, text }) => html`<${Banner} tone="warn" action=${open(table)}>${text}<//>`)}
  `;
}
