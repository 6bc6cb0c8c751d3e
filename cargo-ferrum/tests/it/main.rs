//! The commands that build no crate. `e2e/browser/cli.test.mjs` has those that do.

mod check;
mod init;
mod inline;
mod migrate;
mod selection;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use tempfile::TempDir;

/// A folder to run in.
struct Folder(TempDir);

struct Ran {
    code: i32,
    out: String,
    said: String,
}

impl Folder {
    fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        for (name, content) in files {
            fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            fs::write(folder.path(name), content).unwrap();
        }
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_cargo-ferrum"));
        command.arg("ferrum").args(arguments.split(' ')).current_dir(&self.0);
        command
            .env_remove("FERRUM_SMTP_URL")
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR")
            .env("CARGO_TERM_COLOR", "never");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Ran {
        self.run_on(b"", arguments)
    }

    fn run_on(&self, input: &[u8], arguments: &str) -> Ran {
        let mut child = self.command(arguments).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input).unwrap();
        let output = child.wait_with_output().unwrap();
        let here = self.0.path().canonicalize().unwrap().display().to_string();
        let text = |bytes| String::from_utf8(bytes).unwrap().replace(&here, "HERE");
        Ran {
            code: output.status.code().unwrap(),
            out: text(output.stdout),
            said: text(output.stderr),
        }
    }

    /// What each of these, which has to fail, says.
    fn errors(&self, commands: &[&str]) -> String {
        let said = |arguments: &&str| {
            Some(self.run(arguments)).filter(|ran| ran.code == 1).expect(arguments).said
        };
        commands.iter().map(said).collect()
    }
}

fn utf16(text: &str) -> Vec<u8> {
    format!("\u{feff}{text}")
        .replace('\n', "\r\n")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect()
}
