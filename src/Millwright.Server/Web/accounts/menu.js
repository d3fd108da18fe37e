import { API, Button, html, Menu, post, Refusal, useState, useVisitor } from "../shell/ui.js";
import { ChangePasswordDialog } from "./passwords.js";
import { ROLES } from "./roles.js";
import { startAfresh, UNGUARDED } from "./sign-in.js";

export function AccountMenu() {
  const { name, role, kind } = useVisitor();
  const [isChanging, setChanging] = useState(false);
  const isSignedIn = kind === "account" || kind === "token";
  return html`
    <${Menu} icon="person" title=${name}>
      <p class="quiet small">${ROLES[role].title}${kind === "local" ? ", without a sign-in" : ""}</p>
      <${Button} href="#/accounts" needs="administrator">Accounts<//>
      <${Button} href="#/keys" needs="administrator">Keys for programs<//>
      <${Button} href="#/record" needs="planner">Record of changes<//>
      <${Button} href="${API}/openapi.json" download="millwright-openapi.json">Download the API's description<//>
      ${isSignedIn && html`<hr />`}
      ${kind === "account" && html`<${Button} onClick=${() => setChanging(true)}>Change your password<//>`}
      ${isSignedIn && html`<${Button} onClick=${signOut}>Sign out<//>`}
    <//>
    ${isChanging && html`<${ChangePasswordDialog} onClose=${() => setChanging(false)} />`}
  `;
}

async function signOut() {
  try {
    await post(`${API}/sign-out`, undefined, UNGUARDED);
  } catch (error) {
    const hadEnded = error instanceof Refusal && error.status === 401;
    if (!hadEnded) throw error;
  }
  startAfresh();
}
