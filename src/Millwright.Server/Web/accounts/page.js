import { Button, Empty, html, Page, useVisitor } from "../shell/ui.js";
import { Accounts } from "./accounts.js";
import { Keys } from "./keys.js";
import { Record } from "./record.js";

/** @param {import("../shell/ui.js").PageProps} props */
export default function Administration({ name, query }) {
  const needed = name === "record" ? "planner" : "administrator";
  if (!useVisitor().can(needed)) {
    const home = html`<${Button} href="#/plants">All plants<//>`;
    return html`
      <${Page} title="Not for your role">
        <${Empty} icon="person" title="This page is for ${needed}s" actions=${home}>
          An administrator can change your role.
        <//>
      <//>
    `;
  }
  return html`<${{ accounts: Accounts, keys: Keys, record: Record }[name]} query=${query} />`;
}
