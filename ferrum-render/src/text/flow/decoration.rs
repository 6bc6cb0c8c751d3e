//! Marks around text, and spaces that keep the next text from touching it.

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

    /// The character that the next text would touch, if any.
    pub(in crate::text) fn touched(&self) -> Option<char> {
        self.out.chars().next_back().filter(|_| !self.starts_line() && !self.has_space)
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
        let next = opening.into_iter().chain([text]).find_map(|it| it.chars().next());
        self.has_space |= match (std::mem::replace(&mut self.air, Air::None), next) {
            (Air::None, _) => false,
            (_, Some(' ')) => false,
            (Air::LettersAndDigits, next) => next.is_none_or(char::is_alphanumeric),
            (Air::AllButClosers, Some(')' | ']' | '>' | '"')) => false,
            _ => true,
        };
        if changes {
            self.close_decoration();
        }
        self.write_waiting();
        self.out.extend(opening);
        self.written_decoration = self.decoration;
    }
}
