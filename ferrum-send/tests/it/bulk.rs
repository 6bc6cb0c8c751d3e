use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use ferrum_render::Catalog;

use super::*;

#[test]
fn bad_rows_are_reported_and_the_rest_go_on() {
    let server = Server::start(|command, times| match command {
        "RCPT TO:<gone@example.com>" => Reply::Line("550 No such mailbox"),
        "RCPT TO:<full@example.com>" => Reply::Line("452 Full"),
        "RCPT TO:<grey@example.com>" if times < 2 => Reply::Line("451 Greylisted"),
        "RCPT TO:<drop@example.com>" if times == 0 => Reply::Drop,
        "RCPT TO:<slow@example.com>" if times == 0 => Reply::Stall,
        _ => Reply::Usual,
    });
    let csv = "email,name\nada@example.com,Ada\ngone@example.com,A\nfull@example.com,B\ngrey@example.com,C\ndrop@example.com,D\nslow@example.com,E\n\
        nobody,F\n,G\nAda <ADA@example.com>,H\nlate@example.com,\"I\nBcc: x\"\nlate@example.com,I\nshort@example.com\n";
    let mut seen = Vec::new();
    let run = bulk(&server.mailer("", "timeout=1"))
        .with_progress(|row, so_far| seen.push((row.line, so_far.rows())));
    let summary = run.send::<Hello>(list(csv)).unwrap();
    insta::assert_snapshot!(server.steady(described(&summary)), @r#"
    12 rows: 5 sent, 1 repeated, 6 failed
    line 3 (gone@example.com): SERVER refused the message (550 No such mailbox); trying again will not help
    line 4 (full@example.com): SERVER refused the message for now (452 Full); try again later
    line 8 (nobody): "nobody" in `email` is not an address; write one like `ada@example.com` or `Ada <ada@example.com>`
    line 9: the row has no address; put one in `email`
    line 10 (Ada <ADA@example.com>): skipped, since line 2 has the same address
    line 11 (late@example.com): "Hello, I\nBcc: x" in `Subject` holds a line break, which would start another header; remove it
    line 14 (short@example.com): the row does not fit the email: missing field `name`
    "#);

    assert!(seen.iter().map(|(_, rows)| *rows).eq(1..=12));
    seen.sort_unstable();
    assert!(seen.iter().map(|(line, _)| *line).eq((2..=11).chain(13..=14)));
    let tries = |to: &str| {
        server
            .log()
            .commands
            .iter()
            .filter(|it| **it == format!("RCPT TO:<{to}@example.com>"))
            .count()
    };
    assert_eq!(["ada", "gone", "full", "grey", "drop"].map(tries), [1, 1, 3, 3, 2]);
    assert_eq!(server.log().messages.len(), 5);
}

#[test]
fn a_refused_login_is_tried_once_and_stops_the_run() {
    let server = Server::answering("AUTH", "535 No");
    let stopped = bulk(&server.mailer("a:wrong@", "")).send::<Hello>(readers(50)).unwrap_err();
    assert_eq!(
        (stopped.error.kind(), stopped.summary.unsent, server.log().connections),
        (SendErrorKind::Authentication, 50, 1)
    );
}

#[test]
fn a_server_that_goes_away_stops_the_run_and_every_row_is_counted() {
    for gone_at in ["CONNECT", "DATA"] {
        let server = Server::start(move |command, times| match command {
            "DATA" if times >= 3 => Reply::Drop,
            "CONNECT" if times > 0 && gone_at == "CONNECT" => Reply::Drop,
            _ => Reply::Usual,
        });
        let stopped =
            bulk(&server.mailer("", "connections=1")).send::<Hello>(readers(50)).unwrap_err();
        let Summary { sent, failed, unsent, .. } = stopped.summary;
        assert_eq!((stopped.error.kind(), sent, failed + unsent), (SendErrorKind::Network, 3, 47));
        assert_eq!(failed, if gone_at == "DATA" { 5 } else { 0 });
    }
}

#[test]
fn the_rate_and_the_connections_are_limited() {
    let (server, start) = (Server::willing(), Instant::now());
    let summary =
        bulk(&server.mailer("", "connections=3")).with_rate(20).send::<Hello>(readers(11)).unwrap();
    // A least time holds on a machine of any speed.
    assert!(start.elapsed() >= Duration::from_millis(500));
    assert!(summary.sent == 11 && server.log().connections <= 3);
}

#[test]
fn a_dry_run_renders_every_row_and_touches_nothing() {
    let (server, folder) = (Server::willing(), tempfile::tempdir().unwrap());
    let run = bulk(&server.mailer("", "")).with_journal(folder.path().join("journal")).dry_run();
    let summary = run.send::<Hello>(list("email,name\na@example.com,A\nb@example.com,\0")).unwrap();
    assert_eq!((summary.sent, summary.failed, server.log().connections), (1, 1, 0));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn what_is_wrong_for_every_row_stops_the_run_at_once() {
    let outbox = Outbox::new();
    let mailer = outbox.mailer();
    for run in [
        Bulk::new(Draft::new("hello"), &mailer),
        Bulk::new(draft().to("a@example.com"), &mailer),
        bulk(&mailer).with_rate(0),
        bulk(&mailer).with_rate(f64::NAN),
    ] {
        assert_eq!(run.send::<Hello>(readers(3)).unwrap_err().summary.unsent, 3);
    }
    let stopped = bulk(&mailer)
        .send_with("a", readers(3), |_, _| Err(SendError::new(SendErrorKind::Config, "no")))
        .unwrap_err();
    assert_eq!(stopped.to_string(), "the run stopped (3 rows: 0 sent, 3 not sent): no");
    assert!(outbox.messages().is_empty());
}

#[test]
fn a_catalog_renders_rows_and_a_column_gives_the_link_to_leave() {
    let (catalog, outbox) = (Catalog::new().with_email::<Hello>("hello", []), Outbox::new());
    let list =
        list("Email,Name,List-Unsubscribe\nAda <ada@example.com>,007,https://example.com/leave/1");
    bulk(&outbox.mailer())
        .send_with("hello", list, |row, draft| {
            draft.build_rendered(catalog.render_row("hello", &row.to_json())?)
        })
        .unwrap();
    let eml = String::from_utf8(outbox.messages()[0].to_eml()).unwrap();
    for header in [
        "To: \"Ada\" <ada@example.com>",
        "Subject: Hello, 007",
        "List-Unsubscribe: <https://example.com/leave/1>",
    ] {
        assert!(eml.lines().any(|line| line == header), "{header} in {eml}");
    }
}

#[test]
fn the_summary_keeps_a_thousand_problems_and_counts_all() {
    let summary = bulk(&Outbox::new().mailer())
        .send::<Hello>(list(format!("email\n{}", "nobody\n".repeat(1_200))))
        .unwrap();
    assert_eq!((summary.failed, summary.problems.len()), (1_200, 1_000));
}

#[test]
fn a_server_that_allows_two_connections_gets_every_row_on_those() {
    type Excess = (&'static str, fn() -> Reply);
    let ways: [Excess; 7] = [
        ("CONNECT", || Reply::Line("421 4.7.0 Error: too many connections")),
        ("CONNECT", || Reply::Line("554 No room")),
        ("CONNECT", || Reply::Drop),
        ("CONNECT", || Reply::Stall),
        ("EHLO", || Reply::Line("421 Busy")),
        ("AUTH", || Reply::Line("432 4.3.2 Concurrent connections limit exceeded")),
        ("MAIL", || Reply::Line("451 Too many concurrent sessions")),
    ];
    for (at, reply) in ways {
        let server = Server::with_room_for(
            2,
            move |command| if command.starts_with(at) { reply() } else { Reply::Usual },
            |command, _| {
                if command == "DATA" { Reply::Late(Duration::from_millis(2)) } else { Reply::Usual }
            },
        );
        let mailer = server.mailer("a:b@", "connections=6&timeout=1");
        let run = Bulk::new(draft(), &mailer).with_retries(0, Duration::ZERO);
        assert_eq!(run.send::<Hello>(readers(60)).unwrap().sent, 60, "at {at}");
        let log = server.log();
        assert!(
            (3..=12).contains(&log.connections) && log.messages.len() == 60,
            "{} at {at}",
            log.connections
        );
    }
}

#[test]
fn a_stop_flag_finishes_what_is_on_its_way_and_nobody_gets_two() {
    let flag = Arc::new(AtomicBool::new(false));
    let handler = flag.clone();
    let server = Server::start(move |command, times| match (command, times) {
        ("END reader9@example.com", 0) => {
            handler.store(true, Ordering::SeqCst);
            Reply::Late(Duration::from_millis(200))
        }
        ("RCPT TO:<reader3@example.com>", 0) => Reply::Line("451 Greylisted"),
        _ => Reply::Usual,
    });
    let (mailer, journal) = (server.mailer("", ""), tempfile::NamedTempFile::new().unwrap());
    let run = || bulk(&mailer).with_journal(journal.path());
    let stopped = run().with_stop_flag(flag).send::<Hello>(readers(100)).unwrap_err();
    let Summary { sent, unsent, .. } = stopped.summary;
    assert_eq!((stopped.error.kind(), sent + unsent), (SendErrorKind::Interrupted, 100));
    assert!(sent == server.count("END") as u64 && unsent > 0);
    assert_eq!(run().send::<Hello>(readers(100)).unwrap().already_sent, sent);
    assert_eq!(server.count("END"), 100);
}
