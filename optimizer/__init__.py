"""Size a sardine purse seiner, simulate its working life, and find the design that pays best.

The names that `dir(optimizer)` lists are the public interface. Every submodule is internal.
"""

from typing import TYPE_CHECKING

from optimizer import api
from optimizer.version import __version__ as __version__

if TYPE_CHECKING:
    from optimizer.api import *  # noqa: F403
else:
    __all__ = ["__version__", *api.__all__]

    def __getattr__(name):
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(api, name)

    def __dir__():
        return __all__
