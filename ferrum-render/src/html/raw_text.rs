//! `<style>`, `<title>` and `<textarea>`, inside which a parser reads no markup.

use ferrum_core::__private::check::{Advice, forbidden_character, is_forbidden};
use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::{RenderError, RenderErrorKind, Tag};

use super::Writer;
use super::escape::{Place, escape, escape_around_tags};

#[inline]
pub(super) fn holds_only_text(tag: &Tag) -> bool {
    *tag == Tag::STYLE || *tag == Tag::TITLE || *tag == Tag::TEXTAREA
}

impl Writer<'_> {
    pub(super) fn inside_text_holder(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let (tag, start) = (cascade.element().tag(), self.lines.out.len());
        self.text_holder = Some(tag.clone());
        let was_direct = std::mem::take(&mut self.is_direct);
        walker.inside(cascade, self)?;
        (self.text_holder, self.is_direct) = (None, was_direct);
        if *tag == Tag::STYLE {
            check_css(&self.lines.out[start..])?;
            self.head.note_css(&self.lines.out[start..], &self.audience);
            self.lines.fold_css(start);
        } else if *tag == Tag::TITLE {
            self.lines.fold_text(start, "\n");
        }
        Ok(())
    }

    pub(super) fn raw_text(&mut self, text: &str, has_merge_tags: bool) -> Result<(), RenderError> {
        let out = &mut self.lines.out;
        match has_merge_tags {
            // A parser decodes no entity in CSS.
            _ if self.text_holder == Some(Tag::STYLE) => out.push_str(text),
            true => escape_around_tags(text, Place::Text, out)?,
            false => escape(text, Place::Text, out)?,
        }
        Ok(())
    }

    #[inline]
    pub(super) fn refuse_in_raw_text(&self, what: &str) -> Result<(), RenderError> {
        let Some(holder) = &self.text_holder else { return Ok(()) };
        Err(Advice::new(
            format_args!("`<{holder}>` holds only text, not {what}"),
            "move that outside it",
        )
        .into_error(RenderErrorKind::Tag))
    }
}

/// Inside `<svg>` or `<select>` a parser reads tags even here, so nothing may look like one.
fn check_css(css: &str) -> Result<(), RenderError> {
    if let Some(at) = css.find(is_forbidden) {
        return Err(forbidden_character(css, at));
    }
    let opens_markup = |(at, _): &(usize, &str)| {
        css[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c))
    };
    let markup = css.match_indices('<').find(opens_markup).map(|(at, _)| at);
    let Some(at) = markup.or_else(|| css.find("-->")).or_else(|| css.find("--!>")) else {
        return Ok(());
    };
    let found = &css[at..css.floor_char_boundary(at + 12)];
    let message = Advice::new(
        format_args!("{found:?} in a `<style>` could end it"),
        "remove it, or write `\\3c ` for `<` and `\\3e ` for `>`",
    );
    Err(message.into_error(RenderErrorKind::Style))
}
