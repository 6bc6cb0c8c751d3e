use std::collections::HashMap;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::{env, fs};

use super::*;

/// As the first release wrote it. Every later one has to read it, and give the same ids.
const VERSION_1: &str = include_str!("../fixtures/journal-1.jsonl");
const WITH_MARKS: &str = include_str!("../fixtures/journal-1-marks.jsonl");

fn resume(journal: &Path, rows: usize) -> (Result<Summary, SendError>, Vec<Message>) {
    let outbox = Outbox::new();
    let result = bulk(&outbox.mailer()).with_journal(journal).send::<Hello>(readers(rows));
    (result.map_err(|stopped| stopped.error), outbox.messages())
}

fn through(mailer: &Mailer, journal: &Path, rows: usize) -> String {
    let result = bulk(mailer).with_journal(journal).send::<Hello>(readers(rows));
    result.map_or_else(|stopped| stopped.error.to_string(), |summary| summary.to_string())
}

#[test]
fn a_stored_journal_resumes_with_the_same_ids() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for text in [VERSION_1.to_owned(), format!("\u{feff}{}\r\n", VERSION_1.replace('\n', "\r\n"))] {
        fs::write(&file, &text).unwrap();
        let server = Server::willing();
        assert_eq!(
            through(&server.mailer("", ""), file.path(), 3),
            "3 rows: 1 sent, 2 sent before"
        );
        assert!(server.log().messages[0].1.contains("<c8323e82cb6a2978228b4de9@example.com>"));
        assert_eq!(
            fs::read_to_string(&file).unwrap(),
            text + "{\"sent\":\"reader2@example.com\"}\n"
        );
    }
}

#[test]
fn a_stored_journal_with_every_kind_of_line_opens() {
    let (file, server, mut notices) =
        (tempfile::NamedTempFile::new().unwrap(), Server::willing(), Vec::new());
    fs::write(&file, WITH_MARKS).unwrap();
    let run = bulk(&server.mailer("", ""))
        .with_journal(file.path())
        .with_notices(|it| notices.push(it.to_owned()));
    assert_eq!(
        run.send::<Hello>(readers(5)).unwrap().to_string(),
        "5 rows: 2 sent, 2 sent before, 1 may have been sent"
    );
    assert!(
        notices[0].starts_with("the journal is of a run through another server, localhost:25;")
    );
}

#[test]
fn a_rehearsal_never_passes_for_a_real_run() {
    let folder = tempfile::tempdir().unwrap();
    let journal = folder.path().join("journal");
    for rehearsal in [Mailer::folder(folder.path().join("outbox")), Outbox::new().mailer()] {
        for (start, sent_before) in [("", ""), (VERSION_1, ", 2 sent before")] {
            fs::write(&journal, start).unwrap();
            let server = Server::willing();
            let expected =
                format!("5 rows: {} sent{sent_before}", if start.is_empty() { 5 } else { 3 });
            assert_eq!(through(&rehearsal, &journal, 5), expected);
            assert_eq!(through(&rehearsal, &journal, 5), "5 rows: 0 sent, 5 sent before");
            let dry = bulk(&rehearsal).with_journal(&journal).dry_run().send::<Hello>(readers(5));
            assert_eq!(dry.unwrap().to_string(), expected);
            assert_eq!(through(&server.mailer("", ""), &journal, 5), expected);
            // One between two real runs leaves its rows for the second.
            assert_eq!(through(&rehearsal, &journal, 7), "7 rows: 2 sent, 5 sent before");
            assert_eq!(
                through(&server.mailer("", ""), &journal, 7),
                "7 rows: 2 sent, 5 sent before"
            );
        }
    }
}

#[test]
fn a_development_server_and_a_real_one_do_not_share_one() {
    let (file, server) = (tempfile::NamedTempFile::new().unwrap(), Server::willing());
    assert_eq!(through(&server.mailer("", ""), file.path(), 2), "2 rows: 2 sent");
    // A dry run, which connects to nothing.
    let real =
        bulk(&Mailer::from_url("smtps://smtp.example.com").unwrap()).with_journal(file.path());
    let error = real.dry_run().send::<Hello>(readers(2)).unwrap_err().error;
    assert!(
        error.cause().ends_with("through smtp.example.com:465, so one of them may be a rehearsal"),
        "{error}"
    );
}

#[test]
fn the_command_and_the_library_spell_a_name_their_own_ways() {
    let mailer = Outbox::new().mailer();
    for (one, other, is_same) in [
        ("seats", "Seats", true),
        ("password-reset", "PasswordReset", true),
        ("news_2", "News2", true),
        ("news-1-11", "news-11-1", false),
        ("🎄", "🎃", false),
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        let run = |name| {
            bulk(&mailer)
                .with_journal(file.path())
                .send_with(name, readers(1), |_, draft| hello(draft))
        };
        assert_eq!(run(one).unwrap().sent, 1);
        assert_eq!(run(other).ok().map(|it| it.already_sent), is_same.then_some(1), "{one}");
    }
}

#[test]
fn a_sender_that_was_refused_can_be_corrected() {
    let (file, server) =
        (tempfile::NamedTempFile::new().unwrap(), Server::answering("MAIL FROM:<helo@", "553 No"));
    let mailer = server.mailer("", "");
    Bulk::new(Draft::new("helo@example.com"), &mailer)
        .with_journal(file.path())
        .send::<Hello>(readers(2))
        .unwrap_err();
    assert_eq!(through(&mailer, file.path(), 2), "2 rows: 2 sent");
}

/// The test starts itself again, as a process whose files can be only so large.
#[cfg(unix)]
#[test]
fn a_full_disk_stops_a_run_before_it_sends_what_it_cannot_record() {
    const ROWS: usize = 400;
    if let (Ok(url), Some(journal)) = (env::var("FULL_URL"), env::var_os("FULL_JOURNAL")) {
        assert!(
            through(&Mailer::from_url(&url).unwrap(), journal.as_ref(), ROWS)
                .contains("cannot be used")
        );
        return;
    }
    let (file, server) = (tempfile::NamedTempFile::new().unwrap(), Server::willing());
    let counts = [1, 16, 16, 1].map(|blocks| {
        let mut shell = Command::new("sh");
        shell
            .arg("-c")
            .arg(format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" a_full_disk"))
            .arg(env::current_exe().unwrap());
        shell
            .env("FULL_URL", format!("smtp://{}", server.address))
            .env("FULL_JOURNAL", file.path());
        assert!(shell.output().unwrap().status.success());
        server.count("END")
    });
    assert!(counts[0] == 0 && counts[1] > 0 && counts[1] == counts[3], "{counts:?}");
    through(&server.mailer("", ""), file.path(), ROWS);
    assert_eq!(server.count("END"), ROWS);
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

#[test]
#[cfg(unix)]
fn a_program_that_starts_meanwhile_does_not_keep_the_journal_locked() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::thread::scope(|scope| {
        // The search of a long path draws out the moment before the program runs.
        let path = "/none:".repeat(10_000) + "/bin:/usr/bin";
        let start = move |_| Command::new("true").env("PATH", &path).status().unwrap().success();
        let starter = scope.spawn(|| assert!((0..30).all(start)));
        while !starter.is_finished() {
            resume(file.path(), 3).0.unwrap();
        }
    });
}
