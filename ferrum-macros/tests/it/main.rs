//! The macros, as a user's crate sees them.

mod components;
mod hygiene;
mod lints;
mod locations;
mod promised_api;
mod styles;
mod syntax;

use ferrum_components::prelude::Component;
use ferrum_render::Renderer;

#[track_caller]
fn markup(content: impl Component) -> String {
    Renderer::new().render_fragment(&content).unwrap()
}
