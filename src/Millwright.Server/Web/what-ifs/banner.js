import { Banner, Button, html, useLoad, usePlant } from "../shell/ui.js";

/** Stands above any page that edits a what-if, so that nobody takes it for the plant's data. */
export function WhatIfBanner() {
  const plant = usePlant();
  const name = useLoad(plant.api(`/what-ifs/${encodeURIComponent(plant.whatIf ?? "")}`), { live: false }).data?.name;
  const back = html`
    <${Button} small href=${plant.href(["what-ifs"], { whatIf: plant.whatIf })}>Back to the what-if<//>
  `;
  return html`
    <${Banner} action=${back}>
      You are changing ${name ? html`the what-if <strong>${name}</strong>` : "a what-if"}.
      The plant's data stays as it is.
    <//>
  `;
}
