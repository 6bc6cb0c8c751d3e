//! An SMTP server that answers as a test tells it to.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

use ferrum_send::Mailer;

pub(crate) enum Reply {
    Usual,
    Line(&'static str),
    /// In any charset.
    Bytes(&'static [u8]),
    /// The usual reply, after a while.
    Late(Duration),
    /// These bytes again and again, with a pause between.
    Endless(&'static str, Duration),
    Drop,
    Stall,
}

#[derive(Default)]
pub(crate) struct Log {
    pub(crate) commands: Vec<String>,
    /// Each message that arrived whole, with its last recipient, whatever the reply was.
    pub(crate) messages: Vec<(String, String)>,
    pub(crate) connections: usize,
    open: usize,
}

pub(crate) struct Server {
    pub(crate) address: String,
    log: Arc<Mutex<Log>>,
}

impl Server {
    /// `script` is given `CONNECT`, each command, and `END` with the recipient after a message. It
    /// is also told how often it has been given that before.
    pub(crate) fn start(script: impl Fn(&str, usize) -> Reply + Send + Sync + 'static) -> Self {
        Self::with_room_for(usize::MAX, |_| Reply::Usual, script)
    }

    /// One that answers as `excess` says on any connection past the limit.
    pub(crate) fn with_room_for(
        limit: usize,
        excess: impl Fn(&str) -> Reply + Copy + Send + 'static,
        script: impl Fn(&str, usize) -> Reply + Send + Sync + 'static,
    ) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            Self { address: listener.local_addr().unwrap().to_string(), log: Arc::default() };
        let (log, script) = (server.log.clone(), Arc::new(script));
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, script) = (log.clone(), script.clone());
                let mut counts = log.lock().unwrap();
                let has_room = counts.open < limit;
                counts.connections += 1;
                counts.open += usize::from(has_room);
                drop(counts);
                thread::spawn(move || {
                    let _ = serve(&stream, &log, &|command, times| match has_room {
                        true => script(command, times),
                        false => excess(command),
                    });
                    log.lock().unwrap().open -= usize::from(has_room);
                });
            }
        });
        server
    }

    pub(crate) fn willing() -> Self {
        Self::start(|_, _| Reply::Usual)
    }

    /// One that gives `reply` to each command that starts with `at`.
    pub(crate) fn answering(at: &'static str, reply: &'static str) -> Self {
        Self::start(
            move |command, _| {
                if command.starts_with(at) { Reply::Line(reply) } else { Reply::Usual }
            },
        )
    }

    /// How many commands began with `start`.
    pub(crate) fn count(&self, start: &str) -> usize {
        self.log().commands.iter().filter(|command| command.starts_with(start)).count()
    }

    pub(crate) fn mailer(&self, login: &str, parameters: &str) -> Mailer {
        Mailer::from_url(&format!("smtp://{login}{}?{parameters}", self.address)).unwrap()
    }

    pub(crate) fn log(&self) -> MutexGuard<'_, Log> {
        self.log.lock().unwrap()
    }

    /// `text` with this server's port, which changes, left out.
    pub(crate) fn steady(&self, text: impl ToString) -> String {
        text.to_string().replace(&self.address, "SERVER")
    }
}

fn serve(
    mut stream: &TcpStream,
    log: &Mutex<Log>,
    script: &dyn Fn(&str, usize) -> Reply,
) -> io::Result<()> {
    let (mut lines, mut command, mut recipient) =
        (BufReader::new(stream).lines(), "CONNECT".to_owned(), String::new());
    loop {
        let times = {
            let commands = &mut log.lock().unwrap().commands;
            commands.push(command.clone());
            commands.iter().filter(|earlier| **earlier == command).count() - 1
        };
        let usual = match command.split(' ').next().unwrap_or_default() {
            "CONNECT" => "220 Ready",
            "EHLO" => "250-test\r\n250 AUTH PLAIN",
            "AUTH" => "235 Welcome",
            "DATA" => "354 Go on",
            _ => "250 OK",
        };
        let reply = match script(&command, times) {
            Reply::Drop => return Ok(()),
            Reply::Stall => return lines.try_for_each(|line| line.map(drop)),
            Reply::Endless(text, pause) => loop {
                stream.write_all(text.as_bytes())?;
                thread::sleep(pause);
            },
            Reply::Line(line) => line.as_bytes(),
            Reply::Bytes(bytes) => bytes,
            Reply::Late(wait) => {
                thread::sleep(wait);
                usual.as_bytes()
            }
            Reply::Usual => usual.as_bytes(),
        };
        stream.write_all(&[reply, b"\r\n"].concat())?;
        let mut next = || lines.next().unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()));
        command = next()?;
        if reply.starts_with(b"354") {
            let mut message = String::new();
            while command != "." {
                message += &format!("{command}\r\n");
                command = next()?;
            }
            log.lock().unwrap().messages.push((recipient.clone(), message));
            command = format!("END {recipient}");
        } else if let Some(to) = command.strip_prefix("RCPT TO:") {
            recipient = to.trim_matches(['<', '>']).into();
        }
    }
}
