import { Button, FormDialog, html, put, SelectField, TimeField, useFields, usePlant, useState } from "../shell/ui.js";

const SOURCES = [
  { value: "clock", title: "The clock" },
  { value: "events", title: "The events" },
];

/**
 * Says what time it is in the plant, and lets a planner change that.
 * @param {{ now: any }} props
 */
export function NowLine({ now }) {
  const { words } = usePlant();
  const [isOpen, setOpen] = useState(false);
  return html`
    Now is <strong>${words.at(now.time)}</strong>, by the ${now.follows}.${" "}
    <${Button} kind="link" needs="planner" onClick=${() => setOpen(true)}>Change now<//>
    ${isOpen && html`<${NowDialog} now=${now} onClose=${() => setOpen(false)} />`}
  `;
}

/** @param {{ now: any, onClose: () => void }} props */
function NowDialog({ now, onClose }) {
  const plant = usePlant();
  const { values, bind } = useFields({ follows: now.follows, at: plant.words.toInput(now.time) });
  const isSet = values.follows === "events";
  const save = () => put(plant.api("/now"), { follows: values.follows, at: isSet ? values.at : undefined });
  const about = isSet ? "Now is the time of the latest report, or the time that you set here."
    : "For a plant in daily use.";
  const limit = `Not before ${plant.words.at(now.since)}. `
    + "Work that was planned before now counts as done, unless a report says otherwise.";
  return html`
    <${FormDialog} title="Now" submit="Save" onSubmit=${save} onClose=${onClose}>
      ${now.hasDates && html`
        <${SelectField} label="Now follows" options=${SOURCES} hint=${about} ...${bind("follows")} />
      `}
      ${isSet && html`<${TimeField} label="Now is" required hint=${limit} ...${bind("at")} />`}
    <//>
  `;
}
