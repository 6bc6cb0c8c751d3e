//! An SMTP server that answers as a test tells it to.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard};
use std::thread;

use ferrum_send::Mailer;

pub(crate) enum Reply {
    Usual,
    Line(&'static str),
    Drop,
    Stall,
}

#[derive(Default)]
pub(crate) struct Log {
    pub(crate) commands: Vec<String>,
    /// Each message that arrived whole, with its last recipient, whatever the reply was.
    pub(crate) messages: Vec<(String, String)>,
    pub(crate) connections: usize,
}

pub(crate) struct Server {
    pub(crate) address: String,
    log: Arc<Mutex<Log>>,
}

impl Server {
    /// `script` is given `CONNECT`, each command, and `END` with the recipient after a message. It
    /// is also told how often it has been given that before.
    pub(crate) fn start(script: impl Fn(&str, usize) -> Reply + Send + Sync + 'static) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let server =
            Self { address: listener.local_addr().unwrap().to_string(), log: Arc::default() };
        let (log, script) = (server.log.clone(), Arc::new(script));
        thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let (log, script) = (log.clone(), script.clone());
                log.lock().unwrap().connections += 1;
                thread::spawn(move || serve(&stream, &log, &*script));
            }
        });
        server
    }

    pub(crate) fn willing() -> Self {
        Self::start(|_, _| Reply::Usual)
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
        let reply = match (script(&command, times), command.split(' ').next().unwrap_or_default()) {
            (Reply::Drop, _) => return Ok(()),
            (Reply::Stall, _) => return lines.try_for_each(|line| line.map(drop)),
            (Reply::Line(line), _) => line,
            (_, "CONNECT") => "220 Ready",
            (_, "EHLO") => "250-test\r\n250 AUTH PLAIN",
            (_, "AUTH") => "235 Welcome",
            (_, "DATA") => "354 Go on",
            _ => "250 OK",
        };
        stream.write_all(format!("{reply}\r\n").as_bytes())?;
        let mut next = || lines.next().unwrap_or(Err(io::ErrorKind::UnexpectedEof.into()));
        command = next()?;
        if reply.starts_with("354") {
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
