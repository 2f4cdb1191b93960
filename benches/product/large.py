"""Times `meant check` on a million lines in 7,000 files: cold, again, and on one small file."""

import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from harness import arguments
from packages import CACHE, Package, read_packages
from sites import parse
from tools import PYTHON_BIN

PACKAGES = Path(__file__).with_name("large.tsv")
SMALL_FILE = Path("django/django/utils/timesince.py")
# A file that changed less long ago is read again whatever its stamp says: see docs/cache.md.
SETTLING_SECONDS = 3


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    megabytes: float

    def __str__(self) -> str:
        return f"{self.seconds:7.3f} s {self.cpu_seconds:7.3f} s of CPU {self.megabytes:4.0f} MB"


def assemble(packages: list[Package], root: Path) -> None:
    """One project, with each package's sources in a folder of its name."""
    for package in packages:
        for source in package.sources(package.unpacked()):
            copy = root / package.name / source.relative_to(package.unpacked())
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source, copy)
    (root / "meant.toml").touch()


def run(root: Path, *command: str | Path, **environment: str) -> tuple[Cost, bytes]:
    """`time` measures the memory, since a child of this process would start out with all of ours."""
    with tempfile.NamedTemporaryFile("r") as report:
        timed = ["/usr/bin/time", "--format", "%U %S %M", "--output", report.name, *command]
        start = time.perf_counter()
        done = subprocess.run(timed, cwd=root, capture_output=True, env=os.environ | environment)
        seconds = time.perf_counter() - start
        user, system, kilobytes = map(float, report.read().split()[-3:])
    # `typos` exits with 2 for its findings.
    if done.returncode != 0 and not done.stdout:
        raise SystemExit(f"{command[0]} failed:\n{done.stderr.decode()[-2000:]}")
    return Cost(seconds, user + system, kilobytes / 1024), done.stdout


def median(measure: Callable[[], Cost], runs: int) -> Cost:
    costs = [measure() for _ in range(runs)]
    seconds, cpu_seconds = (statistics.median(getattr(it, name) for it in costs) for name in ("seconds", "cpu_seconds"))
    return Cost(seconds, cpu_seconds, max(cost.megabytes for cost in costs))


def parse_seconds(packages: list[Package]) -> float:
    sources = [(package.language, file) for package in packages for file in package.sources(package.unpacked())]
    start = time.perf_counter()
    for language, file in sources:
        parse(language, file)
    return time.perf_counter() - start


def measure(meant: Path, packages: list[Package], root: Path, cache: Path, runs: int) -> None:
    def check(*arguments: str | Path, expected: bytes | None = None) -> tuple[Cost, bytes]:
        cost, findings = run(root, meant, "check", "--format", "json", *arguments, MEANT_CACHE_DIR=str(cache))
        if expected not in (None, findings):
            raise SystemExit("the cache changed the findings")
        return cost, findings

    def cold() -> Cost:
        shutil.rmtree(cache, ignore_errors=True)
        return check(expected=everything)[0]

    def edited() -> Cost:
        with (root / SMALL_FILE).open("a") as file:
            file.write(f"added_{time.time_ns()} = timesinse\n")
        return check(SMALL_FILE)[0]

    everything, in_small_file = check("--no-cache")[1], check("--no-cache", SMALL_FILE)[1]
    parsing = statistics.median(parse_seconds(packages) for _ in range(runs))
    typos = median(lambda: run(root, PYTHON_BIN / "typos", "--isolated", "--format", "json")[0], runs)
    print(f"{'bare parse':22}{parsing:7.3f} s\n{'typos':22}{typos}")
    first = median(cold, runs)
    print(f"{'cold':22}{first}  {first.seconds / parsing:.2f} x the parse")
    again = median(lambda: check(expected=everything)[0], runs)
    print(f"{'again':22}{again}  {again.seconds / typos.seconds:.2f} x typos")
    small = median(lambda: check(SMALL_FILE, expected=in_small_file)[0], runs)
    for name, cost in (("one small file", small), ("the same, just edited", median(edited, runs))):
        print(f"{name:22}{cost}  {cost.seconds / first.seconds:.1%} of the cold run")
    check(SMALL_FILE, expected=check("--no-cache", SMALL_FILE)[1])
    print(f"{'the cache':22}{sum(file.stat().st_size for file in cache.rglob('*') if file.is_file()) / 1e6:7.0f} MB")


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--runs", type=int, default=3)
    options, packages = parser.parse_args(), read_packages(PACKAGES)
    sources = [file for package in packages for file in package.sources(package.unpacked())]
    lines = sum(file.read_bytes().count(b"\n") for file in sources)
    print(f"{lines:,} lines in {len(sources):,} files")
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        assemble(packages, Path(scratch, "project"))
        time.sleep(SETTLING_SECONDS)
        measure(options.meant, packages, Path(scratch, "project"), Path(scratch, "cache"), options.runs)


if __name__ == "__main__":
    main()
