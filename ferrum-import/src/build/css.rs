//! CSS that is written as it stands: in a `<style>` that is kept, or among merge tags.

use std::borrow::Cow;

/// Old clients showed a `<style>` as text, so authors and Word put its content in a comment. The
/// markers become spaces, which keeps every column where it was.
pub(super) fn without_html_markers(css: &str) -> Cow<'_, str> {
    let mut css = Cow::Borrowed(css);
    for marker in ["<!--", "-->", "<![CDATA[", "]]>"] {
        let text = css.trim_ascii();
        if text.starts_with(marker) || text.ends_with(marker) {
            css = css.replace(marker, &" ".repeat(marker.len())).into();
        }
    }
    css
}
