"""Every setting, block and choice has words for people, and no words are left over."""

import tomllib
from pathlib import Path
from typing import get_args

from optimizer.config import labels
from optimizer.config.labels import CHOICES, description_of, label_of
from optimizer.config.schema.lines import CostLine
from optimizer.config.schema.renewal import RenewalConfig
from optimizer.config.section import leaves

SETTINGS = leaves(RenewalConfig)
KEYS = {key.rsplit(".", cut)[0] for key in SETTINGS for cut in range(3)}


def test_every_setting_and_block_has_a_name_in_both_languages():
    own = [f"costs.lines.ice.{name}" for name in leaves(CostLine)]
    assert [key for key in (*KEYS, *own) if key in (label_of(key).en, label_of(key).es)] == []
    assert len({label_of(key) for key in SETTINGS}) == len(SETTINGS)


def test_every_choice_has_its_words():
    options = {one for leaf in SETTINGS.values() for one in get_args(leaf.field.annotation)}
    assert {one for one in options if isinstance(one, str)} <= CHOICES.keys()


def test_no_name_is_for_a_setting_that_is_gone():
    text = Path(labels.__file__).with_suffix(".toml").read_text(encoding="utf-8")
    assert {key for key in tomllib.loads(text)["labels"] if key[0] != "*"} <= KEYS


def test_a_shared_name_follows_that_of_its_block_or_line():
    assert label_of("vessel.beam.exponent").es == "Manga, según la eslora: exponente"
    assert label_of("costs.lines.{hielo}.usd_per_t").en == "{hielo}: per t"
    assert description_of("finance.loan_years", "In English").es == "Incluye los años de gracia."
