//! Every sample of every email, as HTML and as text.

use ferrum_render::{RenderConfig, Renderer};

#[test]
fn every_sample_is_as_it_was() {
    let pretty =
        Renderer::with_config(RenderConfig { pretty_print: true, ..RenderConfig::default() });
    for sample in ferrum_examples::catalog().with_renderer(pretty).samples() {
        let email = sample.render().unwrap();
        insta::assert_snapshot!(format!("{sample}.html"), email.html);
        insta::assert_snapshot!(format!("{sample}.txt"), email.text);
    }
}
