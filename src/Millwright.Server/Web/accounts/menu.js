import { Button, html, Menu, useVisitor } from "../shell/ui.js";

export function AccountMenu() {
  return html`
    <${Menu} icon="person" title=${useVisitor().name}>
      <${Button} href="#/accounts" needs="administrator">Accounts<//>
      <${Button} href="/api/v1/openapi.json">The API's description<//>
    <//>
  `;
}
