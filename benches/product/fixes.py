"""Counts the edits of `meant check --fix` that restore the original, on the scoreboard's planted and clean copies."""

import json
import shutil
import subprocess
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from harness import arguments, scoreboard_packages
from packages import CACHE, Package
from planting import KINDS, plant
from scoreboard import PROSE_KINDS
from tools import SPELLING_KINDS


def fixed_lines(meant: Path, package: Package, copy: Path) -> Iterator[tuple[bool, bool, str]]:
    """For each line that `--fix` changes: whether in code, whether it is the original again, and the change."""
    command: list[str | Path] = [meant, "check", "--format", "json", package.source_dir]
    findings = map(json.loads, subprocess.run(command, cwd=copy, capture_output=True).stdout.splitlines())
    # A misspelled declaration is a spelling finding, but its fix changes code.
    in_prose = {(it["path"], it["line"]) for it in findings if it["kind"] in SPELLING_KINDS and "rename" not in it}
    before = {file.relative_to(copy): file.read_text() for file in package.sources(copy)}
    subprocess.run([*command, "--fix"], cwd=copy, capture_output=True)
    for path, text in before.items():
        versions = [text, (copy / path).read_text(), (package.unpacked() / path).read_text()]
        for number, (old, new, original) in enumerate(zip(*(it.split("\n") for it in versions), strict=True), 1):
            if old != new:
                change = f"{package.name}/{path}:{number}: {old.strip()} => {new.strip()}"
                yield (str(path), number) not in in_prose, new == original, change


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    tally: dict[str, Counter[str]] = defaultdict(Counter)
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        for package in scoreboard_packages():
            copy = Path(scratch) / package.name
            shutil.copytree(package.unpacked(), copy)
            in_clean_copy = set()
            for is_code, _, change in fixed_lines(options.meant, package, copy):
                tally["clean"]["code edits" if is_code else "prose edits"] += 1
                in_clean_copy |= set() if is_code else {change}
                print("clean:", change)
            for kind in KINDS:
                counts = tally["planted prose" if kind in PROSE_KINDS else "planted code"]
                counts["typos"] += len(plant(package, kind, options.seed, copy))
                for is_code, is_restored, change in fixed_lines(options.meant, package, copy):
                    if change not in in_clean_copy:
                        sort = "code" if is_code else "prose"
                        counts.update({f"{sort} edits": 1, f"{sort} restored": int(is_restored)})
                        if not is_restored:
                            print("wrong:", change)
    print(json.dumps(tally, indent=1))


if __name__ == "__main__":
    main()
