//! MJML at run time. `e2e/migrate` compares it with MJML's own output.

use ferrum_components::prelude::*;
use ferrum_import::{ImportErrorKind, Importer, Syntax, WarningKind};
use ferrum_render::Renderer;

use crate::harm;
use crate::project::{Project, tag_before};

fn document(head: &str, column: &str) -> String {
    format!(
        "<mjml><mj-head>{head}</mj-head><mj-body><mj-section><mj-column>{column}</mj-column></mj-section></mj-body></mjml>"
    )
}

fn email(head: &str, column: &str) -> Project {
    Project::of(&[("a.mjml", &document(head, column))])
}

#[test]
fn it_gives_html_and_a_text_part() {
    let email = email(
        "<mj-title>Hello</mj-title><mj-preview>Soon</mj-preview>",
        r#"<mj-text><h1>Hi</h1><p>One<p>Two</mj-text><mj-divider /><mj-image src="https://example.com/a.png" alt="A" />
        <mj-button href=https://example.com/go>Go</mj-button>"#,
    );
    assert_eq!(email.text(), "Hi\n\nOne\n\nTwo\n\n---\n\n[A]\nGo (https://example.com/go)");
    let html = email.html();
    assert!(html.contains("<title>Hello</title>") && html.contains(">Soon"), "{html}");
    assert!(!html.contains("mj-"), "{html}");
}

#[test]
fn it_is_known_by_its_name_its_first_tag_or_a_setting() {
    let part = "<mj-section><mj-column><mj-text>Hi</mj-text></mj-column></mj-section>";
    let is_translated = |importer: Importer, text: &str| {
        !Renderer::new().render_html(&importer.import(text).unwrap()).unwrap().contains("mj-text")
    };
    assert!(is_translated(Importer::new().with_file_name("a.MJML"), part));
    assert!(is_translated(Importer::new().with_file_name("a.mjml.erb"), part));
    assert!(is_translated(Importer::new().with_syntax(Syntax::Mjml), part));
    assert!(is_translated(Importer::new(), &format!("<!-- a -->\n<mjml>{part}</mjml>")));
    assert!(!is_translated(Importer::new().with_file_name("a.mjml.html"), part));
    let error = Importer::new().with_file_name("a.mjml").import("<p>Hi</p>").unwrap_err();
    assert_eq!(error.kind(), ImportErrorKind::Markup);
}

#[test]
fn an_attribute_beats_a_class_which_beats_a_tag_which_beats_all() {
    let head = r##"<mj-attributes>
        <mj-all color="#110000" /><mj-text color="#220000" />
        <mj-class name="a" color="#330000" /><mj-class name="b" color="#440000" />
        <mj-class name="box"><mj-text color="#550000" /></mj-class>
    </mj-attributes>"##;
    let body = r##"<mj-section><mj-column>
        <mj-text>usual</mj-text><mj-text>usual too</mj-text><mj-text mj-class="a b">last</mj-text>
        <mj-text mj-class="b a">first</mj-text><mj-text mj-class="a" color="#660000">own</mj-text>
        <mj-button href="https://example.com">all</mj-button>
    </mj-column></mj-section>
    <mj-section mj-class="box"><mj-column><mj-text mj-class="a">inside</mj-text></mj-column></mj-section>"##;
    let html = Project::of(&[(
        "a.mjml",
        &format!("<mjml><mj-head>{head}</mj-head><mj-body>{body}</mj-body></mjml>"),
    )])
    .html();
    for (text, color) in
        [("last", "#440000"), ("first", "#330000"), ("own", "#660000"), ("inside", "#550000")]
    {
        assert!(tag_before(&html, text).contains(color), "{text}: {html}");
    }
    assert!(html.contains("color:#220000") && html.contains("color:#110000"), "{html}");
}

#[test]
fn a_rule_finds_the_elements_that_mjml_would_write() {
    let head = "<mj-style inline=\"inline\">.loud div { color: #aa0000 !important } .lost div { color: #00aa00 }</mj-style>
        <mj-style>@media (max-width: 480px) { .loud div { font-size: 30px !important } }</mj-style>";
    let html = email(head, r#"<mj-text>a</mj-text><mj-text css-class="lost">b</mj-text><mj-text css-class="loud">c</mj-text>"#).html();
    let loud = tag_before(&html, "c<");
    assert!(loud.contains("color:#aa0000") && !html.contains("#00aa00"), "{html}");
    let class = loud.split("class=\"").nth(1).unwrap().split('"').next().unwrap();
    assert!(html.contains(&format!(".{class} {{ font-size: 30px!important }}")), "{html}");
}

#[test]
fn a_selector_gives_attributes() {
    let head = r#"<mj-html-attributes><mj-selector path=".t div">
        <mj-html-attribute name="data-id">42</mj-html-attribute></mj-selector></mj-html-attributes>"#;
    assert!(
        email(head, r#"<mj-text css-class="t">a</mj-text>"#).html().contains(r#"data-id="42""#)
    );
}

#[test]
fn includes_bring_content_styles_and_their_own_heads() {
    let project = Project::of(&[
        (
            "mail/a.mjml",
            r#"<mjml><mj-head><mj-include path="a.css" type="css" /></mj-head><mj-body>
            <mj-include path="../parts/top" /><mj-include path="raw.html" type="html" /></mj-body></mjml>"#,
        ),
        ("mail/a.css", "b { color: #aa0000 }"),
        ("mail/raw.html", "<p><b>Raw</b></p>"),
        (
            "parts/top.mjml",
            r#"<mjml><mj-head><mj-title>From a part</mj-title></mj-head><mj-body><mj-include path="./inner.mjml" /></mj-body></mjml>"#,
        ),
        (
            "parts/inner.mjml",
            "<mj-section><mj-column><mj-text>Top</mj-text></mj-column></mj-section>",
        ),
    ]);
    assert_eq!(project.text(), "Top\n\nRaw");
    let html = project.html();
    assert!(
        html.contains("<title>From a part</title>") && tag_before(&html, "Raw").contains("#aa0000"),
        "{html}"
    );
}

#[test]
fn an_include_that_cannot_be_had_is_an_error_at_its_tag() {
    let error = |path: &str| {
        let email = format!("<mjml><mj-body>\n  <mj-include path=\"{path}\" /></mj-body></mjml>");
        let files = [
            ("a.mjml", &*email),
            ("b.mjml", "<mj-include path=\"c.mjml\" />"),
            ("c.mjml", "\n<mj-include path=\"x/../b.mjml\" />"),
        ];
        let error = Project::of(&files).try_import().unwrap_err();
        assert_eq!(error.kind(), ImportErrorKind::Include);
        error.to_string()
    };
    insta::assert_snapshot!(
        [
            "a.mjml",
            "b.mjml",
            "none.mjml",
            "/etc/hosts",
            "C:\\a.mjml",
            "https://example.com/a.mjml",
            ""
        ]
        .map(error)
        .join("\n")
    );
}

#[test]
fn includes_that_multiply_meet_a_limit() {
    let mut files = vec![("0.mjml".to_owned(), String::new())];
    files.extend((1..9).map(|level| (format!("{level}.mjml"), String::new())));
    for (level, (_, text)) in files.iter_mut().enumerate().take(8) {
        *text = format!("<mj-include path=\"{}.mjml\" />", level + 1).repeat(10);
    }
    let project = Project(files.into_iter().map(|(name, text)| (name, text.into())).collect());
    assert_eq!(project.try_import().unwrap_err().kind(), ImportErrorKind::TooLarge);
}

#[test]
fn nesting_meets_a_limit_on_a_small_stack() {
    let check = || {
        for (start, end) in [
            ("<div>", "</div>"),
            ("<b>", "</b>"),
            ("{{#if a}}", "{{/if}}"),
            ("<table><tr><td>", "</td></tr></table>"),
            ("<ul><li>", "</li></ul>"),
        ] {
            let nested = |depth| {
                email(
                    "",
                    &format!("<mj-text>{}x{}</mj-text>", start.repeat(depth), end.repeat(depth)),
                )
                .try_import()
            };
            let deepest = (1..200).rev().find_map(|depth| nested(depth).ok()).unwrap();
            assert!(Renderer::new().render_text(&deepest).unwrap().contains('x'));
            assert_eq!(nested(5_000).unwrap_err().kind(), ImportErrorKind::TooDeep);
        }
        let wrappers = Project::of(&[("a.mjml", &"<mj-wrapper>".repeat(5_000))]);
        assert_eq!(wrappers.try_import().unwrap_err().kind(), ImportErrorKind::TooDeep);
    };
    std::thread::Builder::new().stack_size(2 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn what_has_no_equivalent_keeps_its_content_and_is_reported() {
    let email = Project::of(&[("a.mjml", "<mjml>\n<mj-head><mj-breakpoint width=\"320px\" /></mj-head>\n<mj-body><mj-section><mj-column>
  <mj-carousel><mj-carousel-image src=\"https://example.com/1.png\" alt=\"One\" /><mj-carousel-image src=\"https://example.com/2.png\" alt=\"Two\" /></mj-carousel>
  <mj-chart>Sales</mj-chart>
  stray words
  <mj-text colour=\"red\">
    <a href=\"javascript:go()\" onclick=\"go()\">Link</a></mj-text>
</mj-column></mj-section></mj-body></mjml>")]);
    assert_eq!(email.text(), "[One]\n\n[Two]\n\nSales\n\nLink");
    assert_eq!(email.import().warnings()[1].kind(), WarningKind::Unsupported);
    insta::assert_snapshot!(email.warnings());
}

#[test]
fn an_attribute_cannot_bring_code() {
    let column = r#"<mj-button href=" javascript:go()" color='red"><script>go()</script>'>a</mj-button>
        <mj-image src="x" alt='"><img src=x onerror=go()>' /><mj-text font-family="a;behavior:url(x)">b</mj-text>"#;
    let head = r#"<mj-title></title><script>go()</script></mj-title><mj-font name="A" href="javascript:go()" />
        <mj-style>a:hover { color: red } </style><script>go()</script></mj-style>"#;
    let html = Renderer::new().render_html(&email(head, column).import()).unwrap();
    assert_eq!(harm::find(&html), None, "{html}");
}

#[test]
fn an_engines_tags_come_through() {
    let column = r#"<mj-raw>{{#each items}}</mj-raw><mj-text>${{price}} <%= name %></mj-text><mj-raw>{{/each}}</mj-raw>
        {% if a > 1 %}<mj-button href="<%= url("a") %>">{{ a | default: "b" }}</mj-button>{% endif %}<mj-text>&#123;&#123;x}}</mj-text>"#;
    let html = email("", column).html();
    let tags = [
        "{{#each items}}",
        "${{price}} <%= name %>",
        "{{/each}}",
        "{% if a > 1 %}",
        r#"'<%= url("a") %>'"#,
        r#"{{ a | default: "b" }}"#,
        "{% endif %}",
        "&#123;{x}}",
    ];
    tags.iter().fold(&*html, |rest, tag| {
        rest.split_once(tag).unwrap_or_else(|| panic!("no {tag} in {rest}")).1
    });
}

#[test]
fn it_reads_files_as_people_save_them() {
    let source = document("\n", "\n<mj-text>Größe: 5 € für Käse und Brötchen</mj-text>\n")
        .replace('\n', "\r\n");
    let utf16: Vec<_> =
        format!("\u{feff}{source}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        utf16,
        format!("\u{feff}{source}").into(),
        encoding_rs::WINDOWS_1252.encode(&source).0.into(),
    ] {
        let includer = (
            "a.mjml".to_owned(),
            b"<mjml><mj-body><mj-include path=\"b.mjml\" /></mj-body></mjml>".into(),
        );
        for files in [
            vec![("b.mjml".to_owned(), bytes.clone())],
            vec![includer, ("b.mjml".into(), bytes.clone())],
        ] {
            assert_eq!(Project(files).text(), "Größe: 5 € für Käse und Brötchen");
        }
    }
}

#[test]
fn it_can_stand_inside_another_email() {
    let footer = email("", "<mj-text>Acme Ltd</mj-text>").import();
    let email =
        Renderer::new().render(&html! { <Email><Text>"Hello"</Text>{&footer}</Email> }).unwrap();
    assert_eq!((&*email.text, email.html.matches("<body").count()), ("Hello\n\nAcme Ltd", 1));
}
