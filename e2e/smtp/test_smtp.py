"""What ferrum-send sends, as aiosmtpd receives it and as Python's `email` and dkimpy read it."""

import base64
import email
import email.header
import email.policy
import json
import logging
import os
import pathlib
import socket
import ssl
import subprocess
import tempfile
import unittest

import dkim
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

LOGIN = "acme:p@ss/w+rd"
LOGO = pathlib.Path(__file__).parents[2].joinpath("examples/images/logo.png").read_bytes()
FOLDER = tempfile.TemporaryDirectory()
CERTIFICATE, KEY = (os.path.join(FOLDER.name, name) for name in ["certificate.pem", "key.pem"])
logging.getLogger("mail.log").disabled = logging.getLogger("asyncio").disabled = True


def openssl(arguments, given=None):
    return subprocess.run(["openssl", *arguments.split()], input=given, capture_output=True, check=True).stdout


def setUpModule():
    openssl(f"req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=localhost -keyout {KEY} -out {CERTIFICATE} "
            "-addext subjectAltName=DNS:localhost -addext basicConstraints=critical,CA:FALSE")


def tearDownModule():
    FOLDER.cleanup()


class Server:
    """Wants TLS, from the start or by STARTTLS, and then a login."""

    def __init__(self, scheme="smtp"):
        self.envelopes, self.logins, self.scheme = [], [], scheme
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        context.load_cert_chain(CERTIFICATE, KEY)
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        # aiosmtpd does not count TLS from the start as TLS.
        tls = dict(tls_context=context, require_starttls=True, auth_required=True) if scheme == "smtp" else dict(ssl_context=context, auth_require_tls=False)
        self.controller = Controller(self, "127.0.0.1", self.port, authenticator=self.authenticate, **tls)

    def __enter__(self):
        self.controller.start()
        return self

    def __exit__(self, *_):
        self.controller.stop()

    def authenticate(self, _server, _session, _envelope, _mechanism, given):
        self.logins.append(b":".join(given).decode())
        return AuthResult(success=self.logins[-1] == LOGIN, handled=False)

    async def handle_DATA(self, _server, _session, envelope):
        self.envelopes.append(envelope)
        return "250 OK"

    def run(self, messages, login=LOGIN, parameters=f"tls=required&ca={CERTIFICATE}"):
        usual = dict(subject="Hello", name="Ada", body="Hello", files=[])
        url = f"{self.scheme}://{login}@localhost:{self.port}?{parameters}"
        return subprocess.run([os.environ["SEND"], url], input=json.dumps([usual | it for it in messages]), capture_output=True, text=True, timeout=120)

    def send(self, messages, **options):
        """Each message as it arrived, with the parts that were rendered."""
        result = self.run(messages, **options)
        assert result.returncode == 0, result.stderr
        arrived = [email.message_from_bytes(it.original_content, policy=email.policy.default) for it in self.envelopes]
        return list(zip(arrived, map(json.loads, result.stdout.strip().split("\n")), messages, strict=True))


class ReadBack(unittest.TestCase):
    def test_subjects(self):
        subjects = ["Größe", "안녕 세상", "é  é é", " padded ", "=?utf-8?q?not_encoded?=", "a\tb", "word " * 40 + "end", "x" * 1200, "語" * 90]
        subjects += ["a" * offset + "🙂👩‍👩‍👧 b" for offset in range(80)]
        with Server() as server:
            for message, _, given in server.send([dict(subject=it) for it in subjects]):
                self.assertEqual((message["Subject"], message["X-Note"]), (given["subject"], given["subject"]))
            self.assertEqual(len(server.logins), 1)

    def test_names(self):
        names = ["Größe", "안녕 세상", "Müller, Jo", "Lee, Sam", 'Sam "Ace" \\ Lee', "J. R.", "example.com", "a@b <c>", "O'Neil (Sales): team;", "Ada 🙂"]
        names += ["Maximiliana Wölfeschlegelsteinhausenbergerdorff-Featherstonehaugh", "Long name " * 12 + "end"]
        with Server() as server:
            for message, _, given in server.send([dict(name=it) for it in names]):
                read = [(it.display_name, it.addr_spec) for header in ["From", "To"] for it in message[header].addresses]
                self.assertEqual(read, [(given["name"], "hello@example.com"), (given["name"], "ada@example.com"), ("", "bo@example.com")])
                self.assertEqual(message["From"].defects + message["To"].defects, ())

    def test_names_that_need_two_encoded_words(self):
        # Against RFC 2047, the parser behind `addresses` puts a space between them. `decode_header` does not.
        names = ["株式会社サンプル カスタマーサポートセンター 山田 花子", "語" * 100, "Александра Константиновна Преображенская"]
        with Server() as server:
            for message, _, given in server.send([dict(name=it) for it in names]):
                written = dict(message.raw_items())["From"]
                self.assertEqual(str(email.header.make_header(email.header.decode_header(written))), given["name"] + " <hello@example.com>")
                self.assertLessEqual(max(map(len, written.split())), 75)
                [read] = message["From"].addresses
                self.assertEqual((read.display_name.replace(" ", ""), read.addr_spec), (given["name"].replace(" ", ""), "hello@example.com"))

    def test_bodies_and_files(self):
        files = [("Größe €.pdf", list(range(256))), ("a \"b\".txt", list(b"one\ntwo\r\n.\n")), ("n" * 200 + ".bin", []), ("報告書" * 20 + ".csv", [0xE9])]
        bodies = [".\n..\n.dot\nFrom here", "trailing  \n= sign=20", "語" * 2000, "x" * 3000]
        with Server() as server:
            for message, rendered, _ in server.send([dict(body=it, files=files) for it in bodies]):
                types = ["multipart/mixed", "multipart/alternative", "text/plain", "multipart/related", "text/html", "image/png"]
                parts = list(message.walk())
                self.assertEqual([it.get_content_type() for it in parts[:6]], types)
                self.assertEqual([it.get_content().replace("\r\n", "\n") for it in (parts[2], parts[4])], [rendered["text"], rendered["html"]])
                self.assertEqual((parts[5]["Content-ID"], parts[5].get_content()), ("<logo.png>", LOGO))
                self.assertEqual([(it.get_filename(), list(it.get_payload(decode=True))) for it in parts[6:]], files)
                self.assertEqual([defect for it in parts for defect in it.defects], [])

    def test_envelope_and_headers(self):
        url = "https://example.com/leave?token=" + "a" * 300
        with Server() as server:
            [(message, _, _)] = server.send([dict(unsubscribe=url)])
            [envelope] = server.envelopes
        self.assertEqual((envelope.mail_from, envelope.rcpt_tos), ("hello@example.com", [f"{it}@example.com" for it in ["ada", "bo", "cy", "secret"]]))
        self.assertNotIn(b"secret", envelope.original_content)
        self.assertIn(f"\r\nList-Unsubscribe: <{url}>\r\n".encode(), envelope.original_content)
        self.assertEqual(message["List-Unsubscribe-Post"], "List-Unsubscribe=One-Click")
        self.assertEqual([len(message.get_all(it)) for it in ["Date", "Message-ID"]], [1, 1])
        self.assertTrue(message["Message-ID"].endswith("@example.com>"))

    def test_dkim(self):
        key = openssl("genrsa 2048")
        record = b"v=DKIM1; k=rsa; p=" + base64.b64encode(openssl("rsa -pubout -outform DER", key))
        verifies = lambda mail: dkim.verify(mail, dnsfunc=lambda name, **_: record if name == b"mail._domainkey.example.com." else None)
        signed = dict(subject="Größe " * 20, name="Müller, Jo", body=".a  \n\n", unsubscribe="https://example.com/leave", files=[("a.txt", [10])])
        with Server() as server:
            server.send([signed | dict(dkim_key=key.decode()), dict(subject="word " * 20_000 + "end", dkim_key=openssl("rsa -traditional", key).decode())])
        mails = [it.original_content for it in server.envelopes]
        self.assertEqual([verifies(it) for it in mails], [True, True])
        self.assertFalse(verifies(mails[0].replace(b"/leave>", b"/stay>")))


class Security(unittest.TestCase):
    def test_tls_from_the_start(self):
        with Server("smtps") as server:
            server.send([{}])
            self.assertEqual(server.logins, [LOGIN])

    def test_loopback_takes_a_certificate_of_its_own(self):
        with Server() as server:
            server.send([{}], parameters="")

    def test_an_untrusted_certificate_gets_no_password(self):
        for scheme in ["smtp", "smtps"]:
            with Server(scheme) as server:
                self.assertIn("SendError(Config, TLS with", server.run([{}], parameters="tls=required").stderr)
                self.assertEqual(server.logins, [])

    def test_a_wrong_password(self):
        with Server() as server:
            said = server.run([{}], login="acme:hunter2").stderr
        self.assertIn("SendError(Authentication", said)
        self.assertNotIn("hunter2", said)


if __name__ == "__main__":
    unittest.main(verbosity=2, warnings="ignore")
