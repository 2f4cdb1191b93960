"""meant and its peers, each asked about a list of texts.

With `choose`, a peer must name the likeliest of meant's languages, which is the setting that favours it. Without,
its own answer stands, and any language that meant lacks counts as "none".
"""

import json
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from cases import BY_EXTENSION, EXTENSIONS
from downloads import CACHE, HERE, run

VSCODE_VERSION = "1.0.23"
# The editor ignores a guess that is less sure than this.
VSCODE_FLOOR = 0.2
MAGIKA_NAMES = {**{language: language for language in EXTENSIONS}, "cs": "csharp", "shell": "shellscript"}

WHATLANG_NAMES = """ara:ar ces:cs cmn:zh dan:da deu:de ell:el eng:en fin:fi fra:fr heb:he hin:hi hun:hu ind:id ita:it
    jpn:ja kor:ko nld:nl pes:fa pol:pl por:pt ron:ro rus:ru spa:es swe:sv tha:th tur:tr ukr:uk vie:vi"""
# The binding's own conversion lacks several of these.
WHATLANG_CODES = dict(pair.split(":") for pair in WHATLANG_NAMES.split())


class Answer(NamedTuple):
    language: str | None
    confidence: float = 0.0


Detector = Callable[[list[str], bool], list[Answer]]


class Meant:
    def __init__(self, binary: Path, *flags: str) -> None:
        self.command = [str(binary.resolve()), "detect", "--guess", "--format", "json", *flags]

    def __call__(self, texts: list[str], choose: bool) -> list[Answer]:
        """meant is never made to choose, so its "none" for a text in a known language is wrong."""
        rows = [json.loads(line) for line in self._run(texts)[0].splitlines()]
        return [Answer(row["language"], row["confidence"]) for row in rows]

    def seconds(self, texts: list[str]) -> float:
        """Includes starting the process, reading the files and printing."""
        return self._run(texts)[1]

    def _run(self, texts: list[str]) -> tuple[str, float]:
        with tempfile.TemporaryDirectory() as folder:
            for number, text in enumerate(texts):
                Path(folder, str(number)).write_text(text)
            start = time.perf_counter()
            output = run(*self.command, *map(str, range(len(texts))), cwd=Path(folder))
            return output, time.perf_counter() - start


class Magika:
    def __init__(self) -> None:
        import magika  # type: ignore[import-not-found]

        self.model: Any = magika.Magika()

    def __call__(self, texts: list[str], choose: bool) -> list[Answer]:
        return [Answer(self._choose(text) if choose else self._identify(text)) for text in texts]

    def seconds(self, texts: list[str]) -> float:
        """The calls alone, with the model loaded."""
        start = time.perf_counter()
        self(texts, False)
        return time.perf_counter() - start

    def _identify(self, text: str) -> str | None:
        return MAGIKA_NAMES.get(str(self.model.identify_bytes(text.encode()).output.label))

    def _choose(self, text: str) -> str | None:
        # The public interface gives only the best label, so the scores are caught on their way to it.
        scores: list[Any] = []
        predict = self.model._get_raw_predictions

        def catch(features: Any) -> Any:
            scores.extend(predict(features))
            return scores

        self.model._get_raw_predictions = catch
        self._identify(text)
        del self.model._get_raw_predictions
        labels = map(str, self.model._target_labels_space)
        known = [(score, label) for row in scores for score, label in zip(row, labels, strict=True)]
        ranked = (MAGIKA_NAMES[label] for _, label in sorted(known, reverse=True) if label in MAGIKA_NAMES)
        return next(ranked, None)


def vscode(texts: list[str], choose: bool) -> list[Answer]:
    prefix = CACHE / f"vscode-{VSCODE_VERSION}"
    if not (prefix / "node_modules").exists():
        package = f"@vscode/vscode-languagedetection@{VSCODE_VERSION}"
        run("npm", "install", "--prefix", prefix, "--silent", "--ignore-scripts", "--no-audit", "--no-fund", package)
    answers = []
    for ranking in json.loads(run("node", HERE / "vscode.cjs", prefix, stdin=json.dumps(texts))):
        named = [(BY_EXTENSION.get(f".{it['languageId']}"), it["confidence"]) for it in ranking]
        fits = [name for name, _ in named if name] if choose else [it[0] for it in named[:1] if it[1] >= VSCODE_FLOOR]
        answers.append(Answer(fits[0] if fits else None))
    return answers


def whatlang(texts: list[str], choose: bool) -> list[Answer]:
    """Its Python binding has no way to limit the languages, so it always chooses among all of its own."""
    import whatlang as binding  # type: ignore[import-not-found]

    def detect(text: str) -> Answer:
        try:
            info = binding.detect(text)
        except ValueError:
            return Answer(None)
        return Answer(WHATLANG_CODES.get(info.lang))

    return [detect(text) for text in texts]
