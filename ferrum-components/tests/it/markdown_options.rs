//! Markdown's options, its line ends, and a provider's tags in it.

use ferrum_components::prelude::*;

use crate::support::*;

fn markdown(source: &str) -> Node {
    html! { <Markdown source={source} /> }
}

#[test]
fn a_soft_break_is_no_space_in_chinese_or_japanese() {
    for (source, text) in [
        ("今日は\n晴れです。\n「はい」", "今日は晴れです。「はい」"),
        ("**今日**\n*晴れ*", "今日晴れ"),
        ("> [今日](#a)\n> 晴れ", "> 今日晴れ"),
        ("今日\nsunny\n晴れ", "今日 sunny 晴れ"),
        ("안녕\n세상", "안녕 세상"),
    ] {
        assert_eq!(text_of(&markdown(source)), text);
    }
}

#[test]
fn a_newline_can_be_a_break() {
    assert_eq!(text_of(&html! { <Markdown source="a\nb\n\nc" line_breaks /> }), "a\nb\n\nc");
}

#[test]
fn bare_urls_can_be_links() {
    let source = "See https://example.com/a_(b), (www.example.com/c). 詳しくはhttps://example.com/dをご覧ください。\
        https://example.com/wiki/東京。 `https://example.com/e` [https://example.com/f](https://example.com/g) main.rs ftp://example.com";
    assert_eq!(
        View::standard(&html! { <Markdown source={source} bare_links /> }).attrs("a", "href"),
        [
            "https://example.com/a_(b)",
            "https://www.example.com/c",
            "https://example.com/d",
            "https://example.com/wiki/東京",
            "https://example.com/g"
        ]
    );
    assert_eq!(View::standard(&markdown(source)).all("a").len(), 1);
}

#[test]
fn comments_can_be_hidden() {
    let source = "<!-- one\n\ntwo -->\n\na <!-- three --> b `<!-- code -->`\n\n<!-- four --> c\n\n<!-- never closed";
    let hidden = html! { <Markdown source={source} hide_comments /> };
    assert_eq!(text_of(&hidden), "a b <!-- code -->\n\nc\n\n<!-- never closed");
    assert_eq!(View::standard(&hidden).all("p").len(), 3);
    assert!(text_of(&markdown(source)).starts_with("<!-- one"));
}

#[test]
fn tags_come_through_whole() {
    for tag in [
        "{% if n > 1 %}",
        "{% elsif a < 2 and b == \"R&D\" %}",
        "{{ a | default: 'b & c' }}",
        "${a > 1}",
    ] {
        for source in [
            format!("a < {tag} & b"),
            format!("# {tag}"),
            format!("- **{tag}**"),
            format!("| {tag} |\n|-|"),
        ] {
            assert!(html_of(&markdown(&source)).contains(tag), "{source}");
        }
    }
    assert!(html_of(&markdown("a < {% if n > 1 %} & b")).contains("a &lt; {% if n > 1 %} &amp; b"));
}

#[test]
fn a_strangers_tag_gives_no_markup_before_or_after_an_engine() {
    for source in [
        "{{ <img src=x onerror=a> }}",
        "{% if </p><script> %}",
        "{{ \"<\" }}img src=x {{ \">\" }}",
        "{{ \"< \" | strip }}img",
        "{% if a < {{~b}}img %}",
        "{{ --> }}",
        "<%= 1 < 2 %>",
    ] {
        let html = ferrum_render::Renderer::new().render_fragment(&markdown(source)).unwrap();
        assert_eq!(html.matches('<').count(), 2, "{html}");
        assert!(!html.contains("-->"), "{html}");
    }
}

#[test]
fn a_line_of_block_tags_is_structure() {
    let names = |source| {
        let html = ferrum_render::Renderer::new().render_fragment(&markdown(source)).unwrap();
        let pieces = html.split('<').map(|piece| match piece.split_once('>') {
            Some((tag, text)) => format!("<{}>{text}", tag.split_whitespace().next().unwrap()),
            None => piece.into(),
        });
        pieces.collect::<String>()
    };
    assert_eq!(names("{% if a %}\n\nb\n\n{% endif %}"), "{% if a %}<p>b</p>{% endif %}");
    assert_eq!(
        names("{% for a in b %}\n- {{a}}\n{% endfor %}\nc"),
        "<ul>{% for a in b %}<li>{{a}}</li>{% endfor %}</ul><p>c</p>"
    );
    assert!(
        names("| a | b |\n|-|-|\n{{#each c}}\n| d | e |\n{{/each}}")
            .contains("<tbody>{{#each c}}<tr><td>d</td><td>e</td></tr>{{/each}}</tbody>")
    );
}

#[test]
fn only_a_block_in_the_other_direction_says_so() {
    let source = "مرحبا Acme\n\nHello مرحبا to you\n\n123\n\n`code` https://example.com/a مرحبا";
    let dirs = |email: Node| View::standard(&email).attrs("p", "dir").join(",");
    assert_eq!(dirs(email(markdown(source))), "rtl,,,rtl");
    assert_eq!(dirs(html! { <Email lang="ar">{markdown(source)}</Email> }), ",ltr,,");
    assert_eq!(dirs(html! { <Markdown source={source} dir="ltr" /> }), ",,,");
}

#[test]
fn emphasis_marks_in_a_bare_url_are_part_of_it() {
    let view = |source: &str| View::standard(&html! { <Markdown source={source} bare_links /> });
    for path in ["pkg/__init__.py", "a*b*c", "a**b**c", "_a_/b", "a/~~b~~/c", "a***b***c"] {
        let url = format!("https://example.com/{path}");
        let view = view(&format!("See {url}, *and* **{URL}**"));
        assert_eq!(view.attrs("a", "href"), [&url, URL]);
        assert_eq!(view.texts("em, strong"), ["and", URL]);
    }
    assert_eq!(
        view("[a](https://example.com/a)*b* `https://example.com/`*c*").texts("em"),
        ["b", "c"]
    );
}

const SAMPLE: &str = "{% raw %} {{{ a }}} {{ secret }} ${b} *|C|* %%d%% {# e [% f <% g";

fn samples() -> [String; 5] {
    [
        format!("`{SAMPLE}`"),
        format!("```\n{SAMPLE}\n```"),
        format!("```js\n{SAMPLE}\n```"),
        format!("    {SAMPLE}"),
        format!("- [`{SAMPLE}`](#a)"),
    ]
}

#[track_caller]
fn assert_opens_no_tag(part: &str) {
    for opener in ["{{", "{%", "{#", "${", "*|", "%%", "[%", "<%"] {
        assert!(!part.contains(opener), "{opener} in {part}");
    }
}

#[test]
fn code_holds_no_tag_in_the_html_and_reads_as_it_was_typed() {
    for source in samples() {
        assert_opens_no_tag(&html_of(&markdown(&source)));
        assert_eq!(View::standard(&markdown(&source)).texts("code"), [SAMPLE]);
    }
    assert_opens_no_tag(&html_of(&markdown(&format!("![`{SAMPLE}`]({PNG})"))));
}

#[test]
fn code_holds_no_tag_in_the_text_of_a_template_and_is_exact_in_any_other() {
    for source in samples() {
        assert!(text_of(&markdown(&source)).ends_with(SAMPLE));
        let template = text_of(&html! { {markdown(&source)} <Text>"{{ footer }}"</Text> });
        let sample = template.strip_suffix("\n\n{{ footer }}").unwrap();
        assert_opens_no_tag(sample);
        assert!(sample.replace('\u{2063}', "").ends_with(SAMPLE));
    }
}

#[test]
fn the_tags_of_a_block_end_up_as_siblings() {
    for source in [
        "{{#if no}}\n## NO\n{{/if}}\nend",
        "intro\n{{#if no}}\n- NO\n{{/if}}",
        "intro\r\n{{#if no}}\r\nNO\r\n\r\nNO\r\n{{/if}}\r\nend",
        "intro {{#if no}}\n## NO\n{{/if}}",
        "{{#if no}}\n## NO\n{{/if}} end",
        "{{#if no}}\nNO\n===\n{{/if}}\n---",
        "{{#if no}}\n- NO\n  {{/if}}\nend",
        "> intro\n> {{#if no}}\n> ## NO\n> {{/if}}\n> end",
        "- intro\n  {{#if no}}\n  NO\n\n  NO\n  {{/if}}",
        "{{#if no}}\n\n| NO |\n|-|\n| NO |\n{{/if}}",
        "intro\n{{#if no}}\n```\n{{/if}}\n```\n{{/if}}\nend",
    ] {
        let html = html_of(&markdown(source));
        let (before, rest) = html.split_once("{{#if no}}").unwrap();
        let (inside, after) = rest.split_once("{{/if}}").unwrap();
        assert_balanced(inside);
        assert_balanced(&[before, after].concat());
        assert!(!before.contains("NO") && !after.contains("NO"), "{source}");
    }
}

#[test]
fn a_block_inside_one_paragraph_leaves_it_whole() {
    let source = "{{#if a}}\n# Title\nHello\n{{#if b}}\nfriend\n{{/if}}\nagain\n{{/if}}";
    let paragraphs = View::standard(&markdown(source)).texts("p");
    assert_eq!(paragraphs, ["Hello {{#if b}} friend {{/if}} again"]);
}

#[test]
fn an_item_in_the_other_direction_takes_its_marker_along() {
    for source in
        ["- عنصر أول\n- second item in English.", "- عنصر أول\n\n- second item in English."]
    {
        let view = View::standard(&email(markdown(source)));
        assert_eq!(view.attrs("li", "dir"), ["rtl", ""]);
        let item = view.one("li[dir]");
        assert_eq!([item.css("margin-right"), item.css("text-align")], ["30px", "right"]);
    }
}
