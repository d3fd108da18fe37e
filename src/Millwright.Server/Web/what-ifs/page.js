import { html, Page } from "../shell/ui.js";

export default function WhatIfsPage() {
  return html`<${Page} title="What-ifs" />`;
}
