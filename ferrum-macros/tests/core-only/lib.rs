//! `html!` and `style!` in a crate that has only the core.

#[test]
fn elements_need_no_components() {
    use ferrum_macros::{html, style};

    let (names, size) = (["Ada", "Grace"], Some(style!("font-size: 1rem")));
    let list =
        html! { <ul style={size} id={names[0]}>for name in names { <li>{name} "."</li> }</ul> };
    assert_eq!(list.text_content(), "Ada.Grace.");
    assert_eq!(list.as_element().unwrap().style().to_string(), "font-size:16px");
}
