"""`cargo ferrum send --list`, with the gallery's welcome email, through a real Postfix."""

import email
import email.policy
import os
import pathlib
import signal
import socketserver
import subprocess
import tempfile
import threading
import time
import unittest

from postfix import Postfix

COMMAND = [os.environ["FERRUM"], "--package", "ferrum-examples", "send", "welcome"]


def table(numbers):
    return "email,name,url\n" + "".join(f"reader{n}@example.com,Reader {n},https://example.com/{n}\n" for n in numbers)


class Run(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.list, self.journal = self.folder / "list.csv", self.folder / "journal"

    def start(self, url, rows, *flags):
        self.list.write_text(table(range(rows)))
        words = [*COMMAND, "--list", self.list, "--journal", self.journal, "--smtp", url, *flags]
        return subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True)

    def finish(self, process, code, summary=None):
        out, said = process.communicate(timeout=300)
        self.assertEqual((process.returncode, out), (code, f"{summary}\n" if summary else out), said)
        return out + said

    def send(self, url, rows, code, summary, *flags):
        return self.finish(self.start(url, rows, *flags), code, summary)

    def wait_for_sent(self, process, count):
        while not self.journal.exists() or self.journal.read_text().count('"sent"') < count:
            self.assertIsNone(process.poll())
            time.sleep(0.01)

    def assert_each_has_their_own(self, postfix, rows):
        messages = [email.message_from_bytes(it, policy=email.policy.default) for it in postfix.delivered()]
        expected = [(f"reader{n}@example.com", f"Welcome to Acme, Reader {n}") for n in range(rows)]
        self.assertEqual(sorted((it["Delivered-To"], it["Subject"]) for it in messages), sorted(expected))

    def test_a_list_that_is_saved_during_the_run(self):
        with Postfix() as postfix:
            process = self.start(postfix.url, 400, "--rate", "100")
            self.wait_for_sent(process, 20)
            self.list.write_text(table(range(5, 400)))
            self.finish(process, 0, "400 rows: 400 sent")
            self.assert_each_has_their_own(postfix, 400)

    def test_a_rehearsal_and_then_the_real_run(self):
        with Postfix() as postfix:
            self.send(f"file:{self.folder}/outbox", 20, 0, "20 rows: 20 sent")
            self.send(postfix.url, 20, 0, "20 rows: 20 sent")
            self.send(postfix.url, 20, 0, "20 rows: 0 sent, 20 sent before")
            self.assert_each_has_their_own(postfix, 20)

    def test_two_connections(self):
        with Postfix(smtpd_client_connection_count_limit=2) as postfix:
            self.send(postfix.url + "?connections=8", 300, 0, "300 rows: 300 sent")
            self.assert_each_has_their_own(postfix, 300)
            self.assertIn("Connection concurrency limit exceeded", postfix.log())

    def test_a_refused_sender(self):
        # By default Postfix says so only when a recipient is named.
        for is_delayed in ["yes", "no"]:
            with Postfix(smtpd_sender_restrictions="reject", smtpd_delay_reject=is_delayed) as postfix:
                self.journal.unlink(missing_ok=True)
                self.assertIn("Sender address rejected", self.send(postfix.url, 1000, 1, "1000 rows: 0 sent, 1000 not sent"))
                self.assertIn(postfix.log().count("NOQUEUE: reject"), range(1, 6))

    def test_unknown_readers_stop_nothing(self):
        with Postfix(virtual_mailbox_maps="inline:{reader0@example.com=inbox/}") as postfix:
            self.assertIn("User unknown", self.send(postfix.url, 100, 1, "100 rows: 1 sent, 99 failed"))
            self.assert_each_has_their_own(postfix, 1)

    def test_a_rate_limit(self):
        with Postfix(smtpd_client_message_rate_limit=20, anvil_rate_time_unit="4s") as postfix:
            self.assertIn("slowing down", self.send(postfix.url, 60, 0, "60 rows: 60 sent"))
            self.assert_each_has_their_own(postfix, 60)

    def test_a_greylist(self):
        first_seen = {}

        class Greylist(socketserver.StreamRequestHandler):
            def handle(self):
                for line in self.rfile:
                    if line.startswith(b"recipient="):
                        is_new = time.monotonic() - first_seen.setdefault(line, time.monotonic()) < 10
                    elif line == b"\n":
                        self.wfile.write(b"action=DEFER_IF_PERMIT Come back later\n\n" if is_new else b"action=DUNNO\n\n")

        policy = socketserver.ThreadingTCPServer(("127.0.0.1", 0), Greylist)
        policy.daemon_threads = True
        threading.Thread(target=policy.serve_forever, daemon=True).start()
        with policy, Postfix(smtpd_recipient_restrictions=f"check_policy_service inet:127.0.0.1:{policy.server_address[1]}") as postfix:
            self.assertIn("coming back to 12 rows", self.send(postfix.url, 12, 0, "12 rows: 12 sent"))
            self.assert_each_has_their_own(postfix, 12)
            policy.shutdown()

    def test_ctrl_c_and_sigterm(self):
        with Postfix() as postfix:
            for sent, number in [(30, signal.SIGINT), (150, signal.SIGTERM)]:
                process = self.start(postfix.url, 400, "--rate", "200")
                self.wait_for_sent(process, sent)
                # As a terminal does, to the whole group.
                os.killpg(process.pid, number)
                self.assertRegex(self.finish(process, 128 + number), r"^400 rows: \d+ sent(, \d+ sent before)?, \d+ not sent\n")
            self.send(postfix.url, 400, 0, None)
            self.assert_each_has_their_own(postfix, 400)

    def test_a_slow_answer_to_the_final_dot(self):
        with Postfix(smtpd_end_of_data_restrictions="sleep 2") as postfix:
            url = postfix.url + "?final_timeout=0.5"
            self.assertIn("--resend-unconfirmed", self.send(url, 3, 2, "3 rows: 0 sent, 3 may have been sent"))
            self.send(postfix.url, 3, 2, "3 rows: 0 sent, 3 may have been sent")
            deadline = time.monotonic() + 60
            while postfix.log().count("status=sent") < 3 and time.monotonic() < deadline:
                time.sleep(0.1)
            self.assert_each_has_their_own(postfix, 3)
            self.send(postfix.url, 3, 0, "3 rows: 3 sent", "--resend-unconfirmed")

    def certificate(self, name, arguments):
        files = [self.folder / f"{name}.{kind}" for kind in ["pem", "key"]]
        words = f"req -x509 -newkey rsa:2048 -nodes -out {files[0]} -keyout {files[1]} {arguments}"
        subprocess.run(["openssl", *words.split()], check=True, capture_output=True)
        return files

    def test_certificates(self):
        authority, key = self.certificate("authority", "-subj /CN=Acme")
        named = "-subj /CN=Acme -addext subjectAltName=DNS:localhost"
        expired = self.certificate("expired", named)
        subprocess.run(["openssl", "x509", "-in", expired[0], "-signkey", expired[1], "-days", "-1", "-out", expired[0].with_suffix(".old")], check=True, capture_output=True)
        cases = [
            (self.certificate("plain", "-subj /O=Acme/CN=localhost"), None, None),
            (self.certificate("named", named), None, None),
            (self.certificate("signed", f"-subj /CN=Mail -addext subjectAltName=DNS:localhost -addext basicConstraints=CA:FALSE -CA {authority} -CAkey {key}"), authority, None),
            (self.certificate("other", "-subj /CN=other.example.com"), None, "use a host that the certificate names"),
            (self.certificate("both", "-subj /CN=localhost -addext subjectAltName=DNS:other.example.com"), None, "use a host that the certificate names"),
            (self.certificate("stranger", named), authority, "is not the one in `ca`"),
            ([expired[0].with_suffix(".old"), expired[1]], None, "xpired"),
        ]
        for (certificate, key), trusted, fault in cases:
            settings = {"smtpd_tls_cert_file": certificate, "smtpd_tls_key_file": key, "smtpd_tls_security_level": "encrypt"}
            with self.subTest(certificate.name), Postfix(**settings) as postfix:
                self.journal.unlink(missing_ok=True)
                said = self.send(f"{postfix.url}?tls=required&ca={trusted or certificate}", 2, 1 if fault else 0, None)
                self.assertIn(fault or "2 sent", said)
                self.assert_each_has_their_own(postfix, 0 if fault else 2)

    def test_a_server_that_wants_tls(self):
        certificate, key = self.certificate("plain", "-subj /CN=localhost")
        with Postfix(smtpd_tls_cert_file=certificate, smtpd_tls_key_file=key, smtpd_tls_security_level="encrypt") as postfix:
            self.assertIn("take `tls=none` out", self.send(postfix.url + "?tls=none", 2, 1, "2 rows: 0 sent, 2 not sent"))
            self.assertIn("trust it with `?ca=FILE`", self.send(postfix.url + "?tls=required", 2, 1, None))


if __name__ == "__main__":
    unittest.main(verbosity=2)
