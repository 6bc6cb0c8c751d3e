use ferrum_components::prelude::*;

use crate::support::*;

const PLAIN: [&str; 7] =
    ["{{ x }}", "{{{x}}}", "{% if  a %}", "${x}", "*|X|*", "%%x%%", "{{ a | b: 1 }}"];

#[test]
fn plain_tags_survive_in_text_and_urls() {
    for tag in PLAIN {
        for url in [tag.to_owned(), format!("https://example.com/?u={tag}")] {
            let link = html! { <a href={&url}>"Hi  " {tag} "!"</a> };
            assert_eq!(to_html(&link), format!(r#"<a href="{url}">Hi  {tag}!</a>"#));
            assert_eq!(to_text(&link), format!("Hi {tag}! ({url})"));
        }
    }
}

#[test]
fn plain_tags_survive_in_styles() {
    for tag in PLAIN {
        let css = format!("color:{tag};width:{tag}px;background-image:url('{tag}/a.png')");
        assert_eq!(to_html(html! { <p style={&css} /> }), format!(r#"<p style="{css}"></p>"#));
        let image = to_html(html! { <p style={Style::new().background_image(tag)} /> });
        assert_eq!(image, format!(r#"<p style="background-image:url('{tag}')"></p>"#));
    }
}

#[test]
fn a_tag_is_no_way_round_the_checks_on_css() {
    for value in
        ["{{;position:fixed;}}", "%%x%%url('javascript:x')", "%%x%%expression(1)", "{{x}}}"]
    {
        let paragraph = html! { <p style={Style::new().set("width", value)} /> };
        assert_eq!(
            compact().render_html(&paragraph).map_err(|it| it.kind()),
            Err(RenderErrorKind::Style)
        );
    }
}

#[test]
fn a_tag_after_a_slash_opens_no_comment() {
    let style = Style::new().set("font", "1px/*|X|* a").set("background", "url(a/*|X|*)");
    assert_eq!(style.to_string(), "font:1px/ *|X|* a;background:url('a/*|X|*')");
}

#[test]
fn only_marked_tags_are_left_unescaped() {
    let text = "a & <%= b && c %> <";
    assert_eq!(to_html(text), "a &amp; &lt;%= b &amp;&amp; c %&gt; &lt;");
    assert_eq!(to_html(MergeTag::new(text)), "a &amp; <%= b && c %> &lt;");
    assert_eq!(to_text(MergeTag::new(text)), text);
}

#[test]
fn marked_tags_survive_in_urls_titles_and_styles() {
    let url = MergeTag::new("https://example.com/?a=<%= a %>&b");
    let tree = html! {
        <title>{MergeTag::new("<%= a %>")}</title>
        <a href={url.clone()} style={Style::new().background_image(url)} />
    };
    let url = "https://example.com/?a=<%= a %>&amp;b";
    assert_eq!(
        to_html(tree),
        format!(
            r#"<title><%= a %></title><a href="{url}" style="background-image:url('{url}')"></a>"#
        )
    );
}

#[test]
fn an_attribute_takes_the_quote_that_its_tags_lack() {
    let titled = |title| html! { <p title={MergeTag::new(title)} /> };
    assert_eq!(to_html(titled(r#"it's {{ "a" }}"#)), r#"<p title='it&#39;s {{ "a" }}'></p>"#);
    assert_eq!(to_html(titled("{{ 'a' }}")), r#"<p title="{{ 'a' }}"></p>"#);
    assert_eq!(refusal(titled(r#"{{ "a" 'b' }}"#)).kind(), RenderErrorKind::Attribute);
}

#[test]
fn a_marked_tag_cannot_hold_markup() {
    for text in ["no tag", "<%= open", "{{ <script> }}", "{{ --> }}", "{{ \0 }}"] {
        assert_eq!(refusal(MergeTag::new(text)).kind(), RenderErrorKind::Text, "{text}");
        assert_eq!(
            refusal(html! { <p title={MergeTag::new(text)} /> }).kind(),
            RenderErrorKind::Text
        );
    }
    let classed = Element::new(Tag::P).with_attr("class", MergeTag::new("<%= a %>"));
    assert_eq!(refusal(classed.with_class("{{ --><b> }}")).kind(), RenderErrorKind::Text);
}

#[test]
fn a_marked_url_is_still_checked() {
    let link = html! { <a href={MergeTag::new("javascript:<%= a %>")} /> };
    assert_eq!(refusal(link).kind(), RenderErrorKind::Url);
}
