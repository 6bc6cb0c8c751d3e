use super::*;

const PAGE: &str = "<link rel=stylesheet href=../css/a.css?v=2>\n<p>Größe</p>";
const INLINED: &str = "\n<p style=\"top:0\">Größe</p>\n";

fn site() -> Folder {
    Folder::with(&[
        ("mail/a.html", PAGE.as_bytes()),
        ("mail/b/b.html", b"<b>B</b>"),
        ("css/a.css", b"p{top:0}"),
        ("brand.css", &utf16("p{left:0}")),
        ("secret.txt", b"p{top:1px}"),
    ])
}

#[test]
fn a_flag_names_the_encoding_of_every_file() {
    let folder =
        Folder::with(&[("a.css", b"p{font-family:'B\xf8e 1'}"), ("a.html", b"<p>B\xf8e</p>")]);
    let inlined = folder.run("inline a.html --css a.css --encoding cp1250").out;
    assert_eq!(inlined, "<p style=\"font-family:'Bře 1'\">Bře</p>\n");
}

#[test]
fn linked_sheets_load_from_beside_the_file() {
    let folder = site();
    assert_eq!(folder.run("inline mail/a.html").out, INLINED);
    assert_eq!(
        folder.run("inline mail/a.html --css brand.css").out,
        INLINED.replace("top", "left:0;top")
    );
    assert_eq!(folder.run("inline mail/a.html --text").out, "Größe\n");
    assert_eq!(folder.run_on(&utf16(&PAGE.replace("../", "")), "inline -").out, INLINED);
}

#[test]
fn nothing_but_a_stylesheet_is_read() {
    let ran = site().run_on(b"<link rel=stylesheet href=secret.txt><p>", "inline -");
    assert!(
        !ran.out.contains("top")
            && ran
                .said
                .starts_with("warning: <stdin>:1:1: the stylesheet \"secret.txt\" stays a link"),
        "{}",
        ran.said
    );
}

#[test]
fn a_folder_keeps_its_shape_and_is_not_fed_its_own_output() {
    let folder = site();
    for _ in 0..2 {
        assert_eq!(
            folder.run("inline mail --out mail/out").said.trim(),
            "Wrote 2 files to mail/out"
        );
    }
    assert_eq!(
        (folder.read("mail/out/a.html"), folder.read("mail/out/b/b.html")),
        (INLINED.into(), "<b>B</b>\n".into())
    );
    folder.run("inline mail/a.html --text --out css");
    assert_eq!(folder.read("css/a.txt"), "Größe\n");
}

#[test]
fn no_source_is_written_over() {
    let folder = site();
    insta::assert_snapshot!(folder.errors(&["inline mail", "inline mail --out ./mail", "inline mail/a.html --out mail/a.html", "inline mail/a.html --css none.css"]), @r"
    error: mail is a folder; say where its files go, with `--out DIR`
    error: `--out` would write over mail/a.html, and its stylesheets would be lost; name another place
    error: `--out` would write over mail/a.html, and its stylesheets would be lost; name another place
    error: cannot read none.css: No such file or directory (os error 2); check the path
    ");
    assert_eq!(folder.read("mail/a.html"), PAGE);
}

#[test]
fn what_is_dropped_names_the_flag_that_keeps_it() {
    let html = "<a href=\"webcal://example.com/a.ics\">Add <%= lines.join(\"<br>\") %></a>\n";
    let folder = Folder::with(&[("a.html", html.as_bytes())]);
    let ran = folder.run("inline a.html");
    for flag in ["pass `--allow-scheme webcal` to keep it", "(`--trust-merge-tags` keeps it)"] {
        assert!(ran.said.contains(flag), "{}", ran.said);
        assert!(folder.run("check a.html").out.contains(flag));
    }
    let flags = "a.html --strict --allow-scheme webcal --trust-merge-tags";
    let ran = folder.run(&format!("inline {flags}"));
    assert_eq!((ran.code, ran.out.as_str(), ran.said.as_str()), (0, html, ""));
    assert_eq!(folder.run(&format!("check {flags}")).code, 0);
}

#[test]
fn strict_writes_no_file_that_has_a_warning() {
    let folder = Folder::with(&[
        ("in/a.html", b"<p onclick=go()>"),
        ("in/b.html", b"<p>"),
        ("bad.css", b"p{top:0}}}{"),
    ]);
    let ran = folder.run("inline in/a.html --strict");
    assert_eq!((ran.code, ran.out.as_str()), (2, ""));
    assert_eq!(folder.run("inline in --out out --strict").code, 2);
    assert_eq!(["out/a.html", "out/b.html"].map(|it| folder.path(it).exists()), [false, true]);
    assert_eq!(folder.run("inline in/b.html --strict --css bad.css").code, 2);
}
