use ferrum_components::prelude::*;
use ferrum_render::{LinkParameters, Renderer};

use crate::support::*;

fn tagging() -> Renderer {
    compact()
        .with_transform(LinkParameters::new().with("utm_source", "news").with("c", "May & {{id}}"))
}

#[test]
fn web_links_gain_what_they_lack() {
    for (url, expected) in [
        ("https://example.com", "https://example.com?§"),
        ("HTTP://example.com/a?", "HTTP://example.com/a?§"),
        ("https://example.com/?a=1#b?c", "https://example.com/?a=1&§#b?c"),
        ("https://example.com/?utm_source=x&c", "https://example.com/?utm_source=x&c"),
        (
            "https://example.com/?abc=1&utm_source=x",
            "https://example.com/?abc=1&utm_source=x&c=May%20%26%20{{id}}",
        ),
        ("https://example.com/{{path}}", "https://example.com/{{path}}"),
        ("*|UNSUB|*", "*|UNSUB|*"),
        ("mailto:a@example.com?body=https://a", "mailto:a@example.com?body=https://a"),
    ] {
        let expected = expected.replace('§', "utm_source=news&c=May%20%26%20{{id}}");
        let email = tagging().render(&html! { <a href={url}>"a"</a> }).unwrap();
        assert_eq!(email.text, format!("a ({expected})"));
        assert_eq!(email.html, format!(r#"<a href="{}">a</a>"#, expected.replace('&', "&amp;")));
    }
}

#[test]
fn every_kind_of_link_is_reached_unless_it_opts_out() {
    let url = "https://example.com/a";
    let links = |track: Option<&'static str>| {
        html! {
            <Button href={url} vml data-track={track}>"a"</Button>
            <Image href={url} src="https://example.com/a.png" alt="a" data-track={track} />
            <Video href={url} poster="https://example.com/a.png" title="a" data-track={track} />
            <Section data-track={track}><Markdown source="[a](https://example.com/a)" /></Section>
        }
    };
    let html = tagging().render_html(&links(None)).unwrap();
    assert_eq!(
        [
            html.matches("href=").count(),
            html.matches("/a?utm_source").count(),
            html.matches("utm_").count()
        ],
        [6; 3]
    );
    assert!(!tagging().render_html(&links(Some("false"))).unwrap().contains("utm_"));
}

#[test]
fn a_link_that_shows_its_url_has_it_once_in_the_text() {
    let email = tagging().render(&html! { <Link href="https://example.com/a" /> }).unwrap();
    assert!(email.html.ends_with(">https://example.com/a</a>"));
    assert_eq!(email.text, "https://example.com/a?utm_source=news&c=May%20%26%20{{id}}");
}
