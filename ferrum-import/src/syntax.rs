/// The language of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Syntax {
    /// HTML, which is kept as it is but for its styles.
    Html,
    /// MJML 4 or 5, which becomes Ferrum's components.
    Mjml,
    /// Inky 1 or 2, which does too.
    Inky,
}

impl Syntax {
    /// What the name of a file says, as in `welcome.mjml` and `welcome.inky.erb`.
    pub(crate) fn of_name(file: &str) -> Option<Self> {
        let name = file.rsplit(['/', '\\']).next().unwrap_or(file).to_ascii_lowercase();
        name.rsplit('.').take(name.matches('.').count()).find_map(|extension| match extension {
            "mjml" => Some(Some(Self::Mjml)),
            "inky" => Some(Some(Self::Inky)),
            // What MJML writes is often called `welcome.mjml.html`.
            "html" | "htm" => Some(None),
            _ => None,
        })?
    }

    /// The syntax that an [`Importer`](crate::Importer) takes a file for: the one that its name says, or
    /// MJML if its first tag is `<mjml>`, or else HTML.
    pub fn of(file: &str, text: &str) -> Self {
        let first_tag = text
            .match_indices('<')
            .map(|(at, _)| &text[at + 1..])
            .find(|it| it.starts_with(char::is_alphabetic));
        let is_mjml = first_tag
            .and_then(|it| it.strip_prefix("mjml"))
            .is_some_and(|it| it.starts_with(['>', ' ', '\n', '\t']));
        Self::of_name(file).unwrap_or(if is_mjml { Self::Mjml } else { Self::Html })
    }
}
