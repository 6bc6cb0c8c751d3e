//! What the text part does so as to say the same as the HTML.

use ferrum_components::prelude::*;
use ferrum_render::LinkStyle;

use crate::support::*;

const URL: &str = "https://example.com/a";

#[test]
fn raised_text_does_not_run_into_its_neighbours() {
    for (content, text) in [
        (html! { "$19" <sup>"99"</sup> }, "$19^99"),
        (html! { "$19" <span style="vertical-align: super">"99"</span> "." }, "$19^99."),
        (html! { "10" <sup>"-3"</sup> "m" }, "10^-3 m"),
        (html! { "2" <sup>"n + 1"</sup> "x" }, "2^(n + 1)x"),
        (html! { "101" <sub>"2"</sub> }, "101_2"),
        (
            html! { "the 1" <sup>"st"</sup> ", Acme" <sup>"®"</sup> ", H" <sub>"2"</sub> "O" },
            "the 1st, Acme®, H2O",
        ),
        (html! { <sup>"$"</sup> "19" <sup>".99"</sup> <sup>"[1]"</sup> }, "$19.99[1]"),
    ] {
        assert_eq!(to_text(content), text);
    }
}

#[test]
fn struck_and_inserted_text_is_marked_on_each_line() {
    let struck = style!("text-decoration: line-through");
    for (content, text) in [
        (html! { <s>"$120"</s> "$89" }, "~~$120~~$89"),
        (html! { <del>" a " <b>"b"</b> " "</del> <ins>"c"</ins> <s /> }, "~~a b~~ ++c++"),
        (html! { <span style="text-decoration-line: line-through">"a"</span> }, "~~a~~"),
        (html! { <s style="text-decoration: none">"a"</s> }, "a"),
        (
            html! { <Text style={&struck}>"a" <br /> "b"</Text> <Text>"c"</Text> },
            "~~a~~\n~~b~~\n\nc",
        ),
        (html! { <List style={&struck} items={["a"]} /> }, "- ~~a~~"),
        (html! { <s><Link href={URL}>"a"</Link></s> }, "~~a~~ (https://example.com/a)"),
        (html! { <s>"at " <Link href={URL} /> " now"</s> }, "~~at~~ https://example.com/a ~~now~~"),
        (
            html! {
                <Table>
                    <TableRow style={&struck}><Cell>"a"</Cell><Cell>"b"</Cell></TableRow>
                    <TableRow><Cell>"c"</Cell><Cell style={&struck}>"d"</Cell></TableRow>
                </Table>
            },
            "~~a~~  ~~b~~\nc      ~~d~~",
        ),
    ] {
        assert_eq!(to_text(content), text);
    }
}

#[test]
fn nothing_touches_a_bare_url() {
    let bare = [
        html! { <Link href={URL} /> },
        html! { <a href={URL}><b>{URL}</b></a> },
        html! { <a href={URL}><img src="cid:a" alt="" /></a> },
    ];
    for link in bare {
        for (before, after, usual, spaced) in [
            (
                "詳しくは",
                "をご覧ください",
                "詳しくは § をご覧ください",
                "詳しくは § をご覧ください",
            ),
            ("See ", ".", "See § .", "See § ."),
            ("(", ")", "(§)", "( § )"),
            ("See ", " now", "See § now", "See § now"),
        ] {
            let line = html! { {before} {&link} {after} };
            let with_spaces =
                compact().with_link_style(LinkStyle::Spaced).render_text(&line).unwrap();
            assert_eq!(
                [to_text(line), with_spaces],
                [usual, spaced].map(|it| it.replace('§', URL))
            );
        }
    }
    assert_eq!(to_text(html! { <a href="{{url}}">"{{url}}"</a> "." }), "{{url}} .");
    assert_eq!(
        to_text(html! { <a href="mailto:a@example.com">"a@example.com"</a> "." }),
        "a@example.com."
    );
}

#[test]
fn lines_in_a_cell_stay_apart() {
    let table = |cell: Node| {
        to_text(html! {
            <Table header={["Item", "Price"]}>
                <TableRow><Cell>{cell}</Cell><Cell align="end">"$4"</Cell></TableRow>
            </Table>
        })
    };
    let lines = "Item          Price\n-------------------\nTea              $4\nGreen, 100 g";
    assert_eq!(table(html! { "Tea" <br /> "Green, 100 g" }), lines);
    assert_eq!(table(html! { <Text>"Tea"</Text> <Text>"Green, 100 g"</Text> }), lines);
    // The price must not come between the two tags.
    assert!(
        table(html! { "Tea" "{{#if a}}" <br /> "Green" "{{/if}}" })
            .ends_with("Tea{{#if a}} / Green{{/if}}     $4")
    );
}

#[test]
fn content_for_two_sizes_of_screen_is_said_once() {
    let phone = |text: &'static str| html! { <MobileOnly><Text>{text}</Text></MobileOnly> };
    let wide = |text: &'static str| html! { <DesktopOnly><Text>{text}</Text></DesktopOnly> };
    for (content, text) in [
        (html! { "a" {phone("b")} {wide("c")} "d" }, "a\n\nc\n\nd"),
        (html! { {wide("a")} {phone("b")} {phone("c")} }, "a\n\nc"),
        (html! { {phone("a")} {wide("b")} {phone("c")} {wide("d")} }, "b\n\nd"),
        (html! { <Section>{phone("a")}</Section> <Section>{wide("b")}</Section> }, "b"),
        (html! { {phone("a")} <Text>"b"</Text> {wide("c")} }, "a\n\nb\n\nc"),
        (html! { {phone("a")} {wide("")} "b" }, "a\n\nb"),
        (
            html! { <Text>"one two " <MobileOnly>"three four five"</MobileOnly><DesktopOnly>"six"</DesktopOnly></Text> },
            "one two six",
        ),
    ] {
        assert_eq!(to_text(&content), text);
        assert_eq!(compact().with_text_width(12).render_text(&content).unwrap(), text);
    }
}

#[test]
fn headings_and_code_are_marked_only_when_asked() {
    let content = html! {
        <Heading level=2>"Set " <Code>"a"</Code></Heading>
        <Text>"Quote with " <Code>"`"</Code> "."</Text>
        <CodeBlock code="if a {\n    b\n}" />
    };
    assert_eq!(to_text(&content), "Set a\n\nQuote with `.\n\nif a {\n    b\n}");
    assert_eq!(
        compact().mark_headings().mark_code().render_text(&content).unwrap(),
        "## Set `a`\n\nQuote with `` ` ``.\n\n```\nif a {\n    b\n}\n```"
    );
}
