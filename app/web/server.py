"""Serving the app with granian."""

import os
import socket
import webbrowser
from threading import Timer

from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from solvers.errors import InputError

_THREADS = 4
"""For each worker: enough that a long solution does not hold up the quick pages behind it."""


def serve(host: str, port: int, workers: int, open_browser: bool) -> None:
    address, port = _free_address(host, port)
    shown = "127.0.0.1" if address == "0.0.0.0" else f"[{host}]" if ":" in host else host
    url = f"http://{shown}:{port}/"
    server = Granian(
        "app.web:create_app",
        factory=True,
        interface=Interfaces.WSGI,
        address=address,
        port=port,
        workers=workers,
        blocking_threads=_THREADS,
        websockets=False,
        log_level=LogLevels.warning,
        respawn_failed_workers=True,
        workers_kill_timeout=5,
    )

    @server.on_startup
    def announce() -> None:
        print(f"Tableaux is at {url} (Ctrl+C stops it)", flush=True)
        if open_browser:
            Timer(1, webbrowser.open, [url]).start()

    server.serve()


def _free_address(host: str, port: int) -> tuple[str, int]:
    """Granian shares a port with any other copy of itself in silence, so make sure first that nobody has it."""
    try:
        with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
            if os.name == "posix":
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            probe.bind((host, port))
            address, port = probe.getsockname()[:2]
    except (OSError, OverflowError) as error:
        raise InputError("cannot-listen", found=f"{host}:{port}", cause=getattr(error, "strerror", error)) from None
    return address, port
