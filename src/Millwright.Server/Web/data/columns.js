/** @import { Column } from "./types.js" */
import { Button, FormDialog, html, Menu, TextField, useState } from "../shell/ui.js";

/** @type {Record<string, { title: string, hint: string }>} What a further column is, by its prefix. */
const FURTHER = {
  "label: ": { title: "New label",
    hint: "A label, such as the customer, is shown with the plan and does not change it." },
  "attribute: ": { title: "New attribute", hint: "An attribute, such as the colour, is what a changeover looks up." },
  "to: ": { title: "New value to change to", hint: "Such as white, or * for any other value." },
};

/**
 * Offers the columns that are hidden since they are empty, and further ones.
 * @param {{ hidden: Column[], prefixes: string[], onAdd: (name: string) => void }} props
 */
export function ColumnMenu({ hidden, prefixes, onAdd }) {
  const [prefix, setPrefix] = useState("");
  const [name, setName] = useState("");
  const close = () => {
    setPrefix("");
    setName("");
  };
  if (hidden.length + prefixes.length === 0) return null;
  return html`
    <${Menu} title="Add column">
      ${hidden.map((column) => html`
        <${Button} key=${column.name} class="data-column" label=${column.name} onClick=${() => onAdd(column.name)}>
          <span>${column.name}</span><span class="quiet small">${column.meaning}</span>
        <//>
      `)}
      ${prefixes.map((own) => html`<${Button} key=${own} icon="plus" onClick=${() => setPrefix(own)}>
        ${FURTHER[own].title}…<//>`)}
    <//>
    ${prefix && html`
      <${FormDialog} title=${FURTHER[prefix].title} submit="Add" onClose=${close}
        onSubmit=${() => onAdd(prefix + name.trim())}>
        <${TextField} label="Name" hint=${FURTHER[prefix].hint} required pattern=".*\\S.*" value=${name}
          onChange=${setName} />
      <//>
    `}
  `;
}
