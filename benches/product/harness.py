"""What the benchmarks in this folder share."""

import argparse
import inspect
from pathlib import Path

import packages


def arguments(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--meant", type=lambda path: Path(path).resolve(), default="target/release/meant")
    return parser


def scoreboard_packages() -> list[packages.Package]:
    return packages.read_packages(Path(inspect.getfile(packages)).with_name("packages.tsv"))
