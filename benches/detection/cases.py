"""The texts of the benchmark, each with its right answer."""

import html
import json
import random
import re
import zlib
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from pathlib import Path
from typing import NamedTuple

from downloads import CACHE, HERE, Pin, code_pins

EXTENSIONS = {
    "c": "c",
    "cpp": "cpp cc hpp",
    "csharp": "cs",
    "css": "css",
    "go": "go",
    "haskell": "hs",
    "html": "html",
    "java": "java",
    "javascript": "js mjs cjs",
    "json": "json",
    "kotlin": "kt",
    "lua": "lua",
    "markdown": "md",
    "php": "php",
    "python": "py",
    "ruby": "rb",
    "rust": "rs",
    "shellscript": "sh",
    "sql": "sql",
    "swift": "swift",
    "toml": "toml",
    "typescript": "ts",
    "xml": "xml",
    "yaml": "yml yaml",
}
BY_EXTENSION = {f".{extension}": language for language, names in EXTENSIONS.items() for extension in names.split()}
# Samples of languages that meant has no model of, among the test data of the highlighter Chroma.
UNKNOWN = """abap al armasm ballerina bib chapel d dart dylan elixir erlang fennel fish fsharp gdscript gherkin graphql
    julia matlab meson nim openscad pony powershell qml r raku reasonml sas scala sml solidity systemverilog terraform
    tex turing v vbnet zig"""
SPOKEN_NAMES = """ar:arabic cs:czech da:danish de:german el:greek en:english es:spanish fa:persian fi:finnish fr:french
    he:hebrew hi:hindi hu:hungarian id:indonesian it:italian ja:japanese ko:korean nl:dutch pl:polish pt:portuguese
    ro:romanian ru:russian sv:swedish th:thai tr:turkish uk:ukrainian vi:vietnamese zh:chinese"""
SPOKEN = dict(pair.split(":") for pair in SPOKEN_NAMES.split())

CHARACTERS = 10_000
SNIPPET_LINES = 10
FILES_A_LANGUAGE = 40
BUILT = re.compile(r"/(dist|build|commonjs|module|generated|node_modules|vendor)/|\.min\.|[/.]Cargo\.toml$")
MARKUP = re.compile(r"[`*#|<\[_=+]|^\s*(-|\d\.) |^\s", re.MULTILINE)


class Case(NamedTuple):
    text: str
    language: str | None


def load(half: str) -> dict[str, list[Case]]:
    """The cases of each test. They are kept in the cache until this file or the pins change."""
    key = zlib.crc32(Path(__file__).read_bytes() + (HERE / "packages.tsv").read_bytes())
    path = CACHE / f"cases-{half}-{key:08x}.json"
    if not path.exists():
        path.write_text(json.dumps(_build(half)))
    return {test: [Case(*case) for case in cases] for test, cases in json.loads(path.read_text()).items()}


def _build(half: str) -> dict[str, list[Case]]:
    def is_in_half(text: str) -> bool:
        return zlib.crc32(text.encode()) % 2 == (half == "report")

    rng = random.Random(0)
    projects: dict[str, list[list[str]]] = defaultdict(list)
    seen: set[str] = set()
    for pin in code_pins():
        own: dict[str, list[str]] = defaultdict(list)
        for kind, text in _labelled(pin.unpacked()):
            if text not in seen and is_in_half(text):
                seen.add(text)
                own[kind].append(text)
        for kind, texts in own.items():
            rng.shuffle(texts)
            projects[kind].append(texts)

    def draw(kind: str, count: int) -> list[str]:
        """Takes from each project in turn, so that a large one does not crowd out the rest."""
        return list(islice(filter(None, chain.from_iterable(zip_longest(*projects[kind]))), count))

    def snippet(text: str) -> str:
        lines = _lines(text)
        start = rng.randrange(len(lines) - SNIPPET_LINES + 1)
        return "\n".join(lines[start : start + SNIPPET_LINES])[:CHARACTERS] + "\n"

    files = [Case(text, language) for language in EXTENSIONS for text in draw(language, FILES_A_LANGUAGE)]
    sentences = {code: [it for it in _sentences(name) if is_in_half(it)] for code, name in SPOKEN.items()}
    news = [" ".join(sentences["en"][start : start + 4]) for start in range(0, len(sentences["en"]), 4)]
    return {
        "whole files": [Case(text[:CHARACTERS], language) for text, language in files],
        "ten-line snippets": [Case(snippet(text), language) for text, language in files],
        "English paragraphs": [Case(text, None) for text in news + draw("paragraph", 2 * len(news))],
        "logs": [Case(text[:CHARACTERS], None) for text in draw("log", 50)],
        "other languages": [Case(text[:CHARACTERS], None) for text in draw("unknown", 50)],
        "spoken sentences": [Case(text, code) for code, texts in sentences.items() for text in texts],
    }


def _sentences(language: str) -> list[str]:
    root = Pin("crate", f"lingua-{language}-language-model", "1.3.0").unpacked()
    return next(root.glob("*/testdata/sentences.txt")).read_text().splitlines()


def _labelled(root: Path) -> Iterator[tuple[str, str]]:
    """The texts that people wrote in a package, each with its language or other kind."""
    paths = [path for path in sorted(root.rglob("*")) if path.is_file() and not path.is_symlink()]
    texts = {path: _read(path) for path in paths if not BUILT.search(f"/{path.relative_to(root)}")}
    header_language = _header_language([text for path, text in texts.items() if path.suffix == ".h"])
    for path, text in texts.items():
        kind = BY_EXTENSION.get(Path(path.name.removesuffix(".orig")).suffix)
        if path.suffix == ".h":
            kind = header_language
        elif not path.suffix and re.match(r"#! ?\S*(/|env )(ba)?sh\b", text):
            kind = "shellscript"
        elif kind == "html" and 'class="hs-keyword"' in text:
            source = re.sub(r'<span class="annottext">.*?</span>|<[^>]*>', "", text, flags=re.DOTALL)
            kind, text = "haskell", html.unescape(source)
        elif path.parent.name == "logs" and not path.suffix:
            kind, text = "log", re.sub(r"(?m)^#.*\n", "", text)
        elif path.suffix in (".pm", ".el", ".R", ".m") or (path.suffix == ".actual" and path.stem in UNKNOWN.split()):
            kind = "unknown"
        if kind and len(_lines(text)) >= (3 if kind == "log" else SNIPPET_LINES):
            yield kind, text
        if path.suffix in (".md", ".rst", ".rdoc"):
            outside = re.sub(r"(?s)```.*?```", "", text)
            plain = (it for it in outside.split("\n\n") if it.isascii() and not MARKUP.search(it))
            yield from (("paragraph", it) for it in plain if len(it.split()) >= 20 and it.rstrip().endswith("."))


def _header_language(headers: list[str]) -> str | None:
    """`.h` names no language, so a package's headers count only if they are plainly all of one."""
    if any(re.search(r"(?m)^(#import|@interface)", header) for header in headers):
        return None
    in_cpp = sum(bool(re.search(r"(?m)^\s*(namespace |template ?<)", header)) for header in headers)
    return "c" if in_cpp == 0 else "cpp" if in_cpp * 2 > len(headers) else None


def _read(path: Path) -> str:
    try:
        text = path.read_text() if path.stat().st_size < 400_000 else ""
    except UnicodeDecodeError:
        return ""
    return "" if "\0" in text else text


def _lines(text: str) -> list[str]:
    return [line for line in text.split("\n") if line.strip()]
