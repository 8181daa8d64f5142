"""A connection whose every refusal is JSON, even of what cannot be read as a request."""

from uvicorn.protocols.http.h11_impl import H11Protocol

from gostfmt.messages import Message
from gostfmt.web.refusals import Refusal

# curl sends «?title=Новые» as it is typed, which HTTP does not allow.
_MALFORMED = Message(
    "bad-request",
    "the request is not valid HTTP, or its address is too long; "
    "percent-encode spaces and Cyrillic letters in it, as curl's --url-query does",
)


class Connection(H11Protocol):
    def send_400_response(self, msg: str) -> None:
        response = Refusal(400, _MALFORMED).response()
        headers = [name + b": " + value for name, value in response.raw_headers]
        lines = [b"HTTP/1.1 400 Bad Request", b"connection: close", *headers, b"", bytes(response.body)]
        self.transport.write(b"\r\n".join(lines))
        self.transport.close()
