//! Conditional comments. Neighbouring parts for Outlook share one comment, and since comments
//! cannot nest, an inner condition is flattened, dropped, or written in Outlook's other syntax.

use ferrum_core::__private::Walker;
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
        self.under(condition, |writer| walker.inside_group(group, writer))
    }

    pub(super) fn under(
        &mut self,
        condition: &Condition,
        content: impl FnOnce(&mut Self) -> Result<(), RenderError>,
    ) -> Result<(), RenderError> {
        let audience = &self.audience;
        if is_for_outlook(condition) && audience.excludes_outlook()
            || *condition == Condition::NOT_OUTLOOK && audience.requires_outlook()
        {
            return Ok(());
        }
        if audience.conditions.contains(condition)
            || *condition == Condition::OUTLOOK && audience.requires_outlook()
        {
            return content(self);
        }
        self.before_inline();
        let (was_hidden, was_mso_open, before) =
            (self.audience.is_hidden, self.audience.is_mso_open, self.lines.out.len());
        let closing = self.open_conditional(condition);
        let after_opening = self.lines.out.len();
        self.audience.conditions.push(condition.clone());
        self.audience.is_hidden |= !condition.holds_elsewhere();
        content(self)?;
        self.audience.conditions.pop();
        if self.lines.out.len() == after_opening {
            self.lines.truncate(before);
            self.audience.is_mso_open = was_mso_open;
        } else {
            self.speak_to_outlook(false);
            self.lines.out.push_str(closing);
        }
        self.audience.is_hidden = was_hidden;
        self.pretty.forget_block();
        Ok(())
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
        if self.lines.line_len() + condition.expression().len() > LONG {
            self.lines.push_lines(if self.audience.is_hidden {
                "<span\n></span>"
            } else {
                "<!--\n-->"
            });
        }
        self.lines.out.extend([opening, condition.expression(), opened]);
        closing
    }
}
