#!/usr/bin/env python3
"""The time to send one receipt on one open connection to Postfix, beside Python's smtplib."""

import importlib
import pathlib
import smtplib
import statistics
import subprocess
import sys
import time

HERE = pathlib.Path(__file__).resolve().parent
ROUNDS, MESSAGES = 41, 20

sys.dont_write_bytecode = True
sys.path.append(str(HERE.parent / "e2e/postfix"))
Postfix = importlib.import_module("postfix").Postfix

with Postfix() as postfix:
    words = ["cargo", "run", "--quiet", "--release", "--bin", "smtp", postfix.url + "?connections=1"]
    with subprocess.Popen(words, cwd=HERE, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as ferrum:
        message = bytes.fromhex(ferrum.stdout.readline())
        python = smtplib.SMTP("localhost", postfix.port)
        python.ehlo()
        ours, theirs = [], []
        for _ in range(ROUNDS):
            # Neither pays for the delivery of the other's messages.
            postfix.wait_for_queue()
            print(MESSAGES, file=ferrum.stdin, flush=True)
            ours.append(float(ferrum.stdout.readline()))
            postfix.wait_for_queue()
            start = time.perf_counter()
            for _ in range(MESSAGES):
                python.sendmail("orders@example.com", ["ada@example.com"], message)
            theirs.append(time.perf_counter() - start)
    assert len(postfix.delivered()) == 2 * ROUNDS * MESSAGES

for name, times in [("Ferrum", ours), ("smtplib", theirs)]:
    print(f"{name:8} {statistics.median(times) / MESSAGES * 1000:.2f} ms a message")
