"""Checks real misspellings, each alone in a file, and counts those whose first suggestion is right."""

import csv
import json
import subprocess
import tempfile
from pathlib import Path

from harness import arguments


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("table", type=Path, help="tab-separated, with the columns `typo` and `fix`")
    parser.add_argument("--explain", action="store_true", help="list every miss")
    options = parser.parse_args()
    with options.table.open(newline="") as table:
        pairs = sorted({(row["typo"], row["fix"]) for row in csv.DictReader(table, delimiter="\t")})
    with tempfile.TemporaryDirectory() as folder:
        for number, (typo, _) in enumerate(pairs):
            Path(folder, f"{number}.md").write_text(f"{typo}\n")
        output = subprocess.run([options.meant, "check", "--format", "json"], cwd=folder, capture_output=True).stdout
    first = {int(Path(it["path"]).stem): it["suggestions"][0]["text"] for it in map(json.loads, output.splitlines())}
    misses = [(typo, fix, first.get(number)) for number, (typo, fix) in enumerate(pairs) if first.get(number) != fix]
    for miss in misses if options.explain else []:
        print(*miss)
    print(f"of {len(pairs)}, {len(first) / len(pairs):.1%} are flagged and {1 - len(misses) / len(pairs):.1%} fixed")


if __name__ == "__main__":
    main()
