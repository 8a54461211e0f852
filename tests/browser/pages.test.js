// Drives the pages of `minic trace` and `minic grammar parse`.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { close, folder, open } from "./browser.js";

const PROGRAM = ["trace", "samples/broken/countdown.src"];
const sentence = (grammar, method, input) => ["grammar", "parse", grammar, "--method", method, "--input", input];
const texts = (page, selector) => page.locator(selector).allTextContents();
const text = (page, selector) => page.textContent(selector);

function stored(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

after(close);

test("three panels show what each method of recovery does", async () => {
  const { page, complaints } = await open(PROGRAM);
  const verdicts = await texts(page, ".verdict");
  assert.deepEqual(verdicts.map((it) => parseInt(it)), [1, 7, 5]);
  assert.deepEqual(await texts(page, ".panel:nth-child(3) del"), ["whlie"]);
  assert.deepEqual(await texts(page, ".panel:nth-child(3) ins"), [";", "while", "then", ")"]);
  assert.deepEqual((await texts(page, ".panel:nth-child(2) del")).slice(0, 4), ["left", ">", "0", "loop"]);
  const lastLines = await page.locator(".panel .code > :last-child").all();
  const heights = await Promise.all(lastLines.map(async (it) => (await it.boundingBox()).y));
  assert.deepEqual(heights, Array(3).fill(heights[0]));
  assert.deepEqual(complaints, []);
});

test("keys, buttons, the slider and tokens step both ways", async () => {
  const { page } = await open(PROGRAM);
  const state = async () => [await texts(page, "#stack li"), await text(page, "#tree"), await text(page, "#move")];
  const start = await state();
  await page.keyboard.press("ArrowRight");
  await page.click("#forward");
  assert.match(await text(page, "#count"), /^3 of/);
  assert.notDeepEqual(await state(), start);
  await page.keyboard.press("ArrowLeft");
  await page.click("#back");
  assert.deepEqual(await state(), start);
  assert.match(await text(page, "#decided"), /^M\[program, procedure\]/);
  await page.fill("#slider", "20");
  assert.match(await text(page, "#count"), /^21 of/);
  await page.click("#source .token:text-is('-')");
  assert.equal(await text(page, ".here"), "-");
  assert.match(await text(page, "#decided"), /^f\[NAME\]=\d+ > g\[-\]=\d+$/);
  await page.keyboard.press("End");
  assert.equal(await text(page, "#action"), "stop, with errors");
});

test("an error shows the alternative repairs, or the synchronizing set", async () => {
  const { page } = await open(PROGRAM);
  await page.click("#error");
  const costs = (await texts(page, "#grounds td:first-child")).map((it) => parseInt(it));
  assert.ok(costs.length > 2);
  assert.deepEqual(costs, costs.toSorted((a, b) => a - b));
  assert.equal((await texts(page, "#grounds td:last-child"))[0], "insert ; at 2:16");
  await page.selectOption("#run", "Panic mode");
  await page.keyboard.press("e");
  const [set, skipped] = await texts(page, "#grounds td:last-child");
  assert.match(set, /\bend\b.* ;/);
  assert.equal(skipped, "left > 0 loop");
});

test("a lexical error is a step too, at which the first method stops", async () => {
  const { page } = await open(["trace", "--recovery", "none", stored("number.src", "print(1.);\nprint(2);")]);
  await page.keyboard.press("End");
  assert.deepEqual([await text(page, "#action"), await text(page, ".here")], ["ERROR: stop", "1."]);
  assert.equal(await text(page, ".verdict"), "1 error; 7 tokens unchecked");
});

test("every method steps through a user's grammar to the same tree", async () => {
  const grammar = stored("sums.grammar", "S -> a + S | b");
  for (const method of ["ll1", "backtrack", "precedence", "lr0", "slr", "lalr", "lr1"]) {
    const { page, complaints } = await open(sentence(grammar, method, "a + b"));
    await page.keyboard.press("End");
    assert.deepEqual(await texts(page, "#tree > div"), ["S", "├ a", "├ +", "└ S", "  └ b"], method);
    assert.ok(await page.isDisabled("#error"));
    assert.deepEqual(complaints, []);
  }
  const { page } = await open(sentence(grammar, "ll1", "x a + + b"));
  await page.keyboard.press("e");
  assert.deepEqual(await texts(page, "#source del"), ["x"]);
  assert.equal(await text(page, "#decided"), "M[S, +] is blank");
  assert.deepEqual(await texts(page, "#grounds td"), ["FIRST(S)", "a  b", "FOLLOW(S)", "$"]);
});

test("programs, grammars and file names stay text", async () => {
  const markup = "</script><img src=x onerror=alert(1)><!--";
  const name = "<img src=x onerror=alert(1)>&amp;.src";
  const line = `print("${markup}" "the data" // viewer.js`;
  const program = await open(["trace", stored(name, line)]);
  assert.equal(await program.page.title(), name);
  assert.equal((await texts(program.page, "#source .line > :not(ins)")).join(""), line + "$");
  const grammar = await open(sentence(stored("tags.grammar", "S -> '</script>' '<img>'"), "lalr", "</script> <img>"));
  assert.deepEqual(await texts(grammar.page, ".token"), ["</script>", "<img>", "$"]);
  for (const { page, complaints } of [program, grammar]) {
    assert.equal(await page.locator("img").count(), 0);
    assert.deepEqual(complaints, []);
  }
});

test("it fits a phone, and follows the dark scheme", async () => {
  const { page } = await open(PROGRAM, { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  await page.keyboard.press("e");
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const [paper, ink] = await page.evaluate(() => ["backgroundColor", "color"].map((it) => getComputedStyle(document.body)[it]));
  assert.ok(parseInt(paper.slice(4)) < 64 && parseInt(ink.slice(4)) > 192);
});
