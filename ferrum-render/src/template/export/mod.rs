//! Writes an outline in another engine's syntax.

mod dialect;
mod handlebars;
mod jinja;
mod liquid;
mod losses;
mod mustache;
mod nesting;
mod output;
mod path;
mod schema;
mod statements;
mod tokens;

use ferrum_core::__private::check::Advice;
use ferrum_core::__private::generated::Kind;
use ferrum_core::__private::merge_tags::BlockTag;
use ferrum_core::__private::template::Effect;
use ferrum_core::RenderError;

use super::Caveat;
use super::outline::Outline;
pub use dialect::Dialect;
use losses::Losses;
use output::Output;
use statements::Statements;
use tokens::{Part, Token};

/// A template in another engine's syntax, from [`Compiled::export`](super::Compiled::export).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The subject, which escapes no value.
    pub subject: Option<String>,
    /// The HTML part, which escapes every value.
    pub html: String,
    /// The text part, which escapes no value.
    pub text: String,
    /// The JSON Schema of the data.
    pub schema: String,
    /// Test data, each as a name and JSON. Only an export from a `Catalog` has any.
    pub samples: Vec<(String, String)>,
    /// What Ferrum does for each reader, and the other engine will not.
    pub losses: Vec<Caveat>,
}

/// One engine's way to write tokens.
trait Syntax {
    /// Writes anything but a literal.
    fn tag(&mut self, token: &Token, out: &mut Output, losses: &mut Losses) -> Result<(), Advice>;

    /// Writes text so that the engine gives it back. A tag follows it.
    fn literal(&self, text: &str, out: &mut Output);

    /// A tag that shows nothing, and keeps the engine from removing a line that has only block tags.
    fn line_keeper(&self) -> &'static str {
        ""
    }
}

pub(super) fn write(
    outline: &Outline,
    props: Kind,
    is_wrapped: bool,
    dialect: Dialect,
) -> Result<Export, RenderError> {
    if let Some(note) = outline.notes.iter().find(|note| note.effect != Effect::Loss) {
        return Err(Caveat::of(note).into_refusal());
    }
    let parts = outline.parts.as_ref().map_err(Clone::clone)?;
    let mut losses = Losses::new(&outline.notes, is_wrapped);
    let mut write = |text: &str, part| {
        let tokens = tokens::read(text, part, outline, props, &mut losses)?;
        let mut syntax: Box<dyn Syntax> = match dialect {
            Dialect::Handlebars => Box::new(handlebars::Handlebars::default()),
            Dialect::Mustache => Box::new(mustache::Mustache::new(props)),
            Dialect::Liquid => Box::new(Statements::new(liquid::Liquid)),
            Dialect::Jinja => Box::new(Statements::new(jinja::Jinja)),
        };
        let mut out = Output::new(syntax.line_keeper());
        for (token, slot) in &tokens {
            losses.move_to(slot.and_then(|slot| outline.trace.location(slot)));
            match token {
                Token::Literal(text) => syntax.literal(text, &mut out),
                Token::Own(tag) if BlockTag::of(tag).is_some() => out.block(tag),
                Token::Own(tag) => out.value(tag),
                _ => syntax
                    .tag(token, &mut out, &mut losses)
                    .map_err(|advice| losses.refusal(advice))?,
            }
        }
        Ok::<_, RenderError>(out.finish())
    };
    Ok(Export {
        subject: parts
            .subject
            .as_deref()
            .map(|subject| write(subject, Part::Subject))
            .transpose()?,
        html: write(&parts.html, Part::Html)?,
        text: write(&parts.text, Part::Text)?,
        schema: schema::of(props),
        samples: Vec::new(),
        losses: losses.finish(),
    })
}
