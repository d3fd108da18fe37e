/** @import { Children } from "./html.js" */
import { useContext, useEffect, useRef, useState } from "preact/hooks";
import { AccountMenu } from "../accounts/menu.js";
import { Button, Menu } from "./buttons.js";
import { PlantContext } from "./context.js";
import { classes, html } from "./html.js";
import { Icon } from "./icons.js";
import { useLoad } from "./loading.js";
import { OTHER_PAGES, PLANT_PAGES } from "./pages.js";
import { API } from "./requests.js";
import { href, route } from "./routes.js";

export const Brand = () => html`<span class="brand"><img src="/app/shell/logo.svg" alt="" />Millwright</span>`;

/**
 * What stands around every page: a side bar, which on a phone folds into a bar at the top.
 * @param {{ page: string, plantId?: string, children: Children }} props
 */
export function Frame({ page, plantId, children }) {
  const plant = useContext(PlantContext);
  const [isOpen, setOpen] = useState(false);
  const main = useRef(/** @type {HTMLElement | null} */ (null));
  const shown = useRef(page);
  useEffect(() => route.listen(() => setOpen(false)), []);
  useEffect(() => {
    if (shown.current === page) return;
    shown.current = page;
    scrollTo(0, 0);
    main.current?.focus({ preventScroll: true });
  }, [page]);

  const entries = plantId ? PLANT_PAGES : OTHER_PAGES.slice(0, 1);
  return html`
    <div class="frame">
      <header class=${classes("side", isOpen && "open")}>
        <button type="button" class="skip" onClick=${() => main.current?.focus()}>Skip to the page</button>
        <div class="side-top">
          <a href="#/plants"><${Brand} /></a>
          <span class="side-plant">${plant?.name}</span>
          <${Button} class="side-toggle" icon=${isOpen ? "close" : "menu"} label="Menu" aria-expanded=${isOpen}
            onClick=${() => setOpen(!isOpen)} />
        </div>
        <div class="side-body">
          ${plantId && html`<${PlantSwitcher} page=${page} name=${plant?.name ?? "…"} />`}
          <nav aria-label="Pages">
            ${entries.map(({ name, title, icon }) => html`
              <a href=${href(plantId ? ["plants", plantId, name] : [name])} aria-current=${name === page ? "page" : undefined}>
                <${Icon} name=${icon} />${title}
              </a>
            `)}
          </nav>
          <div class="side-foot"><${AccountMenu} /></div>
        </div>
      </header>
      <main tabindex="-1" ref=${main}>${children}</main>
    </div>
  `;
}

/** @param {{ page: string, name: string }} props */
function PlantSwitcher({ page, name }) {
  const plants = useLoad(`${API}/plants`, { live: false });
  /** @type {{ id: string, name: string }[]} */
  const all = plants.data?.items ?? plants.data ?? [];
  return html`
    <${Menu} class="switcher" title=${name} label="Plant: ${name}" onFocus=${plants.reload}>
      ${all.map((plant) => html`<${Button} href=${href(["plants", plant.id, page])}>${plant.name}<//>`)}
      <hr />
      <${Button} href="#/plants" icon="factory">All plants<//>
    <//>
  `;
}
