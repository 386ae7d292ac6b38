"""Small files of our own in place of the paper's, published by a server on loopback."""

import hashlib
import threading
from contextlib import suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from recip_core.paper.cache import ORIGINS, Origin


class Mirror(ThreadingHTTPServer):
    """`files` maps a name to its bytes, or to a function that answers the request itself."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.files = {file: f"0 {number}\n".encode() for number, file in enumerate(ORIGINS, start=1)}
        self.files["cat53_labels.txt"] = b"0\tfront\tSight\r\n1\t17\tSight\r\n"
        self.requests = []


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        answer = self.server.files.get(self.path.rpartition("/")[2])
        with suppress(ConnectionError):
            if answer is None:
                self.send_error(404)
            elif callable(answer):
                answer(self.wfile)
            else:
                self.send_response(200)
                self.end_headers()
                self.wfile.write(answer)

    def log_message(self, *arguments):
        """Keep the test output quiet."""


@pytest.fixture(autouse=True)
def mirror(monkeypatch, tmp_path):
    """Every test here has the real addresses replaced, whether or not it asks for the server."""
    monkeypatch.setenv("RECIPROCITY_CACHE", str(tmp_path / "default"))
    monkeypatch.delenv("RECIPROCITY_PAPER_SOURCE", raising=False)
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with Mirror() as server:
        for file, content in server.files.items():
            origin = Origin(file, f"{server.address}/published/{file}", hashlib.sha256(content).hexdigest())
            monkeypatch.setitem(ORIGINS, file, origin)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()
