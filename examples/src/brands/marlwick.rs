//! Marlwick, a pottery's shop: a light serif on cream, in the colours of clay.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

use crate::assets::image;

pub(crate) const CREAM: Color = Color::hex(0xfffaf0);

pub(crate) static THEME: LazyLock<Theme> = LazyLock::new(|| {
    Theme::new()
        .with_brand(Color::hex(0x9a4424))
        .with_color(Role::Surface, CREAM)
        .with_color(Role::Background, Color::hex(0xf0e4d0))
        .with_color(Role::Subtle, Color::hex(0xf7eedd))
        .with_color(Role::Border, Color::hex(0xe4d5bc))
        .with_color(Role::Text, Color::hex(0x38271d))
        .with_color(Role::Muted, Color::hex(0x715c4c))
        .with_dark(
            Palette::new()
                .with_color(Role::Brand, Color::hex(0xe9a47c))
                .with_color(Role::Surface, Color::hex(0x281e18))
                .with_color(Role::Background, Color::hex(0x19120e))
                .with_color(Role::Subtle, Color::hex(0x352920))
                .with_color(Role::Border, Color::hex(0x4c3c30))
                .with_color(Role::Text, Color::hex(0xf5ead8))
                .with_color(Role::Muted, Color::hex(0xc2ad98)),
        )
        .with_font("Georgia, Times New Roman, serif")
        .with_line_height(1.6)
        .with_headline_size(40)
        .with_heading_weight(FontWeight::Normal)
        .with_heading_tracking(-0.02)
        .with_section_padding(48)
        .with_radius(3)
        .with_sheet_radius(3)
        .with_button_padding(14, 34)
        .with_flush_on_phones(true)
});

/// Small, spaced capitals above a heading or a fact.
#[component]
pub(crate) fn Label(children: Node) -> Node {
    html! {
        <Text muted style="margin: 0 0 4px; font-size: 12px; letter-spacing: 1.5px; text-transform: uppercase">
            {children}
        </Text>
    }
}

/// The logo, centred.
#[component]
pub(crate) fn Masthead() -> Node {
    html! {
        <Section align={Align::Center} padding={(32, 24)}>
            // Brown on a transparent ground would vanish in dark mode, so it has a pale twin.
            <Image src={image("marlwick-logo.png")} dark_src={image("marlwick-logo-dark.png")}
                alt="Marlwick" width=180 height=36 />
        </Section>
    }
}

/// The logo above the sections that it is given, and a footer.
#[component]
pub(crate) fn Layout(title: Str, preview: Str, footer: Node, children: Node) -> Node {
    html! {
        <Email title={title} preview={preview} theme={&*THEME}>
            <Masthead />
            {children}
            <Container background="transparent">
                <Section align={Align::Center}>
                    <Social>
                        <SocialLink href="https://example.com" label="Website" icon={image("icon-web.png")} />
                        <SocialLink href="https://example.com/chat" label="Chat" icon={image("icon-chat.png")} />
                        <SocialLink href="https://example.com/feed" label="Journal" icon={image("icon-feed.png")} />
                    </Social>
                    <Text size={Size::Small} muted>{footer} <br /> "Marlwick Pottery, 2 Example Lane"</Text>
                </Section>
            </Container>
        </Email>
    }
}
