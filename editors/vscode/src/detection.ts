import * as vscode from "vscode";
import type { Server } from "./server";
import { settings } from "./settings";

const MIN_CONFIDENCE = 0.9;
const PAUSE_MS = 300;

/** Sets the language of untitled plain-text buffers from their content. */
export function detectLanguages(server: Server, log: vscode.LogOutputChannel): vscode.Disposable {
  // A buffer that has had a language is plain text again only by the user's choice.
  const hadLanguage = new WeakSet<vscode.TextDocument>();
  const timers = new Map<vscode.TextDocument, NodeJS.Timeout>();

  const isUndecided = (document: vscode.TextDocument) =>
    document.isUntitled &&
    !document.isClosed &&
    !hadLanguage.has(document) &&
    settings().get("detectLanguage") === true &&
    vscode.workspace.getConfiguration("files").get("defaultLanguage") !== "plaintext";

  async function detect(document: vscode.TextDocument): Promise<void> {
    if (!isUndecided(document)) return;
    const version = document.version;
    const known = await vscode.languages.getLanguages();
    const detection = await server.detectLanguage(document);
    if (!detection?.language || detection.confidence < MIN_CONFIDENCE || !known.includes(detection.language)) return;
    if (isUndecided(document) && document.version === version) {
      await vscode.languages.setTextDocumentLanguage(document, detection.language);
    }
  }

  function notice(document: vscode.TextDocument): void {
    if (document.languageId !== "plaintext") hadLanguage.add(document);
    if (!isUndecided(document)) return;
    clearTimeout(timers.get(document));
    const afterPause = () => {
      timers.delete(document);
      detect(document).catch((error: unknown) => {
        log.warn(`No language was detected for ${document.uri.toString()}: ${String(error)}`);
      });
    };
    timers.set(document, setTimeout(afterPause, PAUSE_MS));
  }

  vscode.workspace.textDocuments.forEach(notice);
  return vscode.Disposable.from(
    // A change of language closes the document and opens it again.
    vscode.workspace.onDidOpenTextDocument(notice),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      notice(document);
    }),
    new vscode.Disposable(() => {
      timers.forEach(clearTimeout);
    }),
  );
}
