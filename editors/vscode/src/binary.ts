import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { settings } from "./settings";

const VERSION_TIMEOUT_MS = 20_000;
const CAUSES: Record<string, string> = { ENOENT: "was not found", EACCES: "is not executable" };

/** The command to run: the setting's, else the bundled binary, else the one on the `PATH`. */
export function chooseBinary(extensionPath: string): string {
  // VS Code leaves out an untrusted workspace's value, since the manifest restricts this setting.
  const chosen = (settings().get<string | null>("path") ?? "").replace(/^~(?=[\\/])/, homedir);
  if (path.isAbsolute(chosen) || (chosen && path.basename(chosen) === chosen)) return chosen;

  // Even the user's own relative path would name a file that the workspace supplies.
  const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0] : undefined;
  if (chosen && folder) return path.resolve(folder.uri.fsPath, chosen);

  const bundled = path.join(extensionPath, "dist", process.platform === "win32" ? "meant.exe" : "meant");
  return existsSync(bundled) ? bundled : "meant";
}

/** The binary's name and version. The error, if it does not run, says why in the user's terms. */
export async function versionOf(binary: string, cwd: string): Promise<string> {
  let version: string;
  try {
    version = (await promisify(execFile)(binary, ["--version"], { cwd, timeout: VERSION_TIMEOUT_MS })).stdout.trim();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    throw new Error(`"${binary}" ${CAUSES[code ?? ""] ?? `does not run (${message.trim()})`}`, { cause });
  }
  if (!version.startsWith("meant ")) throw new Error(`"${binary}" is another program`);
  return version;
}
