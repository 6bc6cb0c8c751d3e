use crate::style::Known;
use crate::{Align, Declaration, Display, Length, Value};

/// What an element's styles say about how it flows, for readers that draw nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Appearance {
    /// `display`, if it is set to a value that mail clients agree on.
    pub display: Option<Display>,
    /// `white-space`, if it is set.
    pub white_space: Option<WhiteSpace>,
    /// `text-align`.
    pub align: Option<Align>,
    /// Whether it is struck through, if `text-decoration` is set.
    pub is_struck: Option<bool>,
    /// Whether it is raised as a superscript, if `vertical-align` is set.
    pub is_raised: Option<bool>,
    is_invisible: bool,
    is_flat: bool,
}

/// What becomes of the spaces and line breaks in text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum WhiteSpace {
    Collapsed,
    LineBreaksKept,
    Kept,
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
            (Some(Known::VERTICAL_ALIGN), Value::Css(css)) => {
                self.is_raised = match css.as_str() {
                    "super" => Some(true),
                    "baseline" => Some(false),
                    _ => None,
                }
            }
            (None | Some(Known::TEXT_DECORATION), Value::Css(css))
                if matches!(
                    declaration.property.as_str(),
                    "text-decoration" | "text-decoration-line"
                ) =>
            {
                self.is_struck = Some(css.as_str().contains("line-through"))
            }
            (Some(Known::WHITE_SPACE), Value::Css(css)) => {
                self.white_space = Some(match css.as_str() {
                    "pre" | "pre-wrap" | "break-spaces" => WhiteSpace::Kept,
                    "pre-line" => WhiteSpace::LineBreaksKept,
                    _ => WhiteSpace::Collapsed,
                });
            }
            _ => {}
        }
    }
}
