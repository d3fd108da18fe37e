/** @import { Route } from "./routes.js" */
import { useMemo } from "preact/hooks";
import { signIn } from "../accounts/sign-in.js";
import { EventHost } from "../today/event-dialog.js";
import { WhatIfBanner } from "../what-ifs/banner.js";
import { Button } from "./buttons.js";
import { PlantContext, plantOf, useVisitor, VisitorContext, visitorOf } from "./context.js";
import { Questions } from "./dialogs.js";
import { Brand, Frame } from "./frame.js";
import { html } from "./html.js";
import { Loaded, useLoad } from "./loading.js";
import { Notices } from "./notices.js";
import { OTHER_PAGES, PageView, PLANT_PAGES } from "./pages.js";
import { Empty, Page } from "./parts.js";
import { access, API, Refusal } from "./requests.js";
import { route } from "./routes.js";
import { useStore } from "./store.js";

/** How soon the work of a colleague shows. */
const PLANT_REFRESH_MS = 5000;

/** Signing in leaves the address alone, so a link leads where it should, and the page beneath keeps its forms. */
export function Application() {
  const me = useLoad(`${API}/me`);
  const visitor = useMemo(() => me.data && visitorOf(me.data), [me.data]);
  // It may be somebody else who signs in, and a role may have been changed.
  access.signIn = () => signIn(visitor).then(() => void me.reload());
  access.onForbidden = () => visitor && me.reload();

  if (!visitor) return html`<main class="entrance"><${Brand} /><${Loaded} from=${me}>${() => null}<//></main>`;
  return html`<${VisitorContext.Provider} value=${visitor}><${Routed} /><${Questions} /><${Notices} /><//>`;
}

function Routed() {
  const { parts, query } = useStore(route);
  const [first = "plants", ...rest] = parts;
  if (first === "plants" && rest.length > 0) return html`<${PlantView} key=${rest[0]} parts=${rest} query=${query} />`;
  const entry = OTHER_PAGES.find(({ name }) => name === first);
  return html`<${Frame} page=${first}><${PageView} key=${first} entry=${entry} parts=${rest} query=${query} /><//>`;
}

/** @param {Route} props */
function PlantView({ parts: [id, named, ...parts], query }) {
  const firstPage = useVisitor().role === "operator" ? "floor" : "today";
  const page = named ?? firstPage;
  const summary = useLoad(`${API}/plants/${encodeURIComponent(id)}`, { every: PLANT_REFRESH_MS });
  const plant = useMemo(() => summary.data && plantOf(summary.data, query.whatIf), [summary.data, query.whatIf]);
  const entry = PLANT_PAGES.find(({ name }) => name === page);
  if (summary.error instanceof Refusal && summary.error.status === 404) {
    const home = html`<${Button} href="#/plants">All plants<//>`;
    return html`
      <${Frame} page="plants">
        <${Page} title="Not found">
          <${Empty} icon="factory" title="There is no such plant" actions=${home}>If it was deleted, it can be restored.<//>
        <//>
      <//>
    `;
  }
  return html`
    <${PlantContext.Provider} value=${plant}>
      <${Frame} page=${query.whatIf ? "what-ifs" : page} plantId=${id}>
        <${Loaded} from=${summary}>
          ${() => html`
            ${query.whatIf && page !== "what-ifs" ? html`<${WhatIfBanner} />` : null}
            <${PageView} key="${page} ${query.whatIf}" entry=${entry} parts=${parts} query=${query} />
            <${EventHost} key="events ${query.whatIf}" />
          `}
        <//>
      <//>
    <//>
  `;
}
