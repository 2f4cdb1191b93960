"""Builds this platform's wheel, npm packages, archive and VS Code extension, all around one binary."""

import argparse
import hashlib
import json
import shutil
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from crate_licences import crate_licences

PROJECT = Path(__file__).resolve().parent.parent
CARGO = tomllib.loads((PROJECT / "Cargo.toml").read_text(encoding="utf-8"))
NAME: str = CARGO["package"]["name"]
VERSION: str = CARGO["package"]["version"]
EXECUTABLE = "meant.exe" if sys.platform == "win32" else "meant"
# As Node.js names them. The release workflow has a runner for each.
PLATFORMS = ["darwin-arm64", "darwin-x64", "linux-arm64", "linux-x64", "win32-x64"]
CRATE_LICENCES = "LICENSE-CRATES.txt"

# It is not kept in the repository, since maturin takes licences only from the folder of this file.
PYPROJECT = f"""
[build-system]
requires = ["maturin>=1,<2"]
build-backend = "maturin"

[project]
name = "{NAME}"
readme = "README.md"
license-files = ["LICENSE-*", "NOTICES.md"]
dynamic = ["version", "description", "keywords", "license"]

[tool.maturin]
bindings = "bin"
manifest-path = {json.dumps(str(PROJECT / "Cargo.toml"), ensure_ascii=False)}
"""


def run(program: str | Path, *arguments: str | Path, cwd: Path | None = None) -> str:
    found = shutil.which(program)
    if found is None:
        sys.exit(f"{program} is not a program that can be run. docs/install.md lists what this needs")
    result = subprocess.run([found, *arguments], cwd=cwd, stdout=subprocess.PIPE, encoding="utf-8")
    if result.returncode != 0:
        sys.exit(f"{result.stdout}{program} ended with status {result.returncode}")
    return result.stdout.strip()


def gather_papers(folder: Path) -> Path:
    """What every package holds beside the binary."""
    folder.mkdir()
    for name in ["README.md", "LICENSE-MIT", "LICENSE-APACHE", "corpora/NOTICES.md"]:
        shutil.copy(PROJECT / name, folder)
    host = run("rustc", "--print", "host-tuple")
    metadata = run("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", host, cwd=PROJECT)
    (folder / CRATE_LICENCES).write_text(crate_licences(json.loads(metadata)), encoding="utf-8")
    return folder


def maturin_project(papers: Path) -> Path:
    folder = shutil.copytree(papers, papers.with_name("maturin"))
    (folder / "pyproject.toml").write_text(PYPROJECT, encoding="utf-8")
    return folder


def compile_wheel(papers: Path, out: Path) -> Path:
    """Returns the binary that is in it."""
    folder = maturin_project(papers)
    # Zig links against glibc 2.17, whichever this machine has.
    portable = ["--zig", "--compatibility", "manylinux2014"] if sys.platform == "linux" else []
    run("maturin", "build", "--release", "--locked", *portable, "--out", folder / "built", cwd=folder)
    (wheel,) = (folder / "built").glob("*.whl")
    with zipfile.ZipFile(shutil.copy(wheel, out)) as archive:
        (member,) = (name for name in archive.namelist() if name.endswith(f".data/scripts/{EXECUTABLE}"))
        binary = Path(archive.extract(member, folder))
    binary.chmod(0o755)
    return binary


def wrap_wheel(binary: Path, papers: Path, out: Path) -> None:
    """maturin packs only what it compiles, so here it just writes the metadata."""
    folder = maturin_project(papers)
    contents = folder / "contents"
    dist_info = run("maturin", "pep517", "write-dist-info", "--locked", "--metadata-directory", contents, cwd=folder)
    scripts = (contents / dist_info.splitlines()[-1]).with_suffix(".data") / "scripts"
    scripts.mkdir(parents=True)
    shutil.copy(binary, scripts / EXECUTABLE)
    run("wheel", "pack", contents, "--dest-dir", out)


def pack_npm(name: str, fields: dict[str, object], files: dict[str, Path], papers: Path, out: Path) -> None:
    folder = shutil.copytree(papers, papers.with_name(name))
    for target, source in files.items():
        shutil.copy(source, folder / target)
    manifest = {
        "name": name,
        "version": VERSION,
        "description": CARGO["package"]["description"],
        "license": CARGO["workspace"]["package"]["license"],
        **fields,
    }
    (folder / "package.json").write_text(json.dumps(manifest, indent=2) + "\n", encoding="utf-8")
    run("npm", "pack", "--loglevel=error", "--pack-destination", out, cwd=folder)


def pack_npm_launcher(papers: Path, out: Path) -> None:
    fields = {
        "keywords": CARGO["package"]["keywords"],
        "bin": {"meant": "launcher.mjs"},
        "engines": {"node": ">=20"},
        "optionalDependencies": {f"{NAME}-{platform}": VERSION for platform in PLATFORMS},
    }
    pack_npm(NAME, fields, {"launcher.mjs": PROJECT / "packaging/launcher.mjs"}, papers, out)


def pack_npm_binary(binary: Path, platform: str, papers: Path, out: Path) -> None:
    system, processor = platform.split("-")
    # Yarn would leave it in a zip file, where it cannot be run.
    fields: dict[str, object] = {"os": [system], "cpu": [processor], "preferUnplugged": True}
    if system == "linux":
        fields["libc"] = ["glibc"]
    pack_npm(f"{NAME}-{platform}", fields, {EXECUTABLE: binary}, papers, out)


def pack_archive(binary: Path, platform: str, papers: Path, out: Path) -> None:
    def anonymous(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        return member

    name = f"meant-{VERSION}-{platform}"
    path = out / f"{name}.tar.gz"
    with tarfile.open(path, "w:gz", compresslevel=6) as archive:
        archive.add(papers, name, filter=anonymous)
        archive.add(binary, f"{name}/{EXECUTABLE}", filter=anonymous)
    digest = hashlib.sha256(path.read_bytes()).hexdigest()
    (out / f"{path.name}.sha256").write_bytes(f"{digest}  {path.name}\n".encode())


def pack_extension(binary: Path, platform: str, papers: Path, out: Path) -> None:
    folder = PROJECT / "editors/vscode"
    if not (folder / "node_modules").exists():
        run("npm", "ci", "--loglevel=error", "--ignore-scripts", "--no-audit", "--no-fund", cwd=folder)
    inputs = [f"--binary={binary}", f"--version={VERSION}", f"--licence={papers / CRATE_LICENCES}"]
    run("node", folder / "scripts/package.mjs", *inputs, f"--out={out / f'meant-{VERSION}-{platform}.vsix'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, help="pack this binary, and compile nothing")
    parser.add_argument("--out", type=Path, default=PROJECT / "dist", help="where the packages go [default: dist]")
    arguments = parser.parse_args()
    platform = run("node", "--print", "`${process.platform}-${process.arch}`")
    if platform not in PLATFORMS:
        sys.exit(f"there are packages for {', '.join(PLATFORMS)}, but not for {platform}")
    if arguments.binary and (told := run(arguments.binary.resolve(), "--version")) != f"meant {VERSION}":
        sys.exit(f"{arguments.binary} is not meant {VERSION}. It says: {told}")
    out = arguments.out.resolve()
    out.mkdir(parents=True, exist_ok=True)

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor() as pool:
        papers = gather_papers(Path(scratch, "papers"))
        binary = arguments.binary.resolve() if arguments.binary else compile_wheel(papers, out)
        jobs = [
            pool.submit(it, binary, platform, papers, out) for it in (pack_npm_binary, pack_archive, pack_extension)
        ]
        jobs.append(pool.submit(pack_npm_launcher, papers, out))
        if arguments.binary:
            jobs.append(pool.submit(wrap_wheel, binary, papers, out))
        for job in jobs:
            job.result()
    print(f"The packages of meant {VERSION} for {platform} are in {out}")


if __name__ == "__main__":
    main()
