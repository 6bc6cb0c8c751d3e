use super::keyword::keywords;
use crate::{Color, Length};

keywords! {
    /// How a [`Border`] is drawn.
    BorderStyle { Solid "solid", Dashed "dashed", Dotted "dotted", Double "double" }
}

/// A width, a style and a colour, as the `border` shorthands take.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Border {
    width: Length,
    style: BorderStyle,
    color: Color,
}

impl Border {
    /// Any border.
    pub const fn new(width: Length, style: BorderStyle, color: Color) -> Self {
        Self { width, style, color }
    }

    /// A solid border.
    pub fn solid(width: impl Into<Length>, color: Color) -> Self {
        Self::new(width.into(), BorderStyle::Solid, color)
    }

    /// The width.
    pub const fn width(self) -> Length {
        self.width
    }

    /// The style.
    pub const fn style(self) -> BorderStyle {
        self.style
    }

    /// The colour.
    pub const fn color(self) -> Color {
        self.color
    }

    pub(crate) fn write(&self, out: &mut String) {
        self.width.write(out);
        out.push(' ');
        out.push_str(self.style.as_str());
        out.push(' ');
        self.color.write(out);
    }
}
