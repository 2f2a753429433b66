import os
import platform
import sys
from importlib import import_module

from optimizer.store.writer import software_versions

MODULES = ("design_life", "sweep", "stability", "logbook", "cluster")

if __name__ == "__main__":
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores")
    print(", ".join(f"{name} {version}" for name, version in software_versions().items()))
    for name in sys.argv[1:] or MODULES:
        module = import_module(f"benchmarks.{name}")
        print(f"\n{(module.__doc__ or name).splitlines()[0]}", flush=True)
        module.main()
