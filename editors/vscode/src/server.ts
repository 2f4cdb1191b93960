import type * as vscode from "vscode";
import { DidChangeConfigurationNotification, LanguageClient, RequestType, State } from "vscode-languageclient/node";
import { chooseBinary, versionOf } from "./binary";
import { serverSettings } from "./settings";
import type { Status } from "./status";

// Any text may be checked, and the server knows which.
const documentSelector = [{ scheme: "file" }, { scheme: "untitled" }, { scheme: "vscode-notebook-cell" }];

export interface Detection {
  language: string | null;
  confidence: number;
}

const DETECT_LANGUAGE = new RequestType<{ textDocument: { uri: string } }, Detection, void>("meant/detectLanguage");

/** The server's process, through restarts and changes of binary. */
export class Server {
  private client: LanguageClient | undefined;
  private binary: string | undefined;
  private lastChange = Promise.resolve();

  constructor(
    private readonly extensionPath: string,
    private readonly log: vscode.LogOutputChannel,
    private readonly status: Status,
  ) {}

  restart(): Promise<void> {
    return this.inTurn(() => this.replaceClient());
  }

  stop(): Promise<void> {
    return this.inTurn(() => this.stopClient());
  }

  /** Restarts if another binary is wanted now, and else passes the settings on. */
  followSettings(): Promise<void> {
    return this.inTurn(async () => {
      if (chooseBinary(this.extensionPath) !== this.binary) {
        await this.replaceClient();
      } else if (this.client?.isRunning()) {
        const settings = { meant: serverSettings() };
        await this.client.sendNotification(DidChangeConfigurationNotification.type, { settings });
      }
    });
  }

  async detectLanguage(document: vscode.TextDocument): Promise<Detection | undefined> {
    await this.lastChange;
    if (!this.client?.isRunning()) return undefined;
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return this.client.sendRequest(DETECT_LANGUAGE, { textDocument });
  }

  /** Overlapping restarts would leave two servers running. */
  private inTurn(change: () => Promise<void>): Promise<void> {
    this.lastChange = this.lastChange.then(change).catch((error: unknown) => {
      this.log.error(String(error));
    });
    return this.lastChange;
  }

  private async replaceClient(): Promise<void> {
    await this.stopClient();
    this.status.starting();
    this.binary = chooseBinary(this.extensionPath);
    try {
      await this.startClient(this.binary);
    } catch (error) {
      void this.status.failed(error);
    }
  }

  private async startClient(command: string): Promise<void> {
    // Not the workspace, where Windows or a `.` on the `PATH` would look for the command.
    const cwd = this.extensionPath;
    const version = await versionOf(command, cwd);
    this.log.info(`Starting ${version} from ${command}`);
    const client = new LanguageClient(
      "meant",
      { command, args: ["lsp"], options: { cwd } },
      {
        documentSelector,
        outputChannel: this.log,
        initializationOptions: serverSettings,
        // The library's own answer would hold the defaults, which would hide the user's `meant.toml`.
        middleware: { workspace: { configuration: ({ items }) => items.map(serverSettings) } },
      },
    );
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      if (newState === State.Running) this.status.running(version);
      else if (newState === State.Starting) this.status.starting();
      else this.status.stopped();
    });
    this.client = client;
    await client.start();
  }

  private async stopClient(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    // This fails for a server that never started or does not answer, and the library then kills the process.
    await client?.dispose().catch((error: unknown) => {
      this.log.warn(String(error));
    });
  }
}
