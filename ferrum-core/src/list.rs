use std::ops::Deref;

use ecow::EcoVec;

/// A list that is either static data from a macro or shared and copied on write.
#[derive(Clone)]
pub(crate) enum List<T: 'static> {
    // The second reference keeps the list two words wide.
    Static(&'static &'static [T]),
    Shared(EcoVec<T>),
}

impl<T: Clone> List<T> {
    pub(crate) const fn new() -> Self {
        Self::Shared(EcoVec::new())
    }

    #[inline]
    pub(crate) fn to_mut(&mut self) -> &mut EcoVec<T> {
        if let Self::Static(items) = self {
            let mut shared = EcoVec::with_capacity(items.len() + 2);
            shared.extend_from_slice(items);
            *self = Self::Shared(shared);
        }
        match self {
            Self::Shared(items) => items,
            Self::Static(_) => unreachable!("replaced above"),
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
            Self::Static(items) => items,
            Self::Shared(items) => items,
        }
    }
}
