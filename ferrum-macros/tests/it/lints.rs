//! Generated code sets off no lint, of rustc or of clippy, in a strict crate.
#![deny(warnings, unused, unused_qualifications, unused_results, unused_lifetimes)]
#![deny(trivial_casts, rust_2018_idioms, non_local_definitions, unnameable_types)]
#![deny(clippy::pedantic, clippy::nursery)]
#![allow(clippy::redundant_pub_crate, reason = "it contradicts `unreachable_pub`")]

use ferrum_components::prelude::*;

use crate::markup;

/// Takes every kind of prop.
#[component(subject = "Hello")]
#[derive(Debug)]
pub(crate) fn Everything(
    name: &str,
    owned: String,
    count: Option<u32>,
    #[prop(default = 1.5)] scale: f32,
    styling: Styling,
    children: Node,
) -> Node {
    html! {
        <p id="a" title={name} style="margin: 0.1px 1234567px" {..styling}>
            if let Some(count) = count { {count} } else if scale > 1.0 { <br /> } else { "" }
            for letter in name.chars() { <>{letter}</> }
            match count { Some(0) => "none", Some(_) => <b />, None => {} }
            let twice = (scale * 2.0, 0);
            {twice.0} {owned} {children}
        </p>
    }
}

#[component]
fn Waiting(cx: &Context) -> Node {
    html! { {cx.width()} }
}

#[component]
struct Unit;

impl Component for Unit {
    fn render(&self) -> Node {
        html! {}
    }
}

#[test]
fn strict_code_compiles_and_renders() {
    let tree = html! {
        <Everything name="n" owned="o" count={1 + 1}><Waiting /><Unit /></Everything>
    };
    assert!(markup(tree).ends_with(">2n<b></b>3o0</p>"));
}
