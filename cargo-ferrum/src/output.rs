//! The two streams. anstream drops colour for a pipe and for `NO_COLOR`.

use std::fmt::Display;
use std::io::{self, Write};

use anyhow::{Context, Result};
use clap::builder::styling::{AnsiColor, Style};

/// Writes a result exactly as it is.
pub(crate) fn data(bytes: impl AsRef<[u8]>) -> Result<()> {
    write(io::stdout(), bytes.as_ref())
}

/// Writes a line of a result that may have colour.
pub(crate) fn line(text: impl Display) -> Result<()> {
    write(anstream::stdout(), format!("{text}\n").as_bytes())
}

/// A reader that has seen enough, as `head` has, is no error, and changes no exit code.
fn write(mut out: impl Write, bytes: &[u8]) -> Result<()> {
    match out.write_all(bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        written => written.context("cannot write to standard output"),
    }
}

/// Writes a line that is not part of the result.
pub(crate) fn aside(text: impl Display) {
    let _ = writeln!(anstream::stderr(), "{text}");
}

pub(crate) fn status(verb: &str, text: impl Display) {
    let style = bold(AnsiColor::Green);
    aside(format_args!("{style}{verb:>12}{style:#} {text}"));
}

pub(crate) fn warning(text: impl Display) {
    let style = bold(AnsiColor::Yellow);
    aside(format_args!("{style}warning{style:#}: {text}"));
}

pub(crate) fn error(text: impl Display) {
    let style = bold(AnsiColor::Red);
    aside(format_args!("{style}error{style:#}: {text}"));
}

fn bold(color: AnsiColor) -> Style {
    color.on_default().bold()
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
