// Measures the time from a reported breakdown to the new plan on screen, on a server that needs no sign-in.
//
//   millwright serve --data "$(mktemp -d)" --urls http://127.0.0.1:5080 &
//   node scripts/measure-replan.js http://127.0.0.1:5080 PROBLEM.json
//
// It uses the Playwright that building the server's tests has fetched, and the Chromium in MILLWRIGHT_CHROMIUM.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

const ROUNDS = 5;
const FIRST_PLAN_SECONDS = 5;

const PLAYWRIGHT = "../tests/Millwright.Server.Tests/bin/Release/net10.0/.playwright/package";
const { chromium } = createRequire(import.meta.url)(PLAYWRIGHT);
const [server, file] = process.argv.slice(2);
if (!file) throw new Error("Give the address of a server and a problem file.");

async function call(method, path, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(`${server}/api/v1/${path}`, { method, headers, body: JSON.stringify(body) });
  if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
  return response.status === 204 ? undefined : response.json();
}

async function publish(number) {
  await (await fetch(`${server}/api/v1/${plant}/plans/${number}/progress`)).text();
  await call("POST", `${plant}/plans/${number}/publish`);
}

/** A machine breaks down in the middle of its next work, and nobody knows for how long. */
async function fillIn(page) {
  const { now, machines } = await call("GET", `${plant}/floor`);
  const [next] = machines.filter((machine) => machine.work && !machine.down)
    .toSorted((a, b) => a.work.setupStart - b.work.setupStart);
  if (!next) throw new Error("No machine with work is left to break down. Take a larger problem.");
  const { id, work } = next;
  const { clock } = await call("GET", plant);
  const time = Math.max(now.time, Math.round((work.setupStart + work.end) / 2));
  const text = await page.evaluate(async ([clock, time]) => {
    const { Words } = await import("/app/shell/words.js");
    return new Words(clock).toInput(time);
  }, [clock, time]);

  await page.getByRole("button", { name: "Breakdown", exact: true }).click();
  const resource = page.getByRole("dialog").getByLabel("Resource", { exact: true });
  if (await resource.evaluate(({ tagName }) => tagName === "SELECT")) await resource.selectOption(id);
  else await resource.fill(id);
  await page.getByLabel("Down from").fill(text);
  return id;
}

const problem = await call("POST", "problems", JSON.parse(readFileSync(file, "utf8")));
const { id, orders } = await call("POST", "plants", { problem: problem.id });
const plant = `plants/${id}`;
const browser = await chromium.launch({ executablePath: process.env.MILLWRIGHT_CHROMIUM ?? "/usr/bin/chromium" });
try {
  await call("POST", `${plant}/plans`, { timeLimit: FIRST_PLAN_SECONDS });
  await publish(1);
  for (let round = 0; round < ROUNDS; round++) {
    const number = round + 2;
    const page = await browser.newPage({ viewport: { width: 1400, height: 1000 } });
    page.setDefaultTimeout(120_000);
    await page.goto(`${server}/#/${plant}/today`);
    await page.getByRole("heading", { name: "Late or at risk" }).waitFor();
    const machine = await fillIn(page);

    const began = performance.now();
    const seconds = () => `${((performance.now() - began) / 1000).toFixed(2)} s`;
    const chart = page.waitForResponse((response) => response.url().includes(`/plans/${number}/chart`));
    await page.getByRole("button", { name: "Add and replan" }).click();
    await (await chart).finished();
    await page.waitForFunction(() => document.querySelector(".plan-chart[aria-busy=false]"));
    await page.evaluate(() => new Promise(requestAnimationFrame));
    const drawn = seconds();
    await page.waitForFunction(() => document.querySelector(".today-draft .today-verdict"));
    console.log(`${orders} orders, ${machine} down: new plan drawn after ${drawn}, late orders after ${seconds()}`);
    await page.close();
    await publish(number);
  }
} finally {
  await browser.close();
  await call("DELETE", plant);
}
