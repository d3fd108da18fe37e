/** @import { Tray } from "./tray.js" */
import { Button, classes, figure, html, Icon, notifyError, useEffect, useRef, useState } from "../shell/ui.js";

const ROLES = { workbook: "Workbook", orders: "Export of orders", maintenance: "Export of maintenance" };
const KILOBYTE = 1000;

/** @param {number} bytes */
const sizeOf = (bytes) =>
  bytes < KILOBYTE ** 2 ? `${figure(Math.ceil(bytes / KILOBYTE))} kB` : `${(bytes / KILOBYTE ** 2).toFixed(1)} MB`;

/**
 * Takes files from a dialog, and those that are dropped anywhere on the page.
 * @param {{ tray: Tray }} props
 */
export function DropZone({ tray }) {
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  const [isOver, setOver] = useState(false);
  const add = (/** @type {FileList | null | undefined} */ files) => tray.add([...(files ?? [])]).catch(notifyError);
  useEffect(() => {
    const stop = new AbortController();
    const follow = (/** @type {DragEvent} */ event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(event.type === "dragover");
      if (event.type === "drop") add(event.dataTransfer.files);
    };
    for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      addEventListener(type, follow, { signal: stop.signal });
    }
    return () => stop.abort();
  }, [tray]);

  const pick = () => {
    const input = /** @type {HTMLInputElement} */ (picker.current);
    add(input.files);
    // Or choosing the same file again, once it is mended, would go unnoticed.
    input.value = "";
  };
  const isEmpty = tray.files.length === 0;
  return html`
    <div class=${classes("import-drop", isEmpty && "large", isOver && "over")}>
      ${isEmpty && html`<span class="empty-icon"><${Icon} name="upload" /></span><p class="empty-title">
        Drop your files here</p>`}
      <p class="quiet">
        ${isEmpty ? "The workbook, an export of orders or of maintenance, or all of them. Excel or CSV, in any order."
          : "Drop more files, or the same file again once you have mended it."}
      </p>
      <${Button} kind=${isEmpty ? "primary" : undefined} onClick=${() => picker.current?.click()}>Choose files<//>
      <input ref=${picker} type="file" multiple hidden aria-label="Files" accept=".xlsx,.xlsm,.csv,.tsv,.txt,.json"
        onChange=${pick} />
    </div>
  `;
}

/** @param {{ tray: Tray }} props */
export function ChosenFiles({ tray }) {
  const roleOf = (/** @type {string} */ name) =>
    tray.choices.roles[name] ?? tray.preview?.files.find((file) => file.name === name)?.role ?? "";
  const choose = (/** @type {string} */ name, /** @type {Event} */ { currentTarget }) =>
    tray.choose({ roles: { ...tray.choices.roles, [name]: /** @type {HTMLSelectElement} */ (currentTarget).value } });
  return html`
    <ul class="import-files" aria-label="Chosen files">
      ${tray.files.map(({ name, size }) => html`
        <li key=${name}>
          <${Icon} name="file" />
          <span class="import-file"><span class="name">${name}</span> <span class="quiet small nowrap">
            ${sizeOf(size)}</span></span>
          ${roleOf(name) in ROLES && html`
            <select aria-label="What ${name} is" value=${roleOf(name)}
              onChange=${(/** @type {Event} */ event) => choose(name, event)}>
              ${Object.entries(ROLES).map(([role, title]) => html`<option value=${role}>${title}</option>`)}
            </select>
          `}
          <${Button} kind="quiet" icon="close" label="Remove ${name}" disabled=${tray.work?.isStoring}
            onClick=${() => tray.remove(name)} />
        </li>
      `)}
    </ul>
  `;
}
