"""The process around the commands: Ctrl-C, and streams with a narrow encoding."""

import io
import os
import signal
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from optimizer.cli.code_pages import spell_out_on

#: Runs `seiner verify`, and does ACTION as MODULE is about to be imported.
SCRIPT = """
import signal, sys, time
from optimizer.cli.start import start

signal.signal(signal.SIGINT, signal.default_int_handler)

def ctrl_c():
    signal.raise_signal(signal.SIGINT)

def disguised():
    try:
        ctrl_c()
    except KeyboardInterrupt:
        raise ImportError("the C extensions failed to load") from None

def dropped():
    type("Doomed", (), dict(__del__=lambda self: ctrl_c()))()
    for _ in range(2000):
        time.sleep(0.01)

def bug():
    raise ValueError("a bug")

class Finder:
    def find_spec(self, name, *_):
        if name == "{module}":
            {action}()

sys.meta_path.insert(0, Finder())
sys.argv[1:] = ["verify"]
start()
"""


def python(script, **options):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, **options)


@pytest.mark.parametrize(
    ("module", "action"),
    [("typer", "ctrl_c"), ("typer", "dropped"), ("numpy", "ctrl_c"), ("numpy", "disguised")],
)
def test_ctrl_c_during_an_import_gives_no_traceback(module, action):
    result = python(SCRIPT.format(module=module, action=action), text=True)
    assert (result.returncode, result.stderr.strip()) == (1, "Interrupted.")


def test_next_to_nothing_is_imported_before_the_guard():
    script = "import signal, sys; old = {*sys.modules}; import optimizer.cli.start; "
    loaded = python(script + "print(*{*sys.modules} - old)", text=True).stdout.split()
    ours = {"optimizer", "optimizer.version", "optimizer.cli", "optimizer.cli.start"}
    assert set(loaded) - set(sys.builtin_module_names) == ours


def test_a_bug_keeps_its_traceback():
    result = python(SCRIPT.format(module="typer", action="bug"), text=True)
    assert "Traceback" in result.stderr


@pytest.mark.skipif(os.name == "nt", reason="Windows has no status for a signal")
def test_ctrl_c_as_python_exits_is_silent():
    script = SCRIPT.format(module="", action="bug").replace('"verify"', '"--version"')
    result = python(
        script.replace("\nstart()", "\nimport atexit; atexit.register(ctrl_c); start()")
    )
    assert (result.returncode, result.stderr) == (-signal.SIGINT, b"")


def piped(text, encoding):
    stream = io.TextIOWrapper(io.BytesIO(), encoding, newline="")
    spell_out_on(stream, None)
    stream.write(text)
    stream.flush()
    return stream.buffer.getvalue().decode(encoding)


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("utf-8", "GZ ≥ 0.2 at θ = 30°, −5 m³ a año ★"),
        ("cp1252", "GZ >= 0.2 at theta = 30°, -5 m³ a año *"),
        ("cp850", "GZ >= 0.2 at theta = 30°, -5 m³ a año *"),
        ("ascii", "GZ >= 0.2 at theta = 30 deg, -5 m3 a ano *"),
    ],
)
def test_symbols_are_spelled_out_only_where_they_must_be(encoding, expected):
    assert piped("GZ ≥ 0.2 at θ = 30°, −5 m³ a año ★", encoding) == expected


@given(st.text(st.characters(min_codepoint=128, exclude_categories=())))
def test_no_text_fails_or_leaves_an_escape(text):
    assert "\\u" not in piped(text, "cp1252")


def test_both_streams_of_the_command_are_set_up():
    script = """
import sys
from optimizer.cli import app, start
app.main = lambda: [print("≥", end="", file=stream) for stream in (sys.stdout, sys.stderr)]
start.start()
"""
    result = python(script, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert (result.stdout, result.stderr) == (b">=", b">=")
