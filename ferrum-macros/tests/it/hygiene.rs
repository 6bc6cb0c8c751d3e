//! Generated code and the user's code cannot see one another's names.

use crate::markup;

#[allow(dead_code, reason = "they only stand in the way")]
mod shadowed {
    use ferrum_components::prelude::{component, html};

    pub(super) struct How(pub(super) u8);
    struct Option;
    struct String;
    struct Node;
    struct Style;
    struct Default;
    struct Into;
    struct Component;
    mod core {}
    mod ferrum_core {}

    const ATTRIBUTES: &str = "a";
    const DECLARATIONS: &str = "d";

    fn value() -> u8 {
        7
    }

    #[component(subject = "a")]
    pub(super) fn Shadowed(how: How, #[prop(default = value())] count: u8) -> ::ferrum_core::Node {
        html! { <p id="b" title={ATTRIBUTES} style="margin: 0">{how.0} {count} {DECLARATIONS}</p> }
    }
}

#[test]
fn the_users_items_may_have_any_name() {
    use ferrum_components::prelude::html;
    assert_eq!(
        markup(html! { <shadowed::Shadowed how={shadowed::How(1)} count={None::<u8>} /> }),
        r#"<p id="b" title="a" style="margin:0">17d</p>"#
    );
}

#[test]
fn the_users_variables_may_have_any_name() {
    use ferrum_components::prelude::*;

    #[component]
    fn Wrap(cx: u8, value: u8, children: Node) -> Node {
        html! { {cx} {value} {children} }
    }
    let (children, element, props) = (3, 4, 5);
    let tree = html! { <Wrap cx=1 value=2>{children} <b id={element}>{element}</b> {props}</Wrap> };
    assert_eq!(markup(tree), r#"123<b id="4">4</b>5"#);
}

#[test]
fn the_macros_work_inside_macro_rules() {
    use ferrum_components::prelude::*;

    macro_rules! wrapper {
        ($name:ident, $tag:ident, $prop:ident: $type:ty, $($children:tt)*) => {
            #[component]
            fn $name($prop: $type, children: Node) -> Node {
                html! { <$tag>{$prop} {children} $($children)*</$tag> }
            }
        };
    }
    wrapper!(Bold, b, label: Option<&str>, "c" <i />);
    macro_rules! call {
        ($tag:ident, $label:expr, $($children:tt)*) => {
            html! { <$tag label={$label}>"b" $($children)*</$tag> }
        };
    }
    assert_eq!(markup(call!(Bold, "a", <br /> {1})), "<b>ab<br />1c<i></i></b>");
}

#[test]
fn a_string_prop_works_beside_another_html_macro_and_as_a_temporary() {
    use ferrum_components::prelude::*;
    mod other {
        macro_rules! html {
            (p { $text:expr }) => {
                $text
            };
        }
        pub(super) use html;
    }
    #[component]
    fn Inner(text: &str) -> Node {
        html! { {text} }
    }
    #[component]
    fn Outer(name: String) -> Node {
        let greeting = other::html! { p { "Hi, " } };
        html! { {greeting} <Inner text={&name.clone()} /> }
    }
    assert_eq!(Outer { name: "Ada".into() }.render().text_content(), "Hi, Ada");
}
