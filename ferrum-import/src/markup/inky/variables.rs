//! `$name$` and `$name|default$`, in a layout, an include or a component.

use std::collections::HashMap;
use std::ops::Range;

use crate::lex::{Kind, Source, lex};
use crate::markup::hints::{Hints, Mark, Marked};
use crate::markup::tree::SourceTag;
use crate::report::Report;

/// The attributes of HTML and of Inky whose values are only shown, so that they can be props.
const SHOWN: [&str; 8] = ["href", "src", "alt", "title", "image", "poster", "icon", "cite"];

/// `text` with the values that `caller` gives. Those that can be props of `owner` are marked. Gives
/// nothing if that would be over `most` bytes.
pub(super) fn filled(
    text: &str,
    caller: &SourceTag,
    owner: usize,
    hints: &mut Hints,
    most: usize,
) -> Option<String> {
    let fixed = places_that_shape(text);
    let (mut filled, mut read, mut marks) = (String::new(), 0, HashMap::new());
    while let Some((span, name, default)) = next_variable(text, read) {
        filled.push_str(&text[read..span.start]);
        read = span.end;
        let given = caller
            .get(&name.to_ascii_lowercase())
            .filter(|_| name != "src" || caller.name.starts_with("ink-"));
        // A line break would move what follows to another line than it has in its file.
        let Some(value) = given.or(default).map(|it| it.replace('\n', " ")) else {
            filled.push_str(&text[span]);
            continue;
        };
        let next = fixed.partition_point(|it| it.end <= span.start);
        if fixed.get(next).is_some_and(|it| it.start <= span.start) {
            filled.push_str(&hints.without_marks(&value));
        } else {
            let mark = *marks.entry((name, default)).or_insert_with(|| {
                hints.add_mark(Marked::Argument {
                    owner,
                    name: name.into(),
                    default: default.map(String::from),
                })
            });
            filled.extend([hints.tag(Mark::Start(mark)), value, hints.tag(Mark::End(mark))]);
        }
        if filled.len() > most {
            return None;
        }
    }
    Some(filled + &text[read..])
}

fn next_variable(text: &str, mut from: usize) -> Option<(Range<usize>, &str, Option<&str>)> {
    loop {
        let start = from + text[from..].find('$')?;
        let end = start + 1 + text[start + 1..].find('$')?;
        let inside = &text[start + 1..end];
        let (name, default) =
            inside.split_once('|').map_or((inside, None), |it| (it.0, Some(it.1)));
        if name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_')
            && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c))
        {
            return Some((start..end + 1, name, default));
        }
        from = end;
    }
}

/// Where a value would shape the markup, the styles or an engine's code, in order.
fn places_that_shape(text: &str) -> Vec<Range<usize>> {
    let report = &mut Report::new("".into());
    let source = Source::with_merge_tags(text, true, report);
    let mut places: Vec<_> = source.merge_tags.iter().map(|it| it.start()..it.end()).collect();
    let Ok(lexed) = lex(&source, report) else { return places };
    for token in &lexed.tokens {
        let Kind::Start(tag) = &token.kind else { continue };
        let name = source.text(tag.name).to_ascii_lowercase();
        let hands_on = name.starts_with("ink-") || name == "include";
        let mut from = tag.whole.start();
        for attribute in lexed.attributes(tag) {
            let own = source.text(attribute.name);
            let is_shown = match hands_on {
                true => own != "src" || name != "include",
                false => SHOWN.contains(&own) && name != "link",
            };
            if is_shown && attribute.value.len() > 0 {
                places.push(from..attribute.value.start());
                from = attribute.value.end();
            }
        }
        let end = tag.content.filter(|_| name != "title").map_or(tag.whole.end(), |it| it.end());
        places.push(from..end);
    }
    places.sort_by_key(|it| it.start);
    places.dedup_by(|later, earlier| {
        let overlaps = later.start <= earlier.end;
        earlier.end = if overlaps { earlier.end.max(later.end) } else { earlier.end };
        overlaps
    });
    places
}
