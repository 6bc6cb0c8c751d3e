//! Marks each place where a template's value goes with how it has to be written there.

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::template::Marker;
use ferrum_core::{RenderError, Tag};

use super::Writer;
use super::escape::{Place, escape_notable};

/// Where in the HTML a value stands, as the sort of its marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Hole {
    Text = b't',
    Title = b'i',
    Attribute = b'a',
    Markup = b'm',
}

impl Hole {
    pub(crate) fn of(marker: Marker) -> Option<Self> {
        [Self::Text, Self::Title, Self::Attribute, Self::Markup]
            .into_iter()
            .find(|it| *it as u8 == marker.sort)
    }

    /// What to write in place of `text`, if that is a marker.
    #[inline(always)]
    pub(super) fn marker_for(self, text: &str) -> Option<String> {
        Watch::marker(text).map(|marker| Marker { sort: self as u8, ..marker }.text())
    }

    /// Appends `text` as it has to be written here.
    pub(crate) fn escape(self, text: &str, out: &mut String) -> Result<(), RenderError> {
        match self {
            Self::Text | Self::Title => escape_notable(text, Place::Text, out),
            Self::Attribute => escape_notable(text, Place::Attribute, out),
            Self::Markup => {
                out.push_str(text);
                Ok(())
            }
        }
    }
}

impl Writer<'_> {
    /// Writes `text` whole if it is a marker that may stand here, and returns whether it was.
    #[cold]
    pub(super) fn text_marker(&mut self, text: &str) -> bool {
        let hole = match &self.text_holder {
            None => Hole::Text,
            Some(tag) if *tag == Tag::TITLE => Hole::Title,
            Some(_) => return false,
        };
        let Some(marker) =
            hole.marker_for(text).or_else(|| Marker::of_block(text).map(|_| text.into()))
        else {
            return false;
        };
        if hole == Hole::Text {
            self.before_inline();
            self.speak_to_outlook(false);
        }
        self.lines.out.push_str(&marker);
        true
    }
}
