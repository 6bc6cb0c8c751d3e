//! Making messages on one core, and the memory that a dry run of a million rows takes.
//! `--short` leaves out the second.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::time::Instant;

use ferrum_benches::clock::race;
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_benches::template::{Compiled, messy};
use ferrum_send::{Bulk, Draft, MailingList, Outbox};
use lettre::message::{Mailbox, MultiPart};

const ROWS: u64 = 1_000_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    report::heading("Sending");
    let draft = Draft::new("Acme <orders@example.com>");
    for count in [10, 100] {
        encode(&format!("{count} items"), &draft, &Receipt::with_items(count));
        encode(&format!("{count} messy items"), &draft, &messy(count));
    }

    if std::env::args().any(|argument| argument == "--short") {
        return Ok(());
    }

    let path = std::env::temp_dir().join(format!("ferrum-{}.csv", std::process::id()));
    let mut file = BufWriter::new(File::create(&path)?);
    writeln!(file, "email,name")?;
    (0..ROWS).try_for_each(|n| writeln!(file, "reader{n}@example.com,Reader {n}"))?;
    file.flush()?;

    let start = Instant::now();
    let summary = Bulk::new(draft.clone(), &Outbox::new().mailer()).dry_run().send_with(
        "receipt",
        MailingList::open(&path)?,
        |row, draft| {
            draft.build(&Receipt {
                name: row.get("name").unwrap_or_default().into(),
                ..Receipt::with_items(1)
            })
        },
    )?;
    fs::remove_file(path)?;
    assert_eq!(summary.sent, ROWS);
    report::figure("A dry run of a million rows", start.elapsed().as_secs_f64(), "s");
    report::at_most(
        "Its peak resident memory",
        peak_megabytes().ok_or("this needs Linux's /proc")?,
        " MB",
        100.0,
    );
    Ok(())
}

/// Ferrum starts from the props, and lettre from the finished parts.
fn encode(title: &str, draft: &Draft, receipt: &Receipt) {
    let template = Compiled::from(receipt);
    let message = || draft.clone().to("Ada <ada@example.com>").build(&template).unwrap();
    let (html, text) = (message().html().to_owned(), message().text().to_owned());
    receipt.assert_in(&html, "Ferrum");
    let from: Mailbox = "Acme <orders@example.com>".parse().unwrap();
    let by_lettre = || {
        let parts = MultiPart::alternative_plain_html(text.clone(), html.clone());
        let headers = lettre::Message::builder()
            .from(from.clone())
            .to("Ada <ada@example.com>".parse().unwrap());
        headers.subject("Your receipt").multipart(parts).unwrap().formatted()
    };
    let [ours, theirs] = race([&|| message().to_eml(), &by_lettre]);
    report::figure(&format!("{title}, from props to MIME"), ours, "µs");
    report::at_least("The same, against lettre's encoding alone", theirs / ours, "×", 2.0);
}

fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    Some(
        status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0
            / 1e6,
    )
}
