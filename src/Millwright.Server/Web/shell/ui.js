// All that a page needs of the shell.
export { useCallback, useEffect, useId, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
export { shorten } from "../names.js";
export { Button, Menu } from "./buttons.js";
export { PlantContext, usePlant, useVisitor, useWords } from "./context.js";
export { confirm, Dialog, FormDialog } from "./dialogs.js";
export { CheckField, DurationField, Field, Form, LookupField, NumberField } from "./forms.js";
export { SearchField, SelectField, TextField, TimeField, useFields } from "./forms.js";
export { classes, html } from "./html.js";
export { Icon } from "./icons.js";
export { Loaded, useLoad } from "./loading.js";
export { notify, notifyError } from "./notices.js";
export { Badge, Banner, Card, Empty, Figures, Moment, Page, Progress, Spinner, Tabs, Trouble } from "./parts.js";
export { API, get, messageOf, patch, post, put, Refusal, remove, sentence, snapshot, withQuery } from "./requests.js";
export { go, href, setQuery } from "./routes.js";
export { useKept } from "./store.js";
export { Table } from "./tables.js";
export { count, figure, Words } from "./words.js";

/**
 * @typedef {import("./html.js").Children} Children
 * @typedef {import("./context.js").Plant} Plant
 * @typedef {import("./routes.js").Route & { name: string }} PageProps The parts are those after the page's name.
 */
