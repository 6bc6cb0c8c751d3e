use ferrum_components::prelude::*;

use crate::markup;

#[test]
fn a_literal_is_what_parsing_gives_at_run_time() {
    macro_rules! same {
        ($($css:literal),*) => {$(assert_eq!(style!($css), $css.parse::<Style>().unwrap());)*};
    }
    same!(
        "",
        "COLOR: light-dark(#000, #fff8) !important; background: url(a.png) no-repeat",
        "margin: -1px auto 2em 3%; line-height: 1.5; width: 100%; width: calc(100% - 1rem)",
        "border: 1pt dashed red; font-family: \"Source Sans 3\", serif; text-align: end",
        "padding-inline: 1px 2px; mso-anything: 1; -webkit-text-size-adjust: 100%; --a: 1",
        "color: {{ brand }}; width: var(--a)"
    );
}

#[test]
fn a_style_can_be_a_constant_or_a_static() {
    const FLUSH: Style = style!("margin: 0");
    static NARROW: Style = style!("width: 1px");
    assert_eq!(
        markup(
            html! { <p style={FLUSH.margin_top(1)} /> <p style={FLUSH} /> <p style={&NARROW} /> }
        ),
        r#"<p style="margin:0;margin-top:1px"></p><p style="margin:0"></p><p style="width:1px"></p>"#
    );
}

#[test]
fn a_style_attribute_takes_strings_and_options() {
    let width = 2;
    let tree = html! {
        <p style={format!("width: {width}px")} /> <p style={Some("margin: 0")} /> <p style={None::<Style>} />
    };
    assert_eq!(markup(tree), r#"<p style="width:2px"></p><p style="margin:0"></p><p></p>"#);
}

#[test]
fn a_literal_that_reads_as_a_colour_is_whichever_its_prop_takes() {
    #[component]
    fn Swatch(color: Color, fill: Color, hair_color: String, eye_color: &str, title: Node) -> Node {
        html! { {format!("{color} {fill} {hair_color} {eye_color} ")} {title} }
    }
    let swatch = html! { <Swatch color="navy" fill="#abc" hair_color="red" eye_color="hazel" title="#123" /> };
    assert_eq!(markup(swatch), "#000080 #aabbcc red hazel #123");
}
