//! Results that a sheet remembers from one email to the next.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{BuildHasher, Hash};
use std::sync::RwLock;

const MAX_ENTRIES: usize = 4096;

/// A map that threads share, and that stops growing when it is full.
pub(super) struct Memo<K, V, S>(RwLock<HashMap<K, V, S>>);

impl<K, V, S: Default> Default for Memo<K, V, S> {
    fn default() -> Self {
        Self(RwLock::default())
    }
}

impl<K: Eq + Hash, V: Clone, S: BuildHasher> Memo<K, V, S> {
    pub(super) fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<V>
    where
        K: Borrow<Q>,
    {
        self.0.read().ok()?.get(key).cloned()
    }

    pub(super) fn insert(&self, key: K, value: V) {
        if let Ok(mut map) = self.0.write()
            && map.len() < MAX_ENTRIES
        {
            map.insert(key, value);
        }
    }
}
