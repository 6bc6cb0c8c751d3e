//! What HTML shows by position or by font, said with characters.

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::{Element, RenderError};

use super::Writer;
use super::flow::{Air, Gap};

/// These read the same on the line: 1st, 2e, 3º.
const ORDINALS: [&str; 14] =
    ["st", "nd", "rd", "th", "e", "er", "re", "ère", "ème", "de", "o", "a", "º", "ª"];

fn text_of(element: &Element) -> String {
    element.children().iter().map(Watch::text_of).collect()
}

/// The sign in `<sup>$</sup>19` or `19<sup>.99</sup>` says by itself what is meant.
fn is_sign(text: &str) -> bool {
    !text.contains(char::is_alphanumeric) || text.trim().starts_with(['[', '(', '.', ','])
}

impl Writer {
    /// `^2`, or `^(n + 1)`. Signs such as `®` and `[1]` need no mark.
    #[inline(never)]
    pub(super) fn raised(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let text = text_of(cascade.element());
        let is_ordinal = self.flow.touches(char::is_numeric)
            && Watch::ask(&text, |text| ORDINALS.contains(&text.trim()));
        if is_ordinal || Watch::ask(&text, is_sign) {
            return self.content(cascade, walker);
        }
        self.shifted("^", &text, cascade, walker)
    }

    /// `H2O` reads well as it is. Only digits that would run into others are marked.
    #[inline(never)]
    pub(super) fn lowered(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let text = text_of(cascade.element());
        match self.flow.touches(char::is_numeric)
            && Watch::ask(&text, |text| text.starts_with(char::is_numeric))
        {
            true => self.shifted("_", &text, cascade, walker),
            false => walker.inside(cascade, self),
        }
    }

    fn shifted(
        &mut self,
        mark: &str,
        text: &str,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let is_one_word = Watch::ask(text, |text| {
            text.trim().trim_start_matches(['-', '−', '+']).chars().all(char::is_alphanumeric)
        });
        let [open, close] = if is_one_word { [""; 2] } else { ["(", ")"] };
        self.flow.words(&[mark, open].concat())?;
        self.content(cascade, walker)?;
        self.flow.words(close)?;
        self.flow.keep_off(if is_one_word { Air::LettersAndDigits } else { Air::None });
        Ok(())
    }

    #[inline(never)]
    pub(super) fn heading(
        &mut self,
        level: u8,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let level = usize::from(level);
        let outer = self.flow.indent(&format!("{} ", "#".repeat(level)), &" ".repeat(level + 1));
        walker.inside(cascade, self).map(|()| self.flow.outdent(outer))
    }

    /// Between more backticks than the code has in a row.
    #[inline(never)]
    pub(super) fn code(
        &mut self,
        is_block: bool,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let longest = Watch::ask(&text_of(cascade.element()), |text| {
            text.split(|c| c != '`').map(str::len).max().unwrap_or(0) as u32
        }) as usize;
        let fence = "`".repeat((longest + 1).max(if is_block { 3 } else { 1 }));
        let part = |writer: &mut Self| match is_block {
            true => writer.flow.gap(Gap::Line),
            false if longest > 0 => writer.flow.space(),
            false => {}
        };
        self.options.marks_code = false;
        self.flow.words(&fence)?;
        part(self);
        walker.inside(cascade, self)?;
        part(self);
        self.options.marks_code = true;
        self.flow.words(&fence)
    }
}
