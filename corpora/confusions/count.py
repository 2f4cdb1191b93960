"""Counts the real words that people typed for others, in the git histories of histories.tsv. See ../README.md."""

import argparse
import csv
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).parent
SAYS_TYPO = "typo|tpyo|spelling|misspel|spelt|grammar|grammat"
DOCUMENTS = (".md", ".rst", ".txt")
SOURCES = (".py", ".js", ".ts", ".rs", ".rb")
MAX_FILES = 60
MAX_FILE_BYTES = 600_000
# A line with more changed words was reworded.
MAX_CHANGES = 2
MAX_EDITS = 2
TOKEN = re.compile(r"\w+(?:'\w+)?|\S")
WORD = re.compile(r"[A-Za-z][a-z]*(?:'[a-z]+)?")
# Three words in a row, as code seldom has them.
RUNNING_TEXT = re.compile(r"[A-Za-z']+,? [a-z']+,? [a-z']+")
CODE = re.compile(r">>>|[;{]\s*$|\w = |^\s*(from|import|use|for \w+ in) .*[\w:]$")


@dataclass(frozen=True)
class Slip:
    """A word that a commit replaced, and its place among the old lines of its hunk."""

    typed: str
    meant: str
    lines: tuple[str, ...]
    line: int
    column: int


def git(clone: Path, *arguments: str, stdin: str = "") -> str:
    done = subprocess.run(["git", "-C", clone, *arguments], input=stdin.encode(), capture_output=True, check=True)
    return done.stdout.decode(errors="replace")


def typo_commits(clone: Path, head: str) -> list[str]:
    """The small commits whose subject speaks of typos or grammar, and whose files the clone has."""
    log = git(clone, "log", "--no-merges", "--format=%H %s", head).split("\n")
    named = [row[:40] for row in log if re.search(SAYS_TYPO, row, re.I) and not row[41:].startswith("Revert")]
    raw = git(clone, "diff-tree", "--stdin", "-r", "--no-renames", stdin="".join(f"{it}\n" for it in named))
    blobs = {
        commit: {blob for row in rows.split("\n") for blob in row.split()[2:4] if blob.strip("0")}
        for commit, rows in by_commit(raw)
        if rows.count("\n") <= MAX_FILES
    }
    sizes = git(clone, "cat-file", "--batch-check", stdin="".join(f"{it}\n" for it in set().union(*blobs.values())))
    usable = {row[0] for row in map(str.split, sizes.splitlines()) if row[1] == "blob" and int(row[2]) < MAX_FILE_BYTES}
    return [commit for commit, needed in blobs.items() if needed <= usable]


def by_commit(output: str) -> Iterator[tuple[str, str]]:
    parts = re.split(r"(?m)^([0-9a-f]{40})\n", output)[1:]
    return zip(parts[::2], parts[1::2], strict=True)


def edits_apart(a: str, b: str) -> int:
    row = list(range(len(b) + 1))
    for i, x in enumerate(a, 1):
        above, row = row, [i]
        for j, y in enumerate(b, 1):
            row.append(min(above[j] + 1, row[-1] + 1, above[j - 1] + (x != y)))
    return row[-1]


def is_confusion(typed: str, meant: str, words: set[str]) -> bool:
    is_near = edits_apart(typed, meant) <= MAX_EDITS or typed[:3] == meant[:3] or {typed, meant} == {"is", "are"}
    return typed != meant and typed in words and meant in words and is_near


def replaced_words(old: str, new: str) -> Iterator[tuple[int, str, str]]:
    """The column, the old word and the new, if the lines are prose and differ only in a word or two."""
    before, after = list(TOKEN.finditer(old)), TOKEN.findall(new)
    if len(before) != len(after) or not RUNNING_TEXT.search(old) or CODE.search(old):
        return
    changes = [(typed, meant) for typed, meant in zip(before, after, strict=True) if typed[0] != meant]
    for typed, meant in changes if len(changes) <= MAX_CHANGES else ():
        stands_free = re.search(r"(^|[\s(])$", old[: typed.start()]) and re.match(r"[.,:;)]*(\s|$)", old[typed.end() :])
        if stands_free and WORD.fullmatch(typed[0]) and WORD.fullmatch(meant):
            yield typed.start(), typed[0].lower(), meant.lower()


def slips_of_hunk(hunk: str) -> Iterator[Slip]:
    rows = hunk.replace("’", "'").split("\n")[1:]
    lines = tuple(row[1:] for row in rows if row.startswith((" ", "-")))
    marks = "".join(row[:1] or "\\" for row in rows)
    for run in re.finditer(r"(-+)(\++)", marks):
        if len(run[1]) == len(run[2]):
            for old, new in zip(range(*run.span(1)), range(*run.span(2)), strict=True):
                line = marks.count(" ", 0, old) + marks.count("-", 0, old)
                for column, typed, meant in replaced_words(rows[old][1:], rows[new][1:]):
                    yield Slip(typed, meant, lines, line, column)


def slips(clone: Path, head: str, words: set[str]) -> Iterator[Slip]:
    """A commit gives each pair of words once, since a mistake is often copied."""
    paths = [f"*{suffix}" for suffix in DOCUMENTS + SOURCES]
    commits = "".join(f"{it}\n" for it in typo_commits(clone, head))
    patches = git(clone, "diff-tree", "--stdin", "-r", "-p", "-U1", "--no-renames", "--", *paths, stdin=commits)
    for _, patch in by_commit(patches):
        hunks = [hunk for file in re.split(r"(?m)^diff --git ", patch) for hunk in re.split(r"(?m)^@@ -", file)[1:]]
        found = {(slip.typed, slip.meant): slip for hunk in hunks for slip in slips_of_hunk(hunk)}
        yield from (slip for slip in found.values() if is_confusion(slip.typed, slip.meant, words))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clones", type=Path, help="a folder with a clone of each repository, named owner+name")
    parser.add_argument("--words", type=Path, default=Path("/usr/share/dict/american-english-large"))
    options = parser.parse_args()
    words = set(options.words.read_text("utf-8").lower().split())
    counts: Counter[tuple[str, str]] = Counter()
    with (HERE / "histories.tsv").open(newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            clone = options.clones / row["repository"].replace("/", "+")
            counts.update((slip.typed, slip.meant) for slip in slips(clone, row["commit"], words))
    ordered = sorted(counts.items(), key=lambda it: (-it[1], it[0]))
    rows = "".join(f"{typed}\t{meant}\t{count}\n" for (typed, meant), count in ordered)
    (HERE / "counts.tsv").write_text(f"typed\tmeant\tcommits\n{rows}", "utf-8")


if __name__ == "__main__":
    main()
