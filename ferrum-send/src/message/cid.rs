//! The `cid:` URLs in rendered HTML, where every value is quoted and text has no `<` or `>`.

use std::collections::BTreeSet;

use percent_encoding::percent_decode_str;

const SCHEME: &str = "cid";
const ATTRIBUTES: [&str; 5] = ["src", "srcset", "background", "poster", "href"];

/// The names of the parts that the HTML asks for.
pub(super) fn referenced(html: &str) -> BTreeSet<String> {
    let names = memchr::memchr_iter(b':', html.as_bytes()).filter_map(|colon| {
        let start = colon.checked_sub(SCHEME.len()).filter(|start| {
            html.as_bytes()[*start..colon].eq_ignore_ascii_case(SCHEME.as_bytes())
        })?;
        let name = html[colon + 1..]
            .split(['"', '\'', ')', ' ', '<'])
            .next()
            .filter(|_| starts_url(&html[..start]))?;
        Some(percent_decode_str(name).decode_utf8_lossy().into_owned())
    });
    names.collect()
}

/// Whether what follows `before` is a URL, and not a reader's text that looks like one.
fn starts_url(before: &str) -> bool {
    let unquoted = before.trim_end().trim_end_matches(['"', '\'']);
    let last_tag = || before.rsplit_once('<').map_or("", |(_, tag)| tag);
    if unquoted.ends_with("url(") {
        // Inside another attribute's value a quote would be an entity.
        let is_in_style = || {
            last_tag()
                .rsplit_once("=\"")
                .is_some_and(|(name, value)| name.ends_with("style") && !value.contains('"'))
        };
        return last_tag().starts_with("style") || is_in_style() && !last_tag().contains('>');
    }
    let name = unquoted
        .strip_suffix('=')
        .filter(|_| unquoted.len() < before.len())
        .and_then(|it| it.rsplit([' ', '\n']).next());
    name.is_some_and(|name| ATTRIBUTES.contains(&name)) && !last_tag().contains('>')
}
