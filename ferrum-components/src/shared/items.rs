use crate::dsl::*;

/// The labels of a [`Table`]'s header or footer, or the items of a [`List`].
///
/// It converts from an array, a slice or a `Vec` of anything that can be a child, and from a
/// [`Node`]. Unlike a fragment it keeps an empty item in its place.
#[derive(Clone, Debug, Default)]
pub struct Items(pub(crate) Vec<Node>);

impl<C: Component> FromIterator<C> for Items {
    fn from_iter<I: IntoIterator<Item = C>>(items: I) -> Self {
        Self(items.into_iter().map(C::into_node).collect())
    }
}

impl<C: Component, const N: usize> From<[C; N]> for Items {
    fn from(items: [C; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<C: Component> From<Vec<C>> for Items {
    fn from(items: Vec<C>) -> Self {
        items.into_iter().collect()
    }
}

impl<'a, L: ?Sized> From<&'a L> for Items
where
    &'a L: IntoIterator<Item: Component>,
{
    fn from(items: &'a L) -> Self {
        items.into_iter().collect()
    }
}

impl From<Node> for Items {
    fn from(items: Node) -> Self {
        Self(items.as_slice().to_vec())
    }
}
