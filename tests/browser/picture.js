// Takes the README's picture of `minic trace --format html`.
import { join } from "node:path";
import { close, open, root } from "./browser.js";

const { page } = await open(["trace", "samples/broken/countdown.src"], { viewport: { width: 1200, height: 800 } });
const { y, height } = await page.locator("#panels").boundingBox();
await page.screenshot({ path: join(root, "docs/pictures/recovery.png"), clip: { x: 0, y: 0, width: 1200, height: y + height + 12 } });
await close();
