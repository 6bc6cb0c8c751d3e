use ferrum_components::prelude::*;

use crate::support::*;

fn rows() -> Node {
    html! {
        for (name, price) in [("Tea", "$4"), ("Milk", "$13"), ("Jam", "$2")] {
            <TableRow><Cell>{name}</Cell><Cell>{price}</Cell></TableRow>
        }
    }
}

fn styles<'a>(view: &'a View, selector: &str, property: &str) -> Vec<&'a str> {
    view.all(selector).iter().map(|it| it.css(property)).collect()
}

#[test]
fn header_cells_name_their_columns_however_they_are_given() {
    let cells =
        html! { <Cell>"Item"</Cell><Cell header align={Align::End} class="price">"Price"</Cell> };
    let headers: [Items; 3] = [
        ["Item", "Price"].into(),
        cells.clone().into(),
        html! { <TableRow>{cells}</TableRow> }.into(),
    ];
    for (index, header) in headers.into_iter().enumerate() {
        let view = View::standard(&html! { <Table header={header}>{rows()}</Table> });
        assert_eq!(view.texts("table:not([role]) > thead th[scope=col]"), ["Item", "Price"]);
        assert_eq!(styles(&view, "th.price", "text-align"), ["right"][..index.min(1)]);
    }
}

#[test]
fn a_table_with_no_header_says_that_it_holds_data() {
    for header in [None, Some(["", ""])] {
        let view = View::standard(&html! { <Table header={header}>{rows()}</Table> });
        view.one("table[role=table]");
        assert!(view.all("thead").is_empty());
    }
}

#[test]
fn a_header_is_aligned_like_the_first_row() {
    let view = View::standard(&html! {
        <Table header={["a", "b", "c"]}>
            <TableRow><Cell span=2 align={Align::Center} /><Cell align={Align::End} /></TableRow>
        </Table>
    });
    assert_eq!(styles(&view, "th", "text-align"), ["left", "left", "right"]);
}

#[test]
fn columns_stripes_and_a_footer_apply_to_rows_that_come_late_too() {
    let columns = [
        TableColumn::new().with_width(Length::percent(60.0)),
        TableColumn::new().with_align(Align::End).with_width(96),
    ];
    for rows in [rows(), Node::with_context(|_| rows())] {
        let table = html! {
            <Table header={["Item", "Price"]} footer={["Total", "$19"]} columns={columns} striped>{rows}</Table>
        };
        let view = View::standard(&table);
        assert_eq!(view.attrs("th", "width"), ["60%", "96"]);
        assert_eq!(styles(&view, "tr > :last-child", "text-align"), ["right"; 5]);
        assert_eq!(styles(&view, "tbody tr", "background-color"), ["#f5f6f8", "", "#f5f6f8"]);
        assert_eq!(view.one("tfoot").css("font-weight"), "600");
        let lines = [
            "Item   Price",
            "------------",
            "Tea       $4",
            "Milk     $13",
            "Jam       $2",
            "Total    $19",
        ];
        assert_eq!(text_of(&table), lines.join("\n"));
    }
}

#[test]
fn only_a_cell_with_a_very_long_word_may_break_it() {
    let view = View::standard(&html! {
        <Table>
            <TableRow>
                <Cell>"Internationalisation of ordinary words"</Cell>
                <Cell><Link href={format!("{URL}/{}", "x".repeat(30))} /></Cell>
            </TableRow>
        </Table>
    });
    assert_eq!(styles(&view, "td", "word-break"), ["", "break-word"]);
}

#[test]
fn a_providers_loop_and_conditional_rows_stand_among_rows() {
    let table = html! {
        <Table>
            {MergeTag::new("{{#each items}}")}
            <NotOutlook>{rows()}</NotOutlook>
            {MergeTag::new("{{/each}}")}
        </Table>
    };
    assert!(html_of(&table).contains("<tbody>{{#each items}}<!--[if !mso]><!--><tr>"));
}

#[test]
fn of_several_footer_rows_only_the_last_is_bold() {
    let footer = html! { for name in ["Subtotal", "VAT", "Total"] { <TableRow><Cell>{name}</Cell></TableRow> } };
    let view = View::standard(&html! { <Table footer={footer}>{rows()}</Table> });
    let weights: Vec<_> =
        view.all("tfoot td").iter().map(|it| it.inherited("font-weight")).collect();
    assert_eq!(weights, ["", "", "600"]);
}

#[test]
fn one_item_of_a_header_or_a_footer_may_be_several_rows_or_cells() {
    let view = View::standard(&html! { <Table header={[rows()]} footer={[rows()]} /> });
    assert_eq!(view.texts("thead > tr > th:first-child"), ["Tea", "Milk", "Jam"]);
    assert_eq!(view.texts("tfoot > tr"), ["Tea$4", "Milk$13", "Jam$2"]);
    let items = [html! { <Cell>"a"</Cell><Cell>"b"</Cell> }, html! { "c" <b>"d"</b> }];
    let view = View::standard(&html! { <Table footer={items} /> });
    assert_eq!(view.texts("tfoot td"), ["a", "b", "cd"]);
}

#[test]
fn a_label_among_the_rows_of_a_footer_is_an_error() {
    let table = html! { <Table footer={[rows(), "Total".into()]} /> };
    let error = ferrum_render::Renderer::new().render_html(&table).unwrap_err();
    assert!(error.to_string().contains("wrap the text \"Total\" in `<TableRow>"), "{error}");
}

#[test]
fn images_in_cells_keep_their_width_as_far_as_a_phone_has_room() {
    let least = |images: Node| {
        let cells = html! { for image in images.as_slice() { <Cell>{image}</Cell> } };
        let table =
            email(html! { <Table><TableRow>{cells}<Cell>"Words"</Cell></TableRow></Table> });
        styles(&View::standard(&table), "img", "min-width").join(" ")
    };
    let image = |width: u32| html! { <Image src={PNG} alt="" width={width} href={URL} /> };
    assert_eq!(least(image(64)), "64px");
    assert_eq!(least(image(600)), "163px");
    assert_eq!(least(html! { {image(200)} {image(200)} {image(20)} }), "54px 54px 20px");
}
