// Builds a .vsix for this platform with the server inside: `npm run package -- [--binary FILE] [--out FILE]`.
// A release also gives its `--version`, and a further `--licence FILE`.
import { execFileSync, spawnSync } from "node:child_process";
import * as fs from "node:fs";
import * as path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createVSIX } from "@vscode/vsce";
import { build } from "esbuild";

const extension = fileURLToPath(new URL("..", import.meta.url));
const project = path.join(extension, "../..");
const dist = path.join(extension, "dist");
const executable = process.platform === "win32" ? "meant.exe" : "meant";

/**
 * npm runs scripts in the package's folder, but a path on the command line starts where it was typed.
 * @param {string} typed
 */
function fromCaller(typed) {
  return path.resolve(process.env.INIT_CWD ?? ".", typed);
}

function buildRelease() {
  const target = fromCaller(process.env.CARGO_TARGET_DIR ?? path.join(project, "target"));
  const command = ["build", "--release", "--locked", "--bin", "meant", "--target-dir", target];
  execFileSync("cargo", command, { cwd: project, stdio: "inherit" });
  return path.join(target, "release", executable);
}

/** @param {string} binary */
function addServer(binary) {
  const copy = path.join(dist, executable);
  fs.copyFileSync(binary, copy);
  fs.chmodSync(copy, 0o755);
  if (process.platform !== "win32" && spawnSync("strip", [copy]).status !== 0) {
    console.warn("`strip` failed, so the binary keeps its symbols");
  }
}

/** Returns the folders of the packages that went into the bundle. */
async function addClient() {
  const { metafile } = await build({
    absWorkingDir: extension,
    entryPoints: ["src/extension.ts"],
    outdir: dist,
    bundle: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
    metafile: true,
  });
  return new Set(
    Object.keys(metafile.inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []),
  );
}

/** @param {Set<string>} packages */
function addLicences(packages) {
  for (const file of ["LICENSE-MIT", "LICENSE-APACHE", "corpora/NOTICES.md"]) {
    fs.copyFileSync(path.join(project, file), path.join(dist, path.basename(file)));
  }
  for (const folder of packages) {
    const licence = fs.readdirSync(path.join(extension, folder)).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${folder} has no licence file`);
    fs.cpSync(path.join(extension, folder, licence), path.join(dist, "licences", `${path.basename(folder)}.txt`));
  }
}

try {
  const text = /** @type {const} */ ({ type: "string" });
  const { values } = parseArgs({ options: { binary: text, out: text, version: text, licence: text } });
  const binary = values.binary ? fromCaller(values.binary) : buildRelease();
  fs.rmSync(dist, { recursive: true, force: true });
  fs.mkdirSync(dist);
  addServer(binary);
  addLicences(await addClient());
  if (values.licence) fs.copyFileSync(fromCaller(values.licence), path.join(dist, path.basename(values.licence)));
  await createVSIX({
    cwd: extension,
    packagePath: values.out ? fromCaller(values.out) : path.join(extension, "meant.vsix"),
    target: `${process.platform}-${process.arch}`,
    version: values.version,
    updatePackageJson: false,
    dependencies: false,
    allowMissingRepository: true,
    skipLicense: true,
  });
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
