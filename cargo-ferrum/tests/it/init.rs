use super::*;

const GIT: &str = "--git https://example.com/ferrum.git";

#[test]
fn the_crate_is_named_after_its_folder() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run(&format!("init Acme.Mail {GIT}")).code, 0);
    insta::assert_snapshot!(folder.read("Acme.Mail/Cargo.toml"), @r#"
    [package]
    name = "acme-mail"
    version = "0.1.0"
    edition = "2024"
    publish = false

    [package.metadata.ferrum]
    from = "Acme <hello@example.com>"

    [dependencies]
    ferrum-components = { git = "https://example.com/ferrum.git" }
    ferrum-render = { git = "https://example.com/ferrum.git", features = ["schemars"] }
    schemars = "1"
    serde = { version = "1", features = ["derive"] }

    [dev-dependencies]
    ferrum-lint = { git = "https://example.com/ferrum.git" }
    insta = "1"
    "#);
    assert!(folder.read("Acme.Mail/tests/emails.rs").contains("use acme_mail::"));
    for name in ["2027", "test"] {
        folder.run(&format!("init {name} {GIT}"));
        assert!(
            folder
                .read(&format!("{name}/Cargo.toml"))
                .contains(&format!("name = \"emails-{name}\""))
        );
    }
}

#[test]
fn no_file_is_overwritten_and_nothing_is_half_made() {
    let folder = Folder::with(&[("mail/src/lib.rs", b"mine")]);
    insta::assert_snapshot!(folder.errors(&[&format!("init mail {GIT}"), "init other --path mail", "init other --git ../ferrum"]), @r"
    error: nothing was written, so as not to overwrite mail/src/lib.rs; choose another folder
    error: `--path mail` has no ferrum-components in it; name the folder of a clone of Ferrum
    error: `--git ../ferrum` is not a URL; write it with `https://`, `ssh://` or `file://`, or use `--path`
    ");
    assert_eq!(folder.read("mail/src/lib.rs"), "mine");
    assert!(!folder.path("mail/Cargo.toml").exists() && !folder.path("other").exists());
}

#[test]
fn it_joins_a_workspace_only_if_that_lists_it() {
    let folder = Folder::with(&[("Cargo.toml", b"[workspace]\nmembers = [\"crates/*\"]")]);
    for (name, stands_apart) in [("crates/mail", false), ("mail", true)] {
        folder.run(&format!("init {name} {GIT}"));
        assert_eq!(
            folder.read(&format!("{name}/Cargo.toml")).contains("[workspace]"),
            stands_apart
        );
    }
}
