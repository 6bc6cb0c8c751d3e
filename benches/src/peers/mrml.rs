//! MJML has no props, so each email fills in the source, parses it and renders it.

use askama::Template;
use mrml::prelude::render::RenderOptions;

use crate::receipt::Receipt;

#[derive(Template)]
#[template(path = "receipt.mjml", escape = "html")]
struct Source<'a> {
    receipt: &'a Receipt,
}

pub fn render(receipt: &Receipt, options: &RenderOptions) -> String {
    let source = Source { receipt }.render().expect("the template fills in");
    mrml::parse(&source)
        .expect("the MJML parses")
        .element
        .render(options)
        .expect("the MJML renders")
}
