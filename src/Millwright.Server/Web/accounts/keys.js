import { API, Banner, Button, Card, confirm, Dialog, Empty, Field, Form, html, Loaded, Moment } from "../shell/ui.js";
import { notify, post, remove, Table, TextField, useFields, useLoad, useRef, useState } from "../shell/ui.js";
import { AdministrationPage } from "./frame.js";
import { RoleField, ROLES } from "./roles.js";

/**
 * @typedef {{ id: string, name: string, role: string, author: string, created: string, lastUsed: string | null }} Key
 * @typedef {{ name: string, secret: string }} IssuedKey
 */

/** @type {import("../shell/tables.js").Column<Key>[]} */
const COLUMNS = [
  { title: "Name", sort: (key) => key.name, cell: (key) => html`<span class="name">${key.name}</span>` },
  { title: "Role", cell: (key) => ROLES[key.role].title },
  { title: "Made by", sort: (key) => key.author, cell: (key) => key.author },
  { title: "Made", kind: "time", sort: (key) => key.created, cell: (key) => html`<${Moment} at=${key.created} />` },
  {
    title: "Last used",
    kind: "time",
    sort: (key) => key.lastUsed,
    cell: (key) => (key.lastUsed ? html`<${Moment} at=${key.lastUsed} />` : html`<span class="quiet">Never</span>`),
  },
  {
    title: "Actions",
    kind: "actions",
    cell: (key) => html`<${Button} small label="Revoke ${key.name}" onClick=${() => revoke(key)}>Revoke<//>`,
  },
];

export function Keys() {
  const keys = useLoad(`${API}/keys`);
  const [isAdding, setAdding] = useState(false);
  const add = html`<${Button} kind="primary" icon="plus" onClick=${() => setAdding(true)}>Make a key<//>`;
  const none = html`
    <${Empty} icon="upload" title="There are no keys">
      Give each program its own key, such as the one that sends the daily export. It can then be revoked alone.
    <//>
  `;
  return html`
    <${AdministrationPage} name="keys" about="A key lets a program call the API, in a role and under its own name."
      actions=${add}>
      <${Loaded} from=${keys}>
        ${(/** @type {Key[]} */ rows) => html`
          <${Card} flush>
            <${Table} label="Keys" columns=${COLUMNS} rows=${rows} rowKey=${(/** @type {Key} */ key) => key.id}
              empty=${none} />
          <//>
        `}
      <//>
      ${isAdding && html`<${NewKeyDialog} onClose=${() => setAdding(false)} />`}
    <//>
  `;
}

/** @param {Key} key */
async function revoke({ id, name }) {
  const text = "Any program that uses it is refused from now on. This cannot be undone.";
  if (!(await confirm({ title: `Revoke the key ${name}?`, text, action: "Revoke it", danger: true }))) return;
  await remove(`${API}/keys/${id}`);
  notify(`The key ${name} is revoked.`);
}

/** @param {{ onClose: () => void }} props */
function NewKeyDialog({ onClose }) {
  const { values, bind } = useFields({ name: "", role: "viewer" });
  const [issued, setIssued] = useState(/** @type {IssuedKey | undefined} */ (undefined));
  if (issued) return html`<${SecretDialog} issued=${issued} onClose=${onClose} />`;
  const issue = async () => setIssued(await post(`${API}/keys`, values));
  return html`
    <${Dialog} title="Make a key" onClose=${onClose}>
      <${Form} submit="Make it" onSubmit=${issue} onCancel=${onClose}>
        <${TextField} label="Name" required hint="The program that will use it, such as ERP export."
          ...${bind("name")} />
        <${RoleField} ...${bind("role")} />
      <//>
    <//>
  `;
}

/**
 * Only its button closes it, since a stray Esc would lose the key.
 * @param {{ issued: IssuedKey, onClose: () => void }} props
 */
function SecretDialog({ issued: { name, secret }, onClose }) {
  const box = useRef(/** @type {HTMLTextAreaElement | null} */ (null));
  const copy = async () => {
    box.current?.select();
    // Browsers offer the clipboard only to pages behind TLS or on loopback.
    if (navigator.clipboard) await navigator.clipboard.writeText(secret);
    else document.execCommand("copy");
    notify("The key is copied.");
  };
  return html`
    <${Dialog} title="The key for ${name}">
      <${Banner} tone="warn">Copy it now. It is not stored, and cannot be shown again.<//>
      <${Form} submit="I have kept it" onSubmit=${onClose} actions=${html`<${Button} onClick=${copy}>Copy<//>`}>
        <${Field} label="Key" hint=${html`The program sends it in the header <code>Authorization: Bearer KEY</code>.`}>
          ${(/** @type {object} */ ties) =>
            html`<textarea class="accounts-secret" readonly rows="2" value=${secret} ref=${box} ...${ties} />`}
        <//>
      <//>
    <//>
  `;
}
