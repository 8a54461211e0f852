// Takes the README's picture of `minic trace --format html`.
import { join } from "node:path";
import { close, open, root } from "./browser.js";

const { page } = await open(["trace", "samples/broken/countdown.src"], { viewport: { width: 1040, height: 800 }, deviceScaleFactor: 1.5 });
const { y, height } = await page.locator("#panels").boundingBox();
await page.screenshot({ path: join(root, "docs/pictures/recovery.png"), clip: { x: 0, y: 0, width: 1040, height: y + height + 12 }, fullPage: true });
await close();
