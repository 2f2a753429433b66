"""The entry point: it sets up the process, and only then imports the commands."""

import _thread
import gc
import os
import signal
import sys
import time

#: True for type checkers alone. `typing` takes milliseconds to import, with Ctrl-C unguarded.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from types import FrameType

_RETRY_S = 0.02


class _Interruption:
    """Remembers Ctrl-C, for libraries disguise it and Python drops it.

    An extension module that is interrupted as it loads raises `ImportError`, and an exception in
    a finaliser or a callback from C is only printed.
    """

    asked = False

    def __call__(self, number: int, frame: "FrameType | None") -> None:
        self.asked = True
        raise KeyboardInterrupt

    def dropped(self, lost: "sys.UnraisableHookArgs") -> None:
        if isinstance(lost.exc_value, KeyboardInterrupt):
            _thread.start_new_thread(_interrupt_again, ())
        elif not self.asked:
            sys.__unraisablehook__(lost)


def _interrupt_again() -> None:
    time.sleep(_RETRY_S)
    _thread.interrupt_main()


def start() -> None:
    """Run `app.main` in a process that is ours. Ctrl-C ends it with status 1 and no traceback."""
    interruption = _Interruption()
    # A shell starts a background job with Ctrl-C ignored, and that must hold.
    heeded = signal.getsignal(signal.SIGINT) is signal.default_int_handler
    try:
        try:
            if heeded:
                signal.signal(signal.SIGINT, interruption)
                sys.unraisablehook = interruption.dropped
            _run()
        finally:
            if heeded:  # Only Python's own exit is left, which the system may cut short.
                signal.signal(signal.SIGINT, signal.SIG_DFL)
            gc.freeze()
    except SystemExit as stop:
        if not (interruption.asked and stop.code == 128 + signal.SIGINT):  # Typer's status
            raise
        sys.exit("Interrupted.")
    except BaseException as error:
        if not (interruption.asked or isinstance(error, KeyboardInterrupt)):
            raise
        sys.exit("Interrupted.")


def _run() -> None:
    # Our matrices are tiny, and BLAS's own threads would only compete with the workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The libraries make several hundred thousand lasting objects, which the collector would
    # otherwise sweep again and again as they load, and once more at exit.
    gc.set_threshold(100_000)

    from optimizer.allocator import keep_freed_memory
    from optimizer.cli.app import main
    from optimizer.cli.code_pages import spell_out_on

    keep_freed_memory()
    spell_out_on(sys.stdout, sys.stderr)
    main()
