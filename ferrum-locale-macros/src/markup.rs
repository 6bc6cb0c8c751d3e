//! Finds the tags that a `t!` has closures for. Any other `<` is text.

use crate::fault::{Fault, Place};
use crate::fluent::{Part, Select};

/// `parts`, with what stands between such tags as `Marked`. `counts` gets how often each is used.
pub(crate) fn marked(
    parts: &[Part],
    names: &[String],
    counts: &mut [usize],
) -> Result<Vec<Part>, Fault> {
    let (mut current, mut open) = (Vec::new(), Vec::<(usize, Place, Vec<Part>)>::new());
    for part in parts {
        let (text, start) = match part {
            Part::Text(text, at) => (text, *at),
            Part::Select(select) => {
                let variants = select
                    .variants
                    .iter()
                    .map(|(key, at, parts)| Ok((key.clone(), *at, marked(parts, names, counts)?)));
                let variants = variants.collect::<Result<_, Fault>>()?;
                current.push(Part::Select(Select {
                    variants,
                    operand: select.operand.clone(),
                    ..*select
                }));
                continue;
            }
            other => {
                current.push(other.clone());
                continue;
            }
        };
        let mut done = 0;
        for (offset, _) in text.match_indices('<') {
            let Some((index, form, length)) = tag_at(&text[offset..], names) else { continue };
            let (name, at) = (&names[index], Place { offset: start.offset + offset, ..start });
            current.push(Part::Text(text[done..offset].into(), start));
            done = offset + length;
            counts[index] += usize::from(form != Form::End);
            match form {
                Form::Start if open.iter().any(|it| it.0 == index) => {
                    return Err(at.fault(
                        format_args!("`<{name}>` is open already"),
                        format_args!("write `</{name}>`"),
                    ));
                }
                Form::Start => open.push((index, at, std::mem::take(&mut current))),
                Form::Empty => current.push(Part::Marked(index, Vec::new())),
                Form::End => match open.pop() {
                    Some((opened, _, outer)) if opened == index => {
                        let inner = std::mem::replace(&mut current, outer);
                        current.push(Part::Marked(index, inner));
                    }
                    Some((other, ..)) => {
                        let cause =
                            format_args!("`</{name}>` comes while `<{}>` is open", names[other]);
                        return Err(at.fault(cause, "close that first"));
                    }
                    None => {
                        let help = format_args!("put `<{name}>` before it, in the same variant");
                        return Err(at.fault(format_args!("`</{name}>` closes nothing"), help));
                    }
                },
            }
        }
        current.push(Part::Text(text[done..].into(), start));
    }
    open.pop().map_or(Ok(current), |(index, at, _)| {
        let help = format_args!("put `</{}>` after it, in the same variant", names[index]);
        Err(at.fault(format_args!("`<{}>` is never closed", names[index]), help))
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Start,
    End,
    Empty,
}

/// The number, the form and the length of the tag that `text` starts with.
fn tag_at(text: &str, names: &[String]) -> Option<(usize, Form, usize)> {
    let end =
        text[1..].find(['<', '>']).map(|at| at + 1).filter(|at| text[*at..].starts_with('>'))?;
    let inside = text[1..end].trim();
    let (form, name) = match (inside.strip_prefix('/'), inside.strip_suffix('/')) {
        (Some(name), _) => (Form::End, name),
        (_, Some(name)) => (Form::Empty, name),
        _ => (Form::Start, inside),
    };
    let name = name.trim().replace('-', "_");
    Some((names.iter().position(|it| it.eq_ignore_ascii_case(&name))?, form, end + 1))
}
