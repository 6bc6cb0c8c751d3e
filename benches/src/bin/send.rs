//! Making messages on one core, and the memory that a dry run of a million rows takes.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::time::Instant;

use ferrum_benches::clock::race;
use ferrum_benches::receipt::Receipt;
use ferrum_benches::report;
use ferrum_send::{Bulk, Draft, MailingList, Outbox};

const ROWS: u64 = 1_000_000;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    report::heading("Sending");
    let (draft, receipt) = (Draft::new("Acme <orders@example.com>"), Receipt::with_items(10));
    let message = || draft.clone().to("Ada <ada@example.com>").build(&receipt).unwrap();
    receipt.assert_in(message().html(), "Ferrum");
    let [time] = race([&|| message().to_eml()]);
    report::at_least("Receipts rendered and encoded", 1e6 / time, " a second", 5_000.0);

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

fn peak_megabytes() -> Option<f64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    Some(
        status.split_once("VmHWM:")?.1.split_whitespace().next()?.parse::<f64>().ok()? * 1024.0
            / 1e6,
    )
}
