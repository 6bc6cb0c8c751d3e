//! Ferrum's own HTML in the fastest template engine that there is for Rust.

use sailfish::TemplateSimple;

use crate::receipt::Receipt;

#[derive(TemplateSimple)]
#[template(path = "receipt.stpl")]
struct Page<'a> {
    receipt: &'a Receipt,
}

pub fn render(receipt: &Receipt) -> String {
    Page { receipt }.render_once().expect("the template fills in")
}

/// What `templates/receipt.stpl` should hold.
pub fn template() -> String {
    super::askama::template()
        .replace("{{", "<%=")
        .replace("}}", "%>")
        .replace("{% for item in receipt.items %}", "<% for item in &receipt.items { %>")
        .replace("{% endfor %}", "<% } %>")
}
