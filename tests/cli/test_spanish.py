"""With `--lang es`, a screen has no English, and the next command goes on in Spanish."""

import re

import pytest

from tests.report.reading import ENGLISH

#: Keys, flags and commands are typed alike in both languages.
TYPED = re.compile(r"`[^`]*`|--\S+|\S*[a-z][._][a-z]\S*")


@pytest.mark.parametrize(
    "command",
    [
        "vessel --hold 100 --speed 10",
        "vessel --hold 100 --speed 14",
        "vessel --hold 100 --speed 10 --set finance.max_equity_usd=1000",
        "stability --hold 40 --speed 12",
        "stability --hold 25 --speed 10",
        "dimensions --type camaronero --capacity 40",
        "backtest",
    ],
)
def test_a_screen_has_no_english(seiner, monkeypatch, command):
    monkeypatch.setattr("optimizer.analysis.backtest.fleet.LIVES", 20)
    shown = seiner(*command.split(), "--lang", "es")
    assert shown.code == 0
    assert len(shown.out) > 300
    assert ENGLISH.findall(TYPED.sub("", shown.out + shown.err)) == []


def test_the_next_command_can_be_pasted(seiner):
    assert seiner("init", "mi estudio.yaml", "--lang", "es").out.endswith(
        'seiner run "mi estudio.yaml" --lang es\n'
    )
