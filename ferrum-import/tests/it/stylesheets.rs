use std::io;

use ferrum_css::Stylesheet;
use ferrum_import::{Importer, WarningKind};
use ferrum_render::Renderer;

use crate::{clean, import, listed, warned, written};

fn with_files() -> Importer {
    Importer::new().with_file_name("mail/a.html").with_resolver(|url| match url {
        "css/brand.css" => Ok(b"@import 'base.css';\np { color: red }\n!! { top: 0 }".into()),
        "css/base.css" => Ok(b"p { color: blue; left: 0 }".into()),
        "mail/phone.css" => Ok(b"p { left: 1px }".into()),
        _ => Err(io::ErrorKind::NotFound.into()),
    })
}

#[test]
fn styles_and_links_make_one_cascade_in_document_order() {
    let html = "<style>p { color: green; top: 1px } #a { top: 0 }</style>\n\
        <link rel=stylesheet href=\"../css/brand.css\">\n\
        <link rel=stylesheet href=phone.css media=\"(max-width: 480px)\">\n\
        <link rel=stylesheet href=missing.css>\n\
        <p id=a>a</p><style media=screen>p { top: 2px }</style><style media=print>p { top: 3px }</style>";
    let imported = with_files().import(html).unwrap();
    insta::assert_snapshot!(written(&imported) + "\n" + &listed(&imported), @r#"
    <style>@media (max-width:480px){p{left:1px!important}}</style>



    <link rel="stylesheet" href="missing.css" />
    <p id="a" style="left:0;color:#ff0000;top:0">a</p>
    mail/a.html:4:1: the stylesheet "missing.css" stays a link, which few mail clients load: entity not found; correct its URL, or mark it `data-inline="false"`
    css/brand.css:3:1: "!!" is not a selector; correct it, or remove its rule
    "#);
}

#[test]
fn without_a_resolver_a_link_stays() {
    let link = "<link rel=\"stylesheet\" href=\"https://example.com/a.css\" />";
    assert_eq!(warned(link, WarningKind::Style), link);
    assert!(clean(&link.replace("/>", "data-inline=false>")).starts_with("<link "));
}

#[test]
fn a_fault_in_css_is_placed_in_the_html_file() {
    let imported =
        import("<p>\n  <style>p { top: 0 }\n\n  p { color: #12345 }</style><b style=\"top\">");
    let places: Vec<_> = imported.warnings().iter().map(|it| it.location().to_string()).collect();
    assert_eq!(places, ["a.html:4:3", "a.html:4:30"]);
}

#[test]
fn extra_sheets_come_before_the_files_own() {
    let sheet = |css| Stylesheet::parse(css).unwrap();
    let importer = Importer::new()
        .with_stylesheet(sheet("p { top: 1px; left: 1px } #a { right: 1px }"))
        .with_stylesheet(sheet("p { left: 2px }"));
    let imported = importer.import("<style>p { top: 3px; right: 3px }</style><p id=a>").unwrap();
    assert_eq!(written(&imported), "<p id=\"a\" style=\"left:2px;top:3px;right:1px\"></p>");
}

#[test]
fn variables_in_attributes_are_worked_out_without_a_sheet() {
    assert_eq!(clean("<p style=\"--gap: 4px; top: var(--gap)\">"), "<p style=\"top:4px\"></p>");
}

#[test]
fn a_sheet_in_a_comment_is_read() {
    assert_eq!(clean("<style><!-- p { top: 0 } --></style><p>"), "<p style=\"top:0\"></p>");
}

#[test]
fn without_inlining_all_stays_for_a_later_sheet() {
    let html = "<style>.a { top: 0 }</style><link rel=\"stylesheet\" href=\"phone.css\" /><p class=\"a b\"></p>";
    let imported = with_files().without_inlining().import(html).unwrap();
    assert_eq!((written(&imported), listed(&imported)), (html.to_owned(), String::new()));
    let later = Renderer::new().with_transform(Stylesheet::parse(".b { left: 0 }").unwrap());
    assert!(later.render_fragment(&imported).unwrap().ends_with("<p style=\"left:0;top:0\"></p>"));
}

#[test]
fn a_kept_style_cannot_end_early() {
    let imported = Importer::new().without_inlining().import("<style>a{content:'<b>-->'}</style>");
    assert_eq!(written(&imported.unwrap()), "<style>a{content:'\\3c b>--\\3e '}</style>");
}

#[test]
fn the_resolver_is_asked_a_bounded_number_of_times() {
    let imported =
        with_files().import(&"<link rel=stylesheet href=phone.css>".repeat(1_001)).unwrap();
    assert_eq!(written(&imported).matches("<link").count(), 1);
}

#[test]
fn rem_in_an_attribute_is_reported_where_the_root_is_resized() {
    let warnings = |size: &str| {
        let html = format!("<html><style>html{{font-size:{size}}}</style>\n<p style='top:1rem'>");
        let imported = ferrum_import::Importer::new().import(&html).unwrap();
        imported.warnings().iter().map(ToString::to_string).collect::<String>()
    };
    assert!(warnings("62.5%").contains("2:1: `rem` in a `style` attribute was taken as 16px"));
    assert_eq!(warnings("100%"), "");
}

#[test]
fn an_importer_that_has_seen_a_sheet_gives_what_a_new_one_would() {
    let loads = std::sync::atomic::AtomicU8::new(1);
    let importer = Importer::new().with_resolver(move |_| {
        Ok(format!("p{{top:{}px}}", loads.fetch_add(1, std::sync::atomic::Ordering::Relaxed))
            .into())
    });
    for html in [
        "<style>p{top:0;*zoom:1}</style><p>a</p>",
        "<style>p{top:0;*zoom:1}</style><p>b</p><p>c</p>",
        "\n<style>p{top:0;*zoom:1}</style><p>a</p>",
        "<style>p{top:1px;*zoom:1}</style><p>a</p>",
    ] {
        let [seen, new] = [&importer, &Importer::new()].map(|it| it.import(html).unwrap());
        assert_eq!((written(&seen), listed(&seen)), (written(&new), listed(&new)));
    }
    for wanted in ["top:1px", "top:2px"] {
        let imported = importer.import("<style>@import 'a.css';</style><p>a</p>").unwrap();
        assert!(written(&imported).contains(wanted));
    }
}
