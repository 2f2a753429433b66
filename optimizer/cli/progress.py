"""Progress on stderr: a bar on a terminal, and a line for each quarter in a log."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.progress import Progress

from optimizer.cli.language import t
from optimizer.cli.output import console


@contextmanager
def progress_display() -> Iterator[Callable[[int, int], None]]:
    screen = console(stderr=True)
    bar = Progress(console=screen, transient=True)
    task = bar.add_task(t("Simulating", "Simulando"))
    quarters: int | None = None

    def advance(done: int, total: int) -> None:
        nonlocal quarters
        if not total:
            return
        reached = 4 * done // total
        if quarters is None:
            line = t(
                "Simulating: designs × simulations = {n:,}",
                "Simulando: diseños × simulaciones = {n:,}",
                n=total,
            )
            kept = t(", of which {n:,} are already done", ", con {n:,} ya hechas", n=done)
            screen.print(line + kept * bool(done))
            if screen.is_terminal:
                bar.start()
        elif reached > quarters and not screen.is_terminal:
            screen.print(t("{share:.0%} done", "{share:.0%} hecho", share=done / total))
        quarters = reached
        bar.update(task, completed=done, total=total)

    try:
        yield advance
    finally:
        if screen.is_terminal:
            bar.stop()
