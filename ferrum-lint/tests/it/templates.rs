//! What a provider, an engine or Outlook will deal with is no fault.

use super::*;

#[test]
fn a_providers_placeholder_is_not_a_relative_url() {
    let link = |href: &str| rules(&import(&format!("<a href=\"{href}\">Leave the list</a>")));
    for href in [
        "[Unsubscribe]",
        "%unsubscribe_url%",
        "$[LINK]$",
        "[[unsubscribe]]",
        "%recipient.url%?a=1",
        "##UNSUB##",
        "{unsubscribe}",
        "{$url}",
        "$url",
        "@Model.Url",
        "-url-",
        "((link))",
        "!*UNSUB*!",
        "__LINK__",
        "~link~",
        "%account_url%",
        "{!! $url !!}",
    ] {
        assert_eq!(link(href), [], "{href}");
    }
    for href in [
        "/orders",
        "orders/[id]",
        "%C3%A9t%C3%A9",
        "~/orders/~a",
        "-a-b.html",
        "[1]",
        "example.com",
    ] {
        assert_eq!(link(href), [Rule::LinkNoScheme], "{href}");
    }
}

#[test]
fn a_placeholder_may_be_the_link_to_unsubscribe() {
    let findings = |html| Linter::new().marketing().check(&import(html)).unwrap().len();
    assert_eq!([findings("<p>[unsubscribe]</p>"), findings("<p>unsubscribe</p>")], [0, 1]);
}

#[test]
fn vml_is_placed_by_its_own_rules() {
    let shape = |name| {
        import(&format!("<!--[if mso]><{name} style=\"position:absolute\"></{name}><![endif]-->"))
    };
    assert_eq!(rules(&shape("v:rect")), []);
    assert_eq!(rules(&shape("div")), [Rule::ClientLayout]);
}

#[test]
fn a_long_word_counts_only_where_it_is_drawn() {
    let word = "a".repeat(60);
    for [open, close] in [
        ["{% capture url %}", "{% endcapture %}"],
        ["{%- set url -%}", "{%- endset -%}"],
        ["{% comment %}", "{% endcomment %}"],
        ["{# <b></b>", "#}"],
        ["{capture name=url}", "{/capture}"],
        ["<#assign url>", "</#assign>"],
        ["@include('", "')"],
    ] {
        assert_eq!(rules(&import(&format!("<p>{open}{word}{close}</p>"))), [], "{open}");
        assert_eq!(
            rules(&import(&format!("<p>{open}a{close} {word}</p>"))),
            [Rule::LongWord],
            "{open}"
        );
    }
    assert_eq!(rules(&import(&format!("{{% set a = 1 %}}{word}"))), [Rule::LongWord]);
}

#[test]
fn json_ld_is_accepted() {
    let json = format!("{{\"url\": \"{}\"}}", "a".repeat(60));
    assert_eq!(rules(&html! { <JsonLd>{&json}</JsonLd> }), []);
    assert_eq!(
        rules(&import(&format!("<script type=\"application/ld+json\">{json}</script>"))),
        []
    );
}
