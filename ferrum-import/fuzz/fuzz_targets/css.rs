//! Whatever loads as a stylesheet must apply to an email, with nothing in it that can run code.

#![no_main]

#[path = "../../tests/it/harm.rs"]
mod harm;

use std::sync::LazyLock;

use ferrum_css::Stylesheet;
use ferrum_import::{Imported, Importer};
use ferrum_render::Renderer;

const HTML: &str = r#"<html><body><!--[if mso]><table class="a"><tr><td><![endif]-->
<div id="a" class="a b" dir="rtl"><p style="color:var(--a,red)">a<b class="b">b</b></p><p lang="en"></p></div>
<table><tr><td class="a"><a href="https://example.com">a</a><img alt=""></td></tr></table>"#;

static EMAIL: LazyLock<Imported> =
    LazyLock::new(|| Importer::new().without_inlining().import(HTML).unwrap());

libfuzzer_sys::fuzz_target!(|css: &[u8]| {
    let Ok(sheet) = Stylesheet::parse_bytes(css) else { return };
    drop((sheet.to_string(), sheet.to_minified()));
    let html = Renderer::new().with_transform(sheet.with_legacy_attributes()).render_html(&*EMAIL);
    assert_eq!(harm::find(&html.unwrap()), None);
});
