//! What Acme's emails share: a theme, a logo and a footer.

use std::sync::LazyLock;

use ferrum_components::prelude::*;

/// Where the files in `images/` would be served.
pub const IMAGE_HOST: &str = "https://example.com/images/";

/// A name that is too long for any line of a phone.
pub(crate) const LONG_NAME: &str =
    "Maximiliana Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh";

pub(crate) static THEME: LazyLock<Theme> = LazyLock::new(|| Theme::new().with_dark(Palette::new()));

pub(crate) fn image(file: &str) -> Url {
    format!("{IMAGE_HOST}{file}").into()
}

/// A URL of 300 characters, with nowhere to break.
pub(crate) fn long_url() -> Url {
    format!("https://example.com/reset?token={}", "9f86d081884c7d659a2feaa0c55ad015".repeat(9))
        [..300]
        .into()
}

#[component]
pub(crate) fn Logo() -> Node {
    html! {
        <Image src={image("logo.png")} dark_src={image("logo-dark.png")} alt="Acme" width=120 height=32 />
    }
}

#[component]
pub(crate) fn Footer(children: Node) -> Node {
    html! {
        <Container background="transparent">
            <Section align={Align::Center} style="font-size: 13px">
                {children}
                <Text muted>"Acme Ltd, 1 Example Street"</Text>
            </Section>
        </Container>
    }
}

/// A logo, the content, and a footer that says why the email was sent.
#[component]
pub(crate) fn Layout(title: Str, preview: Str, reason: Node, children: Node) -> Node {
    html! {
        <Email title={title} preview={preview} theme={&*THEME}>
            <Section padding={(32, 24)}>
                <Logo />
                <Spacer height=4 />
                {children}
            </Section>
            <Footer><Text muted>{reason}</Text></Footer>
        </Email>
    }
}
