//! What an element hands on to the component in its place: its attributes, and the rules that cannot be
//! inlined.

use std::collections::{HashMap, HashSet};

use ferrum_core::__private::css::MediaStyle;
use ferrum_core::Style;
use ferrum_css::__private::without_markup;
use ferrum_css::Stylesheet;

use super::Lowering;
use super::css::{has_merge_tags, is_plain_name};
use super::dom::{Content, El, holds};
use crate::Syntax;
use crate::plan::{Call, Value, Word, text_of};

/// Each set of rules for other screens has a class of its own, since the elements that the author's
/// selectors named are gone.
#[derive(Default)]
pub(super) struct ClassNames {
    of_rules: HashMap<String, String>,
    uses: HashMap<String, usize>,
}

impl ClassNames {
    fn name(&mut self, rules: String, wanted: &str, taken: &HashSet<String>) -> String {
        let uses = &mut self.uses;
        let free = || loop {
            let count = uses.entry(wanted.into()).and_modify(|it| *it += 1).or_insert(1);
            let name = if *count == 1 { wanted.into() } else { format!("{wanted}--{count}") };
            if !taken.contains(&name) {
                return name;
            }
        };
        self.of_rules.entry(rules).or_insert_with(free).clone()
    }
}

/// Of the rules that the importer has kept, those that the components still need: for a state or a
/// client, and for classes or markup that data brings. The rest it has worked out for each element.
pub(super) fn rules_as_written(css: &str, content: &[Content], framework: &Stylesheet) -> String {
    const SIGNS: [&str; 10] = [
        ":hover", ":active", ":focus", ":visited", ":checked", ":before", ":after", ":first-l",
        "[data-og", "[x-apple",
    ];
    let is_open = holds(content, &|it| match it {
        Content::Tag(tag) => {
            ["{{{", "{{&", "safe", "raw", "{{>", "include"].iter().any(|it| tag.text.contains(it))
        }
        Content::Markup(html) => html.contains("class") && has_merge_tags(html),
        Content::Element(it) => it.classes.iter().any(|it| has_merge_tags(it)),
        _ => false,
    });
    let own: HashSet<_> = framework.rules().iter().flat_map(|it| it.selectors()).collect();
    let mut sheet = Stylesheet::parse(css).unwrap_or_default();
    sheet.retain(|rule| {
        rule.selectors().any(|selector| {
            SIGNS.iter().any(|it| selector.contains(it))
                || is_open && rule.media().is_none() && !own.contains(selector)
        })
    });
    without_markup(sheet.to_string().trim())
}

/// The classes and the ids that `css`, any other `<style>` or a link names.
pub(super) fn names_in(css: &str, content: &[Content]) -> HashSet<String> {
    let names = std::cell::RefCell::new(HashSet::new());
    let add = |text: &str| {
        let is_part = |c: char| c.is_alphanumeric() || "-_".contains(c);
        let words =
            text.split(['.', '#']).skip(1).filter_map(|it| it.split(|c| !is_part(c)).next());
        names.borrow_mut().extend(words.map(String::from));
    };
    add(css);
    holds(content, &|it| {
        match it {
            Content::Markup(html) if html.contains('{') => add(html),
            Content::Element(it) => {
                it.attr("href").filter(|it| it.starts_with('#')).iter().for_each(|it| add(it))
            }
            _ => {}
        }
        false
    });
    names.into_inner()
}

fn important(style: &Style) -> String {
    let each = style
        .declarations()
        .iter()
        .map(|it| format!("{}: {}!important", it.property(), it.value()));
    without_markup(&each.collect::<Vec<_>>().join("; "))
}

impl Lowering<'_> {
    /// `call` with the classes of `element`, and those of its attributes that a component takes.
    pub(super) fn carrying(&mut self, mut call: Call, element: &El, media: &[MediaStyle]) -> Call {
        let is_link = element.is(&["a", "img"]);
        for (name, words) in &element.attributes {
            let is_needed = match name.as_str() {
                "id" => {
                    self.design.syntax != Syntax::Html
                        || element.attr("id").is_some_and(|it| self.design.named.contains(&it))
                }
                "target" => element.attr(name).is_some_and(|it| it != "_blank"),
                "rel" | "title" | "aria-label" => is_link,
                "lang" => !element.is(&["html", "body"]) && element.attr("role").is_none(),
                name => name.starts_with("data-") && !name.starts_with("data-made-with"),
            };
            call.set(
                name,
                (is_needed && call.get(name).is_none()).then(|| Value::Words(words.clone())),
            );
        }
        self.classed(call, element, media)
    }

    pub(super) fn classed(&mut self, call: Call, element: &El, media: &[MediaStyle]) -> Call {
        let is_needed = |it: &&String| self.design.named.contains(*it) || has_merge_tags(it);
        let call =
            element.classes.iter().filter(is_needed).fold(call, |call, it| with_class(call, it));
        let wanted = element.classes.iter().rfind(|it| is_plain_name(it)).or(element.name.as_ref());
        self.with_rules(call, wanted.map_or("varies", String::as_str), media)
    }

    /// `call` with a class, named after `wanted`, that has these rules.
    pub(super) fn with_rules(
        &mut self,
        mut call: Call,
        wanted: &str,
        media: &[MediaStyle],
    ) -> Call {
        if media.is_empty() {
            return call;
        }
        let rules: Vec<_> =
            media.iter().map(|it| (it.query.to_string(), important(&it.style))).collect();
        let class = self.classes.name(format!("{rules:?}"), wanted, &self.design.named);
        call.rules.extend(
            rules.into_iter().map(|(query, body)| (query, format!(".{class} {{ {body} }}"))),
        );
        with_class(call, &class)
    }
}

fn with_class(mut call: Call, class: &str) -> Call {
    let all = match call.take("class") {
        Some(Value::Words(earlier)) => format!("{} {class}", text_of(&earlier)),
        _ => class.into(),
    };
    call.with("class", Value::Words(vec![Word::Text(all)]))
}
