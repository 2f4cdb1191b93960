"""Installs the packages in a folder as their users would, with no Rust on the PATH: `test_packages.py FOLDER`."""

import json
import shutil
import signal
import subprocess
import sys
import tarfile
import tempfile
import tomllib
import unittest
import zipfile
from pathlib import Path
from typing import Any

PROJECT = Path(__file__).resolve().parents[2]
VERSION = tomllib.loads((PROJECT / "Cargo.toml").read_text())["package"]["version"]
PACKAGES = Path(sys.argv[1]).resolve()
LAUNCHER = PACKAGES / f"meant-ls-{VERSION}.tgz"
TYPO = "def calculate_total(prices):\n    return sum(prices)\n\nprint(calculate_totak([1]))\n"
# Only a hang takes this long.
TIMEOUT = 120


def only(pattern: str) -> Path:
    (path,) = PACKAGES.glob(pattern)
    return path


class Machine:
    """A project with a typo, on a machine that has Node.js and a few system tools."""

    def __init__(self) -> None:
        self.home = Path(unittest.enterModuleContext(tempfile.TemporaryDirectory(prefix="meant test "))).resolve()
        self.project, tools = self.home / "project", self.home / "tools"
        self.project.mkdir()
        tools.mkdir()
        names = "node npm npx sh bash env curl cut gzip mktemp sed sha256sum shasum tar tr"
        for path in filter(None, map(shutil.which, names.split())):
            (tools / Path(path).name).symlink_to(path)
        self.env = {"PATH": str(tools), "HOME": str(self.home), "npm_config_offline": "true"}
        (self.project / "shop.py").write_text(TYPO)

    def run(self, *command: str | Path, stdin: str = "", **env: str) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            command, cwd=self.project, env=self.env | env, input=stdin, capture_output=True, text=True, timeout=TIMEOUT
        )

    def do(self, *command: str | Path) -> str:
        result = self.run(*command)
        assert result.returncode == 0, result
        return result.stdout

    def npm_install(self, *options: str) -> Path:
        """The platform's package stands in for the registry's, so npm installs it only as the launcher asks."""
        binary = only("meant-ls-[a-z]*.tgz")
        overrides = {binary.name.removesuffix(f"-{VERSION}.tgz"): f"file:{binary}"}
        (self.project / "package.json").write_text(json.dumps({"overrides": overrides}))
        self.do("npm", "install", "--ignore-scripts", "--no-audit", *options, LAUNCHER)
        return self.project / "node_modules/.bin/meant"


class Server(subprocess.Popen[bytes]):
    """`meant lsp`, once it has answered `initialize`."""

    def __init__(self, machine: Machine, meant: Path) -> None:
        pipe = subprocess.PIPE
        super().__init__([meant, "lsp"], cwd=machine.project, env=machine.env, stdin=pipe, stdout=pipe)
        self.send(id=1, method="initialize", params={"capabilities": {}, "rootUri": machine.project.as_uri()})
        assert "capabilities" in self.receive()["result"]

    def send(self, **message: object) -> None:
        assert self.stdin
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.stdin.flush()

    def receive(self) -> Any:
        assert self.stdout
        length = int(self.stdout.readline().removeprefix(b"Content-Length:"))
        self.stdout.readline()
        return json.loads(self.stdout.read(length))


class Case(unittest.TestCase):
    def setUp(self) -> None:
        signal.alarm(TIMEOUT)

    def assert_told(self, result: subprocess.CompletedProcess[str], status: int, words: str) -> None:
        self.assertEqual(result.returncode, status, result)
        self.assertIn(words, result.stdout + result.stderr)

    def assert_works(self, machine: Machine, meant: Path) -> None:
        self.assertEqual(machine.do(meant, "--version"), f"meant {VERSION}\n")
        self.assert_told(machine.run(meant, "check"), 1, "Did you mean `calculate_total`?")
        self.assert_told(machine.run(meant, "check", "no such.py"), 2, "no such.py: not checked")
        fixed = machine.run(meant, "check", "--fix", "--stdin-filename", "shop.py", stdin=TYPO)
        self.assertEqual((fixed.returncode, fixed.stdout), (0, TYPO.replace("totak", "total")))

        with Server(machine, meant) as server:
            server.send(method="initialized", params={})
            document = {"uri": (machine.project / "shop.py").as_uri(), "languageId": "python", "version": 1}
            server.send(method="textDocument/didOpen", params={"textDocument": document | {"text": TYPO}})
            while not (diagnostics := server.receive().get("params", {}).get("diagnostics")):
                pass
            self.assertIn("`calculate_totak`", diagnostics[0]["message"])
            server.send(id=2, method="shutdown")
            while "result" not in server.receive():
                pass
            server.send(method="exit")
            self.assertEqual(server.wait(), 0)

        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            with self.subTest(number.name), Server(machine, meant) as server:
                server.send_signal(number)
                self.assertEqual(server.wait(), -number)
                # Its input is still open, so the output ends only if no binary was left behind.
                assert server.stdout
                self.assertEqual(server.stdout.read(), b"")


class Wheel(Case):
    def test_pip_installs_a_command_that_works(self) -> None:
        machine = Machine()
        venv = machine.home / "venv"
        machine.do(sys.executable, "-m", "venv", venv)
        machine.do(venv / "bin/python", "-m", "pip", "install", "--no-index", "--find-links", PACKAGES, "meant-ls")
        self.assert_works(machine, venv / "bin/meant")


class Npm(Case):
    def test_npm_installs_a_command_that_works(self) -> None:
        machine = Machine()
        meant = machine.npm_install()
        self.assert_works(machine, meant)
        self.assert_told(machine.run("npx", "meant-ls", "check"), 1, "`calculate_totak`")

        (binary,) = machine.project.glob("node_modules/meant-ls-*/meant")
        binary.write_text("#!/bin/sh\nkill -KILL $$\n")
        self.assertEqual(machine.run(meant).returncode, -signal.SIGKILL)
        binary.chmod(0o644)
        self.assert_told(machine.run(meant), 2, "cannot be run")

    def test_a_missing_binary_is_told_with_its_cause(self) -> None:
        machine = Machine()
        meant = machine.npm_install("--omit=optional")
        self.assert_told(machine.run(meant), 2, "without --omit=optional")
        elsewhere = "data:text/javascript,Object.defineProperty(process, 'arch', {value: 'mips'})"
        self.assert_told(machine.run("node", "--import", elsewhere, meant), 2, "-mips. Build it with Rust")


class Action(Case):
    def install(self, machine: Machine, **inputs: str) -> subprocess.CompletedProcess[str]:
        system, processor = only("*.tar.gz").name.removesuffix(".tar.gz").split("-")[-2:]
        runner = {
            "RUNNER_OS": {"linux": "Linux", "darwin": "macOS"}[system],
            "RUNNER_ARCH": processor.upper(),
            "RUNNER_TEMP": str(machine.home),
            "GITHUB_ACTION_PATH": str(PROJECT),
            "GITHUB_PATH": str(machine.home / "path"),
            "INPUT_URL": PACKAGES.as_uri(),
        }
        return machine.run("bash", PROJECT / "packaging/install-release.sh", **(runner | inputs))

    def test_it_puts_the_binary_of_its_release_on_the_path(self) -> None:
        machine = Machine()
        release = machine.home / f"owner/name/releases/download/v{VERSION}"
        release.parent.mkdir(parents=True)
        release.symlink_to(PACKAGES)
        server = machine.home.as_uri()
        result = self.install(machine, INPUT_URL="", GITHUB_SERVER_URL=server, ACTION_REPOSITORY="owner/name")
        self.assertEqual(result.returncode, 0, result)
        folder = Path((machine.home / "path").read_text().strip())
        self.assert_told(machine.run(folder / "meant", "check"), 1, "`calculate_totak`")

    def test_it_installs_nothing_else(self) -> None:
        machine = Machine()
        shutil.copy(only("*.sha256"), machine.home)
        (machine.home / only("*.tar.gz").name).write_text("damaged")
        self.assert_told(self.install(machine, INPUT_URL=machine.home.as_uri()), 1, "not the expected one")
        self.assert_told(self.install(machine, INPUT_SHA256="0" * 64), 1, "not the expected one")
        self.assert_told(self.install(machine, INPUT_VERSION="v0.0.0"), 1, "Is 0.0.0 released?")
        self.assert_told(self.install(machine, INPUT_VERSION="latest"), 1, "a number such as")
        self.assert_told(self.install(machine, RUNNER_ARCH="X86"), 1, "has no binary for")
        self.assertFalse((machine.home / "path").exists())


class Contents(Case):
    def test_every_package_has_the_licences(self) -> None:
        for path in [only("*.whl"), only("*.vsix"), only("*.tar.gz"), only("meant-ls-[a-z]*.tgz"), LAUNCHER]:
            if path.name.endswith("gz"):
                with tarfile.open(path) as tar:
                    names = tar.getnames()
            else:
                with zipfile.ZipFile(path) as archive:
                    names = archive.namelist()
            licences = {"LICENSE-MIT", "LICENSE-APACHE", "LICENSE-CRATES.txt", "NOTICES.md"}
            self.assertEqual(licences - {Path(name).name for name in names}, set(), path)

    def test_the_extension_has_the_version_of_the_crate(self) -> None:
        with zipfile.ZipFile(only("*.vsix")) as archive:
            self.assertEqual(json.loads(archive.read("extension/package.json"))["version"], VERSION)


if __name__ == "__main__":
    # A shell starts its background jobs with signals ignored, which the binary would inherit.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    signal.signal(signal.SIGHUP, signal.SIG_DFL)
    unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
