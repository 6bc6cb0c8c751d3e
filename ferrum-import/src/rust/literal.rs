//! Someone's text, as a string literal or inside a comment.

fn push_escaped(character: char, out: &mut String) {
    // After a letter, `escape_debug` leaves a combining mark as it is.
    let after_letter = ['a', character].iter().collect::<String>();
    match character {
        '\'' => out.push(character),
        _ => out.extend(after_letter.escape_debug().skip(1)),
    }
}

pub(super) fn string(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            ' ' | '!' | '#'..='[' | ']'..='~' => literal.push(character),
            _ => push_escaped(character, &mut literal),
        }
    }
    literal + "\""
}

/// With its line breaks as they are.
pub(super) fn lines(text: &str) -> String {
    let lines = text.split('\n').map(|line| {
        let literal = string(line.trim_end());
        literal[1..literal.len() - 1].to_owned()
    });
    format!("\"\\\n{}\"", lines.collect::<Vec<_>>().join("\n"))
}

/// One line that can end no comment, and that rustdoc takes for no link, tag or code.
pub(super) fn comment(text: &str) -> String {
    let literal = string(&text.split_whitespace().collect::<Vec<_>>().join(" "));
    literal[1..literal.len() - 1].replace("\\\"", "\"")
}

/// A file's name, for a doc comment.
pub(super) fn file_name(path: &str) -> String {
    format!("`{}`", comment(path.rsplit(['/', '\\']).next().unwrap_or(path)).replace('`', "'"))
}
