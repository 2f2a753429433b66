"""Handing out tasks a few at a time, so that results cannot pile up behind a slow disk."""

from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from itertools import islice
from typing import Any, TypeVar

Task = TypeVar("Task")

#: No wait is longer, for on Windows Ctrl-C cannot end one.
_WAIT_S = 0.5


def fed(
    submit: Callable[[Task], Future[Any]],
    tasks: Iterable[Task],
    at_once: Callable[[], int],
) -> Generator[Any, None, None]:
    """The results as they are finished. Closing it drops the work that is not begun.

    `at_once` says how many tasks may be under way. It is asked again and again, and may raise.
    """
    waiting, pending = iter(tasks), set[Future[Any]]()
    try:
        while True:
            pending |= set(map(submit, islice(waiting, max(at_once() - len(pending), 0))))
            if not pending:
                return
            done, pending = wait(pending, _WAIT_S, FIRST_COMPLETED)
            while done:
                yield done.pop().result()
    finally:
        for future in pending:
            future.cancel()
