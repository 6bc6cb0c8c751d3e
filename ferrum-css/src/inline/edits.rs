//! What each element's outcome changes about it.

use std::rc::Rc;
use std::sync::Arc;

use ferrum_core::__private::MediaStyle;
use ferrum_core::{Direction, Element, NodeKind, Str, Style, Tag};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::kept::Kept;
use super::{Outcome, is_embedded_sheet, is_left_alone, legacy};
use crate::selector::{Dom, LEAVE_ALONE, class_names, is_client_class, safe_class};
use crate::stylesheet::Parts;

/// It borrows nothing from the tree, so that it can be made there.
pub(super) enum Edit {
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

impl Edit {
    /// Returns whether the element stays.
    pub(super) fn make(self, element: &mut Element) -> bool {
        match self {
            Self::Remove => return false,
            Self::LeaveAlone { own } => {
                own.into_iter().for_each(|own| element.set_style(own));
                element.remove_attr(LEAVE_ALONE.0);
            }
            Self::Style { own, sheet: (sheet, css), classes, added, media, mirrors } => {
                own.into_iter().for_each(|own| element.set_style(own));
                match element.sheet_style() {
                    _ if sheet.is_empty() => {}
                    earlier if earlier.is_empty() => element.__set_sheet_style(sheet, css),
                    earlier => element.set_sheet_style(earlier.clone().merge(sheet)),
                }
                if let Some((needed, unneeded)) = classes {
                    match needed {
                        Some(needed) if needed.is_empty() => element.remove_attr("class"),
                        Some(needed) => element.set_attr("class", needed),
                        None => {}
                    }
                    added.into_iter().for_each(|class| element.add_class(class));
                    element.__set_unwritten_classes(unneeded);
                }
                media.into_iter().for_each(|media| element.__add_media_styles(media));
                mirrors.into_iter().for_each(|direction| legacy::mirror(element, direction));
            }
        }
        true
    }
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
    /// What [`classes`](Self::classes) has said so far.
    sorted: FxHashMap<(&'r str, &'r [&'r str]), Sorted>,
}

/// The `class` attribute if it changes, and the classes that are left out of it.
type Sorted = (Option<Str>, Str);

/// One edit for each element of the tree, in order.
pub(super) fn edits(dom: &Dom, outcomes: &[Rc<Outcome>], kept: &Kept, parts: &Parts) -> Vec<Edit> {
    let (mut spared, mut spares_all) =
        (parts.kept_classes.iter().cloned().collect::<FxHashSet<_>>(), false);
    for node in dom.may_hold_css.iter().flat_map(|node| node.descendants()) {
        let css = match node.kind() {
            NodeKind::Element(element) if *element.tag() == Tag::STYLE => node.text_content(),
            NodeKind::Unescaped(html) if html.contains("<style") => html.into(),
            _ => continue,
        };
        spared.extend(class_names(&css));
        spares_all |= css.contains("[class");
    }
    let sorted = FxHashMap::with_capacity_and_hasher(28, FxBuildHasher);
    let mut editor = Editor { dom, outcomes, kept, parts, spared, spares_all, sorted };
    (dom.stand_ins..dom.entries.len()).map(|index| editor.edit(index)).collect()
}

impl<'r> Editor<'r, '_> {
    fn edit(&mut self, index: usize) -> Edit {
        let (dom, outcome) = (self.dom, &self.outcomes[index]);
        let (element, own) = (dom.entries[index].element, outcome.own.clone());
        if is_embedded_sheet(dom, index) {
            return Edit::Remove;
        } else if is_left_alone(element) {
            return Edit::LeaveAlone { own };
        }
        let added = self.kept.added.get(&outcome.first).cloned().unwrap_or_default();
        let is_free_body = self.kept.free_body == Some(index);
        let classes = (!added.is_empty() || !dom.classes(index).is_empty()).then(|| {
            let key = (element.attr("class").unwrap_or_default(), dom.classes(index));
            if is_free_body {
                return self.classes(key.0, key.1, false);
            }
            self.sorted.get(&key).cloned().unwrap_or_else(|| {
                let sorted = self.classes(key.0, key.1, true);
                self.sorted.insert(key, sorted.clone());
                sorted
            })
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

    /// Leaves out the classes that nothing needs. A later sheet can still match them.
    fn classes(&self, written: &str, classes: &[&str], rules_need_them: bool) -> Sorted {
        // What a merge tag will put here cannot be known.
        let is_whole = self.spares_all
            || self.kept.class_tests.iter().any(|piece| written.contains(&**piece))
            || ferrum_core::__private::merge_tag_spans(written).next().is_some();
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
