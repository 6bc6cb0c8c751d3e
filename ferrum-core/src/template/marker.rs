//! The word that stands for a value while a template is compiled. Only a traced tree has any, and no
//! reader's value is ever searched for one.

use std::hash::{BuildHasher, RandomState};
use std::sync::LazyLock;

const PREFIX: usize = 15;
const DIGITS: usize = 7;
const LENGTH: usize = PREFIX + DIGITS + 1;
/// What follows a marker that has to be a long word. One mask then tells both lengths from all others.
const PADDING: &str = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww";

/// Random, so that nothing an author wrote can hold it. No output does.
static START: LazyLock<String> = LazyLock::new(|| {
    let letter = |index| char::from(b'a' + (RandomState::new().hash_one(index) % 16) as u8);
    std::iter::once('q').chain((1..PREFIX).map(letter)).collect()
});

/// A marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Marker {
    /// For most, the number of a use of a field.
    pub index: usize,
    /// A lower-case letter that says what it stands for. A writer may add its own.
    pub sort: u8,
}

impl Marker {
    /// A value.
    pub const VALUE: u8 = b'v';
    /// A value that has a long word.
    pub const LONG_VALUE: u8 = b'w';
    /// The start, the `else` or the end of a block, which stands inside `{% word … %}`.
    pub const BLOCK: u8 = b'b';
    /// The most bytes that one has.
    pub const MAX_LEN: usize = LENGTH + PADDING.len();
    /// There cannot be more.
    pub(super) const MAX_INDEX: usize = (1 << (4 * DIGITS)) - 1;

    /// Whether a text is as long as a marker. Nearly all others fail this.
    #[inline(always)]
    pub(crate) fn fits(text: &str) -> bool {
        text.len() & !PADDING.len() == LENGTH
    }

    /// The marker of a value, if `text` is nothing else.
    #[inline]
    pub fn of(text: &str) -> Option<Self> {
        Self::fits(text).then(|| Self::starting(text)).flatten().filter(|it| it.len() == text.len())
    }

    /// The marker in a block tag, if `text` is nothing else.
    pub fn of_block(text: &str) -> Option<Self> {
        let inside = text.strip_prefix("{% ")?.strip_suffix(" %}")?;
        Self::of(inside.split_once(' ')?.1)
    }

    /// Each stretch of `text` up to a marker, with that marker, and last the rest with none. The rest of a
    /// block tag goes with its marker.
    pub fn split(text: &str) -> impl Iterator<Item = (&str, Option<Self>)> {
        let mut rest = Some(text);
        std::iter::from_fn(move || {
            let text = rest.take()?;
            let mut found = text.match_indices(&**START);
            let Some((at, marker)) =
                found.find_map(|(at, _)| Some((at, Self::starting(&text[at..])?)))
            else {
                return Some((text, None));
            };
            let (mut before, mut after) = (&text[..at], &text[at + marker.len()..]);
            if marker.sort == Self::BLOCK {
                before = before.rfind("{% ").map_or(before, |start| &before[..start]);
                after = after.strip_prefix(" %}").unwrap_or(after);
            }
            rest = Some(after);
            Some((before, Some(marker)))
        })
    }

    /// Whether `text` has any.
    pub fn is_in(text: &str) -> bool {
        text.contains(&**START)
    }

    /// Its text.
    pub fn text(self) -> String {
        let padding = if self.sort == Self::LONG_VALUE { PADDING } else { "" };
        format!("{}{:0DIGITS$x}{}{padding}", *START, self.index, char::from(self.sort))
    }

    fn len(self) -> usize {
        LENGTH + if self.sort == Self::LONG_VALUE { PADDING.len() } else { 0 }
    }

    #[inline(never)]
    fn starting(text: &str) -> Option<Self> {
        let rest = text.strip_prefix('q')?.strip_prefix(&START[1..])?;
        let index = usize::from_str_radix(rest.get(..DIGITS)?, 16).ok()?;
        let marker = Self { index, sort: *rest.as_bytes().get(DIGITS)? };
        (marker.sort.is_ascii() && text.is_char_boundary(marker.len())).then_some(marker)
    }
}
