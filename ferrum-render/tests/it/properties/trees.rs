//! Whatever the tree, layout of the output changes nothing that is read.

use ferrum_components::prelude::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use scraper::ElementRef;

use super::seeded;
use crate::support::*;

/// Mostly short, and sometimes long enough to fold.
fn words() -> impl Strategy<Value = Node> {
    let piece = select(&["a", " b", "c ", "山", "<&", "{{ d }}", " ", "\n"][..]);
    (piece, select(&[1, 1, 1, 2, 300][..]))
        .prop_map(|(piece, times)| Node::text(piece.repeat(times)))
}

/// Valid HTML, so that a parser moves nothing.
fn tree() -> impl Strategy<Value = Node> {
    let leaf = prop_oneof![8 => words(), 1 => Just(html! { <br /> }), 1 => Just(html! { <hr /> })];
    leaf.prop_recursive(5, 40, 4, |inner| {
        (0..18, vec(inner, 0..4)).prop_map(|(kind, children)| match kind {
            0 => html! { <div>{children}</div> },
            1 => html! { <b>{children}</b> },
            2 => html! { <pre>{children}</pre> },
            3 => html! { <div style="display: inline-block">{children}</div> },
            4 => html! { <div style="display: none">{children}</div> },
            5 => html! { <span style="white-space: pre-wrap">{children}</span> },
            6 => html! { <blockquote>{children}</blockquote> },
            7 => html! { <ol>for child in children { <li>{child}</li> }</ol> },
            8 => html! { <table><tr>for child in children { <td>{child}</td> }</tr></table> },
            9 => html! { <table><tr><th scope="row">{children}</th></tr></table> },
            10 => html! { <div {..Wrapper::OutlookOnly}>{children}</div> },
            11 => outlook(children),
            12 => not_outlook(children),
            13 => Node::conditional("gte mso 12".parse().unwrap(), children),
            14 => Node::with_context(move |_| children.render()),
            15 => html! { {Node::head(html! { <meta /> })} {children} },
            _ => Node::fragment(children),
        })
    })
}

/// The HTML as a recent Outlook reads it.
fn outlook_view(html: &str) -> String {
    let mut pieces = html.split("<!--[if !mso]><!-->");
    let mut view = pieces.next().unwrap().to_owned();
    view.extend(pieces.map(|piece| piece.split_once("<!--<![endif]-->").unwrap().1));
    ["<!--[if mso]>", "<!--[if gte mso 12]>", "<![if gte mso 12]>", "<![endif]-->", "<![endif]>"]
        .iter()
        .fold(view, |view, marker| view.replace(marker, ""))
}

/// The lines that are drawn, by CSS's rules for white space.
fn drawn(html: &str) -> Vec<String> {
    fn draw(element: ElementRef, keeps_spaces: bool, out: &mut String) {
        let (name, style) = (element.value().name(), element.attr("style").unwrap_or_default());
        let edge = match name {
            _ if style == "display:none" || name == "head" => return,
            _ if style == "display:inline-block" => "▯",
            "b" | "span" => "",
            _ => "\n",
        };
        // Spaces are drawn outside an inline block, but not just inside it.
        out.extend([edge, if edge == "▯" { "\n" } else { "" }]);
        let keeps_spaces = keeps_spaces || name == "pre" || style == "white-space:pre-wrap";
        for child in element.children() {
            match (ElementRef::wrap(child), child.value().as_text()) {
                (Some(inner), _) => draw(inner, keeps_spaces, out),
                (_, Some(text)) if keeps_spaces => {
                    out.push_str(&text.replace(' ', "␠").replace('\n', "␤"))
                }
                (_, Some(text)) => out.push_str(&text.replace('\n', " ")),
                _ => {}
            }
        }
        out.extend([if edge == "▯" { "\n" } else { "" }, edge]);
    }
    let mut out = String::new();
    draw(scraper::Html::parse_document(html).root_element(), false, &mut out);
    let lines = out.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "));
    lines.filter(|line| !line.is_empty()).collect()
}

fn without_spaces(text: &str) -> String {
    text.replace([' ', '\n', '>'], "")
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn pretty_and_compact_draw_the_same_for_every_reader(tree in tree()) {
        let (compact, pretty) = (to_html(&tree), indenting().render_html(&tree).unwrap());
        prop_assert_eq!(drawn(&pretty), drawn(&compact));
        prop_assert_eq!(drawn(&outlook_view(&pretty)), drawn(&outlook_view(&compact)));
    }

    #[test]
    fn lines_are_short_and_tags_balance_for_outlook(tree in tree()) {
        for html in [to_html(&tree), indenting().render_html(&tree).unwrap()] {
            prop_assert!(longest_line(&html) <= 998);
            let view = outlook_view(&html);
            prop_assert_eq!(view.matches("<div").count(), view.matches("</div").count());
            prop_assert!(!view.contains("[if") && !view.contains("[endif"));
        }
    }

    #[test]
    fn the_text_part_has_the_words_that_are_drawn(tree in tree()) {
        let letters = |text: &str| text.replace(|c: char| !c.is_alphabetic(), "");
        prop_assert_eq!(letters(&to_text(&tree)), letters(&drawn(&to_html(&tree)).concat()));
    }

    #[test]
    fn wrapping_changes_only_spaces_and_quote_marks(tree in tree(), width in 1..80_usize) {
        let wrapped = compact().with_text_width(width).render_text(&tree).unwrap();
        prop_assert_eq!(without_spaces(&wrapped), without_spaces(&to_text(&tree)));
    }

    #[test]
    fn expanding_a_tree_changes_no_html(tree in tree()) {
        let expanded = compact().with_transform(unchanged).render_html(&tree).unwrap();
        prop_assert_eq!(expanded, to_html(&tree));
    }
}
