use std::sync::OnceLock;

/// A few values by key. It only grows, so finding one takes no lock.
pub(crate) struct Shelf<K, V>(OnceLock<Box<(K, V, Self)>>);

impl<K: Copy + PartialEq, V> Shelf<K, V> {
    pub(crate) const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    pub(crate) fn get(&self, key: K, make: impl Fn() -> V) -> &V {
        let mut shelf = self;
        loop {
            let (known, value, next) =
                &**shelf.0.get_or_init(|| Box::new((key, make(), Self::new())));
            if *known == key {
                return value;
            }
            shelf = next;
        }
    }
}
