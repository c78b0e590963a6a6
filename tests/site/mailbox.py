"""A small SMTP server on 127.0.0.1, which keeps what it is sent."""

import email
import email.policy
import queue
import re
import socketserver
import threading


class _Session(socketserver.StreamRequestHandler):
    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        while (verb := self.rfile.readline()[:4].upper()) not in (b"QUIT", b""):
            if verb == b"DATA":
                self.wfile.write(b"354 go on\r\n")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.received.put(email.message_from_bytes(content, policy=email.policy.default))
            self.wfile.write(b"250 ok\r\n")
        self.wfile.write(b"221 bye\r\n")


class Mailbox(socketserver.TCPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Session)
        self.received = queue.Queue()
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def mails(self):
        """Those since the last call, once the site has finished sending."""
        for thread in threading.enumerate():
            if thread.name == "mail":
                thread.join()
        return [self.received.get() for _ in range(self.received.qsize())]


def link_in(mail):
    return re.search(r"http\S+", mail.get_content())[0]
