//! Translations, through the public API.

mod catalog;
mod choosing;
mod formats;
mod messages;
mod saved;
mod templates;

ferrum_locale::locales!("tests/locales", fallback = "en");

fn html(content: impl ferrum_components::prelude::Component) -> String {
    ferrum_render::Renderer::new().render_fragment(&content).unwrap()
}
