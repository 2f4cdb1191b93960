// Tests the packaged extension in one VS Code window, in order. `tests/editors/run` starts it.
import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import type { Browser } from "playwright-core";
import { CodeServer, environment } from "./code-server.ts";
import { eventually, launchBrowser, Workbench } from "./workbench.ts";

const PYTHON = `def calculate_total(prices):
    return sum(price for price in prices if price is not None)


if __name__ == "__main__":
    print("é😀", calculate_totak([1, 2]))
`;
const FIXED = PYTHON.replace("totak", "total");
const TSX = `const calculateTotal = (prices: number[]): number => prices.length;

export const Total = () => <p title="é😀">{calculateTotak([1, 2])}</p>;
`;
const MAIL = "def recieve_all():\n    pass\n";
/** It starts with a byte-order mark. */
const INBOX = '\ufeffimport mail; print("é😀", mail.recieve_all())\n';
const NOTEBOOK = JSON.stringify({
  cells: ["%matplotlib inline\nsamples = [1, 2]", 'print("é😀", smaples)'].map((source) => ({
    cell_type: "code",
    execution_count: null,
    metadata: {},
    outputs: [],
    source,
  })),
  metadata: { language_info: { name: "python" } },
  nbformat: 4,
  nbformat_minor: 4,
});

const server = new CodeServer();
let browser: Browser | undefined;
let workbench: Workbench;
let isOnCourse = true;

/** A test that leaves a screenshot of its end, whether it passes or not. */
function scenario(name: string, body: () => Promise<void>): void {
  test(name, async (context) => {
    // Each one starts where the last ended, so after a failure the rest would only wait in vain.
    if (!isOnCourse) {
      context.skip();
      return;
    }
    isOnCourse = false;
    await body().finally(() => workbench.screenshot(name.replace(/\W+/g, "-")));
    isOnCourse = true;
  });
}

/** The workspace always asks for its own binary, which counts how often it is started. */
function setWorkspaceSettings(settings: object): void {
  server.write(".vscode/settings.json", JSON.stringify({ "meant.path": `${server.project}/tools/meant`, ...settings }));
}

function starts(): number {
  return server.read("../starts").match(/lsp/g)?.length ?? 0;
}

before(async () => {
  const counter = `#!/bin/sh\necho "$1" >> "$HOME/starts"\nexec '${environment("MEANT")}' "$@"\n`;
  server.write("tools/meant", counter, 0o755);
  server.write("pyproject.toml", "");
  server.write("cart.py", PYTHON);
  server.write("saved.py", PYTHON);
  server.write("mail.py", MAIL);
  server.write("inbox.py", INBOX);
  server.write("Total.tsx", TSX);
  server.write("study.ipynb", NOTEBOOK);
  server.write("notes.md", "We recieve the total here.\n");
  server.write("steps.md", "The tax is a seperate step.\n");
  setWorkspaceSettings({});
  server.setUserSettings({ "meant.path": "tools/meant" });
  browser = await launchBrowser();
  workbench = await Workbench.open(browser, server);
});

after(async () => {
  await browser?.close();
  await server.stop();
});

scenario("shows a squiggle, with the bundled binary in an untrusted workspace", async () => {
  await workbench.openFile("cart.py");
  await workbench.expectSquiggles({ warning: 1 });
  await workbench.expectStatus(/^meant \S+ is running/);
  assert.equal(server.read("../starts"), "");
});

scenario("applies the first fix", async () => {
  const fixes = await workbench.quickFixes();
  assert.match(await fixes.first().innerText(), /calculate_total/);
  await workbench.screenshot("quick-fix");
  await workbench.page.keyboard.press("Enter");
  await workbench.expectSquiggles({});
  await workbench.page.keyboard.press("Control+s");
  await eventually(() => {
    assert.equal(server.read("cart.py"), FIXED);
  });
});

scenario("applies a fix in TSX", async () => {
  await workbench.openFile("Total.tsx");
  await workbench.expectSquiggles({ warning: 1 });
  await workbench.choose((await workbench.quickFixes()).filter({ hasText: "Change to `calculateTotal`" }));
  await workbench.expectSquiggles({});
  await workbench.page.keyboard.press("Control+s");
  await eventually(() => {
    assert.equal(server.read("Total.tsx"), TSX.replace("Totak", "Total"));
  });
});

scenario("applies a fix in a notebook's cell", async () => {
  await workbench.file("study.ipynb").dblclick();
  await workbench.expectSquiggles({ warning: 1 });
  await workbench.choose((await workbench.quickFixes()).filter({ hasText: "Change to `samples`" }));
  await workbench.expectSquiggles({});
  await workbench.page.keyboard.press("Control+s");
  await eventually(() => {
    assert.match(server.read("study.ipynb"), /print\(\\"é😀\\", samples\)/);
  });
});

scenario("renames across the project", async () => {
  await workbench.openFile("mail.py");
  await workbench.expectSquiggles({ info: 1 });
  const title = "Change to `receive` in this declaration and 1 use in 2 files (public)";
  await workbench.choose((await workbench.quickFixes()).filter({ hasText: title }));
  await workbench.expectSquiggles({});
  await workbench.run("File: Save All Files");
  await eventually(() => {
    assert.equal(server.read("mail.py"), MAIL.replace("recieve", "receive"));
    assert.equal(server.read("inbox.py"), INBOX.replace("recieve", "receive"));
  });
});

scenario("adds a word to the project's list", async () => {
  await workbench.openFile("notes.md");
  await workbench.expectSquiggles({ info: 1 });
  await workbench.choose((await workbench.quickFixes()).filter({ hasText: "the project's words" }));
  await workbench.expectSquiggles({});
  await workbench.file("meant.toml").waitFor();
  assert.match(server.read("meant.toml"), /"recieve"/);
});

scenario("passes a change of settings on", async () => {
  await workbench.openFile("steps.md");
  await workbench.expectSquiggles({ info: 1 });
  setWorkspaceSettings({
    "meant.kinds": { spelling: "error" },
    "editor.codeActionsOnSave": { "source.fixAll.meant": "explicit" },
  });
  await workbench.expectSquiggles({ error: 1 });
});

scenario("fixes all on save", async () => {
  await workbench.openFile("saved.py");
  await workbench.expectSquiggles({ warning: 1 });
  await workbench.page.keyboard.press("Control+s");
  await eventually(() => {
    assert.equal(server.read("saved.py"), FIXED);
  });
});

scenario("detects pasted Python, and fixes all on command", async () => {
  await workbench.newBuffer();
  await workbench.expectLanguage("Plain Text");
  await workbench.paste(PYTHON);
  await workbench.expectLanguage("Python");
  await workbench.expectSquiggles({ warning: 1 });
  await workbench.run("meant: Fix All Confident Findings");
  await workbench.expectSquiggles({});
});

scenario("keeps the language that the user chose", async () => {
  await workbench.language.click();
  await workbench.pick("Plain Text");
  await workbench.expectLanguage("Plain Text");
  await workbench.paste(PYTHON);
  // By the time that a later buffer is detected, this one has had its turn.
  await workbench.newBuffer();
  await workbench.paste(PYTHON);
  await workbench.expectLanguage("Python");
  await workbench.page.getByRole("tab", { name: "Untitled-1" }).click();
  await workbench.expectLanguage("Plain Text");
});

scenario("runs the workspace's binary once it is trusted", async () => {
  await workbench.run("Workspaces: Manage Workspace Trust");
  await workbench.page
    .getByRole("button", { name: /^Trust\b/ })
    .first()
    .click();
  await eventually(() => {
    assert.equal(starts(), 1);
  });
  await workbench.expectStatus(/is running/);
});

scenario("restarts with its settings, and shows its log", async () => {
  await workbench.run("meant: Restart Server");
  await eventually(() => {
    assert.equal(starts(), 2);
  });
  await workbench.openFile("steps.md");
  await workbench.expectSquiggles({ error: 1 });
  await workbench.run("meant: Show Log");
  await workbench.page
    .locator(".panel .view-line", { hasText: /Starting\smeant/ })
    .first()
    .waitFor();
});

scenario("says why the server cannot start", async () => {
  setWorkspaceSettings({ "meant.path": "no-such-meant" });
  const message = 'meant cannot start: "no-such-meant" was not found.';
  await workbench.page.locator(".notification-toast", { hasText: message }).waitFor();
  await workbench.expectStatus(/cannot start/);
  await workbench.expectSquiggles({});
});

scenario("recovers when the setting is mended", async () => {
  setWorkspaceSettings({ "meant.path": "tools/meant" });
  await workbench.expectSquiggles({ info: 1 });
  assert.equal(starts(), 3);
});
