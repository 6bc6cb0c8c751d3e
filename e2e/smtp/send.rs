//! Sends the messages that standard input describes, as JSON, to the URL that is its argument.

use std::error::Error;
use std::{env, io};

use ferrum_components::prelude::*;
use ferrum_send::{Attachment, Dkim, Draft, Mailer};
use serde::Deserialize;

#[derive(Deserialize)]
struct Described {
    subject: String,
    name: String,
    body: String,
    /// Each file's name and bytes.
    files: Vec<(String, Vec<u8>)>,
    unsubscribe: Option<String>,
    dkim_key: Option<String>,
}

/// Prints the two parts of each, for the test to compare with what arrived.
fn main() -> Result<(), Box<dyn Error>> {
    let mailer = Mailer::from_url(&env::args().nth(1).ok_or("usage: smtp-send URL")?)?;
    for described in serde_json::from_reader::<_, Vec<Described>>(io::stdin())? {
        let Described { subject, name, body, files, unsubscribe, dkim_key } = described;
        let draft = Draft::new((&name, "hello@example.com"))
            .to((&name, "ada@example.com"))
            .to("bo@example.com")
            .cc("cy@example.com")
            .bcc("secret@example.com");
        let draft = draft.reply_to("help@example.com").header("X-Note", &subject).subject(subject);
        let draft = draft.inline_image(Attachment::new(
            "logo.png",
            include_bytes!("../../examples/images/logo.png"),
        ));
        let draft = files
            .into_iter()
            .fold(draft, |draft, (name, bytes)| draft.attachment(Attachment::new(name, bytes)));
        let mut draft = unsubscribe.into_iter().fold(draft, Draft::unsubscribe);
        if let Some(key) = dkim_key {
            draft = draft.with_dkim(Dkim::rsa("example.com", "mail", &key)?);
        }
        let message = draft.build(&html! { <Email><Image src="cid:logo.png" alt="Acme" width=120 /><CodeBlock code={body} /></Email> })?;
        mailer.send(&message)?;
        println!("{}", serde_json::json!({ "html": message.html(), "text": message.text() }));
    }
    Ok(())
}
