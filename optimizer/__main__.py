"""`python -m optimizer` is the `seiner` command."""

from optimizer.cli.app import start

start()
