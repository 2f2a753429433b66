"""Progress on stderr: a bar on a terminal, and a line for each quarter in a log."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import Progress

from optimizer.cli.output import console


@contextmanager
def progress_display() -> Iterator[Callable[[int, int], None]]:
    screen = console(stderr=True)
    bar = Progress(console=screen, transient=True)
    task = bar.add_task("Simulating")
    quarters: int | None = None

    def advance(done: int, total: int) -> None:
        nonlocal quarters
        if not total:
            return
        reached = 4 * done // total
        if quarters is None:
            kept = f", of which {done:,} are already done" if done else ""
            screen.print(f"Simulating {total:,} design-{'life' if total == 1 else 'lives'}{kept}")
            if screen.is_terminal:
                bar.start()
        elif reached > quarters and not screen.is_terminal:
            screen.print(f"{done / total:.0%} done")
        quarters = reached
        bar.update(task, completed=done, total=total)

    try:
        yield advance
    finally:
        if screen.is_terminal:
            bar.stop()
