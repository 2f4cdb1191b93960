#!/usr/bin/env node
// The npm package's `meant`: runs this platform's binary, and ends as that does.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";

/** @type {NodeJS.Signals[]} */
const FORWARDED = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];
const FAILURE = 2;
const isWindows = process.platform === "win32";
const require = createRequire(import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`error: ${message}`);
  process.exit(FAILURE);
}

function findBinary() {
  /** @type {(path: string) => {name: string, optionalDependencies: Record<string, string>}} */
  const readManifest = require;
  const { name, optionalDependencies } = readManifest("./package.json");
  const platform = `${process.platform}-${process.arch}`;
  const dependency = `${name}-${platform}`;
  const compile = `Build it with Rust: \`cargo install --locked ${name}\``;
  if (!(dependency in optionalDependencies)) fail(`meant has no binary for ${platform}. ${compile}`);
  try {
    return require.resolve(`${dependency}/${isWindows ? "meant.exe" : "meant"}`);
  } catch {
    const { header } = /** @type {{header: {glibcVersionRuntime?: string}}} */ (process.report.getReport());
    if (process.platform === "linux" && !header.glibcVersionRuntime) {
      fail(`meant has no binary for a Linux without glibc. ${compile}`);
    }
    fail(
      `${dependency}, the optional dependency that holds meant's binary, is not installed. ` +
        "Install again on this platform, without --omit=optional or --no-optional",
    );
  }
}

const binary = findBinary();
for (const signal of FORWARDED) {
  // A Windows console tells both processes, and `kill` there would leave the binary no time to tidy up.
  process.on(signal, () => isWindows || child.kill(signal));
}
const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
child.on("error", (error) => fail(`${binary} cannot be run: ${error.message}`));
child.on("exit", (status, signal) => {
  if (!signal) process.exit(status);
  // This stands if Node.js ignores the signal.
  process.exitCode = 128 + constants.signals[signal];
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
