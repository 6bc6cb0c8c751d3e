//! HTML attributes on components, and props written as CSS writes them.

#![allow(non_snake_case, reason = "one component has a prop of React's name")]

use ferrum_components::prelude::*;

use crate::support::*;

#[test]
fn a_component_takes_html_attributes() {
    let view = View::standard(&html! {
        <Text id="a" dir="rtl" lang="ar" title="A \"b\"" role="note" data-row-id=7 aria-live={None::<&str>}>"a"</Text>
        <Button href={URL} target="_blank" rel="noopener" aria-label="Open">"b"</Button>
        <Row><Column id="c" dir={Direction::Rtl}>"c"</Column></Row>
    });
    let text = view.one(
        r#"p#a[dir=rtl][lang=ar][title='A "b"'][role=note][data-row-id='7']:not([aria-live])"#,
    );
    assert_eq!(text.css("text-align"), "right");
    view.one("a[target=_blank][rel=noopener][aria-label=Open]");
    assert_eq!(view.one("td#c[dir=rtl]").css("text-align"), "right");
}

#[test]
fn a_prop_of_the_same_name_stays_a_prop() {
    let view = View::standard(&html! { <Callout id="a" title="Note">"b"</Callout> });
    assert_eq!(view.texts("#a:not([title])"), ["Noteb"]);
}

#[test]
fn an_images_link_takes_the_target_and_its_twin_no_id() {
    let view = View::standard(
        &html! { <Image src={PNG} dark_src={URL} alt="a" href={URL} id="a" target="_blank" /> },
    );
    assert_eq!(view.attrs("a[target=_blank] > img:not([target])", "id"), ["a", ""]);
}

#[component]
fn Note(styling: Styling, children: Node) -> Node {
    html! { <Card {..styling} data-kind="note">{children}</Card> }
}

#[component]
fn Ruler(cx: &Context, styling: Styling) -> Node {
    html! { <b {..styling}>{cx.width()}</b> }
}

#[test]
fn a_users_component_passes_them_on_with_its_styling() {
    let view = View::standard(&html! { <Note id="a" data-n=1><Ruler title="b" /></Note> });
    assert_eq!(view.texts("td#a[data-n='1'][data-kind=note] > b[title=b]"), ["560"]);
    // They add no field, so a struct literal still makes one.
    let literal = Note { style: Style::new(), class: "".into(), children: "a".into() };
    assert_eq!(text_of(&literal.into_node()), "a");
}

#[test]
fn a_literal_in_css_is_the_typed_value() {
    let half = Length::percent(50.0);
    for (written, typed) in [
        (
            html! { <Section align="center" padding="16px 24px" /> },
            html! { <Section align={Align::Center} padding={(16, 24)} /> },
        ),
        (
            html! { <Card padding="1rem" width="200" margin="0 auto" /> },
            html! { <Card padding=16 width=200 margin={(0, Length::AUTO)} /> },
        ),
        (
            html! { <Row valign="middle"><Column width="50%" /><Column width="90px" /></Row> },
            html! { <Row valign={VerticalAlign::Middle}><Column width=0.5 /><Column width=90 /></Row> },
        ),
        (
            html! { <Image src={PNG} alt="" width="50%" /> },
            html! { <Image src={PNG} alt="" width={half} /> },
        ),
        (html! { <Email dir="rtl" /> }, html! { <Email dir={Direction::Rtl} /> }),
    ] {
        assert_eq!(html_of(&written), html_of(&typed));
    }
}

#[component]
fn Words<T: Into<String>>(align: T, width: &str, className: String) -> Node {
    html! { {align.into()} {width} {className} }
}

#[test]
fn the_same_literal_is_still_text_for_any_other_prop() {
    assert_eq!(
        text_of(&html! { <Words align="center" width="50%" className="top" /> }),
        "center50%top"
    );
}

#[test]
fn the_rule_for_links_that_ios_detects_comes_with_any_style() {
    let count = |email: Node| html_of(&email).matches("<style>a[x-apple-data-detectors]{").count();
    let dark = Theme::new().with_dark(Palette::new());
    assert_eq!(count(html! { <Email /> }), 0);
    assert_eq!(count(html! { <Email plain_detected_links /> }), 1);
    assert_eq!(count(html! { <Email theme={&dark} /> }), 1);
    assert_eq!(count(html! { <Email theme={&dark} plain_detected_links /> }), 1);
    assert_eq!(count(html! { <Email theme={&dark} plain_detected_links=false /> }), 0);
    assert_eq!(count(html! { <Email><MobileOnly>"a"</MobileOnly></Email> }), 1);
}
