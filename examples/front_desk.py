"""A front desk's server. It believes nothing of its page but a proof or a login token."""

import argparse
import ctypes
import json
import re
import secrets
import time
from dataclasses import dataclass
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from cryptography.x509.oid import NameOID

import belpic
import web_eid

SECONDS_TO_ANSWER = 300
MAX_BODY_SIZE = 1 << 20
ONLINE = 1
FILES = {"/": ("front_desk.html", "text/html"), "/front_desk.js": ("front_desk.js", "text/javascript")}


@dataclass
class Question:
    nonce: str
    deadline: float


# By the browser's cookie, so that nobody else can answer in its place.
questions: dict[str, Question] = {}


def ask(browser: str) -> str:
    for other, question in list(questions.items()):
        if question.deadline < time.monotonic():
            questions.pop(other, None)
    nonce = secrets.token_urlsafe(33)
    questions[browser] = Question(nonce, time.monotonic() + SECONDS_TO_ANSWER)
    return nonce


def spend_nonce(browser: str) -> str:
    """Each counts once, so an answer that is sent again is refused."""
    question = questions.pop(browser, None)
    if question is None or question.deadline < time.monotonic():
        raise ValueError("no nonce is waiting for an answer")
    return question.nonce


def check_proof(proof: bytes, nonce: str) -> str:
    with belpic.opened("open_proof", proof, ctypes.c_size_t(len(proof))) as copy:
        card = belpic.call("read", copy, options.trust, nonce, origin, ONLINE if options.online else 0)
    if not card["verified"]:
        raise ValueError("; ".join(one["reason"] for one in card["checks"].values() if one["status"] != "ok"))
    name = f"{card['identity']['firstnames']} {card['identity']['surname']}"
    caveat = "" if options.online else " Whether it was stolen was not checked."
    return f"The card of {name}, of {card['address']['address_municipality']}, is here.{caveat}"


def check_login(token: Any, nonce: str) -> str:
    holder = web_eid.holder_of(token, origin, nonce, options.issuers)
    parts = (one for kind in (NameOID.GIVEN_NAME, NameOID.SURNAME) for one in holder.get_attributes_for_oid(kind))
    return f"{' '.join(str(one.value) for one in parts)} is logged in. Whether the card was stolen was not checked."


class Desk(BaseHTTPRequestHandler):
    def do_GET(self) -> None:
        if self.path not in FILES:
            return self.send_error(404)
        name, kind = FILES[self.path]
        self.reply(200, Path(__file__).with_name(name).read_text().replace("$VIEWER", options.viewer), kind)

    def do_POST(self) -> None:
        cookie = re.search(r"(?:^|; )desk=([\w-]+)", self.headers["Cookie"] or "")
        browser = cookie[1] if cookie else ""
        try:
            body = self.rfile.read(max(0, min(int(self.headers["Content-Length"] or 0), MAX_BODY_SIZE)))
            if self.path == "/nonce":
                browser = secrets.token_urlsafe()
                self.reply(200, ask(browser), cookie=f"desk={browser}; HttpOnly; SameSite=Strict")
            elif self.path == "/proof":
                self.reply(200, check_proof(body, spend_nonce(browser)))
            elif self.path == "/login":
                self.reply(200, check_login(json.loads(body), spend_nonce(browser)))
            else:
                self.send_error(404)
        except (belpic.Error, ValueError) as error:
            self.reply(403, f"Refused: {error.args[0]}.")
        except (KeyError, TypeError):
            self.reply(403, "Refused: that is not a token.")

    def reply(self, code: int, text: str, kind: str = "text/plain", cookie: str = "") -> None:
        self.send_response(code)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        if cookie:
            self.send_header("Set-Cookie", cookie)
        self.end_headers()
        self.wfile.write(text.encode())


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("--issuers", required=True, help="a PEM file of the authorities that issue cards")
parser.add_argument("--trust", help="the root of a simulated card")
parser.add_argument("--online", action="store_true", help="ask whether the card of a proof was stolen")
parser.add_argument("--port", type=int, default=8000)
parser.add_argument("--viewer", default="http://127.0.0.1:8118", help="where each desk has belpic view")
options = parser.parse_args()
# From the server's own settings, never from a request: that is what defeats a relay.
origin = f"http://127.0.0.1:{options.port}"
server = ThreadingHTTPServer(("127.0.0.1", options.port), Desk)
print(origin, flush=True)
server.serve_forever()
