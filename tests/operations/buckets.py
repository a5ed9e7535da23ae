"""A stand-in for an S3 store on loopback, with one bucket and one key, which can stall."""

import re
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

BUCKET, KEY = "portal", "only-for-tests"


class Bucket(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.address = f"http://127.0.0.1:{self.server_port}"
        self.objects, self.methods = {}, []
        self.answering = threading.Event()
        self.answering.set()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def server_close(self):
        self.answering.set()
        self.shutdown()
        super().server_close()


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"

    def respond(self):
        store = self.server
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        store.methods.append(self.command)
        self.close_connection = True
        if not store.answering.is_set():
            store.answering.wait()
            return
        bucket, _, name = self.path.partition("?")[0].strip("/").partition("/")
        if re.search("Credential=([^/]+)", self.headers["Authorization"])[1] != KEY:
            self.refuse(403, "InvalidAccessKeyId")
        elif bucket != BUCKET and self.command != "PUT":  # which SeaweedFS takes as a new bucket
            self.refuse(404, "NoSuchBucket")
        elif self.command == "PUT":
            store.objects[name] = body
            self.answer(200, b"")
        elif not name:
            self.answer(200, b"<ListBucketResult/>")
        elif name in store.objects:
            self.answer(200, store.objects[name])
        else:
            self.refuse(404, "NoSuchKey")

    do_GET = do_PUT = do_DELETE = respond

    def refuse(self, status, code):
        self.answer(status, f"<Error><Code>{code}</Code><Message>No.</Message></Error>".encode())

    def answer(self, status, body):
        self.send_response(status)
        self.send_header("Content-Length", len(body))
        self.send_header("Connection", "close")
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass
