//! Outlook gets a size or a padding however the author gave it. Chromium measures the rest.

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_render::Renderer;

use crate::support::*;

/// What Outlook reads of `build`'s result, which has to be the same for `css` as a style, as a class
/// of the email's own sheet, and as one of the renderer's.
#[track_caller]
fn in_outlook(
    css: &str,
    build: impl Fn(Styling) -> Node,
    read: impl Fn(&View) -> Vec<String>,
) -> Vec<String> {
    let sheet = Stylesheet::parse(&format!(".a {{ {css} }}")).unwrap();
    let classed = email(build(Styling::new(Style::new(), "a")));
    let by_renderer = Renderer::new().with_transform(sheet.clone()).render_html(&classed).unwrap();
    assert_balanced(&by_renderer);
    let by_style = read(&View::outlook(&email(build(Styling::new(css.into(), "")))));
    assert_eq!(read(&View::outlook(&sheet.apply_to(classed))), by_style);
    assert_eq!(read(&View::parse(&outlook_source(&by_renderer))), by_style);
    by_style
}

fn values(selector: &'static str, property: &'static str) -> impl Fn(&View) -> Vec<String> {
    move |view| view.all(selector).iter().map(|it| it.css(property).to_owned()).collect()
}

#[test]
fn a_button_has_its_padding_on_each_side() {
    let button = |styling| html! { <Button href={URL} {..styling}>"a"</Button> };
    let css = "padding-left: 8px; padding-inline-end: 40px; padding-top: 4px; font-size: 20px";
    assert_eq!(in_outlook(css, button, values("a > i", "mso-font-width")), ["40%", "200%"]);
    assert_eq!(in_outlook(css, button, values("a > *", "mso-text-raise")), ["95%", "75%", ""]);
}

#[test]
fn a_buttons_shape_has_its_width_fill_and_corners() {
    let button = |styling| html! { <Button href={URL} {..styling}>"a"</Button> };
    let shape = |view: &View| {
        let shape = view.one("[arcsize]");
        [shape.css("width"), shape.attr("fillcolor").unwrap(), shape.attr("arcsize").unwrap()]
            .map(String::from)
            .into()
    };
    assert_eq!(
        in_outlook("width: 50%; background: #000; border-radius: 0", button, shape),
        ["276px", "#000000", "0%"]
    );
}

#[test]
fn what_is_inside_a_box_has_the_room_that_its_padding_leaves() {
    let content =
        html! { <Row><Column><Image src={PNG} alt="" /></Column><Column /></Row> <Grid>"a"</Grid> };
    let boxes: [&dyn Fn(Styling) -> Node; 5] = [
        &|styling| html! { <Section {..styling}>{&content}</Section> },
        &|styling| html! { <Section full_bleed {..styling}>{&content}</Section> },
        &|styling| html! { <Hero src={PNG} {..styling}>{&content}</Hero> },
        &|styling| html! { <Container {..styling}>{&content}</Container> },
        &|styling| html! { <Section padding=0><Card {..styling}>{&content}</Card></Section> },
    ];
    for build in boxes {
        let widths = in_outlook(
            "padding: 0; padding-inline: 92px",
            build,
            values("td[valign], img", "width"),
        );
        assert_eq!(widths, ["200px"; 4]);
    }
}

#[test]
fn the_padding_of_a_div_is_on_a_cell_around_it() {
    let boxes: [fn(Styling) -> Node; 3] = [
        |styling| html! { <Container {..styling}>"a"</Container> },
        |styling| html! { <Row {..styling}><Column /></Row> },
        |styling| html! { <Markdown source="a" {..styling} /> },
    ];
    for build in boxes {
        let padding = values("td[style*=mso-padding-alt]", "mso-padding-alt");
        assert_eq!(in_outlook("padding: 8px; padding-top: 2px", build, padding), ["2px 8px 8px"]);
    }
}

#[test]
fn a_narrow_box_is_in_a_table_of_its_width() {
    let card = |styling| html! { <Card {..styling}><Image src={PNG} alt="" /></Card> };
    for (css, widths) in [
        ("max-width: 200px; margin: 0 auto", ["600px", "200px", "160px"]),
        ("width: 50%; margin-inline: auto", ["600px", "276px", "236px"]),
    ] {
        assert_eq!(in_outlook(css, card, values("table[align=center], img", "width")), widths);
    }
}

#[test]
fn a_spacer_has_its_height_as_a_line() {
    let spacer = |styling| html! { <Spacer {..styling} /> };
    assert_eq!(
        in_outlook("height: 40px", spacer, values("[aria-hidden]", "line-height")),
        ["40px"]
    );
}

#[test]
fn every_pixel_width_is_in_css_too() {
    let table = html! { <Table columns={[TableColumn::new().with_width(96)]}><TableRow><Cell /></TableRow></Table> };
    let row = html! { <Row stack=false><Column width=40 /><Column /></Row> };
    let view =
        View::outlook(&email(html! { {crate::every_component::everything()} {table} {row} }));
    let sized = view.all("[width]:not([width$='%'])");
    assert!(sized.len() > 20);
    for element in sized {
        assert_eq!(element.css("width"), format!("{}px", element.attr("width").unwrap()));
    }
}
