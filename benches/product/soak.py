"""Types in 200 open documents, waits for the answer to each edit, and prints the server's memory as it goes."""

import random
import shutil
import string
import tempfile
from functools import partial
from pathlib import Path

from harness import arguments, scoreboard_packages
from lsp_client import Client, Message
from packages import CACHE

DOCUMENTS = 200
LONGEST_DOCUMENT = 12_000
EDITS_A_VISIT = 10


def is_answer(uri: str, version: int, message: Message) -> bool:
    params = message.get("params") or {}
    return bool(params.get("uri") == uri and params.get("version") == version)


def resident_megabytes(client: Client) -> float:
    return int(Path(f"/proc/{client.server.pid}/status").read_text().split("VmRSS:")[1].split()[0]) / 1024


def main() -> None:
    parser = arguments(__doc__)
    parser.add_argument("--edits", type=int, default=50_000)
    parser.add_argument("--period", type=int, default=50_000, help="the same edits come again after so many")
    options = parser.parse_args()
    rng = random.Random(0)
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch, Client([options.meant, "lsp"], Path(scratch)) as client:
        files: list[tuple[str, Path]] = []
        for package in scoreboard_packages():
            root = shutil.copytree(package.unpacked(), Path(scratch, package.name))
            files += [(package.language, it) for it in package.sources(root) if it.stat().st_size < LONGEST_DOCUMENT]
        documents = rng.sample(files, DOCUMENTS)
        for language, file in documents:
            client.open(file.as_uri(), language, file.read_text())
        for version in range(0, options.edits, EDITS_A_VISIT):
            if version % options.period == 0:
                rng.seed(1)
            # Each visit types a random word, a letter at a time, and then deletes it.
            file = rng.choice(documents)[1]
            lines = file.read_text().split("\n")
            line = rng.randrange(len(lines))
            column = rng.randint(0, len(lines[line])) if lines[line].isascii() else 0
            for typed in range(EDITS_A_VISIT):
                end = (line, column + typed)
                is_last = typed == EDITS_A_VISIT - 1
                start, text = ((line, column), "") if is_last else (end, rng.choice(string.ascii_lowercase))
                client.edit(file.as_uri(), version + typed + 1, start, end, text)
                client.wait(partial(is_answer, file.as_uri(), version + typed + 1), 60)
            if (version + EDITS_A_VISIT) % (options.edits // 10) == 0:
                print(f"{version + EDITS_A_VISIT} edits: {resident_megabytes(client):.1f} MB", flush=True)


if __name__ == "__main__":
    main()
