// Copies the libraries that package.json pins into the application, unchanged and with their licences.
// After changing a version: npm install && npm run vendor
import { copyFileSync, mkdirSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const VENDOR = join(import.meta.dirname, "../src/Millwright.Server/Web/vendor");
const FILES = {
  preact: ["LICENSE", "dist/preact.module.js", "hooks/dist/hooks.module.js"],
  htm: ["LICENSE", "dist/htm.module.js"],
};

/** The folder that holds an installed package. */
function homeOf(library) {
  const entry = createRequire(import.meta.url).resolve(library);
  const folder = join("node_modules", library);
  return entry.slice(0, entry.lastIndexOf(folder) + folder.length);
}

rmSync(VENDOR, { recursive: true, force: true });
for (const [library, files] of Object.entries(FILES)) {
  mkdirSync(join(VENDOR, library), { recursive: true });
  for (const file of files) copyFileSync(join(homeOf(library), file), join(VENDOR, library, basename(file)));
}
