import { API, Badge, Button, Card, confirm, Empty, href, html, Loaded, Menu, Moment, notify, patch } from "../shell/ui.js";
import { post, remove, SearchField, setQuery, Table, useLoad, useState, useVisitor, useWords } from "../shell/ui.js";
import { FirstAccountDialog, NewAccountDialog, ResetPasswordDialog, RoleDialog } from "./account-dialogs.js";
import { AdministrationPage } from "./frame.js";
import { ROLES } from "./roles.js";

/**
 * @typedef {{ id: string, name: string, role: string, isDisabled: boolean, lockedUntil: string | null,
 *   lastSignIn: string | null }} Account
 * @typedef {(dialog: Function, account?: Account) => void} Open
 */

const REFRESH_MS = 15_000;
const SEARCH_FROM = 10;

/** @param {{ query: Record<string, string | undefined> }} props */
export function Accounts({ query }) {
  const accounts = useLoad(`${API}/accounts`, { every: REFRESH_MS });
  const [shown, setShown] = useState(/** @type {{ dialog: Function, account?: Account } | undefined} */ (undefined));
  /** @type {Open} */
  const open = (dialog, account) => setShown({ dialog, account });
  const add = accounts.data?.length > 0
    && html`<${Button} kind="primary" icon="plus" onClick=${() => open(NewAccountDialog)}>Add an account<//>`;
  return html`
    <${AdministrationPage} name="accounts" about="Who may sign in, and what each may do. A change holds at once."
      actions=${add}>
      <${Loaded} from=${accounts}>
        ${(/** @type {Account[]} */ all) => all.length === 0
          ? html`<${NoAccounts} open=${open} />`
          : html`<${AccountTable} all=${all} search=${query.search ?? ""} open=${open} />`}
      <//>
      <${Card} title="Roles">
        <dl class="accounts-roles">
          ${Object.values(ROLES).map(({ title, may }) => html`<div><dt>${title}</dt><dd>${may}</dd></div>`)}
        </dl>
      <//>
      ${shown && html`<${shown.dialog} account=${shown.account} onClose=${() => setShown(undefined)} />`}
    <//>
  `;
}

/** @param {{ open: Open }} props */
function NoAccounts({ open }) {
  const begin = html`<${Button} kind="primary" onClick=${() => open(FirstAccountDialog)}>Make your own account<//>`;
  const present = useVisitor().kind === "local"
    ? "Whoever uses this computer can work without signing in, which is all that one person needs."
    : "Everybody shares the access token, and may do everything.";
  return html`
    <${Card}>
      <${Empty} icon="person" title="There are no accounts yet" actions=${begin}>
        ${present} With accounts, each person has a role, and every change has a name on it.
      <//>
    <//>
  `;
}

/** @param {{ all: Account[], search: string, open: Open }} props */
function AccountTable({ all, search, open }) {
  const visitor = useVisitor();
  const isOwn = (/** @type {Account} */ { name }) => name === visitor.name;
  const rows = all.filter(({ name, role }) => `${name} ${role}`.toLowerCase().includes(search.trim().toLowerCase()));
  /** @type {import("../shell/tables.js").Column<Account>[]} */
  const columns = [
    {
      title: "Name",
      sort: (row) => row.name,
      cell: (row) => html`<span class="name">${row.name}</span> ${isOwn(row) && html`<${Badge} tone="info">You<//>`}`,
    },
    { title: "Role", sort: (row) => Object.keys(ROLES).indexOf(row.role), cell: (row) => ROLES[row.role].title },
    {
      title: "State",
      sort: (row) => Number(!row.lockedUntil) + Number(!row.isDisabled),
      cell: (row) => html`<${State} account=${row} />`,
    },
    {
      title: "Last sign-in",
      kind: "time",
      sort: (row) => row.lastSignIn,
      cell: (row) =>
        (row.lastSignIn ? html`<${Moment} at=${row.lastSignIn} />` : html`<span class="quiet">Never</span>`),
    },
    {
      title: "Actions",
      kind: "actions",
      cell: (row) => html`<${Actions} account=${row} isOwn=${isOwn(row)} open=${open} />`,
    },
  ];
  const find = (/** @type {string} */ text) => setQuery({ search: text });
  return html`
    ${(all.length >= SEARCH_FROM || search)
      && html`<${SearchField} label="Find a name or role" value=${search} onChange=${find} />`}
    <${Card} flush>
      <${Table} label="Accounts" columns=${columns} rows=${rows} rowKey=${(/** @type {Account} */ row) => row.id}
        empty="No account matches." />
    <//>
  `;
}

/** @param {{ account: Account }} props */
function State({ account: { isDisabled, lockedUntil } }) {
  const words = useWords();
  if (isDisabled) return html`<${Badge}>Disabled<//>`;
  if (lockedUntil) return html`<${Badge} tone="warn">Locked until ${words.moment(lockedUntil)}<//>`;
  return html`<${Badge} tone="good">Active<//>`;
}

/** @param {{ account: Account, isOwn: boolean, open: Open }} props */
function Actions({ account, isOwn, open }) {
  const { name, isDisabled, lockedUntil } = account;
  const path = `${API}/accounts/${account.id}`;
  const unlock = async () => {
    await post(`${path}/unlock`);
    notify(`${name} can sign in again.`);
  };
  const turn = async () => {
    await patch(path, { isDisabled: !isDisabled });
    const text = isDisabled ? `${name} can sign in again.` : `${name} is signed out, and cannot sign in.`;
    notify(text, { undo: () => patch(path, { isDisabled }) });
  };
  const erase = async () => {
    const text = "This cannot be undone. Their changes keep their name. For a while only, disable it instead.";
    if (!(await confirm({ title: `Delete the account of ${name}?`, text, action: "Delete it", danger: true }))) return;
    await remove(path);
    notify(`The account of ${name} is deleted.`);
  };
  // One's own account is for another administrator to shut out, and its password is changed from the menu.
  return html`
    ${lockedUntil && html`<${Button} small label="Unlock ${name}" onClick=${unlock}>Unlock<//>`}
    <${Menu} small label="Actions for ${name}">
      <${Button} onClick=${() => open(RoleDialog, account)}>Change the role<//>
      ${!isOwn && html`<${Button} onClick=${() => open(ResetPasswordDialog, account)}>Reset the password<//>`}
      <${Button} href=${href(["record"], { author: name })}>See the changes made<//>
      ${!isOwn && html`
        <hr />
        <${Button} onClick=${turn}>${isDisabled ? "Enable" : "Disable"}<//>
        <${Button} kind="danger" onClick=${erase}>Delete<//>
      `}
    <//>
  `;
}
