//! What every email shares.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

static THEME: LazyLock<Theme> = LazyLock::new(|| {
    Theme::new()
        .with_brand(Color::hex(0x0f766e))
        .with_dark(Palette::new())
});

#[component]
pub fn Layout(title: Str, preview: Str, children: Node) -> Node {
    html! {
        <Email title={title} preview={preview} theme={&*THEME}>
            <Section padding={(32, 24)}>
                <Text size={Size::Large}><b>"Acme"</b></Text>
                {children}
                <Hr />
                <Text size={Size::Small} muted>"Acme Ltd, 1 Example Street"</Text>
            </Section>
        </Email>
    }
}
