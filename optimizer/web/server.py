"""Listening, on this machine alone."""

import errno
import socket
import threading
import webbrowser
from collections.abc import Callable
from pathlib import Path

from optimizer.allocator import share_freed_memory
from optimizer.errors import InputError
from optimizer.text import Text

HOST = "127.0.0.1"
_SHUTDOWN_S = 2

_IN_USE = Text(
    "Port {port} is in use. If `seiner serve` is already running, open {address}\n"
    "Otherwise choose another port: seiner serve --port {other}",
    "El puerto {port} está ocupado. Si `seiner serve` ya está en marcha, abra {address}\n"
    "Si no, elija otro puerto: seiner serve --port {other}",
)
_REFUSED = Text(
    "Port {port} cannot be used: {cause}. Choose another: seiner serve --port {other}",
    "No se puede usar el puerto {port}: {cause}. Elija otro: seiner serve --port {other}",
)
_NO_FOLDER = Text(
    "{path}: is a file, so runs cannot be saved there. Give --runs a folder.",
    "{path}: es un archivo, así que no se puede guardar allí. Indique una carpeta en --runs.",
)


def address_of(port: int) -> str:
    return f"http://{HOST}:{port}/"


def serve(port: int, runs: Path, *, browser: bool, ready: Callable[[str], None]) -> None:
    """Until interrupted. Port 0 is any free one, and `ready` is given the page's address."""
    if blocker := next((path for path in (runs, *runs.parents) if path.is_file()), None):
        raise InputError(_NO_FOLDER.format(path=str(blocker)))
    with _listening(port) as listener:
        import uvicorn

        from optimizer.web.app import create_app

        share_freed_memory()
        port = listener.getsockname()[1]
        config = uvicorn.Config(
            create_app(runs, port),
            log_level="warning",
            ws="none",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=_SHUTDOWN_S,
        )
        ready(address_of(port))
        if browser:  # Some browsers do not return until they are closed.
            threading.Thread(target=webbrowser.open, args=[address_of(port)], daemon=True).start()
        uvicorn.Server(config).run([listener])


def _listening(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError as error:
        other = port + 1 if 1024 <= port < 65535 else 8800
        raise InputError(
            (_IN_USE if error.errno == errno.EADDRINUSE else _REFUSED).format(
                port=str(port), other=str(other), address=address_of(port), cause=error.strerror
            )
        ) from None
    # Connections inherit this. Without it, a reply's body waits 40 ms behind its headers.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
