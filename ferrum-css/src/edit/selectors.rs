//! Rewrites the selectors of style rules. A keyframe's `from` or `50%` is not one.

use cssparser::{Parser, Token};
use ferrum_core::__private::check::{Advice, excerpt};
use ferrum_core::__private::css::inside;
use rustc_hash::FxHashSet;

use super::refusals::{check, refused};
use crate::CssError;
use crate::model::Parts;
use crate::read::selector_list;
use crate::read::syntax::split_at_commas;
use crate::selector::Selector;

/// Puts the list that `map` gives in place of each selector.
pub(crate) fn rewrite(
    parts: &mut Parts,
    mut map: impl FnMut(&str) -> String,
) -> Result<(), CssError> {
    for rule in &mut parts.rules {
        let mut selectors = Vec::new();
        for old in rule.selectors.iter() {
            let new = map(&old.text);
            if old.text == new.as_str() {
                selectors.push(old.clone());
                continue;
            }
            let list =
                selector_list(&new).map_err(|it| CssError::new(rule.location.clone(), it))?;
            // What nesting added to the weight stays, as it would if the source were rewritten.
            let weight = |new: &Selector| match new.written_weight >= old.written_weight {
                true => {
                    new.written_weight + (old.weight.max(old.written_weight) - old.written_weight)
                }
                false => new.written_weight,
            };
            selectors
                .extend(list.iter().map(|new| Selector { weight: weight(new), ..new.clone() }));
        }
        let mut seen = FxHashSet::default();
        selectors.retain(|it| seen.insert((it.text.clone(), it.weight)));
        rule.selectors = selectors.into();
        check(rule)?;
    }
    Ok(())
}

pub(crate) fn scope(parts: &mut Parts, class: &str) -> Result<(), CssError> {
    let name = class.strip_prefix('.').unwrap_or(class);
    if name.is_empty() || name.contains(|c: char| c.is_whitespace() || "{}<>,.#[]".contains(c)) {
        let message = Advice::new(
            format_args!("{} is not one class", excerpt(class)),
            "write a name like `email`",
        );
        return Err(refused(message));
    }
    let mut scope = String::from(".");
    let _ = cssparser::serialize_identifier(name, &mut scope);
    rewrite(parts, |selector| scoped(selector, &scope))
}

/// The simple selectors that test one element, and the combinator after them.
struct Compound<'a> {
    simple: Vec<&'a str>,
    combinator: &'a str,
}

/// `selector` is minified.
fn compounds(selector: &str) -> Vec<Compound<'_>> {
    let (mut parser, mut all, mut simple) = (Parser::new(selector), Vec::new(), Vec::new());
    let mut start = parser.position();
    loop {
        match parser.next_including_whitespace() {
            Err(_) => break,
            Ok(Token::Colon | Token::Delim('.')) => continue,
            Ok(Token::WhiteSpace(_) | Token::Delim('>' | '+' | '~')) => {
                let combinator = parser.slice_from(start);
                all.push(Compound { simple: std::mem::take(&mut simple), combinator });
            }
            Ok(token) => {
                if matches!(token, Token::Function(_) | Token::SquareBracketBlock) {
                    inside(&mut parser, |_| ());
                }
                simple.push(parser.slice_from(start));
            }
        }
        start = parser.position();
    }
    all.push(Compound { simple, combinator: "" });
    all
}

fn text(compounds: &[Compound]) -> String {
    compounds.iter().flat_map(|it| it.simple.iter().copied().chain([it.combinator])).collect()
}

/// The selectors in an `:is()` or a `:where()`.
fn alternatives(simple: &str) -> Option<Vec<&str>> {
    let list = simple.strip_prefix(":is(").or_else(|| simple.strip_prefix(":where("))?;
    Some(split_at_commas(list.strip_suffix(')')?))
}

fn is_root(simple: &str) -> bool {
    ["html", "body", ":root", ":host", ":scope"].iter().any(|it| it.eq_ignore_ascii_case(simple))
        || alternatives(simple).is_some_and(|all| all.into_iter().all(is_root))
}

/// The element with the class stands for both `<html>` and `<body>`.
fn scoped(selector: &str, scope: &str) -> String {
    let all = compounds(selector);
    let has_root = |it: &Compound| it.simple.iter().copied().any(is_root);
    if let (Some(first), Some(last)) =
        (all.iter().position(has_root), all.iter().rposition(has_root))
    {
        let roots = all[first..=last].iter().flat_map(|it| it.simple.iter().copied());
        let is_test = |it: &&str| !is_root(it) && it.starts_with(['.', '#', '[', ':']);
        let tests: String = roots.filter(is_test).collect();
        let (outside, rest) = (text(&all[..first]), text(&all[last + 1..]));
        return [&outside, scope, &tests, all[last].combinator, &rest].concat();
    }
    // A mail client's own markup may be around the scope, as well as in it.
    let hook = all.iter().position(|it| it.combinator == " ").map(|end| all.split_at(end + 1));
    match hook.map(|(outer, inner)| (text(outer), text(inner))) {
        Some((outer, inner))
            if Selector::new(outer.trim_end()).is_some_and(|it| it.is_client_hook) =>
        {
            format!("{outer}{scope} {inner},{scope} {selector}")
        }
        _ => format!("{scope} {selector}"),
    }
}
