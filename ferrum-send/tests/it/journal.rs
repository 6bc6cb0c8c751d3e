use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::{env, fs};

use super::*;

/// As the first release wrote it. Every later one has to read it, and give the same ids.
const VERSION_1: &str = include_str!("../fixtures/journal-1.jsonl");

fn resume(journal: &Path, rows: usize) -> (Result<Summary, SendError>, Vec<Message>) {
    let outbox = Outbox::new();
    let result = bulk(&outbox.mailer()).with_journal(journal).send::<Hello>(readers(rows));
    (result.map_err(|stopped| stopped.error), outbox.messages())
}

#[test]
fn a_stored_journal_resumes_with_the_same_ids() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [VERSION_1.to_owned(), format!("\u{feff}{}\r\n", VERSION_1.replace('\n', "\r\n"))] {
        fs::write(&file, &text).unwrap();
        let (summary, messages) = resume(file.path(), 3);
        assert_eq!(summary.unwrap().to_string(), "3 rows: 1 sent, 2 sent before");
        assert_eq!(messages[0].id(), "c8323e82cb6a2978228b4de9@example.com");
        assert_eq!(
            fs::read_to_string(&file).unwrap(),
            text + "{\"sent\":\"reader2@example.com\"}\n"
        );
    }
}

#[test]
fn a_journal_that_is_torn_anywhere_opens_and_skips_nobody() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for length in 0..VERSION_1.len() {
        fs::write(&file, &VERSION_1[..length]).unwrap();
        let recorded = VERSION_1[..length].matches(".com\"}").count();
        assert_eq!(resume(file.path(), 3).1.len(), 3 - recorded, "at {length}");
        assert_eq!(resume(file.path(), 3).0.unwrap().already_sent, 3, "at {length}");
    }
}

#[test]
fn any_other_file_is_refused_and_left_as_it_is() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let errors = [
        VERSION_1.replace("Hello", "Goodbye"),
        VERSION_1.replace("hello@", "news@"),
        VERSION_1.replace(":1,", ":2,"),
        VERSION_1.replace("{\"sent\":\"reader0", "reader0"),
        "email,name".into(),
    ]
    .map(|text| {
        fs::write(&file, &text).unwrap();
        let (result, messages) = resume(file.path(), 3);
        assert!(messages.is_empty() && fs::read_to_string(&file).unwrap() == text);
        format!("{:?}", result.unwrap_err()).replace(file.path().to_str().unwrap(), "FILE")
    });
    insta::assert_snapshot!(errors.join("\n"), @r"
    SendError(Journal, the journal FILE is of `Goodbye` from hello@example.com, not of `Hello` from hello@example.com; give this email a journal of its own)
    SendError(Journal, the journal FILE is of `Hello` from news@example.com, not of `Hello` from hello@example.com; give this email a journal of its own)
    SendError(Journal, the journal FILE is in format 2, and this release reads format 1; update Ferrum)
    SendError(Journal, the journal FILE is damaged on line 2; mend that line, or remove it and its address is sent again)
    SendError(Journal, the journal FILE is some other kind of file, or is no longer in UTF-8; name a new file, or a journal)
    ");
}

#[test]
fn two_runs_cannot_share_one() {
    let (file, mut second) = (tempfile::NamedTempFile::new().unwrap(), None);
    let first = bulk(&Outbox::new().mailer()).with_journal(file.path());
    first
        .with_progress(|_, _| second = Some(resume(file.path(), 1).0))
        .send::<Hello>(readers(1))
        .unwrap();
    assert!(second.unwrap().unwrap_err().to_string().contains("in use by another run"));
}

const ROWS: usize = 60;
const CONNECTIONS: usize = 3;

/// The test starts itself again, as the process to kill.
#[test]
fn after_a_kill_nobody_is_skipped_and_only_what_was_in_flight_repeats() {
    let send = |url: &str, journal: &Path| {
        bulk(&Mailer::from_url(url).unwrap())
            .with_journal(journal)
            .send::<Hello>(readers(ROWS))
            .unwrap()
    };
    if let (Ok(url), Some(journal)) = (env::var("KILLED_URL"), env::var_os("KILLED_JOURNAL")) {
        send(&url, journal.as_ref());
        return;
    }
    // The server has each of these messages, and the process dies before it hears so.
    let (fatal, (arrived, arrivals)) =
        ([0, 7, 8, 31, 59].map(|n| format!("END reader{n}@example.com")), mpsc::channel());
    let kills = fatal.len();
    let server = Server::start(move |command, times| {
        match fatal.iter().any(|it| it == command) && times == 0 {
            true => arrived.send(()).map_or(Reply::Usual, |()| Reply::Stall),
            false => Reply::Usual,
        }
    });
    let (folder, url) = (
        tempfile::tempdir().unwrap(),
        format!("smtp://{}?connections={CONNECTIONS}", server.address),
    );
    let (journal, mut stalls) = (folder.path().join("journal"), 0);
    while stalls < kills {
        let mut command = Command::new(env::current_exe().unwrap());
        let mut child = command
            .arg("after_a_kill")
            .env("KILLED_URL", &url)
            .env("KILLED_JOURNAL", &journal)
            .stdout(Stdio::null())
            .spawn()
            .unwrap();
        let arrival = arrivals.recv_timeout(Duration::from_secs(60));
        child.kill().and_then(|()| child.wait()).unwrap();
        stalls += arrival.map(|()| 1 + arrivals.try_iter().count()).unwrap();
    }
    assert_eq!(send(&url, &journal).rows(), ROWS as u64);

    let (log, mut ids) = (server.log(), HashMap::new());
    for (recipient, message) in &log.messages {
        let id = message.lines().find(|line| line.starts_with("Message-ID")).unwrap();
        assert_eq!(*ids.entry(recipient).or_insert(id), id);
    }
    assert_eq!(ids.len(), ROWS);
    assert!(
        (kills..=kills * CONNECTIONS).contains(&(log.messages.len() - ROWS)),
        "{} messages",
        log.messages.len()
    );
}
