"""Pinned packages, downloaded once into the cache with each registry's own client. None of their code is run."""

import csv
import os
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

CACHE = Path(os.environ["MEANT_BENCH_CACHE"]) / "detection"
HERE = Path(__file__).parent


@dataclass(frozen=True)
class Pin:
    registry: str
    name: str
    version: str

    def unpacked(self) -> Path:
        root = CACHE / "packages" / f"{self.name}-{self.version}".replace("/", "-")
        if not root.exists():
            root.parent.mkdir(parents=True, exist_ok=True)
            print(f"fetching {self.name}", file=sys.stderr)
            with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                self._fetch(Path(scratch))
                (Path(scratch) / "tree").rename(root)
        return root

    def _fetch(self, scratch: Path) -> None:
        if self.registry == "deb":
            run("apt-get", "download", f"{self.name}={self.version}", cwd=scratch)
            run("dpkg-deb", "--extract", next(scratch.glob("*.deb")), "tree", cwd=scratch)
        elif self.registry == "pypi":
            options = ["--no-deps", "--only-binary=:all:", f"{self.name}=={self.version}"]
            run(sys.executable, "-m", "pip", "download", *options, cwd=scratch)
            zipfile.ZipFile(next(scratch.glob("*.whl"))).extractall(scratch / "tree")
        else:
            with tarfile.open(self._tarball(scratch)) as archive:
                archive.extractall(scratch / "tree", filter="data")

    def _tarball(self, scratch: Path) -> Path:
        if self.registry == "npm":
            run("npm", "pack", "--ignore-scripts", f"{self.name}@{self.version}", cwd=scratch)
            return next(scratch.glob("*.tgz"))
        run("cargo", "info", f"{self.name}@{self.version}", cwd=scratch)
        home = Path(os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
        return next(home.glob(f"registry/cache/*/{self.name}-{self.version}.crate"))


def code_pins() -> list[Pin]:
    """The packages of the test set. None may be a source of the models."""
    pins = [Pin(**row) for row in _rows(HERE / "packages.tsv")]
    trained = {(row["registry"], row["name"]) for row in _rows(HERE / "../../corpora/manifest.tsv")}
    if shared := [pin.name for pin in pins if (pin.registry, pin.name) in trained]:
        sys.exit(f"these test packages are in the corpora's manifest: {', '.join(shared)}")
    return pins


def run(*command: str | Path, cwd: Path = HERE, stdin: str = "") -> str:
    done = subprocess.run(command, cwd=cwd, input=stdin, capture_output=True, text=True)
    if done.returncode:
        sys.exit(f"{command[0]} failed:\n{done.stderr}")
    return done.stdout


def _rows(table: Path) -> list[dict[str, str]]:
    with table.open(newline="") as rows:
        return list(csv.DictReader(rows, delimiter="\t"))
