//! Ferrum's own HTML as a compiled template. It has no checks, folds no lines and makes no text part.

use askama::Template;
use ferrum_render::Renderer;

use crate::receipt::{Item, Receipt};

#[derive(Template)]
#[template(path = "receipt.html")]
struct Page<'a> {
    receipt: &'a Receipt,
}

pub fn render(receipt: &Receipt) -> String {
    Page { receipt }.render().expect("the template fills in")
}

/// What `templates/receipt.html` should hold, given what Ferrum writes today.
pub fn template() -> String {
    let item = Item {
        name: "{{ item.name }}".into(),
        quantity: u32::MAX,
        price: "{{ item.price }}".into(),
    };
    let receipt = Receipt { name: "{{ receipt.name }}".into(), items: vec![item] };
    let html = Renderer::new().render_html(&receipt).expect("the receipt renders");
    html.replace(&u32::MAX.to_string(), "{{ item.quantity }}")
        .replace("<tbody>", "<tbody>{% for item in receipt.items %}")
        .replace("</tbody>", "{% endfor %}</tbody>")
}
