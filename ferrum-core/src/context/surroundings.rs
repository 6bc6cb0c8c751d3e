use super::{Context, Look};
use crate::Str;

/// What the library knows of a place, beyond what a [`Context`] tells everyone.
pub trait Surroundings {
    /// This place, with more URL schemes allowed.
    fn allowing(self, lower_case_schemes: &[Str]) -> Self;

    /// Whether any element is around this place.
    fn is_in_element(&self) -> bool;

    /// In a preset, whether [`background`](Context::background) is the element's own.
    fn is_painted(&self) -> bool;

    /// About the least width that this place has on any screen, in pixels.
    fn narrowest(&self) -> f32;

    /// Whether this is in a line of text that holds something else too.
    fn is_in_sentence(&self) -> bool;

    /// Whether a stylesheet may yet apply to what is built here.
    fn is_draft(&self) -> bool;

    /// This place, as it would be in a line of text.
    fn in_line(&self) -> Self;
}

impl Surroundings for Context {
    fn allowing(self, lower_case_schemes: &[Str]) -> Self {
        Self {
            schemes: (!lower_case_schemes.is_empty()).then(|| lower_case_schemes.into()),
            ..self
        }
    }

    fn is_in_element(&self) -> bool {
        self.is_in_element
    }

    fn is_painted(&self) -> bool {
        self.edges.is_painted()
    }

    fn narrowest(&self) -> f32 {
        self.narrowest
    }

    fn is_in_sentence(&self) -> bool {
        self.is_in_sentence
    }

    fn is_draft(&self) -> bool {
        self.is_draft
    }

    fn in_line(&self) -> Self {
        Self { look: Look { is_inline: true, ..self.look }, ..self.clone() }
    }
}
