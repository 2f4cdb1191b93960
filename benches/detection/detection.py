"""Measures language detection beside other detectors, on packages that meant's models have not seen."""

import argparse
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

from cases import CHARACTERS, Case, load
from detectors import Answer, Detector, Magika, Meant, vscode, whatlang

CONFIDENCE_BANDS = [(0.0, 0.7), (0.7, 0.9), (0.9, 0.99), (0.99, 1.01)]
TIMED_CALLS = 500
TIMED_ROUNDS = 3


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--meant", type=Path, required=True, help="the binary; a release build, for the timing")
    parser.add_argument("--half", choices=["tuning", "report"], default="tuning", help="`report` is not to be tuned on")
    parser.add_argument("--peers", nargs="*", choices=["magika", "vscode", "whatlang"], default=None)
    parser.add_argument("--explain", action="store_true", help="print the texts that meant gets wrong")
    options = parser.parse_args()
    peers = ["magika", "vscode", "whatlang"] if options.peers is None else options.peers

    tests = load(options.half)
    code: dict[str, Detector] = {"meant": Meant(options.meant)}
    spoken: dict[str, Detector] = {"meant": Meant(options.meant, "--spoken")}
    if "magika" in peers:
        code["Magika"] = Magika()
    if "vscode" in peers:
        code["VS Code"] = vscode
    if "whatlang" in peers:
        spoken["whatlang"] = whatlang
    for test, cases in tests.items():
        print(f"\n{test}: {len(cases)} texts")
        for name, detector in (spoken if test.startswith("spoken") else code).items():
            answers = detector([case.text for case in cases], cases[0].language is not None)
            print(f"  {name}: {mean(accuracies(cases, answers).values()):.1%}", flush=True)
            if name == "meant":
                describe(cases, answers, options.explain)
    report_speed(tests["whole files"], {name: it for name, it in code.items() if isinstance(it, Meant | Magika)})


def accuracies(cases: list[Case], answers: list[Answer]) -> dict[str | None, float]:
    verdicts = defaultdict(list)
    for case, answer in zip(cases, answers, strict=True):
        verdicts[case.language].append(answer.language == case.language)
    return {language: mean(rights) for language, rights in verdicts.items()}


def describe(cases: list[Case], answers: list[Answer], explain: bool) -> None:
    pairs = list(zip(cases, answers, strict=True))
    wrong = [(case, answer) for case, answer in pairs if answer.language != case.language]
    counts = Counter(case.language for case in cases)
    weakest = sorted(accuracies(cases, answers).items(), key=lambda it: it[1])[:8]
    if len(counts) > 1:
        print("    weakest:", ", ".join(f"{name} {share:.0%} of {counts[name]}" for name, share in weakest))
        for low, high in CONFIDENCE_BANDS:
            if band := [
                (it.confidence, it.language == case.language) for case, it in pairs if low <= it.confidence < high
            ]:
                claimed, right = (mean(column) for column in zip(*band, strict=True))
                print(f"    {len(band)} answers with a mean confidence of {claimed:.1%} are right in {right:.1%}")
    confusions = Counter(f"{case.language} as {answer.language}" for case, answer in wrong)
    print("    mistakes:", ", ".join(f"{confusion} {count}" for confusion, count in confusions.most_common(10)))
    for case, answer in wrong if explain else []:
        print(f"    {case.language} as {answer.language} ({answer.confidence:.2f}): {case.text[:200]!r}")


def report_speed(files: list[Case], detectors: dict[str, Meant | Magika]) -> None:
    long = [case.text for case in files if len(case.text) == CHARACTERS]
    texts = [long[call % len(long)] for call in range(TIMED_CALLS)]
    print(f"\na call on {CHARACTERS} characters, in the fastest of {TIMED_ROUNDS} rounds of {TIMED_CALLS}")
    for name, detector in detectors.items():
        print(f"  {name}: {min(detector.seconds(texts) for _ in range(TIMED_ROUNDS)) / TIMED_CALLS * 1000:.3f} ms")


if __name__ == "__main__":
    main()
