//! Keeps CSS that is written as it stands from running code, and from ending its `<style>`.

use ferrum_core::__private::check::Advice;

/// Escapes whatever could open a tag or end a comment. In valid CSS that is inside a string, a URL
/// or a comment, where an escape means the same.
pub fn without_markup(css: &str) -> String {
    let mut safe = String::with_capacity(css.len());
    for (at, character) in css.char_indices() {
        match character {
            '<' if css[at + 1..]
                .starts_with(|c: char| c.is_ascii_alphabetic() || "/!".contains(c)) =>
            {
                let is_escaped = safe.bytes().rev().take_while(|it| *it == b'\\').count() % 2 == 1;
                safe.push_str(if is_escaped { "3c " } else { "\\3c " })
            }
            '>' if safe.ends_with("--") || safe.ends_with("--!") => safe.push_str("\\3e "),
            _ => safe.push(character),
        }
    }
    safe
}

/// What in `css` could run code. It looks everywhere, comments included, because old clients
/// disagree about where strings and comments end.
pub fn code_fault(css: &str) -> Option<Advice> {
    // Each danger has one of these pairs, unless it is disguised.
    let is_suspect = css.as_bytes().windows(2).any(|pair| {
        matches!(&[pair[0] | 0x20, pair[1] | 0x20], b"xp" | b"cr" | b"eh" | b"z\x2d")
            || pair[0] == b'\\'
            || pair == b"/*"
            || pair[0].is_ascii_alphabetic() && pair[1].is_ascii_control()
    });
    if !is_suspect {
        return None;
    }
    let plain = undisguised(css);
    let mut pieces = plain.split("/*");
    let uncommented: String = (pieces.next().into_iter())
        .chain(pieces.map(|piece| piece.split_once("*/").map_or("", |(_, after)| after)))
        .collect();
    let danger = find_danger(&plain).or_else(|| find_danger(&uncommented))?;
    Some(Advice::new(format_args!("`{danger}` can run code"), "remove it"))
}

fn find_danger(css: &str) -> Option<&'static str> {
    let is_used = |(danger, before): &(&str, &str)| {
        css.match_indices(danger).any(|(at, _)| {
            let (earlier, value) = (&css[..at], &css[at + danger.len()..]);
            let earlier = earlier.strip_suffix("-ms-").unwrap_or(earlier);
            // This behaviour is how Outlook is told to draw VML.
            let is_vml = value.strip_prefix("url(").is_some_and(|url| {
                url.trim_start_matches(['"', '\'']).starts_with("#default#")
                    && !url.split([';', '}']).next().unwrap_or_default().contains('(')
            });
            !(is_vml && *danger == "behavior:")
                && (before.is_empty()
                    || earlier.chars().next_back().is_none_or(|it| before.contains(it)))
        })
    };
    let dangers = [
        ("expression(", ""),
        ("javascript:", "(\"'"),
        ("vbscript:", "(\"'"),
        ("behavior:", "{};/*_"),
        ("-moz-binding:", ""),
    ];
    dangers.into_iter().find(is_used).map(|(danger, _)| danger)
}

/// In lower case, with escapes worked out and no white space.
fn undisguised(css: &str) -> String {
    let (mut plain, mut rest) = (String::with_capacity(css.len()), css);
    let mut keep = |character: char| {
        if character > ' ' {
            plain.push(character.to_ascii_lowercase());
        }
    };
    while let Some((before, after)) = rest.split_once('\\') {
        before.chars().for_each(&mut keep);
        let digits = after.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
        u32::from_str_radix(&after[..digits], 16).ok().and_then(char::from_u32).map(&mut keep);
        rest = &after[digits..];
    }
    rest.chars().for_each(keep);
    plain
}
