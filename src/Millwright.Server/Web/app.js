import { render } from "preact";
import { Application } from "./shell/application.js";
import { html } from "./shell/html.js";

render(html`<${Application} />`, /** @type {HTMLElement} */ (document.getElementById("app")));
