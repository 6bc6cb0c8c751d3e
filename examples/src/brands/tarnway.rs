//! Tarnway, which books trips: a round sheet on deep violet, and buttons like pebbles.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

use crate::assets::image;

pub(crate) const VIOLET: Color = Color::hex(0x3a1c78);

static THEME: LazyLock<Theme> = LazyLock::new(|| {
    Theme::new()
        .with_brand(Color::hex(0xd42a5b))
        .with_color(Role::Background, VIOLET)
        .with_color(Role::Subtle, Color::hex(0xfff1e8))
        .with_color(Role::Border, Color::hex(0xebdff0))
        .with_color(Role::Text, Color::hex(0x27154d))
        .with_color(Role::Info, Color::hex(0x5b32b4))
        .with_dark(
            Palette::new()
                .with_color(Role::Brand, Color::hex(0xff94a8))
                .with_color(Role::Surface, Color::hex(0x251548))
                .with_color(Role::Background, Color::hex(0x120927))
                .with_color(Role::Subtle, Color::hex(0x352161)),
        )
        .with_font("Avenir Next, Trebuchet MS, Tahoma, sans-serif")
        .with_headline_size(38)
        .with_heading_weight(FontWeight::ExtraBold)
        .with_heading_tracking(-0.025)
        .with_section_padding(44)
        .with_radius(20)
        .with_sheet_radius(32)
        .with_button_radius(100)
        .with_button_padding(16, 36)
        .with_flush_on_phones(true)
});

/// A logo above the sections that it is given, and a footer on the violet page.
#[component]
pub(crate) fn Layout(
    title: Str,
    preview: Str,
    #[prop(default = Str::from_static("en"))] lang: Str,
    #[prop(default = Str::from_static("Tarnway Travel, 3 Example Quay"))] address: Str,
    reason: Node,
    children: Node,
) -> Node {
    html! {
        <Email title={title} preview={preview} lang={lang} theme={&*THEME}>
            <Section style="padding-top: 24px; padding-bottom: 24px">
                <Image src={image("tarnway-logo.png")} dark_src={image("tarnway-logo-dark.png")}
                    alt="Tarnway" width=150 height=36 />
            </Section>
            {children}
            <Container background="transparent">
                <Text size={Size::Small} align={Align::Center} color="#ddd2f7">{reason} <br /> {address}</Text>
            </Container>
        </Email>
    }
}
