//! How an element's styles become one attribute.

use ferrum_components::prelude::*;

use crate::support::*;

fn layered(defaults: &str, sheet: &str, own: &str) -> Element {
    let mut element = Element::new(Tag::P).with_style(own);
    element.set_default_style(defaults.into());
    element.set_sheet_style(sheet.into());
    element
}

/// The last `style` attribute.
#[track_caller]
fn css(content: impl Component) -> String {
    to_html(content).rsplit_once("style=\"").unwrap().1.split('"').next().unwrap().into()
}

#[test]
fn a_stylesheet_beats_defaults_and_loses_to_the_own_style() {
    let element = layered("color:#111;margin:0;width:1px", "color:#222;margin:1px", "color:#333");
    assert_eq!(css(element), "width:1px;margin:1px;color:#333333");
}

#[test]
fn a_shorthand_resets_the_longhands_of_weaker_layers_only() {
    assert_eq!(css(layered("padding-top:1px", "", "padding:0")), "padding:0");
    assert_eq!(css(layered("padding:0", "", "padding-top:1px")), "padding:0;padding-top:1px");
}

#[test]
fn importance_decides_and_is_then_left_out() {
    assert_eq!(css(layered("", "color:red!important", "color:blue")), "color:#ff0000");
    assert_eq!(css(layered("", "color:red!important", "color:blue!important")), "color:#0000ff");
    assert_eq!(css(layered("", "margin-top:1px!important", "margin:0")), "margin:0;margin-top:1px");
}

#[test]
fn importance_is_kept_on_request() {
    let html =
        compact().keep_important().render_html(&html! { <p style="margin: 0 !important" /> });
    assert_eq!(html.unwrap(), r#"<p style="margin:0!important"></p>"#);
}

#[test]
fn fallbacks_stay_in_order() {
    let element = layered("width:1px", "", "width:100%;width:calc(100% - 8px)");
    assert_eq!(css(element), "width:100%;width:calc(100% - 8px)");
}

#[test]
fn logical_properties_follow_the_direction() {
    let style = "margin-inline:1px 2px;padding-block-start:3px;text-align:end;\
                 border-start-end-radius:4px;border-inline-start-width:5px";
    assert_eq!(
        css(html! { <p style={style} /> }),
        "margin-left:1px;margin-right:2px;padding-top:3px;text-align:right;\
         border-top-right-radius:4px;border-left-width:5px"
    );
    let mirrored = "margin-right:1px;margin-left:2px;padding-top:3px;text-align:left;\
                    border-top-left-radius:4px;border-right-width:5px";
    assert_eq!(css(html! { <div dir="rtl"><p style={style} /></div> }), mirrored);
    assert_eq!(css(html! { <p dir="rtl" style={style} /> }), mirrored);
    let declared = format!("direction:rtl;{style}");
    assert_eq!(css(html! { <p style={declared} /> }), format!("direction:rtl;{mirrored}"));
}

#[test]
fn a_translucent_colour_follows_an_opaque_fallback() {
    assert_eq!(
        css(html! { <p style="background-color: rgb(0 0 0 / 20%)" /> }),
        "background-color:#cccccc;background-color:rgba(0,0,0,0.2)"
    );
    assert_eq!(
        css(html! { <td bgcolor="black"><p style="color: #fff3; border: 1px solid #f003" /></td> }),
        "color:#333333;color:rgba(255,255,255,0.2);\
         border:1px solid #330000;border:1px solid rgba(255,0,0,0.2)"
    );
}

#[test]
fn the_authors_fallback_is_the_only_one() {
    let paragraph = html! { <p style="color: #123456; color: #0003" /> };
    assert_eq!(css(paragraph), "color:#123456;color:rgba(0,0,0,0.2)");
}

#[test]
fn strings_keep_their_single_quotes_and_urls_are_escaped_once() {
    let style = Style::new()
        .font_family(["Source Sans 3"])
        .background_image("https://example.com/a (1).png?a=1&b='2'");
    assert_eq!(
        css(html! { <p style={style} /> }),
        "font-family:'Source Sans 3';\
         background-image:url('https://example.com/a%20%281%29.png?a=1&amp;b=%272%27')"
    );
}

#[test]
fn a_style_with_nothing_to_say_is_left_out() {
    assert_eq!(to_html(html! { <p style="" /> <p style="--a: 1" /> }), "<p></p><p></p>");
}

static ACCENT: Preset = Preset::new(|cx| Style::new().color(cx.theme().color(Role::Brand)));
static INHERITED: Preset = Preset::new(|cx| Style::new().font_size(cx.font_size()));

#[test]
fn a_preset_is_the_weakest_layer() {
    assert_eq!(css(html! { <p {..&ACCENT} /> }), "color:#2563eb");
    assert_eq!(css(layered("color:red", "", "").with(&ACCENT)), "color:#ff0000");
    assert_eq!(css(layered("", "", "margin:0").with(&ACCENT)), "color:#2563eb;margin:0");
}

#[test]
fn a_preset_follows_the_nearest_theme() {
    let teal = Theme::new().with_brand(Color::hex(0x0f766e));
    let accent = html! { <p {..&ACCENT} /> };
    assert_eq!(
        to_html(html! { {Node::themed(teal, &accent)} {accent} }),
        r#"<p style="color:#0f766e"></p><p style="color:#2563eb"></p>"#
    );
}

#[test]
fn a_preset_is_right_in_more_places_than_a_theme_remembers() {
    let renderer = compact().with_theme(Theme::new().with_radius(1));
    for size in (2..3000).chain(2..3000) {
        let tree = html! { <div style={Style::new().font_size(size)}><p {..&INHERITED} /></div> };
        let html = renderer.render_html(&tree).unwrap();
        assert!(html.contains(&format!(r#"<p style="font-size:{size}px">"#)), "{html}");
    }
}

#[test]
fn a_faulty_preset_fails_the_render() {
    static FAULTY: Preset = Preset::new(|_| Style::new().width(f32::NAN));
    assert_eq!(refusal(html! { <p {..&FAULTY} /> }).kind(), RenderErrorKind::Style);
}
