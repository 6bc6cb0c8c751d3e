//! MJML has no props. Either each email fills in the source, parses it and renders it, or the source is
//! compiled once, with another engine's tags left in it.

use askama::Template;
use minijinja::{Environment, Value, context};
use mrml::mjml::Mjml;
use mrml::prelude::render::RenderOptions;

use crate::receipt::Receipt;

#[derive(Template)]
#[template(path = "receipt.mjml", escape = "html")]
struct Source<'a> {
    receipt: &'a Receipt,
}

pub fn parse(receipt: &Receipt) -> Mjml {
    let source = Source { receipt }.render().expect("the template fills in");
    mrml::parse(&source).expect("the MJML parses").element
}

pub fn render(document: &Mjml, options: &RenderOptions) -> String {
    document.render(options).expect("the MJML renders")
}

/// The MJML as HTML, for minijinja to fill in.
pub struct Compiled(Environment<'static>);

impl Compiled {
    pub fn new(options: &RenderOptions) -> Self {
        let source =
            mrml::parse(include_str!("../../templates/receipt.mjml")).expect("the MJML parses");
        let mut environment = Environment::new();
        environment
            .add_template_owned("receipt.html", render(&source.element, options))
            .expect("it is Jinja");
        Self(environment)
    }

    pub fn fill(&self, receipt: &Receipt) -> String {
        let items = receipt
            .items
            .iter()
            .map(|it| context!(name => &it.name, quantity => it.quantity, price => &it.price));
        let data =
            context!(receipt => context!(name => &receipt.name, items => Value::from_iter(items)));
        self.0
            .get_template("receipt.html")
            .and_then(|it| it.render(data))
            .expect("the template fills in")
    }
}
