"""An RFC 3161 service on loopback, answered by `openssl ts` with tsa.conf from the current folder.

It prints its port. With a certificate and its key in one file as argument, it speaks TLS. The path
chooses a habit of real services, or a fault.
"""

import base64
import http.server
import ssl
import subprocess
import sys
from pathlib import Path

HABITS = {
    "/pss": "-signer rsa-tsa.pem -inkey rsa-tsa.key -keyopt rsa_padding_mode:pss",
    "/keyid": "-signer tsa.pem -inkey tsa.key -keyid",
}


def openssl(arguments: str, given: bytes = b"") -> bytes:
    command = ["openssl", *arguments.split()]
    return subprocess.run(command, input=given, check=True, stdout=subprocess.PIPE).stdout


def wrap(tag: int, *parts: bytes) -> bytes:
    body = b"".join(parts)
    return bytes([tag, 0x82]) + len(body).to_bytes(2, "big") + body


def bounds(der: bytes) -> tuple[int, int]:
    start = 2 + (der[1] - 0x80 if der[1] > 0x80 else 0)
    return start, start + (int.from_bytes(der[2:start], "big") if start > 2 else der[1])


def parts_of(der: bytes) -> list[bytes]:
    rest, parts = der[bounds(der)[0] :], []
    while rest:
        parts.append(rest[: bounds(rest)[1]])
        rest = rest[len(parts[-1]) :]
    return parts


def with_attribute_certificate(token: bytes) -> bytes:
    kind, content = parts_of(token)
    data = parts_of(parts_of(content)[0])
    data[3] = wrap(0xA0, *parts_of(data[3]), wrap(0xA2, wrap(0x30, b"\x02\x01\x01")))
    return wrap(0x30, kind, wrap(0xA0, wrap(0x30, *data)))


def answer_for(path: str, query: bytes) -> bytes:
    if path == "/other-nonce":
        query = query[:-4] + bytes([query[-4] ^ 1]) + query[-3:]
    if path == "/other-imprint":
        query = query[:30] + bytes([query[30] ^ 1]) + query[31:]
    Path("query.tsq").write_bytes(query)
    status, token = parts_of(openssl("ts -reply -config tsa.conf -queryfile query.tsq"))
    if path in HABITS:
        token = openssl(
            "cms -sign -binary -nodetach -cades -outform DER -econtent_type id-smime-ct-TSTInfo "
            + HABITS[path],
            openssl("cms -verify -noverify -binary -inform DER", token),
        )
    if path == "/attribute":
        token = with_attribute_certificate(token)
    if path == "/other-signature":
        token = token[:-1] + bytes([token[-1] ^ 1])
    return wrap(0x30, status, token)


class Service(http.server.BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        query = self.rfile.read(int(self.headers["Content-Length"]))
        login = "Basic " + base64.b64encode(b"me@example.org:s3/cret").decode()
        if self.path == "/paid" and self.headers["Authorization"] != login:
            self.send_error(401)
            return
        answer = answer_for(self.path, query)
        self.send_response(200)
        self.send_header("Content-Type", "application/timestamp-reply")
        self.send_header("Content-Length", str(len(answer)))
        self.end_headers()
        self.wfile.write(answer)


server = http.server.HTTPServer(("127.0.0.1", 0), Service)
if len(sys.argv) > 1:
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    context.load_cert_chain(sys.argv[1])
    server.socket = context.wrap_socket(server.socket, server_side=True)
print(server.server_port, flush=True)
server.serve_forever()
