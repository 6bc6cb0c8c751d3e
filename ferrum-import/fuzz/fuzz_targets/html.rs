//! Whatever imports must render, alone and embedded, with nothing in it that can run code.

#![no_main]

#[path = "../../tests/it/harm.rs"]
mod harm;

use ferrum_core::{Element, RenderErrorKind, Tag};
use ferrum_import::{ImportErrorKind, Importer};
use ferrum_render::Renderer;

libfuzzer_sys::fuzz_target!(|html: &[u8]| {
    let imported = match Importer::new().import_bytes(html) {
        Ok(imported) => imported,
        Err(error) => return assert_ne!(error.kind(), ImportErrorKind::Style, "{error}"),
    };
    let email = Renderer::new().render(&imported).unwrap();
    assert_eq!(harm::find(&email.html), None, "{}", email.html);
    if let Err(error) = Renderer::new().render_html(&Element::new(Tag::DIV).with_child(&imported)) {
        assert_eq!(error.kind(), RenderErrorKind::TooDeep, "{error}");
    }
});
