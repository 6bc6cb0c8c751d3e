use std::borrow::Cow;
use std::rc::Rc;

use ferrum_components::prelude::*;

use crate::markup;

#[test]
fn text_keeps_its_spaces() {
    assert_eq!(markup(html! { "a " "" r#" "b""# <b>" c"</b> }), r#"a  "b"<b> c</b>"#);
    assert!(html! {}.is_empty() && html! { "" {} <></> }.is_empty());
}

#[test]
fn any_component_is_a_child() {
    let (owned, list) = (String::from("s"), vec![1, 2]);
    let boxed: Box<dyn Component> = Box::new('b');
    let children = html! {
        {&owned} {owned} {Cow::from("c")} {-1} {2.5} {Some("o")} {None::<u8>} {&list} {&list[1..]}
        {list} {["x", "y"]} {boxed} {Rc::new("r")} {format_args!("{:02}", 7)} {Element::new(Tag::I)}
    };
    assert_eq!(markup(children), "ssc-12.5o12212xybr07<i></i>");
}

#[test]
fn fields_and_items_are_borrowed() {
    struct User {
        names: Vec<String>,
    }
    let user = &User { names: vec!["a".into(), "b".into()] };
    macro_rules! bold {
        ($child:expr) => {
            html! { <b>{$child}</b> }
        };
    }
    assert_eq!(markup(html! { {user.names} {user.names[0]} {bold!(user.names)} }), "aba<b>ab</b>");
}

#[test]
fn braces_hold_statements_and_temporaries() {
    let tree = html! { { let two = 2; two * 3 } {" a ".to_uppercase().trim()} };
    assert_eq!(markup(tree), "6A");
}

#[test]
fn fragments_flatten_and_scope_their_lets() {
    let name = "outer";
    let tree = html! { <>let name = "inner"; {name} <>"-"</></> {name} };
    assert_eq!((tree.as_slice().len(), &*markup(&tree)), (3, "inner-outer"));
}

#[test]
fn conditions_choose_a_branch() {
    let show = |value: Option<u8>| {
        markup(html! {
            if value == Some(0) { "zero" }
            else if let Some(number) = value && number < 10 { <b>{number}</b> }
            else { "other" }
            if value.is_none() { "!" }
        })
    };
    assert_eq!(
        [Some(0), Some(1), Some(10), None].map(show),
        ["zero", "<b>1</b>", "other", "other!"]
    );
}

#[test]
fn loops_take_patterns_and_control_flow() {
    let tree = html! {
        for (index, item) in [Some("a"), None, Some("c")].into_iter().enumerate() {
            let Some(item) = item else { continue };
            <li value={index}>for _ in 0..=index { {item} }</li>
        }
    };
    assert_eq!(markup(tree), r#"<li value="0">a</li><li value="2">ccc</li>"#);
}

#[test]
fn arms_hold_a_node_several_nodes_or_an_expression() {
    let show = |number: u8| {
        markup(html! {
            match number {
                0 => "zero",
                1 | 2 => <b>{number}</b>,
                3 => { <i /> "three" }
                4 => {number * 2}
                5 => {"five".to_uppercase()}
                6 => {6 * 7}
                7 => {{number} "!"}
                odd if odd % 2 == 1 => if odd > 10 { "big" },
                _ => {}
            }
        })
    };
    assert_eq!(
        [0, 2, 3, 4, 5, 6, 7, 11, 12].map(show),
        ["zero", "<b>2</b>", "<i></i>three", "8", "FIVE", "42", "7!", "big", ""]
    );
}

#[test]
fn a_question_mark_leaves_the_enclosing_function() {
    let parsed = |text: &str| Some(html! { <Text><b>{text.parse::<u8>().ok()?}</b></Text> });
    assert!(parsed("1").is_some() && parsed("a").is_none());
}

#[test]
fn attributes_take_literals_values_and_options() {
    let (id, absent) = (String::from("a"), None::<&str>);
    let input = html! {
        <input type="checkbox" tabindex=-1 step=0.5 checked id={&id} name={Some(id)} title={absent}
            alt={None} disabled={false} required={true} data-h-2="b" xml:lang="en" />
    };
    assert_eq!(
        markup(input),
        r#"<input type="checkbox" tabindex="-1" step="0.5" checked="" id="a" name="a" required="" data-h-2="b" xml:lang="en" />"#
    );
}

#[test]
fn attributes_take_references_to_values() {
    let widths = [1_u32];
    let cells = html! { for width in &widths { <td width={width} bgcolor={&Color::WHITE} /> } };
    assert_eq!(markup(cells), r##"<td width="1" bgcolor="#ffffff"></td>"##);
}

#[test]
fn a_literal_bgcolor_becomes_six_hex_digits() {
    assert_eq!(markup(html! { <td bgcolor="navy" /> }), r##"<td bgcolor="#000080"></td>"##);
}

#[test]
fn tags_may_be_custom_namespaced_or_paths() {
    let tree = html! { <my-tag /> <o:p>"a"</o:p> <ferrum_components::Link href="cid:a"></ferrum_components::Link> };
    assert!(markup(tree).starts_with(r#"<my-tag></my-tag><o:p>a</o:p><a href="cid:a""#));
}

#[test]
fn mixins_apply_after_attributes() {
    let retitle = |element: &mut Element| element.set_attr("title", "b");
    let styling = Styling::new(style!("margin: 1px"), "d");
    assert_eq!(
        markup(html! { <p {..retitle} title="a" class="c" style="margin: 0" {..styling} /> }),
        r#"<p class="c d" title="b" style="margin:1px"></p>"#
    );
}

#[test]
fn the_builders_make_the_same_email() {
    let built = Element::new(Tag::TD)
        .with_attr("colspan", 2)
        .with_class("a")
        .with_style(Style::new().padding((4, 8)))
        .with_child("See ")
        .with_child(Link::builder().href("https://example.com").children("this").build());
    let written = html! {
        <td colspan=2 class="a" style="padding: 4px 8px">
            "See " <Link href="https://example.com">"this"</Link>
        </td>
    };
    assert_eq!(markup(built), markup(written));
}
