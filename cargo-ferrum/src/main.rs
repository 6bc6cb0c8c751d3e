//! `cargo ferrum`: scaffolds, previews, builds, checks and sends the emails of a crate.

mod commands;
mod diagnostic;
mod files;
mod import;
mod interruption;
mod lint;
#[path = "../driver/linter.rs"]
mod linter;
mod list;
mod one_email;
mod outgoing;
mod output;
mod preview;
mod project;
mod source_files;

use std::env;
use std::process::ExitCode;

use clap::Parser;

use commands::Command;

/// Scaffolds, previews, builds, checks and sends Ferrum emails.
///
/// Settings are in `[package.metadata.ferrum]` of the crate's Cargo.toml, and flags override them.
#[derive(Parser)]
#[command(name = "cargo-ferrum", bin_name = "cargo ferrum", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// What the files are in, if not Unicode, such as windows-1250 [default: found from the content]
    #[arg(long, global = true, value_name = "NAME")]
    encoding: Option<ferrum_input::Encoding>,
    #[command(flatten)]
    selection: project::Selection,
}

fn main() -> ExitCode {
    // Cargo passes the subcommand's name on.
    let arguments =
        env::args_os().enumerate().filter(|(index, word)| *index != 1 || word != "ferrum");
    match Arguments::try_parse_from(arguments.map(|(_, word)| word)) {
        Ok(Arguments { command, encoding, selection }) => {
            encoding.inspect(|named| _ = files::ENCODING.set(*named));
            command.run(&selection).unwrap_or_else(|error| {
                output::error(format_args!("{error:#}"));
                ExitCode::FAILURE
            })
        }
        // clap's own code is 2, which is what `check --strict` gives for warnings.
        Err(usage) => {
            let _ = usage.print();
            if usage.use_stderr() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
        }
    }
}
