use std::ops::Deref;

use ecow::EcoVec;

/// What a macro wrote.
#[derive(Debug)]
pub struct Literal<T: 'static> {
    /// The items, of which there is at least one.
    pub items: &'static [T],
    /// The items as they stand in the output, or nothing if the writer has to look at them.
    pub markup: &'static str,
}

/// A list that is either static data from a macro or shared and copied on write.
#[derive(Clone)]
pub(crate) enum List<T: 'static> {
    /// `None` is the empty list, which costs nothing to make, test or drop.
    Static(Option<&'static Literal<T>>),
    Shared(EcoVec<T>),
}

impl<T: Clone> List<T> {
    pub(crate) const EMPTY: Self = Self::Static(None);

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        match self {
            Self::Static(literal) => literal.is_none(),
            Self::Shared(items) => items.is_empty(),
        }
    }

    #[inline]
    pub(crate) fn to_mut(&mut self) -> &mut EcoVec<T> {
        if !matches!(self, Self::Shared(_)) {
            let mut shared =
                EcoVec::with_capacity(self.len() + if self.is_empty() { 1 } else { 3 });
            shared.extend_from_slice(self);
            *self = Self::Shared(shared);
        }
        match self {
            Self::Shared(items) => items,
            _ => unreachable!("replaced above"),
        }
    }

    #[inline]
    pub(crate) fn remove_where(&mut self, unwanted: impl Fn(&T) -> bool) {
        if self.iter().any(&unwanted) {
            self.to_mut().retain(|item| !unwanted(item));
        }
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Static(literal) => literal.map_or(&[], |literal| literal.items),
            Self::Shared(items) => items,
        }
    }
}
