//! The stretches of a template that are not drawn where they are written.

/// The blocks that keep their content for later, or for nobody.
const ASIDE: [&str; 6] = ["capture", "comment", "macro", "set", "setcontent", "assign"];
const COMMENTS: [(&str, &str); 6] = [
    ("{#", "#}"),
    ("{{!--", "--}}"),
    ("{{--", "--}}"),
    ("{*", "*}"),
    ("@*", "*@"),
    ("<#--", "-->"),
];

/// How many captures and comments are open.
#[derive(Default)]
pub(crate) struct Captures(usize);

impl Captures {
    pub(crate) fn are_open(&self) -> bool {
        self.0 > 0
    }

    /// Takes in the next merge tag.
    pub(crate) fn meet(&mut self, tag: &str) {
        let code = tag.trim_start_matches(|c: char| !c.is_alphabetic());
        let signs = &tag[..tag.len() - code.len()];
        let (word, arguments) =
            code.split_at(code.find(|c: char| !c.is_alphabetic()).unwrap_or(code.len()));
        let is_statement = !signs.starts_with("{{")
            && signs.starts_with(['{', '<'])
            && !signs.contains(['=', '$'])
            && !signs.starts_with("<%")
            && !signs.starts_with("<?");
        let closed = word.strip_prefix("end").or(signs.contains('/').then_some(word));
        // With a value, `set` and `assign` stand by themselves.
        let is_whole = matches!(word, "set" | "assign") && arguments.contains('=');
        if is_statement && closed.is_some_and(|it| ASIDE.contains(&it))
            || COMMENTS.iter().any(|it| it.1 == tag)
        {
            self.0 = self.0.saturating_sub(1);
        } else if is_statement
            && ASIDE.contains(&word)
            && !is_whole
            && !COMMENTS.iter().any(|it| tag.starts_with(it.0))
            || COMMENTS.iter().any(|it| it.0 == tag)
        {
            self.0 += 1;
        }
    }
}
