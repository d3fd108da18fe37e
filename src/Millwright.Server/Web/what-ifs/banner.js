import { Banner, Button, html, usePlant } from "../shell/ui.js";

/** Stands above any page that edits a what-if, so that nobody takes it for the plant's data. */
export function WhatIfBanner() {
  const plant = usePlant();
  const back = html`<${Button} small href=${plant.href(["what-ifs", plant.whatIf ?? ""])}>Back to the what-if<//>`;
  return html`<${Banner} action=${back}>You are changing a what-if. The plant's data stays as it is.<//>`;
}
