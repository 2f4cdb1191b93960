"""Released packages that serve as clean code, downloaded once into the cache."""

import csv
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

CACHE = Path(os.environ["MEANT_BENCH_CACHE"])
SUFFIXES = {"python": (".py",), "javascript": (".js", ".mjs", ".cjs"), "rust": (".rs",)}


@dataclass(frozen=True)
class Package:
    language: str
    name: str
    version: str
    source_dir: str

    def sources(self, root: Path) -> list[Path]:
        files = (root / self.source_dir).rglob("*")
        return sorted(f for f in files if f.suffix in SUFFIXES[self.language] and f.is_file())

    def unpacked(self) -> Path:
        """The package's root, with nothing but source files left under `source_dir`."""
        root = CACHE / "packages" / f"{self.name}-{self.version}"
        if not root.exists():
            root.parent.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                tree = DOWNLOADERS[self.language](self, Path(scratch))
                keep = set(self.sources(tree))
                for file in list((tree / self.source_dir).rglob("*")):
                    if file.is_file() and file not in keep:
                        file.unlink()
                tree.rename(root)
        return root


def read_packages(table: Path) -> list[Package]:
    with table.open(newline="") as rows:
        return [Package(**row) for row in csv.DictReader(rows, delimiter="\t")]


def _run(*command: str, cwd: Path) -> None:
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")


def _wheel(package: Package, scratch: Path) -> Path:
    pin = f"{package.name}=={package.version}"
    _run(sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary=:all:", pin, cwd=scratch)
    zipfile.ZipFile(next(scratch.glob("*.whl"))).extractall(scratch / "tree")
    for tests in ("test", "tests"):
        shutil.rmtree(scratch / "tree" / package.source_dir / tests, ignore_errors=True)
    return scratch / "tree"


def _tarball(package: Package, scratch: Path) -> Path:
    _run("npm", "pack", f"{package.name}@{package.version}", cwd=scratch)
    with tarfile.open(next(scratch.glob("*.tgz"))) as archive:
        archive.extractall(scratch, filter="data")
    return scratch / "package"


def _crate(package: Package, scratch: Path) -> Path:
    _run("cargo", "info", f"{package.name}@{package.version}", cwd=scratch)
    home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
    stem = f"{package.name}-{package.version}"
    with tarfile.open(next(home.glob(f"registry/cache/*/{stem}.crate"))) as archive:
        archive.extractall(scratch, filter="data")
    return scratch / stem


DOWNLOADERS = {"python": _wheel, "javascript": _tarball, "rust": _crate}
