use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Result, ensure};
use ferrum_send::{Bulk, Draft, Outbox, Outcome, RowReport, SendErrorKind, Summary};
use indicatif::ProgressBar;

use crate::interruption::Interruption;
use crate::list::ListFlags;
use crate::one_email::OneEmail;
use crate::outgoing::{Images, Sender};
use crate::output;
use crate::project::Project;

/// The exit code when nothing failed, and a message may or may not have been sent.
const UNCONFIRMED: u8 = 2;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("recipients").required(true).args(["to", "list"]))]
pub(crate) struct Send {
    /// The email, or with --to, EMAIL.SAMPLE
    name: String,
    #[command(flatten)]
    sender: Sender,
    /// A recipient of one message
    #[arg(long, value_name = "ADDR")]
    to: Vec<String>,
    /// Its props as JSON, in place of a sample's; `-` for standard input
    #[arg(long, value_name = "FILE", conflicts_with = "list")]
    data: Option<PathBuf>,
    /// Its language, in place of the props' own; `pseudo` for the pseudo-language
    #[arg(long, value_name = "TAG", conflicts_with = "list")]
    lang: Option<String>,
    /// A CSV, .xlsx, JSON or JSON Lines file with a column of addresses, and one for each prop
    #[arg(long, value_name = "FILE")]
    list: Option<PathBuf>,
    #[command(flatten)]
    list_flags: ListFlags,
    /// Record who has been sent the email here, and skip those who have
    #[arg(long, value_name = "FILE", conflicts_with = "to")]
    journal: Option<PathBuf>,
    /// Start at most so many messages a second
    #[arg(long, value_name = "N", conflicts_with = "to", value_parser = rate)]
    rate: Option<f64>,
    /// Wait so long for a server that greylists or limits the rate, and takes nothing [default: 360]
    #[arg(long, value_name = "SECONDS", conflicts_with = "to")]
    patience: Option<u32>,
    /// Send again to those who, by the journal, may have been sent the email
    #[arg(long, requires = "journal")]
    resend_unconfirmed: bool,
    /// Make every message, and send none
    #[arg(long)]
    dry_run: bool,
}

fn rate(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|rate| *rate > 0.0).ok_or("give a number above 0, such as 10 or 0.5")
}

impl Send {
    pub(super) fn run(self, project: &Project) -> Result<ExitCode> {
        let (settings, mut images) = (&project.settings, Images::new(&project.settings));
        let draft = self.sender.draft(settings)?;
        let mailer =
            if self.dry_run { Outbox::new().mailer() } else { self.sender.mailer(settings)? };
        let Some(file) = &self.list else {
            let (data, language) = (self.data.as_deref(), self.lang.as_deref());
            let email = OneEmail { name: &self.name, data, language, is_pretty: false };
            let email = email.render(&mut project.start()?)?;
            let message = images.message(self.to.iter().fold(draft, Draft::to), email)?;
            match mailer.send(&message) {
                Err(error) if error.is_unconfirmed() => {
                    output::warning(error);
                    return Ok(UNCONFIRMED.into());
                }
                sent => sent?,
            };
            let sample = if self.data.is_none() { ", with a sample's props" } else { "" };
            output::status(
                if self.dry_run { "Would send" } else { "Sent" },
                format_args!("\"{}\" to {}{sample}", message.subject(), self.to.join(", ")),
            );
            return Ok(ExitCode::SUCCESS);
        };

        ensure!(
            !self.name.contains('.'),
            "`--list` gives the props, so name the email without a sample"
        );
        let (list, bar) = self.list_flags.open(file)?;
        let mut driver = project.start()?;
        driver.email(&self.name)?;
        let interruption = Interruption::watch()?;
        let bulk = Bulk::new(draft, &mailer)
            .with_stop_flag(interruption.flag())
            .with_notices(|notice| bar.suspend(|| output::warning(notice)))
            .with_progress(|row, so_far| show(row, so_far, &bar));
        let patience = self.patience.map(|seconds| Duration::from_secs(seconds.into()));
        let bulk = patience.into_iter().fold(bulk, Bulk::with_patience);
        let bulk = if self.resend_unconfirmed { bulk.resend_unconfirmed() } else { bulk };
        let bulk = self.rate.or(settings.rate).into_iter().fold(bulk, Bulk::with_rate);
        let bulk = self.journal.iter().fold(bulk, Bulk::with_journal);
        let result = if self.dry_run { bulk.dry_run() } else { bulk }.send_with(
            &self.name,
            list,
            |row, draft| images.message(draft, driver.render_row(&self.name, row)?),
        );
        bar.finish_and_clear();

        let summary = result.as_ref().unwrap_or_else(|stopped| &stopped.summary);
        output::line(if self.dry_run { format!("{summary:#}") } else { summary.to_string() })?;
        if summary.unconfirmed > 0 && self.journal.is_some() {
            output::aside(
                "To send again to those who may have been sent it, add `--resend-unconfirmed`.",
            );
        }
        Ok(match result {
            Err(stopped) if stopped.error.kind() == SendErrorKind::Interrupted => {
                output::warning(if self.journal.is_some() {
                    stopped.error.message()
                } else {
                    stopped.error.cause()
                });
                interruption.exit_code()
            }
            Err(stopped) => return Err(stopped.error.into()),
            Ok(Summary { failed: 1.., .. }) => ExitCode::FAILURE,
            Ok(Summary { unconfirmed: 1.., .. }) => UNCONFIRMED.into(),
            Ok(_) => ExitCode::SUCCESS,
        })
    }
}

fn show(row: &RowReport, so_far: &Summary, bar: &ProgressBar) {
    match row.outcome {
        Outcome::Failed(_) => bar.suspend(|| output::error(row)),
        Outcome::Repeated { .. } | Outcome::Unconfirmed(_) => bar.suspend(|| output::warning(row)),
        _ => {}
    }
    if so_far.failed > 0 {
        bar.set_message(format!("({} failed)", so_far.failed));
    }
    bar.inc(1);
}
