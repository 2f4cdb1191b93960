"""The licences of the crates that are linked into the binary, which have to go wherever it goes."""

from collections import defaultdict
from pathlib import Path
from typing import Any

LICENCE_NAMES = ("licence", "license", "copying", "copyright", "notice")


def linked_crates(metadata: dict[str, Any]) -> list[dict[str, Any]]:
    nodes = {node["id"]: node for node in metadata["resolve"]["nodes"]}
    linked, waiting = set(), [metadata["resolve"]["root"]]
    while waiting:
        for dependency in nodes[waiting.pop()]["deps"]:
            # The others are for tests and build scripts.
            is_normal = any(use["kind"] is None for use in dependency["dep_kinds"])
            if is_normal and dependency["pkg"] not in linked:
                linked.add(dependency["pkg"])
                waiting.append(dependency["pkg"])
    return [crate for crate in metadata["packages"] if crate["id"] in linked]


def crate_licences(metadata: dict[str, Any]) -> str:
    """`metadata` is what `cargo metadata` prints. A text that several crates share is given once."""
    lines = ["meant is built from these crates.", ""]
    crates_by_text = defaultdict(set)
    for crate in linked_crates(metadata):
        lines.append(f"{crate['name']} {crate['version']}: {crate['license']}")
        # Bundled C code has its licence further down.
        for file in sorted(Path(crate["manifest_path"]).parent.rglob("*")):
            if file.name.lower().startswith(LICENCE_NAMES) and file.suffix != ".rs" and file.is_file():
                crates_by_text[file.read_text(encoding="utf-8", errors="replace").strip()].add(crate["name"])
    for text, names in crates_by_text.items():
        lines += ["", f"==== {', '.join(sorted(names))}", "", text]
    return "\n".join(lines) + "\n"
