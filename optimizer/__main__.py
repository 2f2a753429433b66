"""`python -m optimizer` is the `seiner` command."""

from optimizer.cli.start import start

start()
