use ferrum_components::prelude::*;

use crate::support::*;

/// The widths of the cells, gutters included, that Outlook draws for a row on the sheet.
fn outlook_cells(row: Node) -> Vec<u32> {
    let view = View::outlook(&email(row));
    view.attrs("td[width]", "width").iter().map(|width| width.parse().unwrap()).collect()
}

#[test]
fn a_container_sits_in_a_centred_table_of_its_width_for_outlook() {
    let email = html! {
        <Email>
            <Container class="box" width=480 padding=20 background="#fef3c7"><Image src={PNG} alt="" /></Container>
        </Email>
    };
    let standard = View::standard(&email);
    assert!(standard.all("table").is_empty());
    assert_eq!(standard.one(".box").css("max-width"), "480px");
    assert_eq!(standard.attrs("img", "width"), ["440"]);

    let outlook = View::outlook(&email);
    let cell = outlook.one("table[width='480'][align=center] td");
    assert_eq!([cell.css("mso-padding-alt"), cell.css("background-color")], ["20px", "#fef3c7"]);
}

#[test]
fn a_container_follows_its_style_and_never_bursts_its_parent() {
    let width =
        |container| View::outlook(&email(container)).attrs("table[align]", "width").join(" ");
    assert_eq!(width(html! { <Container style="max-width: 400px">"a"</Container> }), "400");
    assert_eq!(width(html! { <Container width=800>"a"</Container> }), "800");
    assert_eq!(width(html! { <Section><Container width=800>"a"</Container></Section> }), "600 552");
}

#[test]
fn a_sections_padding_and_background_are_on_its_cell() {
    let view =
        View::standard(&html! { <Section padding={(8, 16)} background="#fef3c7">"a"</Section> });
    let cell = view.one("td");
    assert_eq!([cell.css("padding"), cell.css("background-color")], ["8px 16px", "#fef3c7"]);
}

#[test]
fn a_full_bleed_section_stands_outside_the_sheet() {
    let email = html! { <Email><Section class="band" background="#0f172a" full_bleed>"a"</Section></Email> };
    View::outlook(&email).one("[role=article] > table[width='100%'] td.band > table[width='600']");
}

#[test]
fn a_spacer_sets_its_font_size_and_line_height() {
    let view = View::standard(&html! { <Spacer height=5 /> });
    let sizes = ["height", "line-height", "font-size"].map(|it| view.one("div").css(it));
    assert_eq!(sizes, ["5px", "5px", "1px"]);
}

#[test]
fn columns_are_inline_blocks_with_plain_widths_before_the_calculated_ones() {
    let email = email(html! { <Row><Column>"a"</Column><Column>"b"</Column></Row> });
    let view = View::standard(&email);
    let columns = view.all("div[style*=min-width]");
    assert_eq!(columns.len(), 2);
    for column in columns {
        assert_eq!(column.css("display"), "inline-block");
        assert_eq!(column.values("width"), ["100%", "calc((441px - 100%) * 999)"]);
        assert_eq!(column.values("max-width"), ["268px", "calc(100% + 0px)"]);
    }
    assert!(view.all("style, td[width]").is_empty());
    assert_eq!(View::outlook(&email).texts("table[width='552'] td[width='268'] > div"), ["a", "b"]);
}

#[test]
fn widths_are_shared_out_to_the_pixel() {
    let thirds = html! { <Row><Column /><Column /><Column /></Row> };
    assert_eq!(outlook_cells(thirds), [173, 16, 174, 16, 173]);
    let mixed = html! { <Row gutter=30><Column width=120 /><Column width=0.25 /><Column /></Row> };
    assert_eq!(outlook_cells(mixed), [120, 30, 123, 30, 249]);
    let third = 1.0 / 3.0;
    let exact = html! { <Row gutter=0>for _ in 0..3 { <Column width={third} /> }</Row> };
    assert_eq!(outlook_cells(exact), [184; 3]);
}

#[test]
fn a_columns_width_reaches_what_it_holds() {
    for stack in [true, false] {
        let view = View::standard(&email(html! {
            <Row stack={stack}>
                <Column padding=10><Image src={PNG} alt="" /></Column>
                <Column>
                    <Row gutter=8><Column><Image src={PNG} alt="" /></Column><Column /></Row>
                </Column>
            </Row>
        }));
        assert_eq!(view.attrs("img", "width"), ["248", "130"]);
    }
}

#[test]
fn vertical_alignment_reaches_outlook() {
    let view = View::outlook(&email(html! {
        <Row valign={VerticalAlign::Middle}><Column /><Column valign={VerticalAlign::Bottom} /></Row>
    }));
    assert_eq!(view.attrs("td[valign]", "valign"), ["middle", "bottom"]);
}

#[test]
fn a_reversed_row_restores_the_direction_in_each_column() {
    for (lang, document, reversed) in [("en", "ltr", "rtl"), ("ar", "rtl", "ltr")] {
        for stack in [true, false] {
            let email = html! {
                <Email lang={lang}><Row reversed stack={stack}><Column>"a"</Column><Column>"b"</Column></Row></Email>
            };
            let columns = format!("[dir={reversed}] [dir={document}]");
            assert_eq!(View::standard(&email).texts(&columns), ["a", "b"]);
            assert_eq!(View::outlook(&email).texts(&format!("table{columns}")), ["a", "b"]);
        }
    }
}

#[component]
fn Feature(name: Str) -> Node {
    html! { <Column>{name}</Column> }
}

#[test]
fn a_row_takes_columns_from_components() {
    let late = Node::with_context(|cx| html! { <Column>{cx.width()}</Column> });
    let row = html! { <Row><Feature name="a" /> {late}</Row> };
    assert_eq!(text_of(&row), "a\n\n600");
}

#[test]
fn a_grid_breaks_its_cells_into_rows() {
    let grid =
        html! { <Grid columns=3 gutter=12>for number in 1..=4 { <Text>{number}</Text> }</Grid> };
    assert_eq!(text_of(&grid), "1\n\n2\n\n3\n\n4");
    assert_eq!(outlook_cells(grid), [176, 12, 176, 12, 176, 176]);
}

#[test]
fn a_hero_has_a_colour_an_attribute_css_and_a_vml_fill() {
    let src = "https://example.com/it's (a) \"b\".png";
    let email = email(html! { <Hero src={src} background="#0c4a6e">"a"</Hero> });
    let view = View::standard(&email);
    let cell = view.one("td[bgcolor='#0c4a6e']");
    assert_eq!(cell.attr("background"), Some(src));
    assert_eq!(cell.css("background-color"), "#0c4a6e");
    assert_eq!(
        cell.css("background-image"),
        "url('https://example.com/it%27s%20%28a%29%20%22b%22.png')"
    );
    assert!(view.all(r"v\:rect").is_empty());

    let outlook = View::outlook(&email);
    assert_eq!(outlook.one(r"v\:rect").css("width"), "600px");
    assert_eq!(outlook.attrs(r"v\:fill[color='#0c4a6e']", "src"), [src]);
}

#[test]
fn vml_shapes_never_nest() {
    let view = View::outlook(&email(html! {
        <Hero src={PNG}><Hero src={PNG}><Button href={URL} vml full_width>"Go"</Button></Hero></Hero>
    }));
    view.one(r"v\:rect, v\:roundrect");
    view.one(r"v\:rect a");
}

#[test]
fn each_reader_gets_their_own_content() {
    let email = email(html! {
        <MobileOnly><Text>"phone"</Text></MobileOnly>
        <DesktopOnly><Text>"desktop"</Text></DesktopOnly>
        <OutlookOnly><Text>"outlook"</Text></OutlookOnly>
        <NotOutlook><Text>"others"</Text></NotOutlook>
    });
    let view = View::standard(&email);
    assert_eq!(view.texts("p"), ["phone", "desktop", "others"]);
    assert_eq!(view.one(".mobile-only").css("display"), "none");
    assert_eq!(View::outlook(&email).texts("p"), ["desktop", "outlook"]);
    assert_eq!(text_of(&email), "desktop\n\nothers");
}

#[test]
fn content_for_some_readers_can_stand_in_a_paragraph() {
    let line =
        html! { <Text>"a" <MobileOnly>"b"</MobileOnly> <DesktopOnly>"c"</DesktopOnly> "d"</Text> };
    assert_eq!(View::standard(&line).texts("p"), ["abcd"]);
    assert_eq!(text_of(&line), "acd");
}

#[test]
fn a_section_for_some_readers_still_fills_the_sheet() {
    let section = html! { <Section><Image src={PNG} alt="" /></Section> };
    let view = View::standard(&email(html! {
        <MobileOnly>{&section}</MobileOnly> <DesktopOnly>{&section}</DesktopOnly> <NotOutlook>{&section}</NotOutlook>
    }));
    assert_eq!(view.attrs("img", "width"), ["552"; 3]);
}

#[test]
fn a_footer_pads_content_that_is_in_no_section() {
    let footer = |padding: Option<u32>, content: Node| {
        html_of(&email(
            html! { <Container background="transparent" padding={padding}>{content}</Container> },
        ))
    };
    let text = html! { <Text>"Acme Ltd"</Text> };
    assert_eq!(footer(None, text.clone()), footer(None, html! { <Section>{&text}</Section> }));
    assert!(!footer(Some(0), text).contains("padding:24px;"));
}
