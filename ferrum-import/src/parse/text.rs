use crate::characters::unescape;

/// Hands over the text, with `None` for each `{` that has to stay a character reference: authors
/// write `&#123;&#123;` to show braces that their template must not fill in.
pub(super) fn read(raw: &str, mut take: impl FnMut(Option<&str>)) {
    let text = unescape(raw, htmlize::Context::General);
    let braces = |text: &str| text.bytes().filter(|byte| *byte == b'{').count();
    if text.len() == raw.len() || braces(&text) == braces(raw) {
        return take(Some(&text));
    }
    for (index, part) in text.split('{').enumerate() {
        if index > 0 {
            take(None);
        }
        take(Some(part));
    }
}
