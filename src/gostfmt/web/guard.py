"""What stands before every route: who may ask, in which language, and what a fault looks like."""

import ipaddress
import socket
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders, QueryParams
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Event

from gostfmt.messages import LANGUAGES, Message, speaking
from gostfmt.web.refusals import Refusal, refusal_for
from gostfmt.web.settings import WebSettings

# A route that needs more, as the page does, sets its own.
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guard:
    """Keeps other sites from using, through a visitor's browser, a server that only that visitor can reach."""

    def __init__(self, app: ASGIApp, settings: WebSettings) -> None:
        self._app = app
        self._origins = settings.origins
        self._hosts = {
            name.lower() for name in ("localhost", socket.gethostname(), settings.host, *settings.allowed_hosts)
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)

        async def send_with_headers(event: Event) -> None:
            if event["type"] == "http.response.start":
                for name, value in _HEADERS.items():
                    MutableHeaders(scope=event).setdefault(name, value)
            await send(event)

        language = QueryParams(scope["query_string"]).get("lang")
        with speaking(language if language in LANGUAGES else None):
            try:
                headers = Headers(scope=scope)
                self._check_host(headers)
                self._check_origin(headers)
                await self._app(scope, receive, send_with_headers)
            except Exception as error:
                await refusal_for(error).response()(scope, receive, send_with_headers)

    def _check_host(self, headers: Headers) -> None:
        """Another site can point a name of its own at this machine (DNS rebinding), but not an IP address."""
        host = name = headers.get("host", "localhost")
        try:
            name = urlsplit(f"//{host}").hostname or ""
            if name not in self._hosts:
                ipaddress.ip_address(name)
        except ValueError:
            message = Message(
                "foreign-host",
                "this server does not answer to the name «{name}»; add it to allowed_hosts under [web] in gostfmt.toml",
                name=name,
            )
            raise Refusal(403, message) from None

    def _check_origin(self, headers: Headers) -> None:
        origin = headers.get("origin")
        if origin is None or origin in self._origins or "*" in self._origins:
            return
        # Behind a proxy the Host may have been rewritten; the browser's own verdict has not.
        if origin.partition("://")[2] != headers.get("host") and headers.get("sec-fetch-site") != "same-origin":
            message = Message(
                "foreign-origin",
                "pages of {origin} may not use this server; add it to allowed_origins under [web] in gostfmt.toml",
                origin=origin,
            )
            raise Refusal(403, message)
