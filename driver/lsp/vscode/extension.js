// Starts `minic lsp` for the files of the language.
const { workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @param {import("vscode").ExtensionContext} context */
exports.activate = (context) => {
  const command = workspace.getConfiguration("minic").get("path", "minic");
  const client = new LanguageClient("minic", { command, args: ["lsp"] }, { documentSelector: [{ language: "minic" }] });
  context.subscriptions.push(client);
  return client.start();
};
