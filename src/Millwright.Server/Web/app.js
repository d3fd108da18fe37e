import { render } from "preact";
import { SignInQuestion } from "./accounts/sign-in.js";
import { Application } from "./shell/application.js";
import { html } from "./shell/html.js";

render(html`<${Application} /><${SignInQuestion} />`, /** @type {HTMLElement} */ (document.getElementById("app")));
