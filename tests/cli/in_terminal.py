"""Runs a command in a pseudo-terminal of its own: `in_terminal.py COMMAND...`.

What the command shows comes out on standard output. Each line of standard input is typed, without its line end, once
the command waits for a key; `SIGTERM` sends that signal instead. The end of the input hangs the terminal up. The last
line of the output says how the command ended, and whether it left the terminal's settings as they were.
"""

import fcntl
import os
import select
import signal
import subprocess
import sys
import termios
import time

PATIENCE_SECONDS = 120
POLL_SECONDS = 0.005
LOCAL_MODES = 3


def take_terminal() -> None:
    os.setsid()
    fcntl.ioctl(0, termios.TIOCSCTTY, 0)


def main() -> None:
    master, slave = os.openpty()
    settings = termios.tcgetattr(slave)
    child = subprocess.Popen(sys.argv[1:], stdin=slave, stdout=slave, stderr=slave, preexec_fn=take_terminal)  # noqa: PLW1509
    deadline = time.monotonic() + PATIENCE_SECONDS
    pending = b""
    is_hung_up = False
    while time.monotonic() < deadline and not is_hung_up:
        has_ended = child.poll() is not None
        ready = select.select([master, 0], [], [], POLL_SECONDS)[0]
        if master in ready:
            os.write(1, os.read(master, 4096))
        elif has_ended:
            break
        elif termios.tcgetattr(slave)[LOCAL_MODES] & termios.ICANON:
            time.sleep(POLL_SECONDS)
        elif b"\n" in pending:
            keys, pending = pending.split(b"\n", 1)
            if keys == b"SIGTERM":
                child.send_signal(signal.SIGTERM)
            else:
                os.write(master, keys)
        elif 0 in ready:
            pending += os.read(0, 4096)
            is_hung_up = not pending
    is_restored = is_hung_up or termios.tcgetattr(slave) == settings
    os.close(master)
    try:
        status = child.wait(max(deadline - time.monotonic(), 1))
    except subprocess.TimeoutExpired:
        child.kill()
        raise
    print(f"\nstatus {status}, {'restored' if is_restored else 'not restored'}")


if __name__ == "__main__":
    main()
