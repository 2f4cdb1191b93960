import * as vscode from "vscode";
import { detectLanguages } from "./detection";
import { fixAll } from "./fix-all";
import { Server } from "./server";
import { Status } from "./status";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("meant", { log: true });
  const status = new Status(log);
  const current = new Server(context.extensionPath, log, status);
  server = current;
  context.subscriptions.push(
    log,
    status,
    vscode.commands.registerCommand("meant.restart", () => current.restart()),
    vscode.commands.registerCommand("meant.showLog", () => {
      log.show();
    }),
    vscode.commands.registerCommand("meant.fixAll", fixAll),
    vscode.workspace.onDidGrantWorkspaceTrust(() => current.followSettings()),
    vscode.workspace.onDidChangeConfiguration(async (event) => {
      if (event.affectsConfiguration("meant")) await current.followSettings();
    }),
  );
  await current.restart();
  context.subscriptions.push(detectLanguages(current, log));
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
