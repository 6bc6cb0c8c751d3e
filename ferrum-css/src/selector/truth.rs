/// Whether something holds, over all the data that a template may be given and all the markup that
/// a client may add. "And" is `min`, and "or" is `max`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Truth {
    Never,
    Sometimes,
    Always,
}

impl Truth {
    /// What is known when it is not known which of the two is the case.
    pub(super) fn either(self, other: Self) -> Self {
        if self == other { self } else { Self::Sometimes }
    }

    pub(super) fn sometimes_if(is_possible: bool) -> Self {
        if is_possible { Self::Sometimes } else { Self::Never }
    }

    /// "Or" of them all, which reads no further than it has to.
    pub(super) fn any(truths: impl IntoIterator<Item = Self>) -> Self {
        let mut best = Self::Never;
        for truth in truths {
            best = best.max(truth);
            if best == Self::Always {
                break;
            }
        }
        best
    }

    /// "And" of them all, which reads no further than it has to.
    pub(super) fn all(truths: impl IntoIterator<Item = Self>) -> Self {
        !Self::any(truths.into_iter().map(|truth| !truth))
    }
}

impl From<bool> for Truth {
    fn from(holds: bool) -> Self {
        if holds { Self::Always } else { Self::Never }
    }
}

impl std::ops::Not for Truth {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Never => Self::Always,
            Self::Sometimes => Self::Sometimes,
            Self::Always => Self::Never,
        }
    }
}
