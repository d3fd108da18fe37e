/** @import { Problem } from "./api.js" */
import { API, call } from "./api.js";
import { element } from "./controls.js";
import { age, field, link, table, Trouble } from "./parts.js";
import { figure } from "./times.js";

const PAGE = 25;

/** @type {(place: HTMLElement, offset: number) => Promise<void>} */
export async function showHome(place, offset) {
  const trouble = new Trouble();
  /** @type {[{ items: Problem[], total: number }, string[]]} */
  const [problems, examples] = await Promise.all([
    call("GET", `${API}/problems?offset=${offset}&limit=${PAGE}`),
    call("GET", `${API}/examples`),
  ]);
  const open = (/** @type {{ id: string }} */ made) => (location.hash = `#/problems/${made.id}`);
  const rows = problems.items.map((problem) => [
    link(`#/problems/${problem.id}`, problem.name),
    problem.asOf ?? "",
    figure(problem.jobs),
    figure(problem.operations),
    age(problem.created),
  ]);
  place.append(
    element("h1", {}, "Plan a shop"),
    dropZone(trouble, open),
    trouble.box,
    element(
      "div",
      { className: "row" },
      "Or open an example:",
      ...examples.map((name) => trouble.button(name, () => call("POST", `${API}/examples/${name}`).then(open))),
    ),
    element("h2", {}, "Problems"),
    element(
      "div",
      { className: "list" },
      rows.length > 0
        ? table(["Name", "Replanned at", "Orders", "Operations", "Added"], rows)
        : element("p", { className: "quiet" }, "There are none yet."),
    ),
    element(
      "div",
      { className: "row" },
      offset > 0 ? link(`#/page/${Math.max(0, offset - PAGE)}`, "Newer") : "",
      offset + PAGE < problems.total ? link(`#/page/${offset + PAGE}`, "Older") : "",
    ),
  );
}

/** @type {(trouble: Trouble, open: (made: { id: string }) => void) => HTMLElement} */
function dropZone(trouble, open) {
  const picker = element("input", { type: "file", accept: ".xlsx,.csv,.json,.fjs,.jsp,.hfs", ariaLabel: "Workbook" });
  const orders = element("input", { type: "file", accept: ".xlsx,.csv" });
  const settings = element("input", { size: 44, placeholder: "start=2027-03-22; date order=DMY" });
  const send = (/** @type {File | undefined} */ file) =>
    trouble.attempt(async () => {
      if (!file) return;
      const form = new FormData();
      form.append("file", file);
      if (orders.files?.[0]) form.append("orders", orders.files[0]);
      const query = new URLSearchParams(
        settings.value.split(";").flatMap((setting) => (setting.trim() ? [["setting", setting.trim()]] : [])),
      );
      // So that the same file can be picked again once it is mended.
      picker.value = "";
      open(await call("POST", `${API}/problems?${query}`, form));
    });
  picker.onchange = () => send(picker.files?.[0]);
  const more = element("div", { className: "row" }, field("Today's orders, from an export", orders), field("Settings", settings));
  const zone = element(
    "div",
    { className: "drop" },
    element("p", {}, element("strong", {}, "Drop a workbook here"), ", or choose one. CSV and JSON files do as well."),
    picker,
    element("details", {}, element("summary", {}, "First choose an export of orders, or settings"), more),
  );
  zone.ondragover = (event) => {
    event.preventDefault();
    zone.classList.add("over");
  };
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (event) => {
    event.preventDefault();
    zone.classList.remove("over");
    send(event.dataTransfer?.files[0]);
  };
  return zone;
}
