use ferrum_components::prelude::*;

use crate::support::*;

/// Shows what `read` finds in the context at its place.
fn probe<T: ToString + 'static>(read: fn(&Context) -> T) -> Node {
    Node::with_context(move |cx| Node::text(format!("{};", read(cx).to_string())))
}

#[track_caller]
fn seen(tree: Node) -> String {
    compact().resolve(&tree).unwrap().text_content()
}

#[test]
fn the_width_is_what_boxes_leave() {
    let width = probe(Context::width);
    let tree = html! {
        {&width}
        <div style="padding: 0 20px; border: 5px solid black; margin-left: 50px">
            {&width}
            <div style="width: 50%; padding: 10px">{&width}</div>
            <div style="max-width: 200px; padding: 10px; box-sizing: BORDER-BOX">{&width}</div>
            <table width=300><tr><td style="padding-inline-start: 1em">{&width}</td></tr></table>
            <div style="padding: 900px">{&width}</div>
        </div>
        {&width}
    };
    assert_eq!(seen(tree), "600;500;250;180;284;0;600;");
}

#[test]
fn language_and_direction_come_from_the_nearest_element() {
    let place = probe(|cx| format!("{} {} {}", cx.lang(), cx.direction(), cx.align()));
    let tree = html! {
        <div lang="ar" dir="rtl">{&place} <p lang="fr" dir="ltr">{&place}</p> {&place}</div> {&place}
    };
    assert_eq!(seen(tree), "ar rtl right;fr ltr left;ar rtl right;en ltr left;");
}

#[test]
fn text_style_is_inherited() {
    let style = probe(|cx| format!("{} {} {}", cx.font_size(), cx.font(), cx.color()));
    let tree = html! {
        <div style="font: bold 20px/2 Georgia, serif; color: navy">
            <p style="font-size: 150%">{&style}</p>
            <p style="font-size: 0; font-family: Arial">{&style}</p>
        </div>
    };
    assert_eq!(seen(tree), "30 Georgia,serif #000080;20 Arial #000080;");
}

#[test]
fn text_stays_legible_on_a_background() {
    let legible =
        probe(|cx| format!("{} {}", cx.background(), cx.color().contrast(cx.background()) >= 4.5));
    let tree = html! { <div style="background: #111 url(a.png)">{&legible}</div> {&legible} };
    assert_eq!(seen(tree), "#111111 true;#ffffff true;");
}

#[test]
fn a_node_knows_its_place_in_its_box() {
    let place = probe(|cx| format!("{} {}", cx.is_first(), cx.is_last()));
    let tree = html! { "" <td>{Node::head(html! { <meta /> })} {&place} {&place} {&place}</td> };
    assert_eq!(seen(tree), "true false;false false;false true;");
    let inline = probe(Context::is_inline);
    assert_eq!(seen(html! { <div>{&inline} <p>{&inline}</p></div> }), "false;true;");
}

#[test]
fn a_theme_sets_the_width_only_at_the_root() {
    let themed = Node::themed(Theme::new().with_width(400), probe(Context::width));
    assert_eq!(seen(html! { {&themed} <div>{&themed}</div> }), "400;600;");
    let wide = compact().with_theme(Theme::new().with_width(700));
    assert_eq!(wide.render_text(&probe(Context::width)).unwrap(), "700;");
}

#[test]
fn a_component_can_ask_whether_a_url_is_allowed() {
    let allowed = probe(|cx| cx.allows_link("acme://a"));
    assert_eq!(to_text(&allowed), "false;");
    assert_eq!(compact().allow_scheme("acme").render_text(&allowed).unwrap(), "true;");
}
