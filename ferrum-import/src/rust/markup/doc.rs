//! Breaks markup into lines.

use crate::rust::literal::string;

const WIDTH: usize = 100;
pub(super) const INDENT: &str = "    ";

/// What will be laid out.
pub(super) enum Doc {
    Text(String),
    /// What cannot be parted.
    Atom(String),
    Comment(String),
    Tag {
        name: String,
        props: Vec<(String, Option<Vec<Doc>>)>,
        children: Vec<Doc>,
        is_inline: bool,
    },
    /// Each opening with what follows it, and the closing of the last.
    Braces(Vec<(String, Vec<Doc>)>, &'static str),
}

fn width(text: &str) -> usize {
    text.chars().count()
}

impl Doc {
    fn is_inline(&self) -> bool {
        match self {
            Self::Text(_) | Self::Atom(_) => true,
            Self::Tag { is_inline, .. } => *is_inline,
            Self::Braces(parts, "}") => parts
                .iter()
                .flat_map(|it| &it.1)
                .all(|it| matches!(it, Self::Text(_) | Self::Atom(_))),
            _ => false,
        }
    }

    /// On one line, if that is no wider than `room`.
    fn flat(&self, room: usize) -> Option<String> {
        let line = match self {
            Self::Text(text) => (text.len() <= 4 * room).then(|| string(text))?,
            Self::Atom(atom) => atom.clone(),
            Self::Comment(_) => return None,
            Self::Tag { name, props, children, .. } => {
                let start = start_tag(name, props, room)?;
                let holds_blocks = children.iter().any(|it| !it.is_inline());
                match &children[..] {
                    [] => start + " />",
                    _ if holds_blocks
                        && !["Cell", "Column", "ListItem", "Text", "td"].contains(&&**name) =>
                    {
                        return None;
                    }
                    _ => format!(
                        "{start}>{}</{name}>",
                        flat_all(children, room.checked_sub(width(&start))?)?
                    ),
                }
            }
            Self::Braces(parts, closing) => {
                let mut line = String::new();
                for (opening, docs) in parts {
                    let inside = flat_all(docs, room.checked_sub(width(&line) + width(opening))?)?;
                    line += &if inside.is_empty() {
                        format!("{opening} ")
                    } else {
                        format!("{opening} {inside} ")
                    };
                }
                line + closing
            }
        };
        (width(&line) <= room).then_some(line)
    }

    fn write(&self, depth: usize, out: &mut String) {
        let margin = INDENT.repeat(depth);
        let room = room_at(depth);
        match self {
            Self::Text(_) | Self::Atom(_) => write_all(std::slice::from_ref(self), depth, out),
            Self::Comment(text) => lines_of(text, room - 3)
                .for_each(|line| *out += &format!("{margin}// {}\n", line.trim_end())),
            Self::Braces(parts, closing) => {
                for (opening, docs) in parts {
                    *out += &format!("{margin}{opening}\n");
                    write_all(docs, depth + 1, out);
                }
                *out += &format!("{margin}{closing}\n");
            }
            Self::Tag { name, props, children, .. } => {
                let ending = if children.is_empty() { "/>" } else { ">" };
                match start_tag(
                    name,
                    props,
                    if props.len() == 1 && props[0].1.is_none() { usize::MAX } else { room - 3 },
                ) {
                    Some(start) => {
                        *out += &format!(
                            "{margin}{start}{}{ending}\n",
                            if children.is_empty() { " " } else { "" }
                        )
                    }
                    None => {
                        *out += &format!("{margin}<{name}\n");
                        props.iter().for_each(|prop| write_prop(prop, depth + 1, out));
                        *out += &format!("{margin}{ending}\n");
                    }
                }
                if !children.is_empty() {
                    write_all(children, depth + 1, out);
                    *out += &format!("{margin}</{name}>\n");
                }
            }
        }
    }
}

/// Deep inside, a line may pass the usual width.
fn room_at(depth: usize) -> usize {
    WIDTH.saturating_sub(depth * INDENT.len()).max(WIDTH / 2)
}

fn flat_prop((text, docs): &(String, Option<Vec<Doc>>), room: usize) -> Option<String> {
    Some(match docs {
        None => text.clone(),
        Some(docs) => {
            format!("{text} {} }}}}", flat_all(docs, room.checked_sub(width(text) + 4)?)?)
        }
    })
}

fn write_prop(prop: &(String, Option<Vec<Doc>>), depth: usize, out: &mut String) {
    let margin = INDENT.repeat(depth);
    match flat_prop(prop, room_at(depth)) {
        Some(line) => *out += &format!("{margin}{line}\n"),
        None => {
            *out += &format!("{margin}{}\n", prop.0);
            write_all(prop.1.as_deref().unwrap_or_default(), depth + 1, out);
            *out += &format!("{margin}}}}}\n");
        }
    }
}

/// Without its `>`.
fn start_tag(name: &str, props: &[(String, Option<Vec<Doc>>)], room: usize) -> Option<String> {
    props.iter().try_fold(format!("<{name}"), |line, prop| {
        let line = format!("{line} {}", flat_prop(prop, room.checked_sub(width(&line))?)?);
        (width(&line) <= room).then_some(line)
    })
}

fn flat_all(docs: &[Doc], room: usize) -> Option<String> {
    docs.iter().try_fold(String::new(), |line, doc| {
        let next = doc.flat(room.checked_sub(width(&line))?)?;
        Some(if line.is_empty() { next } else { line + " " + &next })
    })
}

/// `text` in pieces that end after a space. A merge tag stays whole.
fn lines_of(mut text: &str, room: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let end = text.char_indices().nth(room).map(|it| it.0);
        let end = end.and_then(|end| {
            text[..end].rfind(' ').or_else(|| text[end..].find(' ').map(|it| it + end))
        });
        let line;
        (line, text) = text.split_at(end.map_or(text.len(), |it| it + 1));
        Some(line).filter(|it| !it.is_empty())
    })
}

/// What stands in a line of text shares lines here too.
pub(super) fn write_all(docs: &[Doc], depth: usize, out: &mut String) {
    let (room, mut line) = (room_at(depth), String::new());
    let is_text = docs.iter().any(|it| matches!(it, Doc::Text(_)));
    let end_line = |line: &mut String, out: &mut String| {
        if !line.is_empty() {
            *out += &format!("{}{}\n", INDENT.repeat(depth), std::mem::take(line));
        }
    };
    for doc in docs {
        let pieces = match (doc, doc.flat(room)) {
            (_, Some(flat)) => vec![flat],
            (Doc::Atom(atom), _) => vec![atom.clone()],
            (Doc::Text(text), _) => lines_of(text, room - 2).map(string).collect(),
            _ => {
                end_line(&mut line, out);
                doc.write(depth, out);
                continue;
            }
        };
        let shares = is_text && doc.is_inline();
        for piece in pieces {
            if !shares || width(&line) + width(&piece) >= room {
                end_line(&mut line, out);
            }
            line += &if line.is_empty() { piece } else { format!(" {piece}") };
        }
        if !shares || matches!(doc, Doc::Tag { name, .. } if name == "br") {
            end_line(&mut line, out);
        }
    }
    end_line(&mut line, out);
}
