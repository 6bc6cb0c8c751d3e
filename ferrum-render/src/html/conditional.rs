//! Conditional comments. Neighbouring parts for Outlook share one comment, and since comments
//! cannot nest, an inner condition is flattened, dropped, or written in Outlook's other syntax.

use std::ops::Range;

use ferrum_core::__private::resolve::Walker;
use ferrum_core::{Condition, Node, RenderError};

use super::Writer;
use super::lines::LONG;

/// Who reads what is being written.
#[derive(Clone, Default)]
pub(super) struct Audience {
    /// The conditions that enclose it, outermost first.
    pub(super) conditions: Vec<Condition>,
    /// One of them hides it in a comment.
    is_hidden: bool,
    /// An `mso` comment is open, and stays so until something for everyone is written.
    is_mso_open: bool,
}

impl Audience {
    #[inline]
    pub(super) fn is_in_comment(&self) -> bool {
        self.is_hidden || self.is_mso_open
    }

    pub(super) fn excludes_outlook(&self) -> bool {
        self.conditions.contains(&Condition::NOT_OUTLOOK)
    }

    fn requires_outlook(&self) -> bool {
        self.conditions.iter().any(is_for_outlook)
    }
}

/// What a condition comes to under those that enclose it.
pub(super) enum Opening {
    ForNobody,
    HoldsAlready,
    Opened(Opened),
}

/// What it takes to close a conditional, or to take it back if it stays empty.
pub(super) struct Opened {
    opening: Range<usize>,
    closing: &'static str,
    was_hidden: bool,
    was_mso_open: bool,
}

fn is_for_outlook(condition: &Condition) -> bool {
    !condition.holds_elsewhere()
        && condition.expression().contains("mso")
        && !condition.expression().contains(['|', '!'])
}

impl Writer<'_> {
    /// Opens or closes the shared `mso` comment, if it is not as wanted.
    #[inline(always)]
    pub(super) fn speak_to_outlook(&mut self, only_outlook: bool) {
        if self.audience.is_mso_open != only_outlook {
            self.switch_audience(only_outlook);
        }
    }

    fn switch_audience(&mut self, only_outlook: bool) {
        if !self.audience.is_hidden {
            self.audience.is_mso_open = only_outlook;
            self.lines.out.push_str(if only_outlook { "<!--[if mso]>" } else { "<![endif]-->" });
        }
    }

    pub(super) fn conditional(
        &mut self,
        condition: &Condition,
        group: &Node,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        self.refuse_in_raw_text("a conditional")?;
        match self.enter_condition(condition) {
            Opening::ForNobody => Ok(()),
            Opening::HoldsAlready => walker.inside_group(group, self),
            Opening::Opened(opened) => {
                walker.inside_group(group, self).map(|()| self.leave_condition(opened))
            }
        }
    }

    pub(super) fn enter_condition(&mut self, condition: &Condition) -> Opening {
        let audience = &self.audience;
        if is_for_outlook(condition) && audience.excludes_outlook()
            || *condition == Condition::NOT_OUTLOOK && audience.requires_outlook()
        {
            return Opening::ForNobody;
        }
        if audience.conditions.contains(condition)
            || *condition == Condition::OUTLOOK && audience.requires_outlook()
        {
            return Opening::HoldsAlready;
        }
        self.before_inline();
        let (was_hidden, was_mso_open, before) =
            (self.audience.is_hidden, self.audience.is_mso_open, self.lines.out.len());
        let closing = self.open_conditional(condition);
        self.audience.conditions.push(condition.clone());
        self.audience.is_hidden |= !condition.holds_elsewhere();
        let opening = before..self.lines.out.len();
        Opening::Opened(Opened { opening, closing, was_hidden, was_mso_open })
    }

    pub(super) fn leave_condition(&mut self, opened: Opened) {
        self.audience.conditions.pop();
        if self.lines.out.len() == opened.opening.end {
            self.lines.truncate(opened.opening.start);
            self.audience.is_mso_open = opened.was_mso_open;
        } else {
            self.speak_to_outlook(false);
            self.fold_before_marker(0);
            self.lines.out.push_str(opened.closing);
        }
        self.audience.is_hidden = opened.was_hidden;
        self.pretty.forget_block();
    }

    fn fold_before_marker(&mut self, length: usize) {
        if self.lines.line_len() + length > LONG {
            self.lines.push_lines(super::lines::JOINT);
        }
    }

    /// Returns the marker that ends it.
    fn open_conditional(&mut self, condition: &Condition) -> &'static str {
        let (opening, opened, closing) =
            match (self.audience.is_hidden, condition.holds_elsewhere()) {
                (false, false) if *condition == Condition::OUTLOOK => {
                    self.speak_to_outlook(true);
                    return "";
                }
                (false, false) => ("<!--[if ", "]>", "<![endif]-->"),
                (false, true) => ("<!--[if ", "]><!-->", "<!--<![endif]-->"),
                (true, _) => ("<![if ", "]>", "<![endif]>"),
            };
        self.speak_to_outlook(false);
        self.fold_before_marker(condition.expression().len());
        self.lines.out.extend([opening, condition.expression(), opened]);
        closing
    }
}
