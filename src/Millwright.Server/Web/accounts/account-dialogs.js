/** @import { Account } from "./accounts.js" */
import { API, Banner, FormDialog, html, notify, patch, post, TextField } from "../shell/ui.js";
import { useFields, useState, useVisitor } from "../shell/ui.js";
import { GivenPasswordField, OwnPasswordFields, repeatedPassword, suggestPassword } from "./passwords.js";
import { RoleField, ROLES } from "./roles.js";
import { UNGUARDED } from "./sign-in.js";

/** @typedef {{ account: Account, onClose: () => void }} DialogProps */

const LONGEST_NAME = 60;

/** @param {Record<string, any>} props */
const NameField = (props) => html`
  <${TextField} label="Name" required maxlength=${LONGEST_NAME}
    hint="It is typed to sign in, and stands on every change." ...${props} />
`;

/** @param {DialogProps} props */
export function FirstAccountDialog({ onClose }) {
  const form = useFields({ name: "", password: "", again: "" });
  const begin = async () => {
    const credentials = { name: form.values.name, password: repeatedPassword(form) };
    await post(`${API}/accounts`, { ...credentials, role: "administrator" }, { changes: false });
    // Should this fail, the page asks for the sign-in.
    await post(`${API}/sign-in`, credentials, UNGUARDED).catch(() => {});
    location.reload();
  };
  return html`
    <${FormDialog} title="Your own account" submit="Make it and sign in" onSubmit=${begin} onClose=${onClose}>
      <p>The first account is an administrator's, who can then add the others.</p>
      <${NameField} autocomplete="username" ...${form.bind("name")} />
      <${OwnPasswordFields} label="Password" form=${form} />
      ${useVisitor().kind === "local" && html`
        <${Banner} tone="warn">From then on, and for good, everybody must sign in and programs need a key.<//>
      `}
    <//>
  `;
}

/** @param {DialogProps} props */
export function NewAccountDialog({ onClose }) {
  const [password] = useState(suggestPassword);
  const { values, bind } = useFields({ name: "", role: "viewer", password });
  const add = async () => notify(`${(await post(`${API}/accounts`, values)).name} can now sign in.`);
  return html`
    <${FormDialog} title="Add an account" submit="Add it" onSubmit=${add} onClose=${onClose}>
      <${NameField} ...${bind("name")} />
      <${RoleField} ...${bind("role")} />
      <${GivenPasswordField} label="First password" ...${bind("password")} />
    <//>
  `;
}

/** @param {DialogProps} props */
export function RoleDialog({ account, onClose }) {
  const { values, bind } = useFields({ role: account.role });
  const isOwn = useVisitor().name === account.name;
  const path = `${API}/accounts/${account.id}`;
  const change = async () => {
    if (values.role === account.role) return;
    await patch(path, values);
    const undo = isOwn ? undefined : () => patch(path, { role: account.role });
    notify(`${account.name} now has the role ${ROLES[values.role].title}.`, { undo });
  };
  return html`
    <${FormDialog} title="The role of ${account.name}" submit="Change it" onSubmit=${change} onClose=${onClose}>
      <${RoleField} ...${bind("role")} />
      ${isOwn && values.role !== account.role && html`
        <${Banner} tone="warn">This is your own account. Only another administrator can change it back.<//>
      `}
    <//>
  `;
}

/** @param {DialogProps} props */
export function ResetPasswordDialog({ account, onClose }) {
  const [password] = useState(suggestPassword);
  const { values, bind } = useFields({ password });
  const reset = async () => {
    await post(`${API}/accounts/${account.id}/password`, values);
    notify(`${account.name} has a new password.`);
  };
  return html`
    <${FormDialog} title="Reset the password of ${account.name}" submit="Reset it" onSubmit=${reset} onClose=${onClose}>
      <p>The old password stops working, and ${account.name} is signed out everywhere.</p>
      <${GivenPasswordField} label="New password" ...${bind("password")} />
    <//>
  `;
}
