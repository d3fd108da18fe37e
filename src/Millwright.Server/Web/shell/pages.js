/** @import { Route } from "./routes.js" */
import { useEffect, useErrorBoundary, useState } from "preact/hooks";
import { Button } from "./buttons.js";
import { html } from "./html.js";
import { Empty, Page, Spinner } from "./parts.js";

/** @typedef {{ name: string, title: string, icon: string, load: () => Promise<{ default: any }> }} PageEntry */

/** @type {PageEntry[]} The pages of a plant, in the order of the menu. */
export const PLANT_PAGES = [
  { name: "today", title: "Today", icon: "today", load: () => import("../today/page.js") },
  { name: "plans", title: "Plans", icon: "plans", load: () => import("../plans/page.js") },
  { name: "data", title: "Data", icon: "data", load: () => import("../data/page.js") },
  { name: "import", title: "Import", icon: "upload", load: () => import("../import/page.js") },
  { name: "what-ifs", title: "What-ifs", icon: "branch", load: () => import("../what-ifs/page.js") },
  { name: "maintenance", title: "Maintenance", icon: "wrench", load: () => import("../maintenance/page.js") },
  { name: "floor", title: "Shop floor", icon: "factory", load: () => import("../floor/page.js") },
  { name: "history", title: "History", icon: "history", load: () => import("../history/page.js") },
];

/** @type {PageEntry[]} The pages outside any plant. */
export const OTHER_PAGES = [
  { name: "plants", title: "All plants", icon: "factory", load: () => import("../plants/page.js") },
  { name: "accounts", title: "Accounts", icon: "person", load: () => import("../accounts/page.js") },
  { name: "keys", title: "Keys", icon: "person", load: () => import("../accounts/page.js") },
  { name: "record", title: "Record", icon: "history", load: () => import("../accounts/page.js") },
];

/**
 * Fetches a page's code when it is first shown, and keeps a fault in it from taking the frame down.
 * @param {{ entry: PageEntry | undefined } & Route} props
 */
export function PageView({ entry, parts, query }) {
  const [module, setModule] = useState(/** @type {{ default: any } | Error | undefined} */ (undefined));
  const [fault] = useErrorBoundary((error) => console.error(error));
  useEffect(() => {
    entry?.load().then(setModule, (error) => {
      console.error(error);
      setModule(new Error(error));
    });
  }, [entry]);

  if (!entry) {
    const home = html`<${Button} href="#/plants">All plants<//>`;
    return html`<${Page} title="Not found"><${Empty} icon="search" title="There is no such page" actions=${home} /><//>`;
  }
  if (fault || module instanceof Error) {
    const reload = html`<${Button} kind="primary" onClick=${() => location.reload()}>Load it again<//>`;
    return html`
      <${Page} title=${entry.title}>
        <${Empty} icon="warning" title="This page cannot be shown" actions=${reload}>Nothing that was saved is lost.<//>
      <//>
    `;
  }
  return module ? html`<${module.default} name=${entry.name} parts=${parts} query=${query} />` : html`<${Spinner} />`;
}
