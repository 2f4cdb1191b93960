import * as vscode from "vscode";

/** Tells the user how the server is doing. */
export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right);

  constructor(private readonly log: vscode.LogOutputChannel) {
    this.item.name = "meant";
    this.item.command = "meant.showLog";
    this.item.show();
  }

  starting(): void {
    this.set("sync~spin", "meant is starting");
  }

  running(version: string): void {
    this.set("check", `${version} is running`);
  }

  stopped(): void {
    this.set("error", "meant has stopped");
  }

  async failed(error: unknown): Promise<void> {
    const message = `meant cannot start: ${error instanceof Error ? error.message : String(error)}.`;
    this.log.error(message);
    this.set("error", message);
    const choice = await vscode.window.showErrorMessage(message, "Choose Binary", "Show Log");
    if (choice === "Choose Binary") await vscode.commands.executeCommand("workbench.action.openSettings", "meant.path");
    if (choice === "Show Log") this.log.show();
  }

  dispose(): void {
    this.item.dispose();
  }

  private set(icon: "sync~spin" | "check" | "error", description: string): void {
    this.item.text = `$(${icon}) meant`;
    this.item.tooltip = description;
    this.item.accessibilityInformation = { label: description };
    this.item.backgroundColor = icon === "error" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
  }
}
