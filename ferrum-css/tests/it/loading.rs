use std::io;

use super::*;

fn warnings(sheet: &Stylesheet) -> String {
    sheet.warnings().iter().map(|warning| format!("{warning}\n")).collect()
}

const FAULTY: &str = "p { top: 0; color: blu; left: 0 }
  p..x { top: 1px }
p { width 1px; right: 0 }
@container (width > 1px) { p { top: 2px } }
p { background: url(javascript:go()) }
p { background: url('javascript:go') }
@import 'late.css';
@media (nonsense: {}) { p { top: 3px } }
p { bottom: 0 }";

#[test]
fn a_bad_rule_is_skipped_and_reported() {
    let sheet = Stylesheet::loader().with_file_name("a.css").parse(FAULTY).unwrap();
    insta::assert_snapshot!(warnings(&sheet), @r#"
    a.css:1:1: `color` cannot be "blu": "blu" is not a colour; write one like `#1d4ed8`, `rgb(29, 78, 216)` or `navy`
    a.css:2:3: "p..x" is not a selector; correct it, or remove its rule
    a.css:3:5: "width 1px" is not a CSS declaration; write `property: value`
    a.css:4:1: mail clients do not read `@container`; remove it
    a.css:5:1: `background` cannot be "url(javascript:go())": the URL holds a space, quote or bracket; put it in quotes
    a.css:6:1: `background` cannot be "url('javascript:go')": the URL "javascript:go" has the scheme "javascript", which can run code; use an `https:` URL
    a.css:7:1: browsers ignore an `@import` that follows a rule or is inside one; move it to the top
    a.css:8:1: "(nonsense: {})" is not a media query; write one like `(max-width: 600px)`
    "#);
    assert_eq!(render(sheet, &html! { <p /> }), r#"<p style="top:0;left:0;right:0;bottom:0"></p>"#);
}

#[test]
fn strict_mode_fails_on_the_first() {
    let error = Stylesheet::loader().strict().parse(FAULTY).unwrap_err();
    assert!(
        error.to_string().starts_with("<stylesheet>:1:1: ") && error.message().contains("blu"),
        "{error}"
    );
}

#[test]
fn places_count_from_the_origin() {
    let loader = ferrum_css::__private::loader_at(ferrum_core::Location::new("a.html", 10, 8));
    let sheet = loader.parse("p{color:x}\n  p{color:y}").unwrap();
    let places: Vec<_> =
        sheet.warnings().iter().map(|warning| warning.location().to_string()).collect();
    assert_eq!(places, ["a.html:10:8", "a.html:11:3"]);
}

#[test]
fn files_come_as_people_save_them() {
    let css = "p {\n  font-family: 'Größe €';\n}\n";
    let utf_16 = |bytes: fn(u16) -> [u8; 2], bom: &str| {
        format!("{bom}{css}").encode_utf16().flat_map(bytes).collect::<Vec<_>>()
    };
    let legacy = b"p {\n  font-family: 'Gr\xf6\xdfe \x80';\n}\n";
    for bytes in [
        css.into(),
        format!("\u{feff}{css}").into(),
        css.replace('\n', "\r\n").into(),
        format!("@charset \"utf-16\";{css}").into(),
        utf_16(u16::to_le_bytes, "\u{feff}"),
        utf_16(u16::to_be_bytes, "\u{feff}"),
        utf_16(u16::to_le_bytes, ""),
        legacy.to_vec(),
        b"@charset \"iso-8859-15\";p{font-family:'Gr\xf6\xdfe \xa4'}".to_vec(),
    ] {
        let sheet = Stylesheet::loader().strict().parse_bytes(&bytes).unwrap();
        assert_eq!(
            render(sheet, &html! { <p /> }),
            r#"<p style="font-family:'Größe €'"></p>"#,
            "{}",
            bytes.escape_ascii()
        );
    }
    let message = |bytes: &[u8]| Stylesheet::parse_bytes(bytes).unwrap_err().message().to_owned();
    assert!(message(b"@charset \"utf-8\";p{content:'\xf6'}").contains("not text in UTF-8"));
    let russian = Stylesheet::parse_bytes(b"p{font-family:'\xc8\xe2\xe0\xed 1'}").unwrap();
    assert_eq!(render(russian, &html! { <p /> }), r#"<p style="font-family:'Иван 1'"></p>"#);
    assert!(message(b"p{content:'B\xf8e'}").contains(r#""Bøe" in windows-1252, or "Bře""#));
    // UTF-8 with one stray byte.
    assert!(message(b"p{content:'Zo\xc3\xab Ren\xe9'}").contains("not text in UTF-8"));
    assert!(message(b"@charset \"klingon\";").contains("klingon"));
}

#[test]
fn limits_hold_on_a_small_stack() {
    let run = || {
        assert!(
            Stylesheet::parse(&" ".repeat(10_000_001)).unwrap_err().message().contains("10 MB")
        );
        let values =
            ["a{", "calc(", ":is(", "[", "color-mix(in srgb,red,"].map(|it| ("b{top:", it));
        let rules = [("b{", "@media all{"), ("b", ":is("), ("b{--a:", "{")];
        for (start, opening) in values.into_iter().chain(rules) {
            let css = format!("p{{top:0}} {start}{}", opening.repeat(20_000));
            let sheet = Stylesheet::parse(&css).unwrap();
            assert!(
                warnings(&sheet).contains("nest too deep")
                    && sheet.rules()[0].to_string() == "p{top:0}",
                "{opening}"
            );
        }
        let sums = Stylesheet::parse(&format!(
            "p{{top:0}} b{{top:calc(1px{})}}",
            " + 1em + 1%".repeat(20_000)
        ))
        .unwrap();
        assert_eq!(sums.rules()[0].to_string(), "p{top:0}");
        let spaced = format!("b{{top:{}{}x", "calc(".repeat(8), " ".repeat(100_000));
        assert!(warnings(&Stylesheet::parse(&spaced).unwrap()).contains("hold too much"));
        let multiplying =
            Stylesheet::parse(&format!("{}top:0", "a,b,i,u,s,q,p,em{".repeat(15))).unwrap();
        assert!(warnings(&multiplying).contains("too many selectors"));
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
}

fn resolve(url: &str) -> io::Result<Vec<u8>> {
    Ok(match url {
        "css/parts/a.css" => "@import '../b.css' layer(x) print; p{top:0}",
        "css/b.css" => "@import 'main.css'; p{left:0}",
        "css/_gap.scss" => "$gap: 3px;",
        _ => return Err(io::ErrorKind::NotFound.into()),
    }
    .into())
}

#[test]
fn imports_load_only_through_a_resolver() {
    let css =
        "@import 'parts/a.css'; @import 'none.css'; @import url(https://example.com/font.css);";
    let loader = Stylesheet::loader().with_file_name("css/main.css");
    let sheet = loader.clone().with_resolver(resolve).parse(css).unwrap();
    insta::assert_snapshot!(sheet.to_minified() + "\n" + &warnings(&sheet), @r#"
    @import "https://example.com/font.css";@layer x;@layer x{@media print{p{left:0}}}p{top:0}
    css/b.css:1:1: `css/main.css` imports itself, or imports nest too deep; remove this import
    css/main.css:1:24: cannot import `css/none.css`: entity not found; check the path
    "#);
    let unresolved = loader.parse(css).unwrap();
    assert!(unresolved.rules().is_empty() && warnings(&unresolved).contains("without a resolver"));
}

#[test]
fn scss_compiles_and_names_its_faults() {
    let loader = Stylesheet::loader().with_file_name("css/main.scss");
    let scss = "@use 'gap';\np { &-x { top: gap.$gap * 2 } }";
    assert_eq!(
        loader.clone().with_resolver(resolve).parse_scss(scss).unwrap().to_minified(),
        "p-x{top:6px}"
    );
    assert_eq!(loader.parse_scss(scss).unwrap_err().location().to_string(), "css/main.scss:1:1");
    assert_eq!(
        loader.parse_scss("p {\n top: $no }").unwrap_err().location().to_string(),
        "css/main.scss:2:7"
    );
}
