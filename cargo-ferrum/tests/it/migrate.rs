//! `migrate`, and MJML and Inky in `inline` and `check`. `e2e/migrate` compiles what it writes.

use std::fs;

use crate::{Folder, utf16};

const HELLO: &[u8] = b"<mjml><mj-body><mj-section><mj-column><mj-text>Hi, {{name}}</mj-text></mj-column></mj-section></mj-body></mjml>";

fn including(path: &str) -> Vec<u8> {
    format!("<mjml><mj-body><mj-include path=\"{path}\" type=\"html\" /></mj-body></mjml>").into()
}

fn listing(folder: &Folder, name: &str) -> Vec<String> {
    let files = fs::read_dir(folder.path(name))
        .unwrap()
        .map(|it| it.unwrap().file_name().into_string().unwrap());
    let mut files: Vec<_> = files.collect();
    files.sort();
    files
}

#[test]
fn a_folder_gives_a_file_for_each_email_and_none_for_a_part() {
    let folder = Folder::with(&[
        ("mail/hello.mjml", HELLO),
        ("mail/hello.html", b"<p>Built</p>"),
        ("mail/news/may.mjml", &including("../legal.html")),
        ("mail/legal.html", b"<p>Legal</p>"),
        ("mail/old.html", b"<container><row><columns>Old</columns></row></container>"),
        ("mail/partials/unused.mjml", b"<mj-section />"),
    ]);
    let ran = folder.run("migrate mail --out out");
    assert_eq!(ran.code, 0, "{}", ran.said);
    assert_eq!(
        listing(&folder, "out"),
        ["components.rs", "hello.rs", "may.rs", "mod.rs", "old.rs", "theme.rs"]
    );
    assert!(
        ran.said.contains("unused.mjml is a part that no email uses")
            && ran.said.contains("Skipped mail/hello.html"),
        "{}",
        ran.said
    );
    assert!(!folder.read("out/old.rs").contains("columns"));
}

#[test]
fn it_overwrites_nothing_and_writes_all_or_nothing() {
    let folder = Folder::with(&[
        ("in/a.mjml", HELLO),
        ("in/b.mjml", HELLO),
        ("out/b.rs", b"mine"),
        ("bad/a.mjml", HELLO),
        ("bad/b.mjml", &including("none")),
    ]);
    assert!(folder.errors(&["migrate in --out out"]).contains("so as not to overwrite out/b.rs"));
    assert_eq!(
        (listing(&folder, "out"), folder.read("out/b.rs")),
        (vec!["b.rs".into()], "mine".into())
    );
    assert!(
        folder
            .errors(&["migrate bad --out new"])
            .contains("bad/b.mjml:1:16: there is no file `bad/none`")
    );
    fs::write(folder.path("in/b.mjml"), "<mjml><mj-carousel /></mjml>").unwrap();
    assert_eq!(folder.run("migrate in --out new --strict").code, 2);
    assert!(!folder.path("new").exists());
}

#[test]
fn includes_stay_in_the_project() {
    let folder = Folder::with(&[
        ("secret.html", b"<p>Secret</p>"),
        ("site/emails/up.mjml", &including("../../secret.html")),
        ("site/emails/hidden.mjml", &including("../.env")),
        ("site/emails/linked.mjml", &including("link.html")),
        ("site/emails/styled.inky", b"<style type=\"text/scss\">@import '../../secret';</style>"),
        ("site/emails/fine.mjml", &including("../partials/top.html")),
        ("site/partials/top.html", b"<p>Top</p>"),
        ("site/.env", b"Secret"),
        ("secret.scss", b"p { content: 'Secret' }"),
    ]);
    let mut refused = vec!["up.mjml", "hidden.mjml", "styled.inky"];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(
            folder.path("secret.html"),
            folder.path("site/emails/link.html"),
        )
        .unwrap();
        refused.push("linked.mjml");
    }
    for name in refused {
        for command in ["migrate --out out", "inline", "check"] {
            let ran = folder.run(&format!("{command} site/emails/{name}"));
            assert!(ran.code == 1 && !(ran.out + &ran.said).contains("Secret"), "{command} {name}");
        }
    }
    assert!(
        folder
            .errors(&["inline site/emails/up.mjml"])
            .contains("outside the project, site; name a wider one with `--root DIR`")
    );
    assert_eq!(folder.run("inline site/emails/fine.mjml --text").out, "Top\n");
    assert_eq!(folder.run("inline site/emails/up.mjml --text --root .").out, "Secret\n");
}

#[test]
fn data_comes_from_a_file_or_a_folder_in_any_encoding() {
    let folder = Folder::with(&[
        ("a.mjml", HELLO),
        ("all.json", &utf16("{\"name\": \"Zoë\"}")),
        ("data/a.json", b"{\"name\": 7}"),
        ("bad.json", b"{\n name"),
        ("list.json", b"[]"),
    ]);
    for (data, out, sample) in
        [("all.json", "one", "name: \"Zoë\".into()"), ("data", "two", "name: 7")]
    {
        assert_eq!(folder.run(&format!("migrate a.mjml --out {out} --data {data}")).code, 0);
        assert!(folder.read(&format!("{out}/a.rs")).contains(sample));
    }
    insta::assert_snapshot!(folder.errors(&[
        "migrate a.mjml --out x --data bad.json",
        "migrate a.mjml --out x --data list.json",
        "migrate a.mjml --out x --data none.json",
        "migrate none.mjml --out x",
        "migrate data --out x",
    ]));
}

#[test]
fn a_panini_project_has_its_layout_partials_and_scss() {
    let folder = Folder::with(&[
        ("src/pages/a.html", b"---\nsubject: Hello\n---\n<container>{{> top}}<row><columns><button href=\"/a\">Go</button></columns></row></container>"),
        ("src/layouts/default.html", b"<html><head><link rel=\"stylesheet\" href=\"{{root}}css/app.css\"><title>{{subject}}</title></head><body>{{> body}}</body></html>"),
        ("src/partials/top.html", b"<row><columns><p>Top</p></columns></row>"),
        ("src/assets/scss/app.scss", b"@import 'settings'; @import 'foundation-emails'; p { color: $secondary-color }"),
        ("src/assets/scss/_settings.scss", b"@import 'util/util'; $primary-color: #7c3aed;"),
    ]);
    let ran = folder.run("migrate src --out out --strict");
    assert_eq!(ran.code, 0, "{}", ran.said);
    let (email, theme) = (folder.read("out/a.rs"), folder.read("out/theme.rs"));
    assert!(
        ["subject = \"Hello\"", "<Layout subject=\"Hello\">", "<Top />"]
            .iter()
            .all(|it| email.contains(it)),
        "{email}"
    );
    assert!(theme.contains("0x7c3aed") && theme.contains("0x777777"), "{theme}");
}

#[test]
fn inline_and_check_take_mjml_and_inky() {
    let folder = Folder::with(&[
        ("in/a.mjml", b"<mjml><mj-body><mj-section><mj-column>\n  <mj-button href=\"#\">Go</mj-button></mj-column></mj-section></mj-body></mjml>"),
        ("in/b.inky", b"<container><row><column>\n\n<p>Hi <a href=\"\">there</a></p></column></row></container>"),
        ("in/partials/c.mjml", b"<mj-section />"),
    ]);
    assert_eq!(folder.run("inline in --out out").code, 0);
    assert_eq!(listing(&folder, "out"), ["a.html", "b.html"]);
    assert_eq!(folder.run_on(HELLO, "inline - --text").out, "Hi, {{name}}\n");
    let found = folder.run("check in").out;
    assert!(found.contains("--> in/a.mjml:2:3") && found.contains("--> in/b.inky:3:7"), "{found}");
}
