"""Size a sardine purse seiner, simulate its working life, and find the design that pays best.

The names that `dir(optimizer)` lists are the public interface. Every submodule is internal.
"""

from optimizer.version import __version__ as __version__

# The command runs this file before it can guard against Ctrl-C, so nothing more is imported here.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from optimizer import api as api
    from optimizer.api import *  # noqa: F403
else:

    def __getattr__(name):
        from importlib import import_module

        api = import_module("optimizer.api")
        if name == "__all__":
            return ["__version__", *api.__all__]
        if name not in ("api", *api.__all__):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return api if name == "api" else getattr(api, name)

    def __dir__():
        return __getattr__("__all__")
