//! What each element's outcome changes about it.

use std::rc::Rc;
use std::sync::Arc;

use ferrum_core::__private::css::{Inlined, MediaStyle, edit_elements};
use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::import::FromFile;
use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::{
    Declaration, Direction, Element, MergeTag, Node, NodeKind, Property, Str, Style, Tag,
};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::kept::{Kept, joined};
use super::legacy;
use super::outcome::Outcome;
use super::shorthands::overlap;
use crate::model::Parts;
use crate::selector::{Dom, LEAVE_ALONE, class_names, is_client_class, safe_class};

/// They borrow nothing from the tree, so that they can be made there.
pub(super) struct Edits {
    distinct: Vec<Edit>,
    /// Which of those is for each element, in order.
    order: Vec<u32>,
    /// What an important rule in a `<style>` may set on any element.
    contested: Vec<Property>,
}

enum Edit {
    /// A `<style>` that has joined the cascade.
    Remove,
    LeaveAlone {
        own: Option<Style>,
    },
    Style {
        own: Option<Style>,
        sheet: (Style, Str),
        classes: Option<Sorted>,
        added: Vec<String>,
        media: Option<Arc<[MediaStyle]>>,
        mirrors: Option<Direction>,
    },
}

/// The `class` attribute if it changes, and the classes that are left out of it.
type Sorted = (Option<Str>, Str);

impl Edits {
    pub(super) fn new(dom: &Dom, outcomes: &[Rc<Outcome>], kept: &Kept, parts: &Parts) -> Self {
        let mut spared: FxHashSet<_> =
            parts.kept_classes.iter().chain(&kept.unrenamed).cloned().collect();
        let (mut spares_all, mut contested) = (false, kept.blindly_important.clone());
        // The rules that components put in the head are meant to beat whatever is inline.
        let nodes = dom.may_hold_css.iter().flat_map(|outer| {
            outer.descendants().map(|node| (node, !matches!(outer.kind(), NodeKind::Head(_))))
        });
        for (node, is_authors) in nodes {
            let css = match node.kind() {
                NodeKind::Element(element) if *element.tag() == Tag::STYLE => node.text_content(),
                NodeKind::Unescaped(html) if Watch::ask(html, |html| html.contains("<style")) => {
                    Watch::read(html);
                    html.into()
                }
                _ => continue,
            };
            spared.extend(class_names(&css));
            spares_all |= css.contains("[class");
            if is_authors {
                contested.extend(important_properties(&css));
            }
        }
        contested.sort_by(|a, b| a.as_str().cmp(b.as_str()));
        contested.dedup();

        let editor = Editor { dom, outcomes, kept, parts, spared, spares_all };
        let mut distinct = Vec::with_capacity(56);
        let mut known = FxHashMap::with_capacity_and_hasher(56, FxBuildHasher);
        let order = (dom.stand_ins..dom.entries.len()).map(|index| {
            let (entry, classes) = (&dom.entries[index], dom.classes(index));
            let written = if classes.is_empty() { None } else { entry.element.attr("class") };
            let is_apart = entry.is_left_alone
                || is_embedded_sheet(dom, index)
                || kept.free_body == Some(index);
            let key = (outcomes[index].first, written, classes, is_apart.then_some(index));
            *known.entry(key).or_insert_with(|| {
                distinct.push(editor.edit(index));
                distinct.len() as u32 - 1
            })
        });
        let order = order.collect();
        Self { distinct, order, contested }
    }

    pub(super) fn make(&self, tree: &mut Node) {
        let mut edits = self.order.iter().map(|it| &self.distinct[*it as usize]);
        edit_elements(tree, &mut |element| {
            let stays = edits.next().is_none_or(|edit| edit.make(element));
            if !self.contested.is_empty() {
                keep_important(element, &self.contested);
            }
            stays
        });
    }
}

impl Edit {
    /// Returns whether the element stays.
    fn make(&self, element: &mut Element) -> bool {
        match self {
            Self::Remove => return false,
            Self::LeaveAlone { own } => {
                own.iter().for_each(|own| element.set_style(own));
                element.remove_attr(LEAVE_ALONE.0);
            }
            Self::Style { own, sheet: (sheet, css), classes, added, media, mirrors } => {
                own.iter().for_each(|own| element.set_style(own));
                match element.sheet_style() {
                    _ if sheet.is_empty() => {}
                    earlier if earlier.is_empty() => {
                        element.set_written_sheet_style(sheet.clone(), css.clone())
                    }
                    earlier => element.set_sheet_style(earlier.clone().merge(sheet.clone())),
                }
                if let Some((needed, unneeded)) = classes {
                    let has_tags = |it: &Element| {
                        it.attributes().iter().any(|it| it.name() == "class" && it.has_merge_tags())
                    };
                    match needed.clone() {
                        Some(needed) if needed.is_empty() => element.remove_attr("class"),
                        Some(needed) if has_tags(element) => {
                            element.set_attr("class", MergeTag::new(needed))
                        }
                        Some(needed) => element.set_attr("class", needed),
                        None => {}
                    }
                    added.iter().for_each(|class| element.add_class(class));
                    element.set_unwritten_classes(unneeded.clone());
                }
                media.iter().for_each(|media| element.add_media_styles(media.clone()));
                mirrors.iter().for_each(|direction| legacy::mirror(element, *direction));
            }
        }
        true
    }
}

/// The properties that `css`, which may hold merge tags, marks as important.
fn important_properties(css: &str) -> impl Iterator<Item = Property> {
    css.match_indices('!').filter_map(|(at, _)| {
        css[at + 1..].trim_start().get(..9).filter(|it| it.eq_ignore_ascii_case("important"))?;
        let declaration = css[..at].rsplit([';', '!']).next()?;
        let is_name = |c: char| c.is_ascii_alphabetic() || c == '-';
        // The first colon after the last selector, where a merge tag's braces may come after that.
        let mut names = declaration.match_indices(':').filter_map(|(colon, _)| {
            let before = declaration[..colon].trim_end();
            let rest = before.trim_end_matches(is_name);
            let starts = rest.trim_end().is_empty() || rest.trim_end().ends_with(['{', '}', '/']);
            starts.then(|| &before[rest.len()..])
        });
        names.next_back()?.to_ascii_lowercase().parse().ok()
    })
}

/// A renderer leaves out the mark, since Outlook ignores a declaration that has it. Where the mark
/// decides, the declaration is written a second time with it.
fn keep_important(element: &mut Element, contested: &[Property]) {
    let mut marked: Vec<Declaration> = Vec::new();
    for declaration in element.style().declarations().iter().filter(|it| it.is_important()) {
        let mut rivals = contested.iter().chain(marked.iter().map(Declaration::property));
        // The rule for a dark colour has to go on winning.
        let has_dark = declaration.value().color().is_some_and(|color| color.has_dark());
        if !has_dark && rivals.any(|it| overlap(it, declaration.property())) {
            marked.push(declaration.clone());
        }
    }
    let (css, tail) = (joined(&marked), element.style_tail().map(|it| it.value()));
    if marked.is_empty() || tail.is_some_and(|tail| tail.contains(&css)) {
        return;
    }
    let css = tail.map_or(css.clone(), |tail| format!("{css};{tail}"));
    element.set_style_tail(&css, merge_tag_spans(&css).next().is_some());
}

struct Editor<'r, 'a> {
    dom: &'r Dom<'r>,
    outcomes: &'r [Rc<Outcome<'a>>],
    kept: &'r Kept,
    parts: &'r Parts,
    /// The classes that the author keeps, or that a `<style>` which is left alone names.
    spared: FxHashSet<Str>,
    /// Such a `<style>` reads the `class` attribute as a whole.
    spares_all: bool,
}

impl Editor<'_, '_> {
    fn edit(&self, index: usize) -> Edit {
        let (dom, outcome) = (self.dom, &self.outcomes[index]);
        let (entry, own) = (&dom.entries[index], outcome.own.clone());
        if is_embedded_sheet(dom, index) {
            return Edit::Remove;
        } else if entry.is_left_alone {
            return Edit::LeaveAlone { own };
        }
        let added = self.kept.added.get(&outcome.first).cloned().unwrap_or_default();
        let is_free_body = self.kept.free_body == Some(index);
        let classes = (!added.is_empty() || !dom.classes(index).is_empty()).then(|| {
            let written = entry.element.attr("class").unwrap_or_default();
            match entry.has_variable_names && merge_tag_spans(written).next().is_some() {
                true => (self.with_safe_names(written), Str::default()),
                false => self.classes(written, dom.classes(index), !is_free_body),
            }
        });
        let mirrors = self.parts.has_legacy_attributes.then_some(outcome.heritage.direction);
        Edit::Style {
            own,
            sheet: (outcome.sheet.clone(), outcome.css.clone()),
            classes,
            added: if is_free_body { Vec::new() } else { added },
            media: outcome.media.clone(),
            mirrors,
        }
    }

    /// For a `class` with merge tags, of which nothing may go: each safe name joins its class.
    fn with_safe_names(&self, written: &str) -> Option<Str> {
        let (mut all, mut read) = (String::new(), 0);
        for tag in merge_tag_spans(written).chain(std::iter::once(written.len()..written.len())) {
            for piece in written[read..tag.start].split_inclusive(char::is_whitespace) {
                let class = piece.trim_end();
                let safe = safe_class(class);
                if safe != class && self.kept.classes.contains(class) {
                    all.extend([&safe, " "]);
                }
                all.push_str(piece);
            }
            read = tag.end;
            all.push_str(&written[tag]);
        }
        (all != written).then(|| all.into())
    }

    /// Leaves out the classes that nothing needs. A later sheet can still match them.
    fn classes(&self, written: &str, classes: &[&str], rules_need_them: bool) -> Sorted {
        let is_whole =
            self.spares_all || self.kept.class_tests.iter().any(|piece| written.contains(&**piece));
        let (mut needed, mut unneeded) = (Vec::new(), Vec::new());
        for &class in classes {
            let is_spared = is_whole || self.spared.contains(class) || is_client_class(class);
            let safe =
                (rules_need_them && self.kept.classes.contains(class)).then(|| safe_class(class));
            if is_spared || safe.as_deref() == Some(class) {
                needed.push(class.into())
            } else {
                unneeded.push(class)
            }
            needed.extend(safe.filter(|safe| safe != class));
        }
        let is_unchanged = needed.iter().map(|class| &**class).eq(written.split_ascii_whitespace());
        ((!is_unchanged).then(|| needed.join(" ").into()), unneeded.join(" ").into())
    }
}

/// Whether it is a `<style>` that joins the cascade.
pub(super) fn is_embedded_sheet(dom: &Dom, index: usize) -> bool {
    let entry = &dom.entries[index];
    *entry.element.tag() == Tag::STYLE && !entry.is_conditional && !entry.is_left_alone
}
