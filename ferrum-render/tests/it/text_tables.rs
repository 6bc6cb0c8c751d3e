//! Tables in the text part.

use ferrum_components::prelude::*;

use crate::support::*;

#[test]
fn layout_columns_become_paragraphs() {
    let table = html! { <table role="presentation"><tr><td>"a"</td><td>"b"</td></tr></table> };
    assert_eq!(to_text(table), "a\n\nb");
    assert_eq!(to_text(html! { <Row><Column>"a"</Column><Column>"b"</Column></Row> }), "a\n\nb");
}

#[test]
fn a_table_with_no_role_is_judged_by_its_cells() {
    let row = |cell: Node| html! { <table><tr><td>{cell}</td><td>"b"</td></tr></table> };
    assert_eq!(to_text(row(html! { "a" })), "a  b");
    assert_eq!(to_text(row(html! { <p>"a"</p> })), "a\n\nb");
    assert_eq!(to_text(row(Node::with_context(|_| html! { <p>"a"</p> }))), "a\n\nb");
}

#[test]
fn cells_align_by_display_width() {
    let table = html! {
        <table>
            <caption>"Order"</caption>
            <tr><th>"Item"</th><th align="right">"Price"</th></tr>
            <tr><td>"抹茶セット"</td><td align="right">"£12.00"</td></tr>
            <tr><td>"Cafe\u{301}" <br /> "mug"</td><td style="text-align: end">"£4"</td></tr>
            <tr><td /><td /></tr>
            <tr><td colspan=2 align="right">"£16.00"</td></tr>
        </table>
    };
    let lines = [
        "Order",
        "Item         Price",
        "------------------",
        "抹茶セット  £12.00",
        "Cafe\u{301}            £4",
        "mug",
        "            £16.00",
    ];
    assert_eq!(to_text(table), lines.join("\n"));
}

#[test]
fn a_cell_that_spans_rows_holds_its_column() {
    let table = html! {
        <table>
            <tr><td rowspan=2>"Mon"</td><td>"a"</td><td rowspan=3>"x"</td><td>"1"</td></tr>
            <tr><td>"b"</td><td>"2"</td></tr>
            <tr><td>"Tue"</td><td>"c"</td><td>"3"</td></tr>
        </table>
    };
    assert_eq!(to_text(table), "Mon  a  x  1\n     b     2\nTue  c     3");
}

#[test]
fn a_data_row_has_the_lines_of_its_cells_and_is_never_wrapped() {
    let table = html! {
        <table role="table"><tr>
            <td><p>"one two"</p><ul><li>"three"</li></ul></td>
            <td><a href="https://example.com">"four"</a></td>
        </tr></table>
    };
    let text = compact().with_text_width(10).render_text(&table).unwrap();
    assert_eq!(text, "one two  four (https://example.com)\n- three");
}

#[test]
fn every_common_character_is_as_wide_as_unicode_says() {
    use unicode_width::UnicodeWidthStr;
    let characters =
        ('¡'..='\u{5ff}').chain('\u{2030}'..='\u{20cf}').chain('\u{3001}'..='\u{3100}');
    let characters = characters
        .chain('\u{4df0}'..='\u{4e10}')
        .chain('\u{9ff0}'..='\u{a010}')
        .chain('\u{ff00}'..='\u{ff70}');
    let rows = characters
        .filter(|it| !it.is_whitespace())
        .map(|it| html! { <tr><td>{format!("a{it}b")}</td><td>"|"</td></tr> });
    let text = to_text(html! { <table role="table">{rows.collect::<Node>()}</table> });
    assert!(text.lines().count() > 1500);
    text.lines().for_each(|line| assert_eq!(line.width(), 7, "{line:?}"));
}
