"""Debian's Postfix with a configuration of its own. It listens on loopback, and delivers only to a folder."""

import os
import pathlib
import pwd
import socket
import subprocess
import tempfile
import time
from typing import Self

AS_ROOT = [] if os.geteuid() == 0 else ["sudo"]
# Postfix does not deliver as root.
OWNER = pwd.getpwnam("nobody") if os.geteuid() == 0 else pwd.getpwuid(os.geteuid())

SERVICES = """
cleanup unix n - n - 0 cleanup
qmgr unix n - n 300 1 qmgr
tlsmgr unix - - n 1000? 1 tlsmgr
rewrite unix - - n - - trivial-rewrite
bounce unix - - n - 0 bounce
defer unix - - n - 0 bounce
trace unix - - n - 0 bounce
flush unix n - n 1000? 0 flush
proxymap unix - - n - - proxymap
error unix - - n - - error
retry unix - - n - - error
virtual unix - n n - - virtual
anvil unix - - n - 1 anvil
postlog unix-dgram n - n - 1 postlogd
"""


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


class Postfix:
    """Takes mail for anyone at example.com. `settings` are those of main.cf."""

    def __init__(self, **settings: object) -> None:
        self.folder = pathlib.Path(tempfile.mkdtemp(prefix="postfix"))
        self.port = free_port()
        self.url = f"smtp://localhost:{self.port}"
        self.settings = {
            "compatibility_level": "3.6",
            "queue_directory": self.folder / "queue",
            "data_directory": self.folder / "data",
            "maillog_file": self.folder / "log",
            "maillog_file_prefixes": self.folder,
            "inet_interfaces": "loopback-only",
            "inet_protocols": "ipv4",
            "myhostname": "mail.example.com",
            "mydestination": "",
            "alias_maps": "",
            "default_transport": "error:only local delivery",
            "relay_transport": "error:only local delivery",
            "smtpd_relay_restrictions": "reject_unauth_destination",
            "smtpd_peername_lookup": "no",
            "smtpd_client_event_limit_exceptions": "",
            "in_flow_delay": 0,
            "virtual_mailbox_domains": "example.com",
            "virtual_mailbox_base": self.folder / "mail",
            "virtual_mailbox_maps": "static:inbox/",
            "virtual_uid_maps": f"static:{OWNER.pw_uid}",
            "virtual_gid_maps": f"static:{OWNER.pw_gid}",
        } | settings

    def __enter__(self) -> Self:
        self.folder.chmod(0o755)
        for name in ["config", "queue", "mail"]:
            (self.folder / name).mkdir()
        os.chown(self.folder / "mail", OWNER.pw_uid, OWNER.pw_gid)
        (self.folder / "log").touch()
        files = {
            "main.cf": "".join(f"{name} = {value}\n" for name, value in self.settings.items()),
            "master.cf": f"127.0.0.1:{self.port} inet n - n - - smtpd{SERVICES}",
        }
        for name, text in files.items():
            path = self.folder / "config" / name
            path.write_text(text)
            # Postfix waits for a file that has just been written to settle.
            os.utime(path, (time.time() - 60,) * 2)
        subprocess.run([*AS_ROOT, "chown", "-R", "root", self.folder / "config", self.folder / "queue"], check=True)
        self._control("start")
        return self

    def __exit__(self, *_: object) -> None:
        self._control("abort")
        subprocess.run([*AS_ROOT, "rm", "-rf", self.folder], check=True)

    def _control(self, command: str) -> None:
        result = subprocess.run([*AS_ROOT, "/usr/sbin/postfix", "-c", self.folder / "config", command], capture_output=True, text=True, check=False)
        if result.returncode != 0:
            raise RuntimeError(f"postfix {command} failed: {result.stderr}{self.log()}")

    def log(self) -> str:
        return (self.folder / "log").read_text(errors="replace")

    def wait_for_queue(self) -> None:
        queues = [self.folder / "queue" / name for name in ["incoming", "active"]]
        deadline = time.monotonic() + 60
        while subprocess.run([*AS_ROOT, "find", *queues, "-type", "f"], check=False, capture_output=True).stdout:
            if time.monotonic() > deadline:
                raise TimeoutError(f"the queue does not empty: {self.log()[-2000:]}")
            time.sleep(0.1)

    def delivered(self) -> list[bytes]:
        self.wait_for_queue()
        return [path.read_bytes() for path in (self.folder / "mail/inbox/new").glob("*")]
