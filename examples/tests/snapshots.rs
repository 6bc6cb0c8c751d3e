//! The text of every sample, and the HTML of each email's ordinary one. The browser tests draw the
//! awkward ones.

use ferrum_render::{RenderConfig, Renderer};

#[test]
fn every_sample_is_as_it_was() {
    let config = RenderConfig { pretty_print: true, indent: " ".into(), ..RenderConfig::default() };
    for sample in ferrum_examples::catalog().with_renderer(Renderer::with_config(config)).samples()
    {
        let email = sample.render().unwrap();
        insta::assert_snapshot!(format!("{sample}.txt"), email.text);
        if sample.name() == "default" {
            insta::assert_snapshot!(format!("{sample}.html"), email.html);
        }
    }
}
