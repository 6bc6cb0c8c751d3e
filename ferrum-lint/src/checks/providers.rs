//! What providers fill in besides the merge tags that Ferrum knows.

/// The first characters of a placeholder, and those that end it.
const MARKS: [(&str, &str); 14] = [
    ("$[", "]$"),
    ("[[", "]]"),
    ("[", "]"),
    ("{", "}"),
    ("#{", "}"),
    ("((", "))"),
    ("!*", "*!"),
    ("##", "##"),
    ("@@", "@@"),
    ("__", "__"),
    ("%", "%"),
    ("#", "#"),
    ("~", "~"),
    ("-", "-"),
];

/// Whether `text` starts with one, such as `[Unsubscribe]`, `%unsubscribe_url%` or `$[LINK]$`.
pub(super) fn starts_with_placeholder(text: &str) -> bool {
    let is_marked = |(open, close): &(&str, &str)| {
        let Some((name, after)) = text.strip_prefix(open).and_then(|it| it.split_once(close))
        else {
            return false;
        };
        match *open {
            // `%C3%A9` is an escape, and `-a-b.png` a file.
            "%" if name.get(..2).is_some_and(|it| u8::from_str_radix(it, 16).is_ok())
                && (name.len() == 2 || name.starts_with(|c: char| c.is_ascii_digit())) =>
            {
                false
            }
            "-" if after.starts_with(char::is_alphanumeric) => false,
            "%" | "#" | "~" | "-" if name.contains('/') => false,
            _ => name.contains(char::is_alphabetic),
        }
    };
    // The variables of Velocity and Razor.
    let name = text.strip_prefix(['$', '@']).map(|it| it.trim_start_matches(['!', '(', '{']));
    MARKS.iter().any(is_marked)
        || name.is_some_and(|it| it.starts_with(char::is_alphabetic))
        || text.starts_with("<#")
}
