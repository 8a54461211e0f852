// Opens the page that a minic command writes, in the Chromium on the PATH.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const folder = mkdtempSync(join(tmpdir(), "minic-"));
const minic = process.env.MINIC ?? join(root, "target/debug/minic");
const executablePath = process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
let pages = 0;

/** `complaints` collects the page's errors, its dialogs, and whatever it tries to load. */
export async function open(args, options = {}) {
  const run = spawnSync(minic, [...args, "--format", "html"], { cwd: root, maxBuffer: 1 << 28 });
  if (run.error || run.status > 1) throw run.error ?? new Error(String(run.stderr));
  const file = join(folder, `${pages++}.html`);
  writeFileSync(file, run.stdout);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => complaints.push(message.text()));
  page.on("dialog", (dialog) => complaints.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => request.isNavigationRequest() || complaints.push(request.url()));
  await page.goto(pathToFileURL(file).href);
  return { page, complaints };
}

export async function close() {
  await browser.close();
  rmSync(folder, { recursive: true });
}
