import * as vscode from "vscode";

const SERVER_KEYS = ["words", "globals", "exclude", "dialect", "minConfidence", "kinds"];

export function settings(): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("meant");
}

/** Only what the user has set, so that a default here never hides a value in their own `meant.toml`. */
export function serverSettings(): Record<string, unknown> {
  const all = settings();
  const isSet = (key: string) => {
    const levels = all.inspect(key);
    return levels?.workspaceValue !== undefined || levels?.globalValue !== undefined;
  };
  return Object.fromEntries(SERVER_KEYS.filter(isSet).map((key) => [key, all.get(key)]));
}
