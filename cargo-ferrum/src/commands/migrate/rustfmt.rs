//! Formats the new files as the crate's own are.

use std::io::{self, Write};
use std::path::Path;
use std::process::{Command, Stdio};

use crate::output;

/// The files compile as they are, so a failure is only a warning.
pub(super) fn format(files: &mut [(String, String)], out: &Path) {
    // rustfmt looks for its settings from the folder that it runs in.
    let folder = out.ancestors().find(|it| it.is_dir()).unwrap_or(Path::new("."));
    for (_, text) in files {
        match formatted(text, folder) {
            Ok(new) => *text = new,
            Err(error) => {
                return output::warning(format_args!(
                    "rustfmt could not format the files: {error}; install it, and run `cargo fmt`"
                ));
            }
        }
    }
}

fn formatted(text: &str, folder: &Path) -> io::Result<String> {
    let program = std::env::var_os("RUSTFMT").unwrap_or("rustfmt".into());
    let mut child = Command::new(program)
        .args(["--edition", "2024"])
        .current_dir(folder)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    // It writes nothing until it has read all.
    child.stdin.take().map_or(Ok(()), |mut input| input.write_all(text.as_bytes()))?;
    let output = child.wait_with_output()?;
    match output.status.success() && !output.stdout.is_empty() {
        true => String::from_utf8(output.stdout).map_err(io::Error::other),
        false => Err(io::Error::other(
            String::from_utf8_lossy(&output.stderr)
                .lines()
                .next()
                .unwrap_or("it failed")
                .to_owned(),
        )),
    }
}
