//! The table in which a theme remembers what its presets come to.

use std::sync::OnceLock;

use super::applied::{Applied, Key};
use crate::FontFamily;

const SLOTS: usize = 1024;
const PROBES: usize = 8;

/// A table that threads read without writing to any shared memory. It never evicts: when a run of
/// slots is full, the result is worked out each time.
pub(crate) struct PresetCache([OnceLock<Box<Applied>>; SLOTS + PROBES]);

impl PresetCache {
    pub(crate) fn new() -> Box<Self> {
        Box::new(Self([const { OnceLock::new() }; _]))
    }

    #[inline]
    fn slots(
        &self,
        [preset, place, color, background, sizes, _]: [u64; 6],
    ) -> &[OnceLock<Box<Applied>>] {
        let mixed = (preset << 10 ^ place)
            .wrapping_add(color ^ sizes)
            .wrapping_add(background.rotate_left(23));
        let first = (mixed.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - SLOTS.ilog2())) as usize;
        &self.0[first..first + PROBES]
    }

    #[inline(always)]
    pub(super) fn find(&self, key: Key, font: &FontFamily) -> Option<&Applied> {
        let (has_own_font, key) = (key.look.has_own_font, key.to_bits());
        for slot in self.slots(key) {
            let applied = slot.get()?;
            let difference =
                applied.key.iter().zip(key).fold(0, |difference, (a, b)| difference | a ^ b);
            if difference == 0 && (!has_own_font || applied.font == *font) {
                return Some(applied);
            }
        }
        None
    }

    /// Gives the result back if there is no room for it.
    #[cold]
    pub(super) fn remember(&self, applied: Box<Applied>) -> Result<&Applied, Box<Applied>> {
        let mut applied = applied;
        for slot in self.slots(applied.key) {
            match (slot.set(applied), slot.get()) {
                (Ok(()), Some(stored)) => return Ok(stored),
                (Ok(()), None) => unreachable!("the slot was just set"),
                (Err(refused), _) => applied = refused,
            }
        }
        Err(applied)
    }
}
