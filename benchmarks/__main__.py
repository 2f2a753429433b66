import os
import platform
import subprocess
import sys

from optimizer.store.manifest import software_versions

MODULES = (
    "design_life",
    "preset",
    "sweep",
    "asking_again",
    "scale",
    "stability",
    "logbook",
    "page",
)

print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores")
print(", ".join(f"{name} {version}" for name, version in software_versions().items()), flush=True)
for name in sys.argv[1:] or MODULES:
    print(f"\n{name}", flush=True)
    # A process each, because a child's peak memory is never reported as less than its parent's.
    subprocess.run(
        [sys.executable, "-c", f"from benchmarks.{name} import main; main()"], check=True
    )
