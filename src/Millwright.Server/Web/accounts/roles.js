import { html, SelectField } from "../shell/ui.js";

/** @type {Record<string, { title: string, may: string }>} */
export const ROLES = {
  viewer: { title: "Viewer", may: "Sees all data and plans, asks for promises, and changes nothing." },
  operator: { title: "Operator", may: "Sees everything, and reports from the shop floor." },
  planner: { title: "Planner", may: "Edits and imports data, enters events, plans and publishes." },
  administrator: { title: "Administrator", may: "Does all that a planner does, and keeps the accounts and keys." },
};

const OPTIONS = Object.entries(ROLES).map(([value, { title }]) => ({ value, title }));

/** @param {{ value: string } & Record<string, any>} props */
export const RoleField = (props) =>
  html`<${SelectField} label="Role" options=${OPTIONS} hint=${ROLES[props.value].may} ...${props} />`;
