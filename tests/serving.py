"""A real server on loopback."""

import os
import socket
import subprocess
import time
import urllib.request
from contextlib import contextmanager

OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def fetch(url):
    with OPENER.open(url, timeout=30) as reply:
        return reply.read()


@contextmanager
def serving(command, cwd=None):
    """Run a `serve` command on a free port, and give its address."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    url = f"http://127.0.0.1:{port}"
    with subprocess.Popen([*map(str, command), "--host", "127.0.0.1", "--port", str(port)], cwd=cwd) as process:
        try:
            _wait_for(url, process)
            yield url
        finally:
            if os.name == "nt":  # There a terminated parent leaves its workers running.
                subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True)
            process.terminate()


def _wait_for(url, process):
    for _ in range(600):
        try:
            return fetch(f"{url}/healthz")
        except OSError:
            assert process.poll() is None, "the server stopped"
            time.sleep(0.1)
    raise AssertionError("the server did not start")
