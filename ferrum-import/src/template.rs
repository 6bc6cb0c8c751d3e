//! What a merge tag does in its template.

use ferrum_core::__private::BlockTag;

/// Whether it may be more than a value. A statement that is not known may be anything.
pub(crate) fn is_logic(tag: &str) -> bool {
    BlockTag::of(tag).is_some() || tag.starts_with("{%")
}
