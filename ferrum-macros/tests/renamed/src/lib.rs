//! Ferrum works under other names, and without typed-builder among the dependencies.
#![cfg(test)]

use ferrum_email_core::{Component, Node};
use ferrum_email_render::{RenderConfig, Renderer};

struct Hello;
impl Component for Hello {
    fn render(&self) -> Node {
        Node::text("1 < 2")
    }
}

#[test]
fn the_core_and_the_renderer() {
    assert_eq!(Renderer::default().render_html(&Hello).unwrap(), "<!DOCTYPE html>1 &lt; 2");
    let config =
        RenderConfig { include_doctype: true, pretty_print: false, indent: "  ".to_string() };
    assert_eq!(Renderer::with_config(config).render_text(&Hello).unwrap(), "1 < 2");
}

#[test]
fn the_macros() {
    use mail_parts::prelude::*;

    #[component]
    fn Note(#[prop(default = "navy")] color: Color, children: Node) -> Node {
        html! { <p style={style!("margin: 0").color(color)}>{children}</p> }
    }

    let html = Renderer::default().render_fragment(&html! { <Note>{Hello}</Note> });
    assert_eq!(html.unwrap(), r#"<p style="margin:0;color:#000080">1 &lt; 2</p>"#);
}
