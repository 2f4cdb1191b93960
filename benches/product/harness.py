"""What the benchmarks in this folder share."""

import argparse
import inspect
from pathlib import Path

import packages

# The scoreboard's languages whose names `meant` resolves.
LANGUAGES = ("python", "javascript", "rust")


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--meant", type=lambda path: Path(path).resolve(), default="target/release/meant")
    return parser


def scoreboard_packages() -> list[packages.Package]:
    table = Path(inspect.getfile(packages)).with_name("packages.tsv")
    return [package for package in packages.read_packages(table) if package.language in LANGUAGES]
