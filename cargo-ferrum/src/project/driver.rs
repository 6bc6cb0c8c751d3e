//! The running catalog: a process of `driver/main.rs`.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{fmt, fs, thread};

use anyhow::{Context, Result, anyhow};
use ferrum_core::__private::language::LanguageReading;
use ferrum_send::{ListRow, SendError, SendErrorKind};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::languages::Languages;
use crate::diagnostic::Diagnostic;
use crate::lint::LintOptions;
use crate::output;

const REPLY: &str = "\u{1}ferrum ";
const TIMEOUT: Duration = Duration::from_secs(30);

pub(crate) struct Driver {
    program: PathBuf,
    folder: PathBuf,
    /// Absent after a crash, until the next request.
    process: Option<Process>,
    pub(crate) emails: Vec<Email>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Email {
    pub(crate) name: String,
    pub(crate) samples: Vec<Sample>,
    #[serde(skip_serializing)]
    pub(crate) schema: Option<String>,
    #[serde(skip_serializing)]
    pub(crate) is_template: bool,
    pub(crate) languages: Option<Languages>,
}

impl Email {
    /// The tag of each of its languages, which are none if it is not translated.
    pub(crate) fn tags(&self) -> &[String] {
        self.languages.as_ref().map_or(&[], |languages| &languages.tags)
    }

    /// What to ask for to get it in every language that it has, or else as it is.
    pub(crate) fn in_each_language(&self) -> impl Iterator<Item = Option<&str>> {
        let tags = self.tags().iter().map(|tag| Some(&**tag));
        tags.chain(self.languages.is_none().then_some(None))
    }
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) name: String,
    pub(crate) props: String,
}

impl Sample {
    /// As `email.sample`, or `email.sample (de)`.
    pub(crate) fn label(&self, email: &str, language: Option<&str>) -> String {
        let language = language.map(|tag| format!(" ({tag})")).unwrap_or_default();
        format!("{email}.{}{language}", self.name)
    }
}

#[derive(Default, Serialize)]
pub(crate) struct Request<'a> {
    pub(crate) name: &'a str,
    pub(crate) props: &'a str,
    /// The props are a row of a list.
    pub(crate) is_row: bool,
    pub(crate) is_pretty: bool,
    /// It takes the place of the props' own.
    pub(crate) language: Option<&'a str>,
    /// Asks whether the language fell back.
    pub(crate) has_languages: bool,
    /// Asks for the findings and the preview text too.
    pub(crate) lint: Option<LintOptions>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Rendered {
    pub(crate) subject: Option<String>,
    pub(crate) html: String,
    pub(crate) text: String,
    #[serde(default)]
    pub(crate) preview: String,
    #[serde(default)]
    pub(crate) findings: Vec<Diagnostic>,
    #[serde(default)]
    pub(crate) lacks_language: bool,
}

#[derive(Deserialize)]
pub(crate) struct Exported {
    pub(crate) subject: Option<String>,
    pub(crate) html: String,
    pub(crate) text: String,
    pub(crate) schema: String,
    pub(crate) losses: Vec<String>,
}

/// Why the crate could not answer.
#[derive(Debug, Deserialize)]
pub(crate) struct Failure {
    pub(crate) cause: String,
    pub(crate) help: Option<String>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.cause)?;
        self.help.iter().try_for_each(|help| write!(f, "; {help}"))
    }
}

#[derive(Deserialize)]
#[serde(untagged)]
enum RowReply {
    Rendered(Rendered),
    Doubt { doubt: String },
}

impl Driver {
    pub(super) fn start(built: PathBuf, folder: PathBuf) -> Result<Self> {
        // Windows would not let the next build replace a program that is running.
        let program = match cfg!(windows) {
            true => (0..100)
                .map(|n| built.with_extension(format!("{n}.exe")))
                .find(|copy| fs::copy(&built, copy).is_ok())
                .unwrap_or(built),
            false => built,
        };
        let mut driver = Self { program, folder, process: None, emails: Vec::new() };
        driver.emails = driver.ask(&()).context("the catalog cannot be made")?;
        Ok(driver)
    }

    pub(crate) fn render(&mut self, request: &Request) -> Result<Rendered> {
        let rendered: Rendered = self.ask(request)?;
        Ok(Rendered {
            findings: rendered.findings.into_iter().map(Diagnostic::shortened).collect(),
            ..rendered
        })
    }

    /// The error is of the kind that stops a run if the fault is the whole list's.
    pub(crate) fn render_row(&mut self, name: &str, row: &ListRow) -> Result<Rendered, SendError> {
        let has_languages = self.emails.iter().any(|it| it.name == name && it.languages.is_some());
        let request = Request {
            name,
            props: &row.to_json(),
            is_row: true,
            has_languages,
            ..Request::default()
        };
        match self.ask(&request) {
            Ok(RowReply::Rendered(email)) => {
                email.lacks_language.then(LanguageReading::note_unknown);
                Ok(email)
            }
            Ok(RowReply::Doubt { doubt }) => Err(SendError::new(SendErrorKind::Config, doubt)),
            Err(error) => Err(SendError::new(SendErrorKind::List, format!("{error:#}"))),
        }
    }

    pub(crate) fn export(
        &mut self,
        name: &str,
        dialect: impl Serialize,
        language: Option<&str>,
    ) -> Result<Exported> {
        let exported: Exported = self
            .ask(&serde_json::json!({ "name": name, "dialect": dialect, "language": language }))?;
        let losses = exported.losses.iter().map(|loss| self.with_short_paths(loss)).collect();
        Ok(Exported { losses, ..exported })
    }

    pub(crate) fn email(&mut self, name: &str) -> Result<Email> {
        match self.emails.iter().find(|email| email.name == name) {
            Some(email) => Ok(email.clone()),
            // The catalog's own error suggests the nearest name.
            None => Err(self
                .render(&Request { name, ..Request::default() })
                .err()
                .unwrap_or_else(|| anyhow!("no email is named {name}"))),
        }
    }

    /// The files that the program was built from, which cargo lists beside it.
    pub(crate) fn sources(&self) -> Vec<PathBuf> {
        let rule = fs::read_to_string(self.program.with_extension("").with_extension("d"))
            .unwrap_or_default()
            .replace("\\ ", "\0");
        let files = rule.split_once(": ").map_or("", |(_, files)| files).split_whitespace();
        files.map(|file| file.replace('\0', " ").into()).collect()
    }

    fn ask<T: DeserializeOwned>(&mut self, request: &impl Serialize) -> Result<T> {
        let mut process =
            self.process.take().map_or_else(|| Process::start(&self.program, &self.folder), Ok)?;
        let reply = process.ask(serde_json::to_string(request)?)?;
        self.process = Some(process);
        let reply: Result<T, Failure> = serde_json::from_str(&reply)
            .context("the crate's Ferrum is newer than this command; update cargo-ferrum")?;
        reply.map_err(|it| anyhow!(Failure { cause: self.with_short_paths(&it.cause), ..it }))
    }

    /// rustc gives the crate's files their whole paths, since the driver is built elsewhere.
    fn with_short_paths(&self, message: &str) -> String {
        message.replace(&self.folder.display().to_string(), "")
    }
}

struct Process {
    child: Child,
    replies: Receiver<String>,
}

impl Process {
    fn start(program: &Path, folder: &Path) -> Result<Self> {
        let child = Command::new(program)
            .current_dir(folder)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn();
        let mut child = child.with_context(|| format!("cannot run {}", program.display()))?;
        let (stdout, (sender, replies)) =
            (child.stdout.take().context("the catalog has no output")?, mpsc::channel());
        thread::spawn(move || {
            for line in BufReader::new(stdout).split(b'\n').map_while(Result::ok) {
                let line = String::from_utf8_lossy(&line);
                let (printed, reply) = line
                    .rsplit_once(REPLY)
                    .map_or((&*line, None), |(printed, reply)| (printed, Some(reply)));
                if !printed.is_empty() {
                    output::aside(printed);
                }
                reply.into_iter().for_each(|reply| _ = sender.send(reply.to_owned()));
            }
        });
        Ok(Self { child, replies })
    }

    fn ask(&mut self, request: String) -> Result<String> {
        // A process that has ended shows as no reply.
        let _ = self.child.stdin.as_mut().map(|stdin| stdin.write_all((request + "\n").as_bytes()));
        self.replies.recv_timeout(TIMEOUT).map_err(|error| match error {
            RecvTimeoutError::Timeout => anyhow!("the crate gave no answer in {TIMEOUT:?}; look for a loop that never ends"),
            RecvTimeoutError::Disconnected => {
                let status = self.child.wait().map_or_else(|error| error.to_string(), |status| status.to_string());
                anyhow!("the crate crashed ({status}); look for a function that calls itself, or an `exit`")
            }
        })
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.child.kill().and_then(|()| self.child.wait());
    }
}
