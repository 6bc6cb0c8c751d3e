//! Finding the crate and reading its settings. Each command here stops before it would build.

use super::*;

fn package(name: &str, rest: &str) -> Vec<u8> {
    format!("[package]\nname = \"{name}\"\nedition = \"2024\"\n{rest}").into()
}

fn with_settings(settings: &str) -> Folder {
    Folder::with(&[
        ("Cargo.toml", &package("mail", &format!("[package.metadata.ferrum]\n{settings}"))),
        ("src/lib.rs", b""),
    ])
}

#[test]
fn a_package_is_found_as_cargo_finds_it() {
    let workspace = |b: &str| {
        let root = b"[workspace]\nresolver = \"3\"\nmembers = [\"a\", \"b\"]";
        Folder::with(&[
            ("Cargo.toml", root),
            ("a/Cargo.toml", &package("a", "")),
            ("a/src/main.rs", b""),
            ("b/Cargo.toml", &package("b", b)),
            ("b/src/lib.rs", b""),
        ])
    };
    let said = workspace("").errors(&[
        "list",
        "list -p c",
        "-p a list",
        "list --manifest-path b/Cargo.toml",
        "list --manifest-path c/Cargo.toml",
    ]);
    insta::assert_snapshot!(said, @r"
    error: this workspace has several packages; name the one that has the emails with `-p`, from a, b
    error: `--package c` is not in this workspace; use one of a, b
    error: HERE/a/Cargo.toml: `a` has no library; put `pub fn catalog() -> Catalog` in src/lib.rs, or name another package with `-p`
    error: HERE/b/Cargo.toml: `b` does not depend on ferrum-render; add it, with the feature `catalog`, or name another package with `-p`
    error: manifest path `c/Cargo.toml` does not exist
    ");
    assert!(
        workspace("[package.metadata.ferrum]").errors(&["list"]).contains("`b` does not depend")
    );
}

#[test]
fn a_bad_setting_is_named() {
    let settings = [
        "prot = 1",
        "port = \"80\"",
        "lint.clients = [\"gmial\"]",
        "catalog = \"a(); b\"",
        "version = 2\nnew = true",
    ];
    insta::assert_snapshot!(settings.map(|it| with_settings(it).errors(&["list"])).concat());
}

/// As the first release read them. Every later one has to.
#[test]
fn stored_settings_open() {
    let folder = with_settings(include_str!("../fixtures/settings-1.toml"));
    assert!(
        folder
            .errors(&["send welcome --to ada@example.com"])
            .contains("does not depend on ferrum-render")
    );
}

#[test]
fn a_flag_beats_the_environment_which_beats_a_setting() {
    let folder = with_settings("from = \"a@example.com\"\nsmtp = \"smtp://example.com?timeout=x\"");
    let fault = |flag: &str, variable: &str| {
        let mut command = folder.command(&format!("send welcome --to ada@example.com{flag}"));
        String::from_utf8(command.env("FERRUM_SMTP_URL", variable).output().unwrap().stderr)
            .unwrap()
    };
    assert!(fault("", "").contains("`timeout`"));
    assert!(fault("", "smtp://example.com?tls=x").contains("`tls`"));
    assert!(
        fault(" --smtp smtp://example.com?connections=x", "smtp://example.com?tls=x")
            .contains("`connections`")
    );
    let help = folder
        .command("send --help")
        .env("FERRUM_SMTP_URL", "smtp://a:hunter2@example.com")
        .output()
        .unwrap();
    assert!(!String::from_utf8(help.stdout).unwrap().contains("hunter2"));
}

#[test]
fn sending_says_what_it_lacks() {
    let commands = [
        "send a --to b@example.com",
        "send a --to b@example.com --from a@example.com",
        "send a --list none.csv --from a@example.com --dry-run",
    ];
    insta::assert_snapshot!(with_settings("").errors(&commands), @r"
    error: there is no sender; pass `--from ADDR`, or set `from` in [package.metadata.ferrum]
    error: there is no server to send through; pass `--smtp URL`, or set FERRUM_SMTP_URL
    error: cannot read none.csv: No such file or directory (os error 2); check the path
    ");
}
