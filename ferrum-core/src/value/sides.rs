use crate::Length;

/// A length for each side of a box, as `margin` and `padding` take.
///
/// It converts, as in CSS, from one length, from `(vertical, horizontal)`, from
/// `(top, horizontal, bottom)`, or from `(top, right, bottom, left)`.
///
/// ```
/// use ferrum_core::Sides;
///
/// assert_eq!(Sides::from((8, 16)).to_string(), "8px 16px");
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sides(pub(crate) [Length; 4]);

impl Sides {
    /// Clockwise from the top.
    pub const fn new(top: Length, right: Length, bottom: Length, left: Length) -> Self {
        Self([top, right, bottom, left])
    }

    /// The top.
    pub const fn top(self) -> Length {
        self.0[0]
    }

    /// The right.
    pub const fn right(self) -> Length {
        self.0[1]
    }

    /// The bottom.
    pub const fn bottom(self) -> Length {
        self.0[2]
    }

    /// The left.
    pub const fn left(self) -> Length {
        self.0[3]
    }

    pub(crate) fn write(&self, out: &mut String) {
        let [top, right, bottom, left] = self.0;
        let needed = match (left == right, top == bottom, top == right) {
            (false, ..) => 4,
            (true, false, _) => 3,
            (true, true, false) => 2,
            (true, true, true) => 1,
        };
        top.write(out);
        for length in &self.0[1..needed] {
            out.push(' ');
            length.write(out);
        }
    }
}

#[diagnostic::do_not_recommend]
impl<L: Into<Length>> From<L> for Sides {
    #[inline]
    fn from(all: L) -> Self {
        Self([all.into(); 4])
    }
}

impl<V: Into<Length>, H: Into<Length>> From<(V, H)> for Sides {
    #[inline]
    fn from((vertical, horizontal): (V, H)) -> Self {
        let (vertical, horizontal) = (vertical.into(), horizontal.into());
        Self([vertical, horizontal, vertical, horizontal])
    }
}

impl<T: Into<Length>, H: Into<Length>, B: Into<Length>> From<(T, H, B)> for Sides {
    #[inline]
    fn from((top, horizontal, bottom): (T, H, B)) -> Self {
        let horizontal = horizontal.into();
        Self([top.into(), horizontal, bottom.into(), horizontal])
    }
}

impl<T, R, B, L> From<(T, R, B, L)> for Sides
where
    T: Into<Length>,
    R: Into<Length>,
    B: Into<Length>,
    L: Into<Length>,
{
    #[inline]
    fn from((top, right, bottom, left): (T, R, B, L)) -> Self {
        Self([top.into(), right.into(), bottom.into(), left.into()])
    }
}
