use crate::style::Known;
use crate::{Align, Declaration, Display, Length, Value};

/// What an element's styles say about how it flows, for readers that draw nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Appearance {
    /// `display`, if it is set to a value that mail clients agree on.
    pub display: Option<Display>,
    /// Whether `white-space` keeps spaces, if it is set.
    pub keeps_spaces: Option<bool>,
    /// `text-align`.
    pub align: Option<Align>,
    is_invisible: bool,
    is_flat: bool,
}

impl Appearance {
    /// Whether the styles hide the element.
    #[inline]
    pub fn is_hidden(self) -> bool {
        self.display == Some(Display::None) || self.is_invisible || self.is_flat
    }

    #[inline]
    pub(super) fn apply(&mut self, declaration: &Declaration) {
        match (declaration.property.known(), &declaration.value) {
            (_, Value::Align(align)) => self.align = Some(*align),
            (Some(Known::MAX_HEIGHT), Value::Length(height)) => {
                self.is_flat = *height == Length::ZERO
            }
            (Some(Known::DISPLAY), Value::Css(css)) => {
                self.display = Display::from_keyword(css.as_str())
            }
            (Some(Known::VISIBILITY), Value::Css(css)) => {
                self.is_invisible = css.as_str() == "hidden"
            }
            (Some(Known::WHITE_SPACE), Value::Css(css)) => {
                self.keeps_spaces =
                    Some(css.as_str().starts_with("pre") || css.as_str() == "break-spaces");
            }
            _ => {}
        }
    }
}
