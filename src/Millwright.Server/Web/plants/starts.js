/** @import { Start } from "./new-plant.js" */
import { API, Button, classes, html, Icon, notifyError, snapshot, useEffect, useRef, useState } from "../shell/ui.js";
import { NewPlant } from "./new-plant.js";

/** @type {{ kind: Start["kind"], icon: string, title: string, text: string, action: string }[]} */
const WAYS = [
  {
    kind: "example",
    icon: "play",
    title: "An example",
    text: "A finished plant to look around in, plan and break.",
    action: "Open an example",
  },
  {
    kind: "template",
    icon: "data",
    title: "The template",
    text: "A small workshop in the coming week. Overwrite it with your own data.",
    action: "Start from the template",
  },
  {
    kind: "empty",
    icon: "plus",
    title: "An empty plant",
    text: "Type your machines and orders into tables, or paste them from Excel.",
    action: "Start empty",
  },
];

/**
 * The ways to start a plant.
 * @param {{ isFirst: boolean, names: string[] }} props
 */
export function Starts({ isFirst, names }) {
  const [start, setStart] = useState(/** @type {Start | undefined} */ (undefined));
  const picker = useRef(/** @type {HTMLInputElement | null} */ (null));
  const take = (/** @type {File[]} */ chosen) => {
    if (chosen.length === 0) return;
    Promise.all(chosen.map(snapshot)).then((files) => setStart({ kind: "files", files }), notifyError);
  };
  const isDragging = useDrop(take);
  const pick = () => {
    const input = /** @type {HTMLInputElement} */ (picker.current);
    take([...(input.files ?? [])]);
    // Otherwise the same file could not be chosen again.
    input.value = "";
  };
  return html`
    <section class="starts">
      <h2>${isFirst ? "Start your first plant from" : "Start another plant from"}</h2>
      <div class=${classes("start own-files", isDragging && "dragging")}>
        <span class="empty-icon"><${Icon} name="upload" /></span>
        <h3>Your own files</h3>
        <p class="quiet">
          Drop a workbook here, an export of orders, or both. You see how they are read before anything is taken in.
        </p>
        <div class="row">
          <${Button} kind="primary" onClick=${() => picker.current?.click()}>Choose files<//>
          <${Button} icon="download" href="${API}/plants/template" download>Workbook to fill in<//>
        </div>
        <input type="file" multiple hidden ref=${picker} onChange=${pick} />
      </div>
      ${WAYS.map(({ kind, icon, title, text, action }) => html`
        <div class="start">
          <h3><${Icon} name=${icon} />${title}</h3>
          <p class="quiet">${text}</p>
          <${Button} onClick=${() => setStart({ kind, files: [] })}>${action}<//>
        </div>
      `)}
    </section>
    ${start && html`<${NewPlant} key=${start} start=${start} names=${names} onClose=${() => setStart(undefined)} />`}
  `;
}

/**
 * Takes files that are dropped anywhere on the page, since the browser would otherwise leave it to show them.
 * @param {(files: File[]) => void} take
 */
function useDrop(take) {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const stop = new AbortController();
    /** @type {(name: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) => void} */
    const on = (name, handle) => {
      const listener = (/** @type {DragEvent} */ event) => {
        if (!event.dataTransfer?.types.includes("Files")) return;
        event.preventDefault();
        handle(event);
      };
      addEventListener(name, listener, { signal: stop.signal });
    };
    on("dragover", () => setDragging(true));
    on("dragleave", (event) => setDragging(event.relatedTarget !== null));
    on("drop", (event) => {
      setDragging(false);
      take([...(event.dataTransfer?.files ?? [])]);
    });
    return () => stop.abort();
  }, []);
  return isDragging;
}
