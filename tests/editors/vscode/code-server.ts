// VS Code's server, on loopback, with the packaged extension and a home folder of its own.
import assert from "node:assert/strict";
import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";

const QUIET_EDITOR = {
  "chat.disableAIFeatures": true,
  "editor.minimap.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.banner": "never",
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  // VS Code's own detection would hide a failure of the extension's.
  "workbench.editor.languageDetection": false,
  "workbench.editor.useModal": "off",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

export function environment(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set; run tests/editors/run`);
}

function write(file: string, text: string, mode?: number): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text, { mode });
}

export class CodeServer {
  private readonly home = fs.mkdtempSync(path.join(tmpdir(), "meant-vscode-"));
  private process: ChildProcess | undefined;
  readonly project = path.join(this.home, "shop");
  /** The value of the session cookie, without which any local user could open a terminal here. */
  readonly secret = randomBytes(32).toString("hex");

  write(name: string, text: string, mode?: number): void {
    write(path.join(this.project, name), text, mode);
  }

  read(name: string): string {
    const file = path.join(this.project, name);
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
  }

  /** Where VS Code keeps the user's settings for a remote machine, as this one is to the browser. */
  setUserSettings(settings: object): void {
    write(path.join(this.home, "data/Machine/settings.json"), JSON.stringify(settings));
  }

  /** Returns the address that it listens on. */
  async start(): Promise<string> {
    write(path.join(this.home, "data/User/settings.json"), JSON.stringify(QUIET_EDITOR));
    const entry = [path.join(environment("CODE_SERVER"), "out/node/entry.js"), `--user-data-dir=${this.home}/data`];
    const env = { PATH: process.env.PATH, HOME: this.home, EXTENSIONS_GALLERY: "{}", HASHED_PASSWORD: this.secret };
    execFileSync(process.execPath, [...entry, "--install-extension", environment("VSIX")], { env });

    const options = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    const server = spawn(process.execPath, [...entry, ...options], { env, detached: true });
    this.process = server;
    let output = "";
    return new Promise((resolve, reject) => {
      const gather = (chunk: Buffer) => {
        output += chunk.toString();
        const address = /HTTP server listening on (http:\S+)\//.exec(output)?.[1];
        if (address) resolve(address);
      };
      server.stdout.on("data", gather);
      server.stderr.on("data", gather);
      server.on("exit", () => {
        reject(new Error(`code-server ended:\n${output}`));
      });
    });
  }

  async stop(): Promise<void> {
    if (this.process?.pid && this.process.exitCode === null) {
      // The whole group, which has the extension host and the language server.
      process.kill(-this.process.pid, "SIGKILL");
      await once(this.process, "exit");
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }
}
