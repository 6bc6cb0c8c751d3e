//! What makes a URL, a character or a merge tag unsafe. The macros, the builders and the writers
//! all ask here.

mod characters;
mod schemes;
mod spans;

pub use characters::{forbidden_character, is_forbidden};
pub use schemes::UrlUse;
pub(crate) use spans::check_merge_tags;
pub use spans::{is_inert_merge_tag, merge_tag_spans};
