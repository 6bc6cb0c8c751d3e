//! A whole template of the kind that teams arrive with.

use ferrum_import::Importer;
use ferrum_render::Renderer;

use crate::listed;

#[test]
fn order_confirmation() {
    let importer = Importer::new().with_file_name("order.html");
    let imported = importer.import_bytes(include_bytes!("order.html")).unwrap();
    let email = Renderer::new().render(&imported).unwrap();
    insta::assert_snapshot!("order_html", email.html);
    insta::assert_snapshot!("order_text", email.text);
    insta::assert_snapshot!("order_warnings", listed(&imported));
}
