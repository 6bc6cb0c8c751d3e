//! What a run makes of a server that says no, not now, or nothing.

use std::collections::HashSet;
use std::sync::Mutex;
use std::time::Instant;

use ferrum_send::Outcome;
use tempfile::NamedTempFile;

use super::*;

const LONG: Duration = Duration::from_secs(60);

fn is_each_sent_once(server: &Server, rows: usize) -> bool {
    let log = server.log();
    log.messages.len() == rows
        && log.messages.iter().map(|(to, _)| to).collect::<HashSet<_>>().len() == rows
}

#[test]
fn a_message_with_no_answer_is_sent_again_only_when_asked() {
    for silence in [|| Reply::Stall, || Reply::Drop, || Reply::Line("What?")] {
        let server = Server::start(move |command, times| match (command, times) {
            ("END reader1@example.com", 0) => silence(),
            _ => Reply::Usual,
        });
        let (mailer, journal) =
            (server.mailer("", "final_timeout=1"), NamedTempFile::new().unwrap());
        let run = || bulk(&mailer).with_journal(journal.path());
        let first = run().send::<Hello>(readers(3)).unwrap();
        assert_eq!(first.to_string(), "3 rows: 2 sent, 1 may have been sent");
        assert!(
            matches!(&first.problems[0].outcome, Outcome::Unconfirmed(error) if error.is_unconfirmed())
        );
        assert_eq!(
            described(&run().send::<Hello>(readers(3)).unwrap()),
            "3 rows: 0 sent, 2 sent before, 1 may have been sent\nline 3 (reader1@example.com): the message may have been sent: \
            an earlier run had no answer to it; look in the server's log before you send it again"
        );
        assert!(is_each_sent_once(&server, 3));

        let asked = || run().resend_unconfirmed().send::<Hello>(readers(3)).unwrap().to_string();
        assert_eq!(
            [asked(), asked()],
            ["3 rows: 1 sent, 2 sent before", "3 rows: 0 sent, 3 sent before"]
        );
        let log = server.log();
        let copies = log.messages.iter().filter(|(to, _)| to.starts_with("reader1"));
        let ids: Vec<_> =
            copies.map(|(_, eml)| eml.lines().find(|it| it.starts_with("Message-ID"))).collect();
        assert!(ids.len() == 2 && ids[0] == ids[1]);
    }
}

#[test]
fn a_server_that_never_answers_a_message_stops_the_run() {
    let server = Server::start(
        |command, _| if command.starts_with("END") { Reply::Drop } else { Reply::Usual },
    );
    let stopped = bulk(&server.mailer("", "connections=1")).send::<Hello>(readers(50)).unwrap_err();
    assert_eq!(stopped.summary.to_string(), "50 rows: 0 sent, 5 may have been sent, 45 not sent");
    assert!(is_each_sent_once(&server, 5));
}

#[test]
fn a_refusal_that_holds_for_everyone_stops_the_run_at_once() {
    for (at, reply) in [
        ("MAIL", "553 Nein"),
        ("MAIL", "550"),
        ("MAIL", "452 Daily quota spent"),
        ("RCPT", "553 5.7.1 <hello@example.com>: Sender address rejected: not owned by user a"),
        ("RCPT", "450 4.1.8 <hello@example.com>: Absender unbekannt"),
        ("RCPT", "554 5.7.1 <unknown[192.0.2.1]>: Client host rejected: Access denied"),
        ("DATA", "550 5.4.5 Daily user sending limit exceeded"),
        ("END", "454 Throttling failure: Daily message quota exceeded"),
        ("END", "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException"),
        ("END", "451 Maximum credits exceeded"),
        ("END", "550 Hourly limit exceeded"),
    ] {
        let server = Server::answering(at, reply);
        let stopped = bulk(&server.mailer("a:b@", "")).send::<Hello>(readers(200)).unwrap_err();
        assert_eq!(
            (stopped.summary.unsent, stopped.error.code()),
            (200, reply[..3].parse().ok()),
            "{reply}"
        );
        assert!(server.count("MAIL") <= 6, "{reply}");
    }
}

#[test]
fn one_that_does_not_say_so_stops_it_after_twenty() {
    for (at, reply) in [
        ("RCPT", "554 5.7.1 Relay access denied"),
        ("RCPT", "550 quota"),
        ("END", "554 Nein"),
        ("MAIL", "552 Too big"),
    ] {
        let server = Server::answering(at, reply);
        let stopped =
            bulk(&server.mailer("", "connections=1")).send::<Hello>(readers(200)).unwrap_err();
        assert_eq!(
            stopped.summary.to_string(),
            "200 rows: 0 sent, 20 failed, 180 not sent",
            "{reply}"
        );
        assert!(stopped.error.cause().starts_with("20 rows in a row"));
    }
}

#[test]
fn refusals_of_mailboxes_never_stop_it_and_need_few_logins() {
    for reply in [
        &b"550 Empf\xe4nger unbekannt"[..],
        b"550",
        b"550 5.1.1 <daily@example.com>: Recipient address rejected",
        b"552 5.2.2 Daily quota exceeded",
        b"554 No such user",
        b"452 4.2.2 Over quota",
        b"450 4.2.1 The user is receiving mail at too high a rate",
    ] {
        let server = Server::start(move |command, _| match command {
            "RCPT TO:<reader40@example.com>" => Reply::Usual,
            _ if command.starts_with("RCPT") => Reply::Bytes(reply),
            _ => Reply::Usual,
        });
        let summary =
            bulk(&server.mailer("a:b@", "connections=1")).send::<Hello>(readers(41)).unwrap();
        assert_eq!(summary.to_string(), "41 rows: 1 sent, 40 failed");
        assert!(server.count("AUTH") <= server.count("RCPT") / 8 + 2);
    }
}

#[test]
fn rows_that_stopped_one_run_do_not_stop_the_next() {
    type Bad = (usize, fn() -> Reply);
    let kinds: [Bad; 3] = [
        (1, || Reply::Line("550 No daily mail for me")),
        (25, || Reply::Line("554 5.7.1 Blocked")),
        (7, || Reply::Drop),
    ];
    for (count, reply) in kinds {
        let server = Server::start(move |command, _| {
            match (0..count).any(|n| command == format!("RCPT TO:<reader{n}@example.com>")) {
                true => reply(),
                false => Reply::Usual,
            }
        });
        let (mailer, journal) = (server.mailer("", "connections=1"), NamedTempFile::new().unwrap());
        let run = || bulk(&mailer).with_journal(journal.path()).send::<Hello>(readers(30));
        assert_eq!(run().unwrap_err().summary.sent, 0);
        assert_eq!(
            run().unwrap().to_string(),
            format!("30 rows: {} sent, {count} failed", 30 - count)
        );
    }
}

#[test]
fn a_rows_own_sender_fails_only_that_row() {
    let server = Server::answering("MAIL FROM:<reader1@", "553 Not yours");
    let summary = bulk(&server.mailer("", ""))
        .send_with("a", readers(3), |row, _| hello(Draft::new(row.address()).to("a@example.com")));
    assert_eq!(summary.unwrap().to_string(), "3 rows: 2 sent, 1 failed");
}

#[test]
fn a_rate_reply_slows_the_run_and_fails_nobody() {
    for (at, reply) in [
        ("MAIL", "450 4.7.1 Error: too much mail from 127.0.0.1"),
        ("MAIL", "421 Langsam"),
        ("RCPT", "450 4.7.1 Rate limit exceeded"),
        ("RCPT", "450 Langsam"),
        ("DATA", "454 Throttling failure: Maximum sending rate exceeded"),
    ] {
        // Ten in each 300 ms, and a refused try counts too.
        let window = Mutex::new((Instant::now(), 0));
        let server = Server::start(move |command, _| {
            let (start, count) = &mut *window.lock().unwrap();
            if start.elapsed() > Duration::from_millis(300) {
                (*start, *count) = (Instant::now(), 0);
            }
            *count += usize::from(command.starts_with(at));
            if command.starts_with(at) && *count > 10 { Reply::Line(reply) } else { Reply::Usual }
        });
        let run = bulk(&server.mailer("", ""))
            .with_retries(2, Duration::from_millis(5))
            .with_patience(LONG);
        assert_eq!(
            run.send::<Hello>(readers(30)).unwrap().to_string(),
            "30 rows: 30 sent",
            "{reply}"
        );
        assert!(
            is_each_sent_once(&server, 30) && server.count(at) < 150,
            "{} of {reply}",
            server.count(at)
        );
    }
}

#[test]
fn a_rate_reply_that_never_lifts_leaves_the_rest_unsent() {
    let (server, mut notices) = (Server::answering("MAIL", "450 Slow down"), Vec::new());
    let run =
        bulk(&server.mailer("", "")).with_notices(|notice| notices.push(server.steady(notice)));
    let stopped = run.send::<Hello>(readers(500)).unwrap_err();
    assert_eq!((stopped.error.kind(), stopped.summary.unsent), (SendErrorKind::Temporary, 500));
    assert!(server.count("MAIL") < 60);
    assert_eq!(notices, ["slowing down, since SERVER refused the message for now (450 Slow down)"]);
}

#[test]
fn greylisted_rows_wait_for_the_end_and_are_built_once() {
    for (at, reply) in
        [("RCPT", "450 4.2.0 Greylisted for 1 s"), ("RCPT", "451 4.7.1 Later"), ("END", "451")]
    {
        let first = std::sync::OnceLock::new();
        let server = Server::start(move |command, _| {
            let is_grey = command.starts_with(at) && !command.contains("0@");
            match is_grey && first.get_or_init(Instant::now).elapsed() < Duration::from_secs(1) {
                true => Reply::Line(reply),
                false => Reply::Usual,
            }
        });
        let (mut order, mut built) = (Vec::new(), 0);
        let run = bulk(&server.mailer("", ""))
            .with_retries(2, Duration::from_millis(10))
            .with_patience(LONG);
        let summary = run.with_progress(|row, _| order.push(row.line)).send_with(
            "a",
            readers(40),
            |_, draft| {
                built += 1;
                hello(draft)
            },
        );
        assert_eq!((summary.unwrap().sent, built, order.len()), (40, 40, 40), "{reply}");
        assert!(server.count(at) < 200, "{} of {reply}", server.count(at));
    }
}

#[test]
fn a_greylist_that_never_lifts_fails_its_rows() {
    let server = Server::answering("RCPT TO:<reader1", "451 Greylisted");
    let summary = bulk(&server.mailer("", "")).send::<Hello>(readers(20)).unwrap();
    assert_eq!(summary.to_string(), "20 rows: 9 sent, 11 failed");
}

#[test]
fn rows_that_wait_do_not_fill_the_memory() {
    let server = Server::start(|command, times| match command.starts_with("RCPT") && times == 0 {
        true => Reply::Line("451 Greylisted"),
        false => Reply::Usual,
    });
    let (large, mut waiting) =
        (ferrum_send::Attachment::new("a.bin", vec![0; 4_000_000]), Vec::new());
    let summary =
        bulk(&server.mailer("", "connections=1")).send_with("a", readers(9), |_, draft| {
            waiting.push(waiting.len() - server.count("END"));
            hello(draft.attachment(large.clone()))
        });
    assert_eq!(summary.unwrap().sent, 9);
    assert!(waiting.iter().all(|count| *count < 8), "{waiting:?}");
}
