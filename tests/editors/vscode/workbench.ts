// VS Code's window in Chromium, driven as a user would.
import assert from "node:assert/strict";
import * as path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { type CodeServer, environment } from "./code-server.ts";

const PATIENCE_MS = 60_000;
const RETRY_MS = 3_000;
const POLL_MS = 100;
/** A notebook is drawn over its editor, and not inside it. */
const EDITORS = ":is(.editor-instance, .notebookOverlay)";

/** Repeats `check` until it no longer throws. */
export async function eventually(check: () => unknown): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      await check();
      return;
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await setTimeout(POLL_MS);
    }
  }
}

export function launchBrowser(): Promise<Browser> {
  const offline = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"];
  return chromium.launch({ executablePath: environment("CHROMIUM"), args: ["--disable-gpu", ...offline] });
}

export class Workbench {
  readonly page: Page;

  private constructor(page: Page) {
    this.page = page;
  }

  static async open(browser: Browser, server: CodeServer): Promise<Workbench> {
    const url = await server.start();
    const context = await browser.newContext({
      viewport: { width: 1100, height: 600 },
      permissions: ["clipboard-read", "clipboard-write"],
      reducedMotion: "reduce",
    });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.addCookies([{ name: "code-server-session", value: server.secret, url }]);
    const page = await context.newPage();
    await page.goto(`${url}/?folder=${encodeURIComponent(server.project)}`);
    return new Workbench(page);
  }

  /** The file's row in the explorer. */
  file(name: string): Locator {
    return this.page.getByRole("treeitem", { name, exact: true });
  }

  async openFile(name: string): Promise<void> {
    await this.file(name).dblclick();
    await this.focusedEditor(name).waitFor();
  }

  async newBuffer(): Promise<void> {
    await this.run("File: New Untitled Text File");
    await this.page.locator(".empty-editor-hint").waitFor();
  }

  async run(command: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.pick(command, ">");
  }

  /** Chooses from the list that is open at the top of the window. */
  async pick(label: string, prefix = ""): Promise<void> {
    const list = this.page.locator(".quick-input-widget");
    await list.locator("input").fill(prefix + label);
    await list.locator(".label-name").getByText(label, { exact: true }).first().click();
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
    await this.page.keyboard.press("Control+v");
  }

  /** Opens the quick fixes of the first finding, and returns their rows. */
  async quickFixes(): Promise<Locator> {
    const rows = this.page.locator(".action-widget .monaco-list-row.action");
    // VS Code drops the request if its own, for the light bulb, follows too closely.
    await eventually(async () => {
      if (await rows.first().isVisible()) return;
      const box = await this.page.locator(`${EDITORS} [class*=squiggly-]`).first().boundingBox();
      assert.ok(box);
      await this.page.mouse.click(box.x + 1, box.y + box.height / 2);
      await this.page.mouse.move(0, 0);
      await this.page.keyboard.press("Control+.");
      await rows.first().waitFor({ timeout: RETRY_MS });
    });
    return rows;
  }

  async choose(row: Locator): Promise<void> {
    // The menu ignores the mouse until it has moved.
    await row.hover({ force: true });
    await row.click();
  }

  async expectSquiggles(expected: { error?: number; warning?: number; info?: number }): Promise<void> {
    await eventually(async () => {
      for (const severity of ["error", "warning", "info"] as const) {
        const count = await this.page.locator(`${EDITORS} .squiggly-${severity}`).count();
        assert.equal(count, expected[severity] ?? 0, `squiggles of severity ${severity}`);
      }
    });
  }

  get language(): Locator {
    return this.page.locator('[id="status.editor.mode"]');
  }

  async expectLanguage(name: string): Promise<void> {
    await this.language.filter({ hasText: name }).waitFor();
  }

  async expectStatus(description: RegExp): Promise<void> {
    await this.page.locator(".statusbar").getByRole("button", { name: description }).waitFor();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(environment("SCREENSHOTS"), `${name}.png`) });
  }

  private focusedEditor(name: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor.focused[data-uri$="${name}"]`);
  }
}
