//! Loudsheet, a weekly about cities: black on yellow, huge headlines and no round corner.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

use crate::assets::image;

const BLACK: Color = Color::hex(0x111111);
const YELLOW: Color = Color::hex(0xffe11a);

static THEME: LazyLock<Theme> = LazyLock::new(|| {
    Theme::new()
        .with_brand(BLACK)
        .with_color(Role::OnBrand, YELLOW)
        .with_color(Role::Link, Color::hex(0xcc2200))
        .with_color(Role::Text, BLACK)
        .with_color(Role::Muted, Color::hex(0x555555))
        .with_color(Role::Border, BLACK)
        .with_color(Role::Background, BLACK)
        .with_dark(
            Palette::new()
                .with_color(Role::Brand, YELLOW)
                .with_color(Role::OnBrand, BLACK)
                .with_color(Role::Link, YELLOW)
                .with_color(Role::Border, Color::hex(0x777777))
                .with_color(Role::Surface, Color::hex(0x1f1f1f))
                .with_color(Role::Background, Color::hex(0x000000)),
        )
        .with_font("Helvetica Neue, Helvetica, Arial, sans-serif")
        .with_font_size(17)
        .with_scale(1.28)
        .with_headline_size(58)
        .with_heading_weight(FontWeight::ExtraBold)
        .with_heading_tracking(-0.045)
        .with_section_padding(40)
        .with_radius(0)
        .with_button_padding(18, 32)
        .with_flush_on_phones(true)
});

/// A yellow masthead with the `headline`, any `cover` under it, the content, and a footer.
#[component]
pub(crate) fn Layout(
    headline: Str,
    preview: Str,
    kicker: Str,
    cover: Option<Node>,
    reason: Node,
    children: Node,
) -> Node {
    html! {
        <Email title={&headline} preview={preview} theme={&*THEME}>
            <Section background={YELLOW} color={BLACK}>
                // The band stays yellow in dark mode, except in Thunderbird. A `dark_src` gives the
                // logo an edge there.
                let logo = image("loudsheet-logo.png");
                <Image src={&logo} dark_src={&logo} alt="Loudsheet" width=190 height=30 />
                <Text size={Size::Small}
                    style="margin: 20px 0 0; padding-top: 10px; border-top: 4px solid #111; font-weight: 700; letter-spacing: 1px; text-transform: uppercase">
                    {kicker}
                </Text>
                <Heading style="margin-top: 36px; line-height: 1">{headline}</Heading>
            </Section>
            if let Some(cover) = cover {
                <Section padding=0>{cover}</Section>
            }
            <Section style="padding-bottom: 40px">{children}</Section>
            <Container background="transparent">
                <Text size={Size::Small}>{reason} <br /> "Loudsheet, 4 Example Square"</Text>
            </Container>
        </Email>
    }
}
