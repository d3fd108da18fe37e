import { Gantt } from "./gantt.js";

const place = /** @type {HTMLElement} */ (document.getElementById("chart"));
const chart = new Gantt(place, JSON.parse(document.getElementById("scene")?.textContent ?? ""));

addEventListener("beforeprint", () => chart.draw(true));
addEventListener("afterprint", () => chart.draw());
addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLElement) || target.dataset.order === undefined) return;
  chart.follow(target.dataset.order);
  place.scrollIntoView({ block: "nearest" });
  chart.window.focus({ preventScroll: true });
});
