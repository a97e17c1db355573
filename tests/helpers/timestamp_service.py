"""An RFC 3161 service on loopback, answered by `openssl ts` with tsa.conf from the current folder.

It prints its port. With a certificate and its key in one file as argument, it speaks TLS. The path
/replay gives the previous answer again.
"""

import http.server
import ssl
import subprocess
import sys
from pathlib import Path


class Service(http.server.BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        Path("query.tsq").write_bytes(self.rfile.read(int(self.headers["Content-Length"])))
        if self.path != "/replay":
            command = "openssl ts -reply -config tsa.conf -queryfile query.tsq -out reply.tsr"
            subprocess.run(command.split(), check=True)
        answer = Path("reply.tsr").read_bytes()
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
