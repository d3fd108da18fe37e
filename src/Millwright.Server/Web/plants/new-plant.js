import { API, FormDialog, go, href, html, Icon, Loaded, LookupField, post, Progress, Refusal } from "../shell/ui.js";
import { TextField, useFields, useLoad, useState, withQuery } from "../shell/ui.js";
import { handOver } from "./dropped.js";

/** @typedef {{ kind: "files" | "example" | "template" | "empty", files: File[] }} Start */

const TITLES = {
  files: "A plant from your files",
  example: "Open an example",
  template: "A plant from the template",
  empty: "An empty plant",
};

/** @type {Record<string, { title: string, text: string }>} */
const EXAMPLES = {
  workshop: { title: "Moulding workshop", text: "Presses, moulds that wear, two shifts and a fitter. Begin here." },
  foundry: { title: "Die-casting foundry", text: "Ovens, pools, materials and a team of fitters." },
  moulding: { title: "Moulding shop", text: "Changeovers and worn moulds, without dates." },
  line: { title: "Coating line", text: "Periodic stops and machines that fail, without dates." },
  "job-shop": { title: "Machine shop", text: "Routings through many machines, without dates." },
  "flow-shop": { title: "Bakery", text: "A flow through stages with cleaning stops, without dates." },
};

/** A problem file says everything in one way only, so it needs no preview. */
const PROBLEM_FILE = /\.(json|fjs|jsp|hfs)$/i;

/** @param {string} name */
const exampleOf = (name) => EXAMPLES[name] ?? { title: name, text: "" };

/** @param {{ start: Start, names: string[], onClose: () => void }} props The names are those of the other plants. */
export function NewPlant({ start: { kind, files }, names, onClose }) {
  const { values, bind } = useFields({
    name: /** @type {string | undefined} */ (undefined),
    example: "workshop",
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  });
  const [sent, setSent] = useState(/** @type {number | undefined} */ (undefined));
  const workbook = files.find((file) => /\.xlsx$/i.test(file.name)) ?? files[0];
  const proposal =
    kind === "example" ? exampleOf(values.example).title : (workbook?.name.replace(/\.[^.]*$/, "") ?? "My plant");
  const name = values.name ?? unlike(proposal, names);
  const isProblemFile = files.some((file) => PROBLEM_FILE.test(file.name));

  const upload = async () => {
    if (files.length > 1) throw new Refusal("A problem file holds the whole plant. Choose it alone.");
    const form = new FormData();
    form.append("file", files[0]);
    setSent(0);
    const made = post(withQuery(`${API}/plants/uploads`, { name }), form, { onProgress: setSent });
    return (await made.finally(() => setSent(undefined))).plant;
  };
  const make = async () => {
    const { example, timeZone } = values;
    const origin = kind === "example" ? { example } : { template: kind === "template", timeZone };
    const plant = isProblemFile ? await upload() : await post(`${API}/plants`, { name, ...origin });
    const page = isProblemFile || kind === "example" ? "today" : kind === "files" ? "import" : "data";
    if (page === "import") handOver(plant.id, files);
    go(href(["plants", plant.id, page]));
  };

  const submit = kind === "files" && !isProblemFile ? "Go on to the preview" : "Make the plant";
  return html`
    <${FormDialog} title=${TITLES[kind]} submit=${submit} onSubmit=${make} onClose=${onClose}>
      ${kind === "example" && html`<${Examples} ...${bind("example")} />`}
      ${files.map((file) => html`<p class="chosen-file"><${Icon} name="file" /> ${file.name}</p>`)}
      <${TextField} label="Name" required ...${bind("name")} value=${name} />
      ${kind !== "example" && !isProblemFile && html`
        <${LookupField} label="Time zone" required options=${Intl.supportedValuesOf("timeZone")} ...${bind("timeZone")}
          hint="Where the plant stands. All times are shown as its clocks show them." />
      `}
      ${sent !== undefined && sent < 1 && html`<${Progress} label="Sending" value=${sent} />`}
      ${sent === 1 && html`<${Progress} label="Reading" />`}
    <//>
  `;
}

/** @param {{ value: string, onChange: (name: string) => void }} props */
function Examples({ value, onChange }) {
  const examples = useLoad(`${API}/examples`, { live: false });
  const inOrder = (/** @type {string[]} */ names) =>
    [...new Set([...Object.keys(EXAMPLES), ...names])].filter((name) => names.includes(name));
  return html`
    <${Loaded} from=${examples}>
      ${(/** @type {string[]} */ names) => html`
        <div class="examples" role="radiogroup" aria-label="Example">
          ${inOrder(names).map((name) => html`
            <label class="check">
              <input type="radio" name="example" checked=${name === value} onChange=${() => onChange(name)} />
              <span>${exampleOf(name).title}<span class="field-hint">${exampleOf(name).text}</span></span>
            </label>
          `)}
        </div>
      `}
    <//>
  `;
}

/** @type {(name: string, taken: string[]) => string} */
function unlike(name, taken) {
  let candidate = name;
  for (let number = 2; taken.includes(candidate); number++) candidate = `${name} ${number}`;
  return candidate;
}
