//! A run sends the list as it was when it began, or nothing.

use std::fs;
use std::io::{self, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use ferrum_send::ListOptions;

use super::*;

fn rows(range: std::ops::Range<usize>, padding: usize) -> String {
    let row = |n| format!("r{n}@example.com,R{n},{}\n", "x".repeat(padding));
    format!("email,name,note\n{}", range.map(row).collect::<String>())
}

#[test]
fn saving_the_file_during_a_run_changes_nothing() {
    // The larger is too large to keep in memory.
    for padding in [100, 25_000] {
        let (file, outbox) = (tempfile::NamedTempFile::new().unwrap(), Outbox::new());
        fs::write(&file, rows(0..200, padding)).unwrap();
        let list = MailingList::open(&file).unwrap();
        assert_eq!(list.row_count().unwrap(), 200);
        let run = bulk(&outbox.mailer()).with_progress(|_, so_far| {
            if so_far.sent == 10 {
                fs::write(&file, rows(5..200, padding - 1)).unwrap();
            }
        });
        assert_eq!(run.send::<Hello>(list).unwrap().to_string(), "200 rows: 200 sent");
        for message in outbox.messages() {
            let number = message.subject().strip_prefix("Hello, R").unwrap();
            assert_eq!(
                message.recipients().collect::<Vec<_>>(),
                [format!("r{number}@example.com")]
            );
        }
    }
}

#[test]
fn a_file_that_is_still_being_written_is_refused() {
    let (file, is_done) = (tempfile::NamedTempFile::new().unwrap(), AtomicBool::new(false));
    let append = || file.as_file().write_all(b"a@example.com\n").unwrap();
    file.as_file().write_all(b"email\n").unwrap();
    let refusal = std::thread::scope(|scope| {
        scope.spawn(|| {
            while !is_done.load(Ordering::Relaxed) {
                append();
                std::thread::sleep(Duration::from_millis(1));
            }
        });
        // On a busy machine the writer may be held up for all of one try.
        let refusal = (0..20).find_map(|_| MailingList::open(&file).err());
        is_done.store(true, Ordering::Relaxed);
        refusal
    });
    assert!(refusal.unwrap().message().contains("it changed while it was being read"));
}

#[test]
fn a_list_that_is_cut_short_sends_nothing() {
    let object = "{\"email\":\"a@example.com\",\"name\":\"A\"}";
    for saved in [
        rows(0..20, 1) + "ada@example.co",
        rows(0..2, 1) + "ada@example.com,Ada,\"Dear\nAda",
        format!("{object}\n{{\"email\":\"b@exa"),
        format!("[{object},"),
    ] {
        let outbox = Outbox::new();
        let stopped = bulk(&outbox.mailer()).send::<Hello>(list(&saved)).unwrap_err();
        assert!(stopped.error.message().contains("cut short"), "{stopped}");
        assert!(outbox.messages().is_empty());
        assert_eq!(list(&saved).count_rows().unwrap_err(), stopped.error);
    }
}

#[test]
fn a_stream_that_breaks_is_no_list() {
    struct Broken;
    impl Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            Err(io::ErrorKind::ConnectionReset.into())
        }
    }
    let error = MailingList::from_reader(Cursor::new(rows(0..5, 1)).chain(Broken)).unwrap_err();
    assert!(error.message().contains("connection reset"), "{error}");
}

#[test]
fn the_encoding_is_judged_before_the_first_row() {
    let subject = |options: ListOptions, name: &[u8]| {
        let (saved, outbox) = ([b"email;name\na@example.com;", name].concat(), Outbox::new());
        let list = options.read(&saved[..]).map_err(|error| error.to_string())?;
        bulk(&outbox.mailer()).send::<Hello>(list).unwrap();
        Ok::<_, String>(outbox.messages()[0].subject().to_owned())
    };
    assert_eq!(
        subject(ListOptions::new(), b"Micha\xb3 Wa\xb3\xeasa").unwrap(),
        "Hello, Michał Wałęsa"
    );
    assert_eq!(
        subject(ListOptions::new(), b"J\x9frgen M\x9fller").unwrap(),
        "Hello, Jürgen Müller"
    );
    assert_eq!(
        subject(ListOptions::new().with_encoding("cp1250"), b"B\xf8e").unwrap(),
        "Hello, Bře"
    );
    insta::assert_snapshot!(subject(ListOptions::new(), b"B\xf8e").unwrap_err(), @r#"cannot read the list: it is not UTF-8, and its encoding is in doubt: line 2 has "Bøe" in windows-1252, or "Bře" in windows-1250; save it as UTF-8, or name its encoding, as in `--encoding windows-1252` or with `ListOptions::with_encoding`"#);
    assert!(
        subject(ListOptions::new().with_encoding("klingon"), b"A").unwrap_err().contains("klingon")
    );
}
