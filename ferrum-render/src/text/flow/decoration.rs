//! Marks around text, and spaces that keep the next text from touching it.

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::template::Marker;

use super::Flow;

/// What text is marked as. Each line has its own marks, and no space is inside them.
#[derive(Clone, Copy, Default, PartialEq)]
pub(in crate::text) struct Decoration {
    pub(in crate::text) is_struck: bool,
    pub(in crate::text) is_inserted: bool,
}

impl Decoration {
    /// From the outermost.
    fn marks(self) -> [&'static str; 2] {
        [if self.is_struck { "~~" } else { "" }, if self.is_inserted { "++" } else { "" }]
    }
}

/// What a space has to keep off the text that was written last.
#[derive(Clone, Copy, PartialEq)]
pub(in crate::text) enum Air {
    None,
    LettersAndDigits,
    /// All but the bracket or quote that closes around it.
    AllButClosers,
    Everything,
}

impl Air {
    fn keeps_off(self, text: &str) -> bool {
        match (self, text.chars().next()) {
            (Air::None, _) | (_, Some(' ')) => false,
            (Air::LettersAndDigits, next) => next.is_none_or(char::is_alphanumeric),
            (Air::AllButClosers, Some(')' | ']' | '>' | '"')) => false,
            _ => true,
        }
    }
}

impl Flow {
    pub(in crate::text) fn decoration(&self) -> Decoration {
        self.decoration
    }

    pub(in crate::text) fn decorate(&mut self, decoration: Decoration) {
        self.decoration = decoration;
    }

    pub(in crate::text) fn keep_off(&mut self, air: Air) {
        self.air = air;
    }

    /// Whether the next text would touch a character that passes `test`.
    pub(in crate::text) fn touches(
        &self,
        test: impl Fn(char) -> bool + Send + Sync + 'static,
    ) -> bool {
        let end = &self.out
            [self.out.floor_char_boundary(self.out.len().saturating_sub(Marker::MAX_LEN))..];
        !self.starts_line() && !self.has_space && Watch::ask(end, move |end| end.ends_with(&test))
    }

    pub(in crate::text) fn space(&mut self) {
        self.has_space = true;
    }

    /// Writes with no marks.
    #[inline]
    pub(super) fn plainly(&mut self, write: impl FnOnce(&mut Self)) {
        let decoration = std::mem::take(&mut self.decoration);
        write(self);
        self.decoration = decoration;
    }

    #[inline(always)]
    pub(super) fn is_decorated(&self) -> bool {
        let plain = Decoration::default();
        (self.decoration != plain) | (self.written_decoration != plain) | (self.air != Air::None)
    }

    #[inline(always)]
    pub(in crate::text) fn close_decoration(&mut self) {
        if self.written_decoration != Decoration::default() {
            self.out.extend(std::mem::take(&mut self.written_decoration).marks().into_iter().rev());
        }
    }

    #[cold]
    pub(super) fn start_decorated_text(&mut self, text: &str) {
        let changes = self.decoration != self.written_decoration || self.starts_line();
        let opening = if changes { self.decoration.marks() } else { [""; 2] };
        let next = opening.into_iter().find(|mark| !mark.is_empty()).unwrap_or(text);
        let air = std::mem::replace(&mut self.air, Air::None);
        self.has_space |= air != Air::None && Watch::ask(next, move |next| air.keeps_off(next));
        if changes {
            self.close_decoration();
        }
        self.write_waiting();
        self.out.extend(opening);
        self.written_decoration = self.decoration;
    }
}
