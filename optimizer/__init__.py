"""Size a sardine purse seiner, simulate its working life, and find the design that pays best.

The five functions below are the public interface. Every submodule is internal.
"""

from typing import TYPE_CHECKING, Any

from optimizer.version import __version__

if TYPE_CHECKING:
    from optimizer.api import irr, load_config, open_run, run, size_vessel

__all__ = ["__version__", "irr", "load_config", "open_run", "run", "size_vessel"]


def __getattr__(name: str) -> Any:
    """Import the numerical libraries on first use, which keeps `seiner --help` quick."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from optimizer import api

    return getattr(api, name)


def __dir__() -> list[str]:
    return __all__
