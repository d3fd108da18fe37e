import { html } from "./html.js";

const CIRCLE = "M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18";

/** @type {Record<string, string>} Strokes on a grid of 24. */
const PATHS = {
  today: `${CIRCLE}M12 7v5l3 2`,
  plans: "M4 6h9M8 12h12M6 18h8",
  data: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 10v9",
  upload: "M12 15V4M8 8l4-4 4 4M4 15v5h16v-5",
  download: "M12 4v11M8 11l4 4 4-4M4 15v5h16v-5",
  branch: "M7 21V3M7 16c0-6 11-3 11-11M4 6l3-3 3 3M15 7l3-3 3 3",
  wrench: "M15 3.5a5.5 5.5 0 0 0-5 7.5l-6.5 6.5 3 3L13 14a5.5 5.5 0 0 0 7.5-6L17 11l-3-1-1-3 3-3.4z",
  factory: "M3 20V10l6 3v-3l6 3V4h5v16zM8 17h1M13 17h1",
  history: "M4 12a8 8 0 1 0 2.5-5.8L4 8.5M4 4v4.5h4.5M12 8v4l3 2",
  person: "M12 4a4 4 0 1 0 0 8a4 4 0 0 0 0-8M4.5 20c1-4 4-5 7.5-5s6.5 1 7.5 5",
  calendar: "M4 6h16v14H4zM4 10h16M8 3v4M16 3v4",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.5 15.5L20 20",
  plus: "M12 5v14M5 12h14",
  check: "M5 12.5l4.5 4.5L19 7.5",
  close: "M6 6l12 12M18 6L6 18",
  menu: "M4 7h16M4 12h16M4 17h16",
  more: "M5 11.5v1M12 11.5v1M19 11.5v1",
  down: "M7 10l5 5 5-5",
  left: "M14 6l-6 6 6 6",
  right: "M10 6l6 6-6 6",
  edit: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  trash: "M4 7h16M9 7V4h6v3M6 7l1 13h10l1-13",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-3",
  play: "M7 5v14l12-7z",
  stop: "M6 6h12v12H6z",
  pin: "M9 4h6l-1 6 4 4H6l4-4zM12 14v7",
  print: "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z",
  file: "M6 3h8l4 4v14H6zM14 3v4h4",
  info: `${CIRCLE}M12 11v5M12 7.8v.2`,
  warning: "M12 4l9 16H3zM12 10v4M12 16.8v.2",
};

/**
 * Decoration only: the words beside it carry the meaning.
 * @param {{ name: string }} props
 */
export const Icon = ({ name }) =>
  html`<svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
