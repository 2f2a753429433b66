"""Loading a study, which needs none of the engine and so imports none of it."""

from optimizer.config.loading import Overrides, Source, load, with_overrides
from optimizer.config.schema.study import Config
from optimizer.config.section import leaves_of


def load_config(source: Config | Source = "published", overrides: Overrides = None) -> Config:
    """Read and check a study.

    Parameters
    ----------
    source
        A preset's name, a YAML file, a mapping, or a loaded `Config`.
    overrides
        A mapping of dotted keys, or a list of `KEY=VALUE` as for `--set`.

    Returns
    -------
    Config
        Every setting, frozen. Bad input raises an `InputError` that lists every problem.

    Examples
    --------
    >>> load_config("corrected", {"finance.debt_share": "60%"}).finance.debt_share
    0.6
    """
    if isinstance(source, Config):
        if stray := _out_of_range(source):
            with_overrides(source, stray, source.name)
        return with_overrides(source, overrides) if overrides else source
    return load(Config, source, overrides)


def _out_of_range(config: Config) -> dict[str, float]:
    """Numbers that got past the checks, as in a copy made by pydantic's `model_copy`."""
    numbers = ((key, leaf.number) for key, leaf in leaves_of(config).items())
    return {
        key: value
        for key, valid in numbers
        if valid and (value := config.value(key)) is not None and not valid.holds(value)
    }
