//! Acme, a tool for developers: a dark header, small corners and tight headlines.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

use crate::assets::image;

const INK: Color = Color::hex(0x0b0f1a);
pub(crate) const MINT: Color = Color::hex(0x5ef2b8);
pub(crate) const MONO: &str = "SFMono-Regular, Menlo, Consolas, Liberation Mono, monospace";

/// What the two themes share.
fn shapes() -> Theme {
    Theme::new()
        .with_font("Helvetica Neue, Segoe UI, Arial, sans-serif")
        .with_code_font(MONO)
        .with_headline_size(34)
        .with_heading_tracking(-0.03)
        .with_section_padding(44)
        .with_radius(6)
        .with_sheet_radius(10)
        .with_button_padding(13, 26)
        .with_flush_on_phones(true)
}

static THEME: LazyLock<Theme> = LazyLock::new(|| {
    shapes()
        .with_brand(INK)
        .with_color(Role::Link, Color::hex(0x047553))
        .with_color(Role::Text, Color::hex(0x151b2b))
        .with_color(Role::Background, Color::hex(0xe9ecf2))
        .with_dark(
            Palette::new()
                .with_color(Role::Brand, MINT)
                .with_color(Role::Link, MINT)
                .with_color(Role::Surface, Color::hex(0x151b2b))
                .with_color(Role::Background, Color::hex(0x030509)),
        )
});

/// Dark in every client: a dark surface is enough, and the other colours follow.
pub(crate) static NIGHT: LazyLock<Theme> = LazyLock::new(|| {
    shapes()
        .with_brand(MINT)
        .with_color(Role::Surface, Color::hex(0x151b2b))
        .with_color(Role::Background, Color::hex(0x030509))
        .with_headline_size(44)
});

/// A dark header that names the `topic`, the content, and a footer that gives the `reason` for it.
#[component]
pub(crate) fn Layout(
    title: Str,
    preview: Str,
    topic: Str,
    reason: Node,
    #[prop(default = THEME.clone())] theme: Theme,
    children: Node,
) -> Node {
    html! {
        <Email title={title} preview={preview} theme={theme}>
            <Section background={INK} style="padding-top: 24px; padding-bottom: 24px">
                <Row stack=false valign={VerticalAlign::Middle}>
                    <Column width=105><Image src={image("logo-dark.png")} alt="Acme" width=105 height=28 /></Column>
                    <Column align={Align::End} font={MONO}>
                        <Text size={Size::Small} color={MINT}>{topic}</Text>
                    </Column>
                </Row>
            </Section>
            <Section style="padding-top: 40px; padding-bottom: 44px">{children}</Section>
            <Container background="transparent">
                <Text size={Size::Small} muted>{reason} <br /> "Acme Ltd, 1 Example Street"</Text>
            </Container>
        </Email>
    }
}
