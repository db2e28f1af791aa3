"""A web server on the loopback address that can be told to misbehave."""

import json
import threading
from dataclasses import dataclass
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, unquote

# HDF5 is not safe in threads, so all stand-ins answer one request at a time.
_ONE_AT_A_TIME = threading.Lock()


@dataclass
class Request:
    method: str
    target: str  # the path and the query, decoded
    path: str
    pairs: list
    headers: Message
    body: bytes

    @property
    def query(self):
        return {name.lower(): value for name, value in self.pairs}


@dataclass
class Reply:
    body: bytes | str | dict
    status: int = 200
    cut: bool = False

    @property
    def content(self):
        body = json.dumps(self.body) if isinstance(self.body, dict) else self.body
        return body.encode() if isinstance(body, str) else body


def cut(reply):
    """The connection closes halfway."""
    return Reply(reply.body, reply.status, cut=True)


def halved(reply):
    """Half of the file, sent as if it were all."""
    return Reply(reply.content[: len(reply.content) // 2])


def web_page(reply):
    return Reply("<!DOCTYPE html><html><style>p{}</style><h1>Down for maintenance</h1></html>")


def instead(body, status=200):
    return lambda reply: Reply(body, status)


class StandIn:
    """Serves within a `with` block, at `url`. `requests` lists what it was asked."""

    def __init__(self):
        self.requests, self._faults = [], []

    def answer(self, request):
        raise NotImplementedError

    def environment(self):
        """The variables that lead a client here."""
        return {}

    def spoil(self, fault, where="", times=float("inf"), after=0):
        """Pass replies through `fault`, if the request has `where` in its path or query."""
        self._faults.append({"fault": fault, "where": where, "from": after, "to": after + times})

    def fix(self):
        self._faults.clear()

    def asked(self, where=""):
        return [r for r in self.requests if where in r.target and r.method != "HEAD"]

    def __enter__(self):
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.stand_in = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=[0.005], daemon=True).start()
        return self

    def __exit__(self, *error):
        self._server.shutdown()
        self._server.server_close()

    def reply_to(self, request):
        with _ONE_AT_A_TIME:
            self.requests.append(request)
            reply = self.answer(request)
            for rule in self._faults:
                if rule["where"] in request.target and request.method != "HEAD":
                    if rule["from"] <= 0 < rule["to"]:
                        reply = rule["fault"](reply)
                    rule["from"] -= 1
                    rule["to"] -= 1
            return reply


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        path, _, query = self.path.partition("?")
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(
            self.command, unquote(self.path), unquote(path), parse_qsl(query), self.headers, body
        )
        reply = self.server.stand_in.reply_to(request)
        content = reply.content
        self.send_response(reply.status)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(content[: len(content) // 2] if reply.cut else content)

    do_POST = do_HEAD = do_GET

    def log_message(self, *arguments):
        pass
