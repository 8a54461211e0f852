// The VS Code extension, as far as it can be tried without the editor.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import { runInNewContext } from "node:vm";

const root = new URL("../../", import.meta.url);
const read = (path) => readFileSync(new URL(path, root), "utf8");

test("the rules of indentation put each heading, `begin` and `end` of the samples back in its place", () => {
  const rules = JSON.parse(read("driver/lsp/vscode/language-configuration.json")).indentationRules;
  const [increases, decreases] = [rules.increaseIndentPattern, rules.decreaseIndentPattern].map(
    (rule) => new RegExp(rule.pattern, rule.flags),
  );
  const programs = readdirSync(new URL("samples/correct", root)).filter((name) => name.endsWith(".src"));
  let checked = 0;
  for (const name of programs) {
    let depth = 0;
    for (const line of read(`samples/correct/${name}`).split("\n")) {
      if (decreases.test(line)) depth = Math.max(depth - 1, 0);
      if (/^\s*(procedure|function|begin|end)\b/.test(line)) {
        assert.equal(line.search(/\S/), 3 * depth, `${name}: ${line}`);
        checked += 1;
      }
      if (increases.test(line)) depth += 1;
    }
  }
  assert.ok(checked > 30);
});

test("a command that is not found is named, with the setting", async () => {
  const shown = [];
  const vscode = {
    workspace: { getConfiguration: () => ({ get: () => "no-such-minic" }) },
    window: { showErrorMessage: (message) => void shown.push(message) },
  };
  const modules = { vscode, "vscode-languageclient/node": {} };
  const extension = { exports: {}, require: (name) => modules[name] ?? createRequire(root)(name) };
  runInNewContext(read("driver/lsp/vscode/extension.js"), extension);
  await extension.exports.activate({ subscriptions: [] });
  assert.match(shown.join(), /"no-such-minic" was not found.*minic\.path/);
});
