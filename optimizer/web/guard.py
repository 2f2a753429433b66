"""What every request passes first, so that no web site and no other machine can drive the page."""

from collections.abc import Mapping

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from optimizer.text import Text
from optimizer.web.replies import refusal

MAX_BODY_BYTES = 1_000_000
MAX_UPLOAD_BYTES = 20_000_000
UPLOADS = "/page/uploads"

_SAFE = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; "
        "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}
_FOREIGN = Text(
    "This server answers only its own page, at the address that it printed.",
    "Este servidor solo responde a su propia página, en la dirección que mostró.",
)
_NO_LENGTH = Text("The request must state its length.", "La petición debe indicar su tamaño.")
_TOO_LARGE = Text("That is over the limit of {mb:g} MB.", "Eso pasa del límite de {mb:g} MB.")


class Guard:
    def __init__(self, app: ASGIApp, port: int) -> None:
        self._app = app
        names = ("127.0.0.1", "localhost")
        # A browser leaves out HTTP's own port.
        self._hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_safely(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _SAFE.items():
                    headers.setdefault(name, value)
            await send(message)

        fault = self._fault(scope, Headers(scope=scope)) if scope["type"] == "http" else None
        await (refusal(*fault) if fault else self._app)(scope, receive, send_safely)

    def _fault(self, scope: Scope, headers: Mapping[str, str]) -> tuple[int, Text] | None:
        host = headers.get("host", "").lower()
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return 403, _FOREIGN
        # A picture or a script of another site sends no Origin. A link to the page itself may.
        is_link = scope["path"] == "/" and headers.get("sec-fetch-dest") == "document"
        if headers.get("sec-fetch-site", "none") not in ("same-origin", "none") and not is_link:
            return 403, _FOREIGN
        if "transfer-encoding" in headers:
            return 411, _NO_LENGTH
        most = MAX_UPLOAD_BYTES if scope["path"] == UPLOADS else MAX_BODY_BYTES
        if int(headers.get("content-length", 0)) > most:
            return 413, _TOO_LARGE.format(mb=most / 1e6)
        return None
