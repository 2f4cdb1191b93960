import * as vscode from "vscode";

/** Asks for the action itself, since VS Code drops a request through its menu when the light bulb makes one too. */
export async function fixAll(): Promise<void> {
  const document = vscode.window.activeTextEditor?.document;
  if (!document) return;
  const version = document.version;
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    document.uri,
    new vscode.Range(0, 0, 0, 0),
    "source.fixAll.meant",
  );
  const edit = actions[0]?.edit;
  if (!edit) {
    vscode.window.setStatusBarMessage("meant: no finding is sure enough to fix", 5000);
  } else if (document.version === version) {
    await vscode.workspace.applyEdit(edit);
  }
}
