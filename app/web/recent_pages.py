"""Remembers the steps that were served lately, as they were sent. A class that follows a lecture asks for the same."""

from collections.abc import Iterable
from threading import Lock
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from cachetools import LRUCache
from werkzeug.test import run_wsgi_app

_MOST_BYTES = 8 * 2**20
_LARGEST_PAGE = _MOST_BYTES // 64
_DEPENDS_ON = (
    *("wsgi.url_scheme", "HTTP_HOST", "SCRIPT_NAME", "PATH_INFO", "QUERY_STRING"),
    *("HTTP_HX_REQUEST", "HTTP_ACCEPT_LANGUAGE", "HTTP_ACCEPT_ENCODING", "HTTP_IF_NONE_MATCH"),
)

Kept = tuple[list[tuple[str, str]], bytes, int]
"""Headers, body, and about how much memory they take with their key."""


class RecentPages:
    def __init__(self, app: WSGIApplication) -> None:
        self.app, self.lock = app, Lock()
        self.pages = LRUCache[tuple[str | None, ...], Kept](_MOST_BYTES, getsizeof=lambda kept: kept[2])

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["REQUEST_METHOD"] != "GET" or not environ["PATH_INFO"].startswith("/solution/"):
            return self.app(environ, start_response)
        key, status = tuple(map(environ.get, _DEPENDS_ON)), "200 OK"
        with self.lock:
            kept = self.pages.get(key)
        if not kept:
            parts, status, headers = run_wsgi_app(self.app, environ, buffered=True)
            body = b"".join(parts)
            kept = headers.to_wsgi_list(), body, len(body) + sum(map(len, filter(None, key))) + 2000
            if status == "200 OK" and kept[2] <= _LARGEST_PAGE:
                with self.lock:
                    self.pages[key] = kept
        start_response(status, list(kept[0]))
        return [kept[1]]
