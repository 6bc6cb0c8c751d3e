//! Writes the messages that the clients open to a folder, as Ferrum would send them.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

use ferrum_components::prelude::*;
use ferrum_examples::{IMAGE_HOST, catalog};
use ferrum_import::Importer;
use ferrum_render::{RenderedEmail, Renderer};
use ferrum_send::{Attachment, Draft};

const IMAGES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/images");
const USAGE: &str = "usage: client-mail DIR [--gallery]";

/// These stand for the gallery in a quick run, one for each brand.
const FEW: [&str; 4] = ["notification", "newsletter", "invitation", "digest"];

const IMPORTED: &str = r#"<!DOCTYPE html><html lang="en"><head><title>Imported</title><style>
    .page { background: #ffffff; color: #222222 } .night { display: none }
    @media (prefers-color-scheme: dark) {
        .page { background: #111111; color: #eeeeee } .page .night { display: block }
    }
</style></head><body class="page"><p>An imported template, with a class on its body.</p>
<p class="night">Dark rules apply</p></body></html>"#;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::args_os().nth(1).ok_or(USAGE)?);
    let is_whole = env::args().any(|argument| argument == "--gallery");
    let renderer = Renderer::default();
    let mut emails = vec![
        ("parts".to_owned(), renderer.render(&parts()?)?),
        ("imported".to_owned(), renderer.render(&Importer::new().import(IMPORTED)?)?),
    ];
    for sample in catalog().samples() {
        if is_whole || sample.name() == "default" && FEW.contains(&sample.email()) {
            emails.push((sample.to_string(), sample.render()?));
        }
    }
    for (name, email) in emails {
        fs::write(out.join(format!("{name}.eml")), message(&name, email)?)?;
    }
    Ok(())
}

/// With the gallery's images inside it.
fn message(name: &str, mut email: RenderedEmail) -> Result<Vec<u8>, Box<dyn Error>> {
    let mut draft = Draft::new(("Acme", "hello@example.com")).to(("Ada", "ada@example.org"));
    if email.subject.is_none() {
        draft = draft.subject(format!("The {name} email"));
    }
    for image in fs::read_dir(IMAGES)? {
        let image = image?;
        let file = image.file_name().to_string_lossy().into_owned();
        let url = format!("{IMAGE_HOST}{file}");
        if email.html.contains(&url) {
            // A `Hero` that is given an inline image leaves this out.
            email.html = email.html.replace(&format!(";background-image:url('{url}')"), "");
            email.html = email.html.replace(&url, &format!("cid:{file}"));
            draft = draft.inline_image(Attachment::new(file, fs::read(image.path())?));
        }
    }
    Ok(draft.build_rendered(email)?.to_eml())
}

/// Whatever a client has been seen to spoil. The tests know its words.
fn parts() -> Result<Node, Box<dyn Error>> {
    let image = |file: &str| format!("{IMAGE_HOST}{file}");
    let sheet = ferrum_css::Stylesheet::parse(
        ".go { background: #7c3aed; color: #fff } .go:hover { color: #fde68a }",
    )?;
    let email = html! {
        <Email title="Parts" preview="Every part" theme={Theme::new().with_dark(Palette::new())}>
            <Section>
                <Image src={image("logo.png")} dark_src={image("logo-dark.png")} alt="Acme logo" width=120 />
                <Heading>"Every part of an email"</Heading>
                <Text>"Some text, " <Link href="https://example.com/a">"a link"</Link> ", " <Code>"some code"</Code>
                    " and " <Badge tone={Tone::Success}>"a badge"</Badge></Text>
                <ButtonGroup>
                    <Button href="https://example.com/b">"Solid"</Button>
                    <Button href="https://example.com/c" color="#dc2626" vml>"Red"</Button>
                    <Button href="https://example.com/d" color="#fde047">"Pale"</Button>
                    <Button href="https://example.com/o" color="#f97316">"Orange"</Button>
                    <Button href="https://example.com/k" color="#18181b">"Black"</Button>
                    <Button href="https://example.com/e" class="go">"Styled"</Button>
                    <Button href="https://example.com/f" variant={ButtonVariant::Outline}>"Outline"</Button>
                </ButtonGroup>
                <Row><Column><Text>"First column"</Text></Column><Column><Text>"Second column"</Text></Column></Row>
                <MobileOnly><Text>"For phones"</Text></MobileOnly>
                <DesktopOnly><Text>"For desks"</Text></DesktopOnly>
                <Blockquote>"A quotation" <Blockquote>"Within another"</Blockquote></Blockquote>
                <CodeBlock code="cargo add ferrum" />
                <Callout tone={Tone::Warning}>"A warning"</Callout>
                <Markdown source="- An item\n\n---\n\n| Item | Price |\n| --- | --: |\n| Tea | $4 |\n| Teapot | $1,204.00 |" />
            </Section>
            // This image is not in the message, so clients hold it back.
            <Hero src="https://example.com/remote.jpg" background="#0c4a6e" height=120>
                <Text>"Over an image"</Text>
            </Hero>
            <Section background="#2563eb">
                <Text>"On a band"</Text>
                <Button href="https://example.com/g">"Reversed"</Button>
            </Section>
        </Email>
    };
    Ok(sheet.apply_to(email))
}
