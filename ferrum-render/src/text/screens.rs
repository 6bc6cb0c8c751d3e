//! Content for phones that stands beside content for wide screens says the same thing twice, so the
//! text has only the second kind. Content for phones that stands alone stays.

use ferrum_core::__private::resolve::{Cascade, Walker};
use ferrum_core::RenderError;

use super::Writer;
use super::flow::{Mark, Snapshot};

/// What the text ends in, if nothing has been written since the mark.
#[derive(Default)]
pub(super) enum Ending {
    #[default]
    Common,
    WideOnly(Mark),
    /// With the text as it was before that.
    PhoneOnly(Mark, Box<Snapshot>),
}

impl Writer {
    #[inline(never)]
    pub(super) fn for_phones(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let before = match std::mem::take(&mut self.ending) {
            Ending::WideOnly(end) if end == self.flow.mark() => return Ok(()),
            Ending::PhoneOnly(end, before) if end == self.flow.mark() => before,
            _ => Box::new(self.flow.snapshot(None)),
        };
        self.shown_element(cascade, walker)?;
        self.ending = Ending::PhoneOnly(self.flow.mark(), before);
        Ok(())
    }

    #[inline(never)]
    pub(super) fn for_wide_screens(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        let replaced = self.without_ending_for_phones();
        let start = self.flow.mark();
        self.shown_element(cascade, walker)?;
        match (replaced, self.flow.mark() == start) {
            // It says nothing, so it is no substitute.
            (Some(replaced), true) => self.flow.restore(*replaced),
            (None, false) => self.ending = Ending::WideOnly(self.flow.mark()),
            _ => {}
        }
        Ok(())
    }

    /// Takes back what was last written for phones, and returns the text as it was with that.
    fn without_ending_for_phones(&mut self) -> Option<Box<Snapshot>> {
        let Ending::PhoneOnly(end, before) = std::mem::take(&mut self.ending) else { return None };
        (end == self.flow.mark() && self.flow.continues(&before)).then(|| {
            let with_it = Box::new(self.flow.snapshot(Some(&before)));
            self.flow.restore(*before);
            with_it
        })
    }
}
