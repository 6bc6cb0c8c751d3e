use std::sync::{Arc, OnceLock};

use super::index::Index;
use super::outcome::Memos;
use crate::model::Parts;

/// A sheet, with what applying it has worked out so far. Clones share both.
#[derive(Clone, Default)]
pub(crate) struct Prepared {
    parts: Arc<Parts>,
    worked_out: Arc<OnceLock<(Index, Memos)>>,
}

impl Prepared {
    pub(crate) fn new(parts: Parts) -> Self {
        Self { parts: Arc::new(parts), worked_out: Arc::default() }
    }

    pub(crate) fn parts(&self) -> &Parts {
        &self.parts
    }

    pub(crate) fn parts_mut(&mut self) -> &mut Parts {
        self.worked_out = Arc::default();
        Arc::make_mut(&mut self.parts)
    }

    pub(crate) fn into_parts(self) -> Parts {
        Arc::unwrap_or_clone(self.parts)
    }

    pub(super) fn worked_out(&self) -> &(Index, Memos) {
        self.worked_out.get_or_init(|| (Index::new(&self.parts), Memos::default()))
    }
}
