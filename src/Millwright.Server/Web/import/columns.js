/** @import { Mapping, Preview, ReadColumn, ReadFile, ReadSheet, Tray } from "./tray.js" */
import { Badge, Button, Card, CheckField, count, FormDialog, html, SelectField, Table, TextField,
  useState } from "../shell/ui.js";

const VALUES_SHOWN = 3;

/** @type {Record<string, { title: string, tone?: string }>} */
const READINGS = {
  known: { title: "Known", tone: "good" },
  mapped: { title: "Mapped", tone: "info" },
  guessed: { title: "Guessed", tone: "warn" },
  carried: { title: "Only shown" },
  unread: { title: "Not read", tone: "warn" },
};

/** @type {Record<string, string>} */
const TITLES = { label: "label (only shown)", ignore: "nothing (ignore it)" };

/**
 * How each column was read, and where that is changed.
 * @param {{ tray: Tray, preview: Preview }} props
 */
export function Columns({ tray, preview }) {
  const sheets = preview.files.flatMap((file) =>
    file.sheets.filter(({ rows }) => rows > 0).map((sheet) => ({ file, sheet })));
  if (sheets.length === 0) return null;
  return html`
    <${Card} title="Columns" about="What you choose here is remembered for the next import." flush>
      ${sheets.map(({ file, sheet }) => html`
        <${SheetColumns} key="${file.name} ${sheet.name}" ...${{ tray, file, sheet }}
          isFaulty=${preview.faults.some((fault) =>
            fault.file === file.name && (file.sheets.length === 1 || fault.place?.includes(sheet.name)))} />
      `)}
    <//>
  `;
}

/** @param {{ tray: Tray, file: ReadFile, sheet: ReadSheet, isFaulty: boolean }} props */
function SheetColumns({ tray, file, sheet, isFaulty }) {
  const doubtful = sheet.columns.filter(({ how }) => how === "guessed" || how === "unread").length;
  const [isOpen, setOpen] = useState(file.role !== "workbook" || isFaulty || doubtful > 0);
  const [filtered, setFiltered] = useState(/** @type {ReadColumn | undefined} */ (undefined));
  const title = file.sheets.length > 1 ? `${file.name}, ${sheet.name}` : file.name;
  const columns = [
    { title: "Header", cell: (/** @type {ReadColumn} */ column) => html`<span class="name">${column.header}</span>` },
    {
      title: "Values",
      cell: (/** @type {ReadColumn} */ { values }) =>
        html`<span class="quiet">${sampleOf(values)}</span>`,
    },
    { title: "Read as", cell: (/** @type {ReadColumn} */ column) =>
      html`<${Meaning} ...${{ tray, sheet, column }} />` },
    { title: "How", cell: (/** @type {ReadColumn} */ { how }) =>
      html`<${Badge} tone=${READINGS[how].tone}>${READINGS[how].title}<//>` },
    {
      title: "Rows",
      cell: (/** @type {ReadColumn} */ column) => {
        const rule = ruleOf(tray.mappingOf(sheet, column));
        const open = () => setFiltered(column);
        return html`<${Button} kind="link" label="${rule} by ${column.header}" onClick=${open}>${rule}<//>`;
      },
    },
  ];
  return html`
    <details class="import-sheet" open=${isOpen}
      onToggle=${(/** @type {ToggleEvent} */ event) => setOpen(event.newState === "open")}>
      <summary>
        <span class="name">${title}</span>
        <span class="quiet">${count(sheet.rows, "row")}, ${count(sheet.columns.length, "column")}</span>
        ${doubtful > 0 && html`<${Badge} tone="warn">${doubtful} to look at<//>`}
      </summary>
      ${isOpen && html`<${Table} label="Columns of ${title}" rows=${sheet.columns} columns=${columns} />`}
    </details>
    ${filtered && html`<${Filter} ...${{ tray, sheet }} column=${filtered} onClose=${() => setFiltered(undefined)} />`}
  `;
}

/** @param {string[]} values */
const sampleOf = (values) => values.slice(0, VALUES_SHOWN).join(" · ") + (values.length > VALUES_SHOWN ? " …" : "");

/** @param {Mapping} mapping */
function ruleOf({ leaveOut = [], keep = [] }) {
  const rules = [keep.length > 0 && `Only ${keep.join(", ")}`, leaveOut.length > 0 && `Without ${leaveOut.join(", ")}`];
  return rules.filter(Boolean).join("; ") || "Filter";
}

/** @param {{ tray: Tray, sheet: ReadSheet, column: ReadColumn }} props */
function Meaning({ tray, sheet, column }) {
  const { means, matches } = tray.mappingOf(sheet, column);
  const own = column.how === "mapped" || column.means === null ? undefined : (TITLES[column.means] ?? column.means);
  const automatic = own
    ?? (matches ? `matches ${matches}` : column.how === "mapped" ? "(by its header)" : "(not read)");
  const meanings = [...new Set([...sheet.meanings, ...(means ? [means] : [])])];
  const choose = (/** @type {Event} */ { currentTarget }) =>
    tray.map(sheet, column, { means: /** @type {HTMLSelectElement} */ (currentTarget).value || null });
  return html`
    <select aria-label="Read ${column.header} as" value=${means ?? ""} onChange=${choose}>
      <option value="">${automatic}</option>
      <optgroup label="Always read it as">
        ${meanings.map((meaning) => html`<option value=${meaning}>${TITLES[meaning] ?? meaning}</option>`)}
      </optgroup>
    </select>
  `;
}

/** @param {{ tray: Tray, sheet: ReadSheet, column: ReadColumn, onClose: () => void }} props */
function Filter({ tray, sheet, column, onClose }) {
  const { leaveOut = [], keep = [] } = tray.mappingOf(sheet, column);
  const [rule, setRule] = useState(keep.length > 0 ? "keep" : "leaveOut");
  const [ticked, setTicked] = useState(keep.length > 0 ? keep : leaveOut);
  const [offered] = useState([...new Set([...column.values, ...ticked])]);
  const [other, setOther] = useState("");
  const tick = (/** @type {string} */ value, /** @type {boolean} */ isOn) =>
    setTicked(isOn ? [...ticked, value] : ticked.filter((own) => own !== value));
  const apply = () => {
    const values = [...ticked, ...other.split(",").map((value) => value.trim()).filter(Boolean)];
    // Only a mapping that had both rules keeps the one that is not shown.
    const kept = keep.length > 0 && rule === "keep" ? leaveOut : [];
    tray.map(sheet, column, rule === "keep" ? { keep: values, leaveOut: kept } : { keep: [], leaveOut: values });
  };
  const rules = [{ value: "leaveOut", title: "are left out" }, { value: "keep", title: "are the only ones read" }];
  return html`
    <${FormDialog} title="Filter by ${column.header}" submit="Apply" onSubmit=${apply} onClose=${onClose}>
      <${SelectField} label="Rows with these values" options=${rules} value=${rule} onChange=${setRule} />
      <div>
        ${offered.map((value) => html`
          <${CheckField} key=${value} label=${value} value=${ticked.includes(value)}
            onChange=${(/** @type {boolean} */ isOn) => tick(value, isOn)} />
        `)}
      </div>
      <${TextField} label="Other values" hint="Between commas. * stands for any text, and (empty) for none."
        value=${other} onChange=${setOther} />
    <//>
  `;
}
