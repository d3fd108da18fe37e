import { API, FormDialog, html, notify, post, Refusal, TextField, useFields } from "../shell/ui.js";

/** @typedef {{ values: { password: string, again: string }, bind: (name: any) => object }} OwnPassword */

const SHORTEST = 10;
const LONGEST = 200;

/** Without those that are easily taken for each other on a slip of paper. */
const LETTERS = "abcdefghjkmnpqrstuvwxyz23456789";

/** Such as "k7mq-2xta-9fre". */
export function suggestPassword() {
  const group = () => [...crypto.getRandomValues(new Uint32Array(4))].map((n) => LETTERS[n % LETTERS.length]).join("");
  return [group(), group(), group()].join("-");
}

/**
 * A password for somebody else. It can be read, since it has to be passed on.
 * @param {Record<string, any>} props
 */
export const GivenPasswordField = (props) => html`
  <${TextField} class="accounts-secret" spellcheck=${false} autocapitalize="none" required minlength=${SHORTEST}
    maxlength=${LONGEST} hint="Note it now, and pass it on. They can change it once they have signed in." ...${props} />
`;

/** @param {{ label: string, form: OwnPassword }} props */
export const OwnPasswordFields = ({ label, form }) => html`
  <${TextField} label=${label} type="password" autocomplete="new-password" required minlength=${SHORTEST}
    maxlength=${LONGEST} hint="${SHORTEST} characters or more. A few words make a good one."
    ...${form.bind("password")} />
  <${TextField} label="${label} again" type="password" autocomplete="new-password" required ...${form.bind("again")} />
`;

/** @param {OwnPassword} form */
export function repeatedPassword({ values }) {
  if (values.password !== values.again) throw new Refusal("The two passwords are not the same.");
  return values.password;
}

/** @param {{ onClose: () => void }} props */
export function ChangePasswordDialog({ onClose }) {
  const form = useFields({ current: "", password: "", again: "" });
  const change = async () => {
    await post(`${API}/me/password`, { current: form.values.current, password: repeatedPassword(form) });
    notify("Your password is changed, and you are signed out everywhere else.");
  };
  return html`
    <${FormDialog} title="Change your password" submit="Change it" onSubmit=${change} onClose=${onClose}>
      <${TextField} label="Present password" type="password" autocomplete="current-password" required
        ...${form.bind("current")} />
      <${OwnPasswordFields} label="New password" form=${form} />
    <//>
  `;
}
