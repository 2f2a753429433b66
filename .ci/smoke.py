"""Run every command of the `seiner` installed beside this Python, from an empty folder.

It fails on a bad exit status, on a traceback, on a Python warning raised from our own code, and
on a command that is not run here. Output is piped in Windows-1252, as it is on Windows.
"""

import os
import re
import shlex
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from http.client import HTTPConnection
from pathlib import Path

INPUTS = Path(__file__).parents[1] / "datasets/inputs"
FEW = "--set simulation.lives=200"
#: In order. `INPUTS` is copied in after the first. A path after `->` must then exist.
LINES = (
    "run -> runs/*/report.html",
    f"run ecuador-2025 --out today --lang es {FEW} -> today/cash_flow.xlsx",
    "init -> study.schema.json",
    f"run study.yaml --out mine --no-report {FEW}",
    "init uncertain.yaml --example uncertain",
    f"run uncertain.yaml --out uncertain --no-report --keep-lives best {FEW}",
    "analyze uncertain --samples 64",
    "report uncertain -> uncertain/report.html",
    "compare mine uncertain",
    "init renewal.yaml --example renewal",
    f"renewal renewal.yaml {FEW}",
    "calibrate inputs/fleet_daily_log.csv --out fleet -> fleet/study.yaml",
    "backtest --vessels inputs/fleet_vessels.csv --landings inputs/fleet_monthly_landings.csv",
    "vessel --hold 100 --speed 9",
    "stability --hold 100 --speed 10",
    "dimensions --type purse_seiner --capacity 57",
    "concept ferrocement --html boat.html -> boat.html",
    "concept catamaran",
    "verify",
)
#: Run until they answer, by `serve` below.
SERVERS = ("serve",)

_FAULT = re.compile(r"^Traceback|[\\/]optimizer[\\/]\S+\.py:\d+: \w*Warning|\\u[0-9a-f]{4}", re.M)
_SEINER = shutil.which("seiner", path=Path(sys.executable).parent)
_PIPED = {
    "env": {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    | {"PYTHONWARNINGS": "default", "PYTHONIOENCODING": "cp1252"},
    "encoding": "cp1252",
    "stdout": subprocess.PIPE,
    "stderr": subprocess.STDOUT,
}


def left_out(commands):
    return sorted(set(commands) - {line.split()[0] for line in LINES} - set(SERVERS))


def listed_in(help_text):
    return re.findall(r"^  (\S+)", help_text.partition("\nCommands:\n")[2], re.M)


def judge(line, worked, output):
    if not worked or _FAULT.search(output):
        sys.exit(f"{output}\nseiner {line}: FAILED")
    print(f"seiner {line}: ok", flush=True)


def run(line, folder):
    arguments, _, made = line.partition(" -> ")
    done = subprocess.run([_SEINER, *shlex.split(arguments)], cwd=folder, timeout=900, **_PIPED)
    judge(line, done.returncode == 0 and (not made or any(folder.glob(made))), done.stdout)
    return done.stdout


def replies_of(port):
    """Whether the page, its script, its first answer and the analysts' route are all there."""
    for path, body, expected in (
        ("/", None, b"js/main.js"),
        ("/js/main.js", None, b"import"),
        ("/page/form", None, b'"settings"'),
        ("/page/answer", b"{}", b'"verdict"'),
        ("/api/simulate", b'{"extends": "replay"}', b'"best"'),
        ("/openapi.json", None, b"/api/simulate"),
    ):
        page = HTTPConnection("127.0.0.1", port, timeout=120)
        page.request("POST" if body else "GET", path, body)
        reply = page.getresponse()
        yield reply.status == 200 and expected in reply.read()


def serve(command, folder):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    line = f"{command} --no-browser --port {port}"
    server = subprocess.Popen([_SEINER, *line.split()], cwd=folder, **_PIPED)
    worked, deadline = None, time.monotonic() + 120
    try:
        while worked is None and server.poll() is None and time.monotonic() < deadline:
            try:
                worked = all(replies_of(port))
            except ConnectionError:
                time.sleep(0.5)
    finally:
        server.terminate()
    judge(line, worked, server.communicate()[0])


def main():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        commands = listed_in(run("--help", folder))
        if missing := left_out(commands) or not commands:
            sys.exit(f"Add every command to LINES in {__file__}. Missing: {missing}")
        run(LINES[0], folder)
        shutil.copytree(INPUTS, folder / "inputs")
        for line in LINES[1:]:
            run(line, folder)
        for command in set(SERVERS) & set(commands):
            serve(command, folder)


if __name__ == "__main__":
    main()
