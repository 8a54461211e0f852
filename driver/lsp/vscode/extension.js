// Starts `minic lsp` for the files of the language.
const { commands, window, workspace } = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { execFile } = require("node:child_process");

/**
 * @param {string} command
 * @returns {Promise<boolean>}
 */
function canRun(command) {
  return new Promise((resolve) => execFile(command, ["--version"], (error) => resolve(!error)));
}

/** @param {import("vscode").ExtensionContext} context */
exports.activate = async (context) => {
  const command = workspace.getConfiguration("minic").get("path", "minic");
  if (!(await canRun(command))) {
    const message = `The command "${command}" was not found, or does not run. Install minic, or put its path into the setting minic.path. Then reload the window.`;
    const choice = await window.showErrorMessage(message, "Open the setting");
    if (choice) await commands.executeCommand("workbench.action.openSettings", "minic.path");
    return;
  }
  const client = new LanguageClient("minic", { command, args: ["lsp"] }, { documentSelector: [{ language: "minic" }] });
  context.subscriptions.push(client);
  await client.start();
};
