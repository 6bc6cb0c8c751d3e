//! Lets `<body>` do without a class. Roundcube drops every rule in the email if it has one.

use ferrum_core::Tag;

use crate::selector::{Dom, class_names, safe_class};

/// The body's place in the tree, and its classes as rules name them.
#[derive(Default)]
pub(super) struct Body {
    pub(super) index: Option<usize>,
    pub(super) classes: Vec<String>,
}

impl Body {
    pub(super) fn of(dom: &Dom) -> Self {
        let mut bodies = (dom.stand_ins..dom.entries.len())
            .filter(|index| *dom.entries[*index].element.tag() == Tag::BODY);
        // A template may have one in each branch, and then the tag does not tell them apart.
        let index = bodies
            .next()
            .filter(|index| bodies.next().is_none() && !dom.entries[*index].has_variable_names);
        let classes = index.iter().flat_map(|index| dom.classes(*index));
        Self { index, classes: classes.map(|class| safe_class(class).into()).collect() }
    }

    /// If `selector` starts at the body by its classes, how many it names, and what follows them.
    pub(super) fn named_in<'s>(&self, selector: &'s str) -> Option<(u32, &'s str)> {
        let selector = selector.strip_prefix("body").unwrap_or(selector).strip_prefix('.')?;
        let end = selector.find([' ', '>', '+', '~', ':', '[', '#']).unwrap_or(selector.len());
        let mut named = selector[..end].split('.');
        let count = named.clone().count() as u32;
        named
            .all(|name| self.classes.iter().any(|class| class == name))
            .then(|| (count, &selector[end..]))
    }

    /// Whether `selector` may reach the body by a class in a way that its tag cannot stand for.
    /// Gmail's `u + .body` is one.
    pub(super) fn needs_class_for(&self, selector: &str) -> bool {
        let is_roundabout = selector.contains('(')
            || ["u+", "u~", "html", ":root", "*", "#"].iter().any(|it| selector.starts_with(it));
        is_roundabout
            && class_names(selector).iter().any(|name| self.classes.iter().any(|it| **it == **name))
    }
}
