//! The characters that HTML's text stands for.

use std::borrow::Cow;

use ferrum_core::__private::check::is_forbidden;

/// Text with its character references worked out. A few of them name controls, which are left out.
pub(crate) fn unescape(text: &str, context: htmlize::Context) -> Cow<'_, str> {
    match htmlize::unescape_in(text, context) {
        Cow::Owned(text) if text.contains(is_forbidden) => text.replace(is_forbidden, "").into(),
        text => text,
    }
}
