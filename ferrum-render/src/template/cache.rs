//! A renderer's plans. It only grows, so finding one takes no lock and writes nothing.

use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU32, AtomicUsize};

use ferrum_core::__private::generated::{Blueprint, Values};

use super::plan::Plan;

const BUCKETS: usize = 1024;
const MAX_PLANS: usize = 4096;
const MAX_BYTES: usize = 32 << 20;

/// Compiling costs a few trees. Past so many plans, a shape has to come twice to be worth that.
const EAGER_PLANS: usize = 64;

/// The most plans for one shape, which differ in what components decided about the values.
const MAX_VARIANTS: usize = 32;

#[derive(Default)]
pub(crate) struct Cache(OnceLock<Box<Table>>);

struct Table {
    buckets: [Link; BUCKETS],
    /// The hashes of shapes that have come once.
    seen: [AtomicU32; BUCKETS],
    plans: AtomicUsize,
    bytes: AtomicUsize,
}

type Link = OnceLock<Box<Stored>>;

struct Stored {
    subject: Subject,
    shape: Box<[usize]>,
    plan: Plan,
    next: Link,
}

/// What is being rendered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Subject {
    blueprint: usize,
    is_fragment: bool,
}

impl Subject {
    #[inline]
    pub(super) fn new(blueprint: &'static Blueprint, is_fragment: bool) -> Self {
        Self { blueprint: std::ptr::from_ref(blueprint).addr(), is_fragment }
    }
}

impl Cache {
    /// The plan that `values` fit, which `make` gives if there is none and there is room for one.
    #[inline]
    pub(super) fn plan(
        &self,
        subject: Subject,
        values: &mut Values,
        with_text: bool,
        make: impl Fn(&Values) -> Plan,
    ) -> Option<&Plan> {
        let table = self.0.get_or_init(Table::new);
        let mix = |hash: u64, word: &usize| {
            (hash.rotate_left(29) ^ *word as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = values.shape()?.iter().fold(mix(0, &subject.blueprint), mix);
        let bucket = (hash >> 54) as usize % BUCKETS;
        let (mut link, mut variants, mut made, given) =
            (&table.buckets[bucket], 0, None, values.count());
        loop {
            if link.get().is_none() {
                if made.is_none() {
                    (variants < MAX_VARIANTS && table.admits(bucket, (hash >> 22) as u32))
                        .then_some(())?;
                    values.truncate(given);
                    let (shape, plan) = (values.shape()?.into(), make(values));
                    made = Some(Box::new(Stored { subject, shape, plan, next: Link::new() }));
                }
                // If another thread has been quicker, its plan may do.
                made = table.add(link, made.take()?);
            }
            let stored = link.get()?;
            if stored.subject == subject && values.shape() == Some(&stored.shape) {
                if stored.plan.recipe.fits(values, with_text) {
                    return Some(&stored.plan);
                }
                variants += 1;
            }
            link = &stored.next;
        }
    }
}

impl Table {
    fn new() -> Box<Self> {
        Box::new(Self {
            buckets: [const { Link::new() }; BUCKETS],
            seen: [const { AtomicU32::new(0) }; BUCKETS],
            plans: AtomicUsize::new(0),
            bytes: AtomicUsize::new(0),
        })
    }

    #[cold]
    fn admits(&self, bucket: usize, hash: u32) -> bool {
        match self.plans.load(Relaxed) {
            _ if self.bytes.load(Relaxed) > MAX_BYTES => false,
            ..EAGER_PLANS => true,
            EAGER_PLANS..MAX_PLANS => self.seen[bucket].swap(hash, Relaxed) == hash,
            _ => false,
        }
    }

    /// Gives `stored` back if the link is taken.
    #[cold]
    fn add(&self, link: &Link, stored: Box<Stored>) -> Option<Box<Stored>> {
        let bytes = size_of::<Stored>() + size_of_val(&*stored.shape) + stored.plan.bytes();
        let refused = link.set(stored).err();
        if refused.is_none() {
            self.plans.fetch_add(1, Relaxed);
            self.bytes.fetch_add(bytes, Relaxed);
        }
        refused
    }
}
