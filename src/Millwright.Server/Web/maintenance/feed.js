import { Banner, Button, confirm, Dialog, html, notify, post, Spinner, TextField, Trouble } from "../shell/ui.js";
import { useEffect, usePlant, useState } from "../shell/ui.js";

const LOOPBACK = /^(localhost|127\..*|\[::1\])$/;

/**
 * The secret address of a fitter's calendar, or without a fitter of the whole one.
 * @param {{ plan: number, fitter?: string, onClose: () => void }} props
 */
export function FeedDialog({ plan, fitter, onClose }) {
  const plant = usePlant();
  const [address, setAddress] = useState("");
  const [error, setError] = useState(/** @type {unknown} */ (undefined));
  const ask = async (/** @type {string} */ path) => {
    setError(undefined);
    try {
      setAddress(location.origin + (await post(plant.api(path), { fitter }, { changes: false })).path);
    } catch (failure) {
      setError(failure);
    }
  };
  const lookUp = () => ask("/maintenance/feeds");
  useEffect(() => void lookUp(), []);

  const renew = async () => {
    const text = "The old address stops working at once, and whoever uses it has to subscribe again.";
    if (await confirm({ title: "Give this calendar a new address?", text, action: "Replace it", danger: true })) {
      await ask("/maintenance/feeds/renew");
    }
  };
  return html`
    <${Dialog} title=${fitter ? `Calendar of ${fitter}` : "Calendar of all maintenance"} onClose=${onClose}>
      <p>Subscribe to this address in Outlook or on a phone. The calendar then follows whichever plan is published.</p>
      <${Trouble} error=${error} action=${html`<${Button} small onClick=${lookUp}>Try again<//>`} />
      ${!address && !error && html`<${Spinner} />`}
      ${address && html`
        <${TextField} label="Address" name="feed" readonly value=${address} onChange=${() => {}}
          hint="It needs no sign-in, so whoever has it can read this calendar." />
        ${LOOPBACK.test(location.hostname) && html`<${Banner}>This address works only on this computer.<//>`}
        <div class="row">
          <${Button} kind="primary" onClick=${copy}>Copy<//>
          <${Button} icon="download"
            href=${plant.api("/maintenance/calendar", { plan, fitter })} download>Download once<//>
          <${Button} needs="planner" onClick=${renew}>New address<//>
        </div>
      `}
    <//>
  `;
}

/** Over plain HTTP a page has no clipboard, and the user copies what is selected. */
async function copy() {
  const field = /** @type {HTMLInputElement} */ (document.querySelector("input[name=feed]"));
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    notify("Copied the address.");
  } catch {
    notify("The address is selected. Press Ctrl+C to copy it.");
  }
}
