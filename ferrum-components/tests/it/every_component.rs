//! What holds for all components alike.

use ferrum_components::prelude::*;
use ferrum_render::{RenderConfig, Renderer};

use crate::support::*;

/// Each component that stands in an email, with `style` and the class `mine`, and its text form.
pub(crate) fn samples(style: &Style) -> Vec<(Node, &'static str)> {
    let link = html! { <Link href={URL}>"a"</Link> };
    let row = html! { <TableRow><Cell>"a"</Cell><Cell>"b"</Cell></TableRow> };
    let linked = "a (https://example.com/a)";
    let two_links = "a (https://example.com/a)\na (https://example.com/a)";
    vec![
        (html! { <Preview class="mine" style={style} text="a" /> }, ""),
        (html! { <Container class="mine" style={style}>"a"</Container> }, "a"),
        (html! { <Section class="mine" style={style}>"a"</Section> }, "a"),
        (html! { <Section class="mine" style={style} full_bleed>"a"</Section> }, "a"),
        (
            html! { <Row class="mine" style={style}><Column>"a"</Column><Column>"b"</Column></Row> },
            "a\n\nb",
        ),
        (html! { <Row><Column class="mine" style={style}>"a"</Column></Row> }, "a"),
        (
            html! { <Row stack=false><Column class="mine" style={style}>"a"</Column><Column>"b"</Column></Row> },
            "a\n\nb",
        ),
        (html! { <Grid class="mine" style={style}>"a" "b" "c"</Grid> }, "a\n\nb\n\nc"),
        (html! { <Hero class="mine" style={style} src={PNG}>"a"</Hero> }, "a"),
        (html! { <Spacer class="mine" style={style} /> }, ""),
        (html! { <Hr class="mine" style={style} /> }, "---"),
        (html! { <MobileOnly class="mine" style={style}>"a"</MobileOnly> }, "a"),
        (html! { <DesktopOnly class="mine" style={style}>"a"</DesktopOnly> }, "a"),
        (html! { <OutlookOnly class="mine" style={style}>"a"</OutlookOnly> }, ""),
        (html! { <NotOutlook class="mine" style={style}>"a"</NotOutlook> }, "a"),
        (html! { <Heading class="mine" style={style}>"Title case"</Heading> }, "Title case"),
        (html! { <Text class="mine" style={style} muted>"a " <b>"b"</b></Text> }, "a b"),
        (html! { <Link class="mine" style={style} href={URL} /> }, URL),
        (html! { <Button class="mine" style={style} href={URL}>"a"</Button> }, linked),
        (
            html! { <Button class="mine" style={style} href={URL} variant={ButtonVariant::Outline} vml>"a"</Button> },
            linked,
        ),
        (
            html! { <Image class="mine" style={style} src={PNG} alt="a" href={URL} /> },
            "[a] (https://example.com/a)",
        ),
        (html! { <Image class="mine" style={style} src={PNG} alt="" /> }, ""),
        (html! { <List class="mine" style={style} items={["a", "b"]} start=9 /> }, "9. a\n10. b"),
        (
            html! { <List><ListItem class="mine" style={style}>"a" <List items={["b"]} /></ListItem></List> },
            "- a\n  - b",
        ),
        (html! { <Table class="mine" style={style} striped>{&row}</Table> }, "a  b"),
        (
            html! { <Table><TableRow class="mine" style={style}><Cell>"a"</Cell></TableRow></Table> },
            "a",
        ),
        (
            html! { <Table><TableRow><Cell class="mine" style={style} header>"a"</Cell></TableRow></Table> },
            "a",
        ),
        (
            html! { <Blockquote class="mine" style={style}><Text>"a"</Text><Text>"b"</Text></Blockquote> },
            "> a\n>\n> b",
        ),
        (html! { <Code class="mine" style={style}>"a"</Code> }, "a"),
        (
            html! { <CodeBlock class="mine" style={style} language="c" code="a(1);\n  // b" /> },
            "a(1);\n  // b",
        ),
        (
            html! { <Callout class="mine" style={style} tone={Tone::Warning} title="a">"b"</Callout> },
            "a\nb",
        ),
        (html! { <Card class="mine" style={style}>{&link}</Card> }, linked),
        (html! { <Badge class="mine" style={style}>"a"</Badge> }, "[a]"),
        (html! { <Badge class="mine" style={style} tone={Tone::Danger}>"a"</Badge> }, "[a]"),
        (html! { <Menu class="mine" style={style}>{&link} {&link}</Menu> }, two_links),
        (
            html! { <Social class="mine" style={style}><SocialLink href={URL} label="a" /> {&link}</Social> },
            two_links,
        ),
        (
            html! { <Social><SocialLink class="mine" style={style} href={URL} label="a" icon={PNG} /></Social> },
            linked,
        ),
        (html! { <Video class="mine" style={style} href={URL} poster={PNG} title="a" /> }, linked),
        (
            html! { <Accordion class="mine" style={style}><AccordionItem title="a">"b"</AccordionItem></Accordion> },
            "a\nb",
        ),
        (html! { <AccordionItem class="mine" style={style} title="a">"b"</AccordionItem> }, "a\nb"),
        (html! { <Markdown class="mine" style={style} source="# a\n\nb" /> }, "a\n\nb"),
    ]
}

/// All of them, one after another.
pub(crate) fn everything() -> Node {
    samples(&Style::new()).into_iter().map(|(node, _)| node).collect()
}

#[test]
fn each_takes_style_and_class() {
    let style = style!("color: #123456; cursor: help");
    let documents = [
        html! { <Email class="mine" style={&style} /> },
        html! { <Html class="mine" style={&style} /> },
        html! { <Html><Head class="mine" style={&style} /></Html> },
        html! { <Html><Body class="mine" style={&style} /></Html> },
        html! { <Email><Font class="mine" style={&style} family="a" href={URL} /></Email> },
    ];
    for email in samples(&style).into_iter().map(|(node, _)| email(node)).chain(documents) {
        let (standard, outlook) = (View::standard(&email), View::outlook(&email));
        let view = if standard.all(".mine").is_empty() { outlook } else { standard };
        let styled = view.one(".mine");
        // A solid button takes its colour from an element around it.
        let colored = match styled.css("color") {
            "inherit" => styled.parent().and_then(scraper::ElementRef::wrap).unwrap(),
            _ => styled,
        };
        assert_eq!([colored.values("color"), styled.values("cursor")], [["#123456"], ["help"]]);
    }
}

#[test]
fn each_has_a_text_form() {
    for (node, text) in samples(&Style::new()) {
        assert_eq!(text_of(&email(node)), text);
    }
}

#[test]
fn tags_balance_and_lines_fit_a_relay() {
    let email = html! { <Email preview="a" theme={Theme::new().with_dark(Palette::new())}>{everything()}</Email> };
    let mut markers = Vec::new();
    for pretty_print in [false, true] {
        let renderer = Renderer::with_config(RenderConfig { pretty_print, ..Default::default() });
        let html = renderer.render_html(&email).unwrap();
        assert_balanced(&html);
        assert!(html.lines().all(|line| line.len() <= 998));
        assert!(!html.contains(|c| matches!(c, '\0' | '\u{80}'..='\u{9f}')));
        assert_eq!(html.matches("<!--[if ").count(), html.matches("<![endif]-->").count());
        markers.push(html.matches("<!--[if !mso]><!-->").count());
    }
    assert_eq!(markers, [3, 3]);
}

#[test]
fn the_markup_keeps_the_rules_of_clients() {
    let email = email(everything());
    for view in [View::standard(&email), View::outlook(&email)] {
        for table in view.all("table") {
            let is_data =
                table.css("table-layout").is_empty() && table.attr("width") == Some("100%");
            assert_eq!(table.attr("role"), Some(if is_data { "table" } else { "presentation" }));
        }
        assert!(
            view.all("table[style*=padding], tr[style*=padding], a table, th:not([scope])")
                .is_empty()
        );
        assert!(view.all("a:not([href^='https://']), img:not([alt]), img:not([width])").is_empty());
        for element in
            view.all("[width][style]").into_iter().filter(|it| !it.css("width").is_empty())
        {
            let plain = element.values("width").into_iter().rfind(|it| !it.starts_with("calc("));
            assert_eq!(plain.unwrap(), format!("{}px", element.attr("width").unwrap()));
        }
        for style in view.attrs("[style]", "style") {
            assert!(
                ["var(", "rem;", "-inline-", "rgb(", "!", "\""]
                    .iter()
                    .all(|it| !style.contains(it)),
                "{style}"
            );
        }
    }
}

#[test]
fn the_output_names_no_url_that_the_author_did_not_give() {
    let html = html_of(&email(everything())).replace(PNG, "").replace(URL, "");
    assert!(!html.contains("://") && !html.contains("data:"));
}

#[test]
fn only_heroes_and_content_for_one_size_of_screen_need_a_style_block() {
    for (node, _) in samples(&Style::new()) {
        let html = html_of(&email(node));
        assert_eq!(
            html.contains("<style"),
            html.contains("-only") || html.contains("<td background"),
            "{html}"
        );
    }
}
