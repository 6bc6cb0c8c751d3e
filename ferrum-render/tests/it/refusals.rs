//! Bad input that arrives at run time.

use ferrum_components::prelude::*;
use ferrum_render::{RenderConfig, Renderer};

use crate::support::*;

fn link(url: &str) -> Node {
    html! { <a href={url}>"a"</a> }
}

fn image(url: &str) -> Node {
    html! { <img src={url} alt="" /> }
}

const RUN_CODE: [&str; 9] = [
    "javascript:alert(1)",
    "JaVaScRiPt:alert(1)",
    "  javascript:alert(1)",
    "\u{1}javascript:alert(1)",
    "java\tscr\nip\rt:alert(1)",
    "java\u{b}script:alert(1)",
    "vbscript:x",
    "data:text/html,x",
    " DATA:,image/",
];

#[test]
fn urls_with_a_usual_scheme_or_none_are_written_as_given() {
    for url in [
        "https://example.com/%7e/../é b",
        "HTTP://EXAMPLE.COM",
        "mailto:a@example.com",
        "tel:+442079460000",
        "sms:123",
        "cid:logo",
        "/a:b",
        "#a:b",
        "{{ url }}",
    ] {
        assert_eq!(to_html(link(url)), format!(r#"<a href="{url}">a</a>"#));
    }
}

#[test]
fn urls_that_run_code_are_refused_whatever_is_allowed() {
    let lax = compact().allow_scheme("javascript").allow_scheme("vbscript").allow_scheme("data");
    for node in RUN_CODE.into_iter().flat_map(|url| [link(url), image(url)]) {
        assert_eq!(lax.render_html(&node).unwrap_err().kind(), RenderErrorKind::Url, "{node:?}");
        assert_eq!(lax.render_text(&node).unwrap_err().kind(), RenderErrorKind::Url, "{node:?}");
    }
}

#[test]
fn every_attribute_that_holds_a_url_is_checked() {
    for name in ["HREF", "src", "background", "poster", "action", "xlink:href", "o:href", "srcset"]
    {
        let element = Element::new("v:rect").with_attr(name, RUN_CODE[0]);
        assert_eq!(refusal(element).kind(), RenderErrorKind::Url, "{name}");
    }
    let second = Element::new(Tag::IMG).with_attr("srcset", "a.png 1x, javascript:x 2x");
    assert_eq!(refusal(second).kind(), RenderErrorKind::Url);
}

#[test]
fn image_data_is_only_for_images() {
    let url = "data:image/png;base64,AAAA";
    assert!(to_html(image(url)).contains(url));
    assert_eq!(refusal(link(url)).kind(), RenderErrorKind::Url);
}

#[test]
fn an_app_can_allow_a_scheme() {
    assert_eq!(
        refusal(link("acme://orders")).message(),
        "the URL \"acme://orders\" has the scheme \"acme\", which is not allowed; use one of \
         https, http, mailto, tel, sms, cid, or allow it with `Renderer::allow_scheme`"
    );
    let renderer = compact().allow_scheme("ACME://").with_theme(Theme::new());
    let themed = Node::themed(Theme::new(), link("Acme://orders"));
    assert_eq!(renderer.render_html(&themed).unwrap(), r#"<a href="Acme://orders">a</a>"#);
    assert!(renderer.render_html(&link("acme2://orders")).is_err());
}

#[test]
fn a_url_in_css_is_not_promised_a_setting_that_it_ignores() {
    let error = refusal(html! { <p style={Style::new().background_image("acme://a.png")} /> });
    assert!(error.message().ends_with("use an `https:`, `cid:` or `data:image/` URL"), "{error}");
}

#[test]
fn bad_tag_names_are_refused() {
    for name in ["", "a b", "a>", "1a", "a--", "é", "script", "SCRIPT", "svg:script", "iframe"] {
        assert_eq!(refusal(Element::new(name)).kind(), RenderErrorKind::Tag, "{name}");
    }
}

#[test]
fn bad_attributes_are_refused() {
    for name in ["", "a b", "a=b", "a\"", "/", "onclick", "OnLoad"] {
        let element = Element::new(Tag::P).with_attr(name, "x");
        assert_eq!(refusal(element).kind(), RenderErrorKind::Attribute, "{name}");
    }
    let refresh = html! { <meta http-equiv="Refresh" content="0;url=https://example.com" /> };
    assert_eq!(refusal(refresh).kind(), RenderErrorKind::Attribute);
}

#[test]
fn content_that_a_tag_cannot_hold_is_refused() {
    for node in [
        Element::new(Tag::BR).with_child("a").into(),
        html! { <title><b /></title> },
        html! { <style>{outlook("a")}</style> },
        html! { <textarea>{Node::head("a")}</textarea> },
    ] {
        assert_eq!(refusal(node).kind(), RenderErrorKind::Tag);
    }
}

#[test]
fn nothing_can_end_a_style_element_early() {
    for node in [
        html! { <style>"</STYLE><b>"</style> },
        html! { <style>"<" "/style>"</style> },
        outlook(html! { <style>"a{}-->"</style> }),
    ] {
        assert_eq!(refusal(node).kind(), RenderErrorKind::Style);
    }
}

#[test]
fn nul_and_c1_controls_are_refused_everywhere() {
    for text in ["a\0", "it\u{92}s", "a\u{85}b"] {
        for node in [
            html! { <p>{text}</p> },
            html! { <pre>{text}</pre> },
            html! { <img alt={text} /> },
            link(text),
        ] {
            assert_eq!(refusal(&node).kind(), RenderErrorKind::Text);
            assert!(compact().render_text(&node).is_err(), "{node:?}");
        }
        assert_eq!(refusal(html! { <style>{text}</style> }).kind(), RenderErrorKind::Text);
    }
    assert!(refusal("it\u{92}s").message().contains("U+0092 after \"it\""));
}

#[test]
fn a_bad_style_fails_the_render_in_any_layer() {
    let bad = || Style::new().set("color", "red;position:fixed").margin(0);
    let layers: [fn(&mut Element, Style); 3] =
        [Element::set_style, Element::set_sheet_style, Element::set_default_style];
    for set in layers {
        let element = Element::new(Tag::P).with(|element: &mut Element| set(element, bad()));
        assert_eq!(refusal(element).kind(), RenderErrorKind::Style);
    }
    for css in ["color: var(--ink)", "color: oklch(0.5 0.1 200)"] {
        assert_eq!(refusal(html! { <p style={css} /> }).kind(), RenderErrorKind::Style);
    }
}

#[test]
fn unusable_settings_are_refused() {
    let config = RenderConfig { include_doctype: true, pretty_print: true, indent: "--".into() };
    let narrow = Renderer::new().with_theme(Theme::new().with_width(10));
    for renderer in [Renderer::with_config(config), narrow] {
        assert_eq!(renderer.render_html(&"a").unwrap_err().kind(), RenderErrorKind::Config);
    }
}

#[test]
fn an_error_has_its_cause_and_its_fix_apart_whatever_the_input_holds() {
    let url = "ftp://example.com/a; b";
    let error = compact().render(&html! { <a href={url} /> }).unwrap_err();
    assert_eq!(
        error.cause(),
        format!("the URL {url:?} has the scheme \"ftp\", which is not allowed")
    );
    assert!(error.help().unwrap().starts_with("use one of https"));
    assert_eq!(error.message(), format!("{}; {}", error.cause(), error.help().unwrap()));

    let error =
        compact().render(&html! { <p style={Style::new().set("width", "1")} /> }).unwrap_err();
    assert_eq!(error.help(), Some("write `1px`"));

    let own = RenderError::new(RenderErrorKind::Component, "no seats; none at all");
    assert_eq!((own.cause(), own.help()), ("no seats; none at all", None));
    assert_eq!(own.with_help("book one").message(), "no seats; none at all; book one");
}
