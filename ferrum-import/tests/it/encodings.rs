use encoding_rs::{Encoding, ISO_2022_JP, KOI8_R, SHIFT_JIS, WINDOWS_1252};
use ferrum_import::{ImportErrorKind, Imported, Importer, WarningKind};

use crate::{clean, listed, warned, written};

fn import(bytes: &[u8]) -> Imported {
    Importer::new().with_file_name("a.html").import_bytes(bytes).unwrap()
}

fn page(meta: &str, text: &str) -> String {
    format!("<html>\n<head>{meta}<style>\np {{ top: 0 }}\n</style></head>\n<pre>\n{text}\n</pre>")
}

fn saved(html: &str, encoding: &'static Encoding) -> Vec<u8> {
    encoding.encode(html).0.into_owned()
}

#[test]
fn unicode_reads_the_same_however_it_is_saved() {
    let html = page("<meta charset=\"utf-8\">", "Größe – 5 € 🙂");
    let utf16 =
        |html: &str, bytes: fn(u16) -> [u8; 2]| html.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{html}");
    let files: [Vec<u8>; 8] = [
        html.clone().into(),
        marked.clone().into(),
        html.replace('\n', "\r\n").into(),
        html.replace('\n', "\r").into(),
        utf16(&marked.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&html, u16::to_le_bytes),
        utf16(&html, u16::to_be_bytes),
    ];
    for file in files {
        let imported = import(&file);
        assert_eq!((written(&imported), listed(&imported)), (clean(&html), String::new()));
    }
    assert_eq!(clean(&marked), clean(&html));
}

#[test]
fn a_meta_names_the_encoding_and_is_then_put_right() {
    for (label, encoding, text) in [
        ("ISO-8859-1", WINDOWS_1252, "Größe – 5 €"),
        ("koi8-r", KOI8_R, "Привет"),
        ("Shift_JIS", SHIFT_JIS, "ご注文の表示"),
        ("iso-2022-jp", ISO_2022_JP, "ご注文"),
    ] {
        for meta in [
            "<!-- <meta charset=big5> --><meta charset=\"LABEL\">",
            "<meta http-equiv=\"Content-Type\" content=\"text/html; charset=LABEL\">",
        ] {
            let imported = import(&saved(&page(&meta.replace("LABEL", label), text), encoding));
            let expected = clean(&page(&meta.replace("LABEL", "utf-8"), text));
            assert_eq!((written(&imported), listed(&imported)), (expected, String::new()));
        }
    }
}

#[test]
fn a_guess_is_reported() {
    let (text, mut warnings) = ("Größe – 5 €", String::new());
    let expected = clean(&page("", text));
    for file in [
        saved(&page("", text), WINDOWS_1252),
        saved(&page("<meta charset=\"utf-8\">", text), WINDOWS_1252),
        saved(&page("<meta charset=\"latin-99\">", text), WINDOWS_1252),
        page("<meta charset=\"windows-1252\">", text).into(),
    ] {
        let imported = import(&file);
        assert_eq!(written(&imported), expected);
        warnings += &listed(&imported);
    }
    insta::assert_snapshot!(warnings, @r#"
    a.html:1:1: the file is not UTF-8 and names no encoding, so it was read as windows-1252; save it as UTF-8, with `<meta charset="utf-8">`
    a.html:2:7: the file is not in "utf-8", as it says, so it was read as windows-1252; save it as UTF-8, with `<meta charset="utf-8">`
    a.html:2:7: "latin-99" is not an encoding, so it was read as windows-1252; save it as UTF-8, with `<meta charset="utf-8">`
    a.html:2:7: the file is not in "windows-1252", as it says, so it was read as UTF-8; save it as UTF-8, with `<meta charset="utf-8">`
    "#);
}

#[test]
fn a_code_page_is_found_from_the_words() {
    for (encoding, text) in [(KOI8_R, "Привет, Иван"), (SHIFT_JIS, "ご注文の表示")]
    {
        let imported = import(&saved(&page("", text), encoding));
        assert_eq!(written(&imported), clean(&page("", text)));
        assert!(listed(&imported).contains("names no encoding"));
    }
    let doubted = listed(&import(b"<p>B\xf8e</p>"));
    assert!(doubted.contains(r#""Bøe" in windows-1252, or "Bře" in windows-1250"#), "{doubted}");
}

#[test]
fn a_bad_byte_in_utf8_is_placed() {
    let imported = import(b"<p>Gr\xc3\xb6\xc3\x9fe\n\xff</p>");
    assert_eq!(written(&imported), "<p>Größe\n\u{fffd}</p>");
    assert_eq!(imported.warnings()[0].location().to_string(), "a.html:2:1");
}

#[test]
fn controls_are_repaired_or_dropped() {
    let output = warned("<p title=\"a\0\">It\u{92}s\u{81} {{a\0}}</p>", WarningKind::Encoding);
    assert_eq!(output, "<p title=\"a\">It’s {{a}}</p>");
}

#[test]
fn utf32_is_refused() {
    let error = Importer::new().import_bytes(b"\xff\xfe\0\0a\0\0\0").unwrap_err();
    assert_eq!(error.kind(), ImportErrorKind::Encoding);
}
