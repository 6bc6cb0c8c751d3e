use ferrum_components::prelude::*;

use crate::support::*;

#[test]
fn the_head_has_what_clients_need() {
    let email = html! { <Email title="Tea & cake">"Hello"</Email> };
    let (html, view) = (html_of(&email), View::standard(&email));
    assert!(html.starts_with("<!DOCTYPE html><html"));
    assert_eq!(view.attrs("head meta[charset]", "charset"), ["utf-8"]);
    assert_eq!(
        view.attrs("meta[name=viewport]", "content"),
        ["width=device-width,initial-scale=1"]
    );
    view.one("head meta[name=x-apple-disable-message-reformatting]");
    assert_eq!(view.texts("head title"), ["Tea & cake"]);
    assert_eq!(view.attrs("html", "xmlns:v"), ["urn:schemas-microsoft-com:vml"]);
    assert_eq!(view.attrs("html", "xmlns:o"), ["urn:schemas-microsoft-com:office:office"]);

    assert!(view.all("noscript").is_empty());
    assert!(View::outlook(&email).texts("head noscript")[0].contains("<o:PixelsPerInch>96<"));
}

#[test]
fn a_wrapper_repeats_what_webmail_discards() {
    let email = html! { <Email title="Hallo" lang="de" background="#fafaf9" font="Georgia, serif">"Hi"</Email> };
    let view = View::standard(&email);
    let wrapper = view.one("body > [role=article][aria-label=Hallo][lang=de][dir=ltr]");
    assert_eq!(wrapper.css("background-color"), "#fafaf9");
    assert_eq!(view.one("body").css("background-color"), "#fafaf9");
    assert_eq!(wrapper.css("color"), "#1f2937");
    assert_eq!(wrapper.css("font-family"), "Georgia,serif");
}

#[test]
fn the_parts_make_a_document_of_ones_own() {
    let email = html! {
        <Html lang="he">
            <Head title="Shalom"><meta name="format-detection" content="telephone=no" /></Head>
            <Body label="Shalom">
                <Preview text="Soon" />
                <Container><Section>"Hello"</Section></Container>
            </Body>
        </Html>
    };
    let view = View::standard(&email);
    view.one("html[lang=he][dir=rtl] > body > [role=article][lang=he][dir=rtl]");
    view.one("head meta[name=format-detection]");
    assert_eq!(text_of(&email), "Hello");
}

fn preview_in(email: &Node) -> String {
    let view = View::standard(email);
    let preview = view.one("[role=article] > :first-child");
    assert_eq!([preview.css("display"), preview.css("mso-hide")], ["none", "all"]);
    preview.text().collect()
}

#[test]
fn the_preview_comes_first_and_is_padded_with_entities() {
    let email = html! { <Email preview="Grüße <3">"Body"</Email> };
    // The filler is folded with line breaks, which are more white space.
    let preview = preview_in(&email).replace('\n', "");
    assert!(!html_of(&email).contains("<!--\n"));
    let filler = preview.strip_prefix("Grüße <3").unwrap();
    assert_eq!(preview.chars().count(), 200);
    assert_eq!(filler, "\u{2007}\u{feff}\u{34f}".repeat(64));
    assert!(!html_of(&email).contains(['\u{2007}', '\u{feff}', '\u{34f}']));
    assert_eq!(text_of(&email), "Body");
}

#[test]
fn the_preview_is_never_cut_and_its_filler_is_optional() {
    let long = "word ".repeat(60) + "end";
    assert_eq!(preview_in(&html! { <Email preview={&long} /> }), long);
    assert_eq!(preview_in(&html! { <Email preview="Short" preview_filler=false /> }), "Short");
}

#[test]
fn a_preview_among_the_children_still_comes_first() {
    let email = html! { <Email><Text>"Body"</Text><Preview text="Soon" filler=false /></Email> };
    assert_eq!(preview_in(&email), "Soon");
}

#[test]
fn loose_content_shares_one_section_and_sections_share_one_sheet() {
    let view = View::standard(&html! {
        <Email>
            <Heading>"One"</Heading>
            <Text>"Two"</Text>
            <Section>"Three"</Section>
        </Email>
    });
    assert_eq!(view.texts("td"), ["OneTwo", "Three"]);
    assert_eq!(view.texts("[style*='max-width:600px']"), ["OneTwoThree"]);
}

#[test]
fn an_empty_email_has_no_scaffolding() {
    assert!(View::outlook(&html! { <Email /> }).all("table, style").is_empty());
}

#[test]
fn a_web_font_is_hidden_from_outlook_which_gets_a_fallback() {
    let font = html! { <Font family="Source Sans 3" src="https://example.com/a (1).woff2" fallback="Georgia, serif" italic /> };
    let email = email(html! { {&font} <Card>{&font}</Card> });
    assert_eq!(
        View::standard(&email).texts("head style")[..1],
        ["@font-face{font-family:'Source Sans 3';font-weight:400;font-style:italic;\
          src:url('https://example.com/a%20%281%29.woff2')}"]
    );
    assert_eq!(html_of(&email).matches("@font-face").count(), 1);
    let for_outlook = &View::outlook(&email).texts("head style")[0];
    assert!(for_outlook.ends_with("{font-family:Georgia,serif!important}"), "{for_outlook}");
    assert!(!for_outlook.contains("Source Sans"));
}

#[test]
fn a_font_stylesheet_is_hidden_from_outlook() {
    let email = email(html! { <Font family="Inter" href={URL} /> });
    assert_eq!(View::standard(&email).attrs("head link[rel=stylesheet]", "href"), [URL]);
    assert!(View::outlook(&email).all("link").is_empty());
}

#[test]
fn a_fonts_name_cannot_leave_its_style() {
    let name = "x'}</style><script>alert(1)</script>";
    let view = View::standard(&email(html! { <Font family={name} src={URL} fallback={[name]} /> }));
    assert!(view.all("script").is_empty());
    assert_eq!(view.all("style").len(), 2, "the font's, and the one for iOS");
}
