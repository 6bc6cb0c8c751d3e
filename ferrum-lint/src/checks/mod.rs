//! The rules, but for those about what clients support.

mod accessibility;
mod images;
mod links;
mod placeholders;
mod providers;
mod spam;
mod structure;
mod urls;

use ferrum_core::__private::merge_tags::merge_tag_spans;

pub(crate) use accessibility::accessibility;
pub(crate) use images::{extension, images};
pub(crate) use links::links;
pub(crate) use placeholders::placeholders;
pub(crate) use spam::{spam, unsubscribe};
pub(crate) use structure::{Size, class_name, structure};

/// The stretches of `text` around its merge tags, which are not what the reader will see.
fn between_merge_tags(text: &str) -> impl Iterator<Item = &str> {
    let tags = merge_tag_spans(text).chain(std::iter::once(text.len()..text.len()));
    tags.scan(0, |start, tag| Some(&text[std::mem::replace(start, tag.end)..tag.start]))
}
