//! Comments, the conditionals that hide in them, and the doctype.

use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::import::holding_elsewhere;
use ferrum_core::Condition;

use super::{Kind, Lexer, Span, starts_with};
use crate::{ImportError, WarningKind};

impl Lexer<'_, '_> {
    /// A comment ends where a browser ends it, whatever Outlook would make of it.
    pub(super) fn comment(&mut self) -> Result<(), ImportError> {
        let (start, inside) = (self.at, self.at + "<!--".len());
        // A comment inside a conditional one has ended that, so it holds no conditional.
        let is_nested = self.text.len() < self.lexed.source.all.len();
        let (content_end, end) = self.comment_end().unwrap_or_else(|| {
            let message = match is_nested {
                true => Advice::new(
                    "comments do not nest, so this one ends its conditional early",
                    "remove it",
                ),
                false => Advice::new(
                    "a comment is never closed, so it holds all that follows",
                    "add `-->`",
                ),
            };
            self.warn(WarningKind::Markup, message);
            (self.text.len(), self.text.len())
        });
        let content = &self.text[inside..content_end.max(inside)];
        if let Some((test, after)) = split_test(content).filter(|_| !is_nested) {
            if let Some(condition) = self.condition(test) {
                self.conditional(condition, Span::new(content_end - after.len(), content_end))?;
            }
        } else if before_endif(content).is_some_and(|before| before.trim_ascii().is_empty()) {
            self.emit(Kind::EndIf, end);
        } else if self.lexed.source.has_merge_tags(Span::new(start, end)) {
            self.emit(Kind::Comment(Span::new(start, end)), end);
        } else {
            self.emit(Kind::Skipped, end);
        }
        self.at = end;
        Ok(())
    }

    /// Where the closing `-->` starts and ends. In `<!-->` it shares the opening's dashes.
    fn comment_end(&self) -> Option<(usize, usize)> {
        let rest = self.rest();
        memchr::memchr_iter(b'>', rest.as_bytes()).find_map(|at| {
            let before = &rest[..at];
            let content = (before.strip_suffix("--"))
                .or_else(|| before.strip_suffix("--!").filter(|it| it.len() >= "<!--".len()))?;
            Some((self.at + content.len(), self.at + at + 1))
        })
    }

    /// `content` is what the comment holds after its test. Without an `<![endif]` at its end, the
    /// condition goes on to cover what follows the comment.
    fn conditional(&mut self, condition: Condition, content: Span) -> Result<(), ImportError> {
        let text = self.lexed.source.text(content);
        let closed = before_endif(text);
        let hidden = closed.unwrap_or_else(|| {
            let text = text.trim_ascii_end();
            text.strip_suffix("<!").or_else(|| text.strip_suffix("<!--")).unwrap_or(text)
        });
        if !hidden.trim_ascii().is_empty() {
            let (all, end) = (self.text, content.start() + hidden.len());
            self.emit(Kind::Hidden(holding_elsewhere(condition.clone(), false)), content.start());
            let lacks_closer = self.lacks_closer;
            self.text = &all[..end];
            self.run()?;
            self.emit(Kind::EndHidden, end);
            (self.text, self.lacks_closer) = (all, lacks_closer);
        }
        if closed.is_none() {
            self.emit(Kind::If(holding_elsewhere(condition, true)), content.end());
        }
        Ok(())
    }

    fn condition(&mut self, test: &str) -> Option<Condition> {
        let parsed = test.split_ascii_whitespace().collect::<Vec<_>>().join(" ").parse();
        (parsed.map_err(|error: ferrum_core::RenderError| {
            let message = Advice::from(error).within("a conditional comment was dropped");
            self.warn(WarningKind::Markup, message);
        }))
        .ok()
    }

    /// `<!`, `<?` or `</` and whatever comes before the next `>`, which browsers skip.
    pub(super) fn declaration(&mut self) {
        let rest = self.rest();
        let whole = rest.find('>').map_or(rest, |end| &rest[..=end]);
        let end = self.at + whole.len();
        if starts_with(whole, "<!doctype") {
            self.emit(Kind::Doctype(Span::new(self.at, end)), end);
        } else if starts_with(whole, "<![endif") {
            self.emit(Kind::EndIf, end);
        } else if let Some((test, _)) = whole.strip_prefix("<!").and_then(split_test) {
            if let Some(condition) = self.condition(test) {
                self.emit(Kind::If(holding_elsewhere(condition, true)), end);
            }
        } else if !whole.starts_with("<?xml") {
            let message = Advice::new(
                format_args!("{} is not a tag or a comment, so it was dropped", excerpt(whole)),
                "write `&lt;` for a `<` that is text",
            );
            self.warn(WarningKind::Markup, message);
            if whole != "</>" {
                self.emit(Kind::Skipped, end);
            }
        }
        self.at = end;
    }
}

/// The test in `[if test]>`, and what follows.
fn split_test(text: &str) -> Option<(&str, &str)> {
    let rest = starts_with(text, "[if").then(|| &text["[if".len()..])?;
    let (test, after) = rest.split_once(']')?;
    let after = after.trim_ascii_start();
    let after = after.strip_prefix('>').or(after.is_empty().then_some(after))?;
    (!test.starts_with(char::is_alphanumeric)).then_some((test, after))
}

/// What comes before the `<![endif]` that ends `text`.
fn before_endif(text: &str) -> Option<&str> {
    let text = text.trim_ascii_end();
    let (before, last) = text.strip_suffix('>').unwrap_or(text).rsplit_once('[')?;
    let is_endif = last.strip_suffix(']')?.trim_ascii().eq_ignore_ascii_case("endif");
    is_endif.then(|| before.strip_suffix("<!").unwrap_or(before))
}
