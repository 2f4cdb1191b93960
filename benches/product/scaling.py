"""Measures how `meant check` grows with ten times the files, and with a file ten times as long."""

import os
import shutil
import subprocess
import tempfile
import time
from pathlib import Path

from harness import LANGUAGES, arguments, scoreboard_packages
from packages import CACHE, SUFFIXES

RUNS = 3


def cost(meant: Path, folder: Path) -> tuple[float, float]:
    """The seconds and peak megabytes of the fastest run."""
    command = [str(meant), "check", "--no-cache", "--format", "json"]

    def once() -> tuple[float, float]:
        start, quiet = time.perf_counter(), subprocess.DEVNULL
        process = subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet)
        _, status, usage = os.wait4(process.pid, 0)
        if os.waitstatus_to_exitcode(status) not in (0, 1):
            raise SystemExit(f"meant failed in {folder}")
        return time.perf_counter() - start, usage.ru_maxrss / 1024

    return min(once() for _ in range(RUNS))


def main() -> None:
    options = arguments(__doc__).parse_args()
    for language in LANGUAGES:
        packages = [package for package in scoreboard_packages() if package.language == language]
        longest = max((file.read_text() for it in packages for file in it.sources(it.unpacked())), key=len)
        for what in ("files", "length"):
            costs = []
            for times in (1, 10):
                with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
                    Path(scratch, "meant.toml").touch()
                    if what == "length":
                        Path(scratch, f"long{SUFFIXES[language][0]}").write_text(longest * times)
                    for number, it in enumerate(packages * times if what == "files" else []):
                        shutil.copytree(it.unpacked() / it.source_dir, Path(scratch, f"copy{number}", it.source_dir))
                    costs.append(cost(options.meant, Path(scratch)))
            (seconds, memory), (more_seconds, more_memory) = costs
            print(
                f"{language} {what}: {seconds:.2f} s to {more_seconds:.2f} s ({more_seconds / seconds:.1f} x),",
                f"{memory:.0f} MB to {more_memory:.0f} MB ({more_memory / memory:.1f} x)",
            )


if __name__ == "__main__":
    main()
