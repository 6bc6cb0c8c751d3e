use super::*;

const FAULTY: &str = "<style>\n.row { display: flex }\n.faint { color: #aaa }\n</style>\n<p class=faint>Größe <a href=\"#\" onclick=go()>Orders</a></p>\n";

#[test]
fn findings_look_like_rustcs_however_the_file_was_saved() {
    let folder = Folder::with(&[("a.html", FAULTY.as_bytes())]);
    let ran = folder.run("check a.html");
    insta::assert_snapshot!(ran.out.clone() + &ran.said);
    assert_eq!(folder.run_on(&utf16(FAULTY), "check -").out, ran.out.replace("a.html", "<stdin>"));
}

#[test]
fn the_exit_code_tells_errors_from_warnings() {
    let folder = Folder::with(&[
        ("error.html", b"<a href=#>Orders</a>"),
        ("mail/a/warning.HTM", b"<p style=font-size:9px>Terms"),
        ("note.html", b"<p style=opacity:.9>"),
    ]);
    for (arguments, code) in [
        ("error.html", 1),
        (". --strict", 1),
        ("mail", 0),
        ("mail --strict", 2),
        ("note.html --strict", 0),
        ("mail --deny text-tiny", 1),
        (". --strict --allow link-empty,text-tiny", 0),
        ("note.html --deny client-style --clients gmail", 0),
        ("note.html --marketing", 1),
        ("note.html --nonsense", 1),
    ] {
        assert_eq!(folder.run(&format!("check {arguments}")).code, code, "for {arguments}");
    }
}

#[test]
fn json_has_every_field() {
    let ran = Folder::with(&[]).run_on(b"<a href=#>Orders</a>", "check - --json");
    insta::assert_snapshot!(ran.out, @r#"
    [
      {
        "rule": "link-empty",
        "severity": "error",
        "message": "the link leads nowhere, and Outlook.com removes it; give it a URL",
        "location": {
          "file": "<stdin>",
          "line": 1,
          "column": 1
        },
        "other_locations": [],
        "samples": [],
        "cause": "the link leads nowhere, and Outlook.com removes it",
        "help": "give it a URL"
      }
    ]
    "#);
}

#[test]
fn colour_is_for_those_who_want_it_and_a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[("a.html", FAULTY.as_bytes())]);
    let has_color = |variables: &[&str]| {
        folder
            .command("check a.html")
            .envs(variables.iter().map(|it| (it, "1")))
            .output()
            .unwrap()
            .stdout
            .contains(&0x1b)
    };
    assert_eq!(
        [
            has_color(&[]),
            has_color(&["CLICOLOR_FORCE"]),
            has_color(&["CLICOLOR_FORCE", "NO_COLOR"])
        ],
        [false, true, false]
    );

    for (arguments, code) in [("check a.html", 1), ("inline a.html", 0), ("--help", 0)] {
        let closed = || std::io::pipe().unwrap().1;
        assert_eq!(
            folder.command(arguments).stdout(closed()).stderr(closed()).status().unwrap().code(),
            Some(code)
        );
    }
}

#[test]
fn errors_name_the_file_and_the_fix() {
    insta::assert_snapshot!(Folder::with(&[("empty/a.txt", b"")]).errors(&["check none.html", "check empty", "check"]), @r"
    error: cannot read none.html: No such file or directory (os error 2); check the path
    error: empty holds no .html, .mjml or .inky file; name a file, or another folder
    error: there is no crate here; go to one, pass `--manifest-path`, or make one with `cargo ferrum init`
    ");
}
