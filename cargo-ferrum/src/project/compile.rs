use std::io::{self, BufRead, BufReader, IsTerminal};
use std::path::PathBuf;
use std::process::Stdio;
use std::thread;

use anyhow::{Context, Result, bail};
use cargo_metadata::Message;
use cargo_metadata::diagnostic::DiagnosticLevel;

use super::{Driver, Project, cargo};
use crate::output;

impl Project {
    /// Builds the crate, and starts its driver. An error holds what the compiler said, in colour.
    pub(crate) fn start(&self) -> Result<Driver> {
        Driver::start(self.compile()?, self.folder())
    }

    fn compile(&self) -> Result<PathBuf> {
        let manifest = self.write_driver()?;
        let mut command = cargo();
        command
            .args([
                "build",
                "--message-format=json-diagnostic-rendered-ansi",
                "--color=never",
                "--manifest-path",
            ])
            .arg(manifest)
            .arg("--target-dir")
            .arg(&self.target);
        // From there cargo finds the crate's own configuration.
        command
            .current_dir(self.folder())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = command.spawn().context("cannot run cargo; check that it is on PATH")?;
        let (stdout, stderr) =
            child.stdout.take().zip(child.stderr.take()).context("cargo has no output")?;
        let complaints = thread::spawn(move || follow(BufReader::new(stderr)));

        let (mut program, mut errors) = (None, String::new());
        for message in Message::parse_stream(BufReader::new(stdout)) {
            match message? {
                Message::CompilerArtifact(artifact)
                    if artifact.target.name == self.driver_name() =>
                {
                    program = artifact.executable
                }
                Message::CompilerMessage(it) if it.message.level == DiagnosticLevel::Error => {
                    match it.target.name == self.driver_name() {
                        true => errors += &self.misfit(&it.message.message),
                        false => errors.extend(it.message.rendered),
                    }
                }
                _ => {}
            }
        }
        match (child.wait()?.success(), program) {
            (true, Some(program)) => Ok(program.into()),
            _ if errors.is_empty() => bail!(
                "`{}` does not build\n\n{}",
                self.name(),
                complaints.join().unwrap_or_default().trim()
            ),
            _ => bail!(
                "`{}` does not compile\n\n{}",
                self.name(),
                errors.replace(&self.folder().display().to_string(), "").trim()
            ),
        }
    }

    /// The driver is ours, so an error in it is about the one function that it asks of the crate.
    fn misfit(&self, cause: &str) -> String {
        format!(
            "{}: `{}` is not a `pub fn() -> Catalog` of this crate's library ({cause}); add one, or set `catalog` in [package.metadata.ferrum] to its path\n",
            self.package.manifest_path, self.settings.catalog
        )
    }
}

/// Shows a person what cargo is doing, since a first build is long. Returns what it says from its
/// first error on.
fn follow(stderr: impl BufRead) -> String {
    let mut complaints = String::new();
    for line in stderr.lines().map_while(Result::ok) {
        match line.trim_start().split_once(' ') {
            _ if line.starts_with("error") || !complaints.is_empty() => {
                complaints.extend([&line, "\n"])
            }
            Some((verb @ ("Compiling" | "Downloaded" | "Updating" | "Blocking"), what))
                if io::stderr().is_terminal() =>
            {
                output::status(verb, what)
            }
            _ => {}
        }
    }
    complaints
}
