//! What a merge tag does in its template, as far as the first word tells. Handlebars, Mustache,
//! Liquid, Jinja, ERB, EJS, PHP and Mailchimp all use much the same ones.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    /// Starts a branch.
    If,
    /// Ends one branch and starts the next.
    Else,
    /// Ends a branch or a loop.
    End,
    /// Starts a loop or any other block.
    Block,
    Value,
}

impl Flow {
    pub(crate) fn of(tag: &str) -> Self {
        let inside = tag.get(2..).unwrap_or_default();
        let inside = inside.strip_prefix("php").unwrap_or(inside);
        let inside = inside.trim_start_matches(['~', '-', '_', '[', ' ', '\n', '\t']);
        let words = inside.trim_start_matches(['#', '}', ' ']);
        let word = words.split(|c: char| !c.is_alphanumeric() && c != '_').next();
        match word.unwrap_or_default().to_ascii_lowercase().as_str() {
            "if" | "ifnot" | "unless" => Self::If,
            "else" | "elseif" | "elsif" | "elif" | "when" => Self::Else,
            "end" | "endif" | "endunless" | "endfor" | "endforeach" | "endwhile" | "endcase"
            | "endblock" => Self::End,
            _ if inside.starts_with(['/', '}']) => Self::End,
            "for" | "foreach" | "while" | "case" => Self::Block,
            _ if inside.starts_with(['#', '^']) || is_statement(tag) => Self::Block,
            _ => Self::Value,
        }
    }
}

fn is_statement(tag: &str) -> bool {
    ["{%", "<% ", "<%_", "%%["].iter().any(|opening| tag.starts_with(opening))
}
