//! Finds the field that a name means, and the Rust that reaches it.

use super::{Context, Frame, MOST_PROPS, Place, Walk};
use crate::plan::Code;
use crate::rust::literal;
use crate::rust::names::Names;
use crate::rust::schema::{Path, Shape, Step, Struct, Type, Uses, values};
use crate::rust::tags::{self, Reference, Start};
use serde_json::Value as Json;

impl<'a> Walk<'a> {
    pub(super) fn resolve(&self, field: &Reference) -> Option<Path> {
        let join = |base: &[Step], keys: &[String]| {
            base.iter().cloned().chain(keys.iter().cloned().map(Step::Key)).collect::<Path>()
        };
        let mut contexts = self.frames.iter().rev().filter(|it| it.context != Context::Same);
        let first = field.keys.first().filter(|_| field.start == Start::Anywhere);
        let base = match (field.start, first) {
            _ if self.is_opaque || first.is_some_and(|it| self.engines.contains(it)) => {
                return None;
            }
            (_, Some(key))
                if let Some(frame) = self.frames.iter().rfind(|it| it.variables.contains(key)) =>
            {
                return frame
                    .path
                    .as_ref()
                    .filter(|_| frame.variables[0] == *key)
                    .map(|it| join(it, &field.keys[1..]));
            }
            (Start::Root, _) => None,
            (Start::Context(count), _) => contexts.nth(count),
            (Start::Anywhere, _) => {
                contexts.find(|it| it.context == Context::Own || self.may_have(it, field))
            }
        };
        let path = join(base.and_then(|it| it.path.as_deref()).unwrap_or_default(), &field.keys);
        let is_known = |props: &Struct| props.find(&path).is_some();
        let is_counted = field.keys.len() > 1
            && field.keys.last().is_some_and(|it| it == "size")
            && values(self.data, &path[..path.len() - 1]).iter().any(|it| it.is_array());
        let has_room = self.found.uses.count() < MOST_PROPS;
        (!path.is_empty() && !is_counted && self.props.map_or(has_room, is_known)).then_some(path)
    }

    /// Whether the context of a Mustache section has the first key.
    fn may_have(&self, frame: &Frame, field: &Reference) -> bool {
        let (path, key) = (frame.path.as_deref().unwrap_or_default(), &field.keys[0]);
        match &values(self.data, path)[..] {
            [] | [Json::Null] => path.last() == Some(&Step::Item),
            all => all.iter().any(|it| it.get(key).is_some()),
        }
    }

    pub(super) fn note(&mut self, path: &[Step]) -> &mut Uses {
        for length in
            (1..path.len()).filter(|it| !self.guards.iter().any(|guard| guard[..] == path[..*it]))
        {
            self.found.uses.at(&path[..length]).is_relied_on = true;
        }
        self.found.uses.at(path)
    }

    /// The expression for `path`, a name for it, and its type unless a test has taken its `Option` away.
    pub(super) fn expression(&mut self, path: &[Step]) -> Option<(String, String, &'a Type, bool)> {
        let (kind, names) = self.props?.find(path)?;
        let bound = self
            .bindings
            .iter_mut()
            .filter(|it| path.starts_with(&it.0))
            .max_by_key(|it| it.0.len());
        let (start, skipped) = bound.map_or((None, 0), |it| {
            it.2 = true;
            (Some(it.1.as_str()), it.0.len())
        });
        let parts: Vec<_> = start.into_iter().chain(names[skipped..].iter().copied()).collect();
        Some((
            parts.join("."),
            parts[parts.len().saturating_sub(2)..].join("_"),
            kind,
            kind.is_optional
                && (skipped < path.len()
                    || path.last() == Some(&Step::Item)
                        && !self.guards.iter().any(|it| it == path)),
        ))
    }

    pub(super) fn field(&mut self, tag: &str, place: Place) -> Option<Code> {
        let shown = tags::shown(tag)?;
        let path = self.resolve(&shown.field)?;
        let uses = self.note(&path);
        (uses.is_shown, uses.has_default) = (true, uses.has_default || shown.default.is_some());
        (uses.is_url, uses.is_image) =
            (uses.is_url || place != Place::Text, uses.is_image || place == Place::Image);
        let Some((mut rust, name, kind, is_optional)) = self.expression(&path) else {
            return Some(Code::Prop(String::new())).filter(|_| self.props.is_none());
        };
        match (&kind.shape, shown.default) {
            (Shape::List(_) | Shape::Struct(_), _) => return None,
            (_, Some(default)) if is_optional => {
                rust += &format!(".unwrap_or({})", literal::string(&default))
            }
            _ if is_optional => rust += ".unwrap_or_default()",
            _ => {}
        }
        Some(if shown.is_markup && matches!(kind.shape, Shape::Text) {
            Code::Markup { rust, name }
        } else {
            Code::Field { rust, name }
        })
    }

    pub(super) fn can_test(&self, path: &[Step]) -> bool {
        let kind = self.props.and_then(|it| it.find(path)).map(|it| it.0);
        kind.is_none_or(|it| it.is_optional || matches!(it.shape, Shape::Flag | Shape::List(_)))
    }

    /// Makes a branch with a variable for `path`. Returns its name if the branch uses it.
    pub(super) fn bound<T>(
        &mut self,
        path: &[Step],
        wanted: &str,
        branch: &mut dyn FnMut(&mut Self) -> T,
    ) -> (Option<String>, T) {
        let mut names = Names::for_props();
        let props = self.props.iter().flat_map(|it| &it.members).map(|it| &it.name);
        // `if let Some(coupon) = coupon` hides nothing that its branch could need.
        let is_own = |name: &&String| path.len() == 1 && *name == wanted;
        props
            .filter(|it| !is_own(it))
            .chain(self.bindings.iter().map(|it| &it.1))
            .for_each(|name| _ = names.snake(name, ""));
        self.bindings.push((path.into(), names.snake(wanted, "value"), false));
        let made = branch(self);
        (self.bindings.pop().filter(|it| it.2).map(|it| it.1), made)
    }

    /// The head of an `if`, a name for it, and its first branch.
    pub(super) fn tested<T>(
        &mut self,
        path: &Path,
        is_wanted: bool,
        branch: &mut dyn FnMut(&mut Self) -> T,
    ) -> (String, String, T) {
        self.note(path).is_tested = true;
        let typed = self.expression(path);
        let (rust, name) =
            typed.as_ref().map(|it| (it.0.clone(), it.1.clone())).unwrap_or_default();
        self.guards.extend(is_wanted.then(|| path.clone()));
        let (test, made) = match typed.map(|it| (&it.2.shape, it.3)) {
            Some((_, true)) if is_wanted => {
                match self.bound(path, rust.rsplit('.').next().unwrap_or_default(), branch) {
                    (Some(variable), made) => (format!("let Some({variable}) = {rust}"), made),
                    (None, made) => (format!("{rust}.is_some()"), made),
                }
            }
            Some((_, true)) => (format!("{rust}.is_none()"), branch(self)),
            Some((Shape::List(_), _)) => {
                (format!("{}{rust}.is_empty()", if is_wanted { "!" } else { "" }), branch(self))
            }
            Some((Shape::Flag, _)) | None => {
                (format!("{}{rust}", if is_wanted { "" } else { "!" }), branch(self))
            }
            // A test around this one has settled it.
            Some(_) => (is_wanted.to_string(), branch(self)),
        };
        self.guards.truncate(self.guards.len() - usize::from(is_wanted));
        (format!("if {test}"), name, made)
    }
}
