//! Stylesheets, through the public API.

mod cascade;
mod editing;
mod kept;
mod loading;
mod lowering;
mod optimizing;
mod options;
mod properties;
mod reading;
mod rules;
mod selectors;
mod templates;

use ferrum_components::prelude::*;
use ferrum_css::Stylesheet;
use ferrum_render::Renderer;

fn sheet(css: &str) -> Stylesheet {
    Stylesheet::loader().strict().parse(css).unwrap()
}

/// The fragment, on one line.
fn render(sheet: Stylesheet, content: &Node) -> String {
    Renderer::new()
        .with_transform(sheet)
        .render_fragment(content)
        .unwrap()
        .replace("</style>\n", "</style>")
}

fn inline(css: &str, content: Node) -> String {
    render(sheet(css), &content)
}

/// The `style` attribute that `css` gives a lone `<p id="p" class="a b">`.
fn style_of_p(css: &str) -> String {
    let html = inline(css, html! { <p id="p" class="a b">"x"</p> });
    html.split_once(" style=\"")
        .and_then(|(_, rest)| rest.split('"').next())
        .unwrap_or_default()
        .into()
}
