//! Layouts, includes and custom components. Those of Panini, which Inky 1's projects use, too.

use std::rc::Rc;

use ferrum_core::__private::merge_tags::merge_tag_spans;
use ferrum_core::Location;
use ferrum_css::__private::joined;

use super::{Inky, variables};
use crate::ImportError;
use crate::markup::files::File;
use crate::markup::hints::Marked;
use crate::markup::tree::{self, Child, Html, SourceTag, check_depth};
use crate::position::locate_in;

type Children = Result<Vec<Child>, ImportError>;

/// What stands in the place of `<yield>`.
#[derive(Clone)]
pub(super) struct Yield {
    owner: usize,
    children: Rc<[Child]>,
    height: usize,
    size: usize,
}

/// How deep the tags among `children` go, and about how many bytes they are.
fn measure(children: &[Child]) -> (usize, usize) {
    let each = children.iter().map(|child| match child {
        Child::Tag(tag) => measure(&tag.children),
        Child::Marked(_, inside) => measure(inside),
        Child::Html(html) => (0, html.text.len()),
    });
    each.fold((0, 0), |all, (height, size)| (all.0.max(height + 1), all.1 + size + 8))
}

impl Inky<'_> {
    pub(super) fn read(&mut self, text: &str, file: &str) -> Children {
        let version = self.version;
        tree::read(text, file, |name| version.grammar(name), self.files.report)
    }

    /// `children` with the content of every other file in its place.
    pub(super) fn with_parts(
        &mut self,
        children: &[Child],
        given: Option<&Yield>,
        depth: usize,
    ) -> Children {
        let mut all = Vec::new();
        for child in children {
            let tag = match child {
                Child::Tag(tag) if tag.name != "raw" => tag,
                Child::Html(html) if html.text.contains("{{") => {
                    all.extend(self.with_partials(html, given, depth)?);
                    continue;
                }
                _ => {
                    all.push(child.clone());
                    continue;
                }
            };
            check_depth(depth, &tag.at)?;
            let places = match tag.name.as_str() {
                "yield" => {
                    all.extend(self.yielded(given, depth, &tag.at)?);
                    continue;
                }
                "include" => Some(self.files.places(tag.get("src").unwrap_or_default(), &tag.at)?),
                name => name.strip_prefix("ink-").map(|name| self.places_of_component(name)),
            };
            let children = self.with_parts(&tag.children, given, depth + 1)?;
            all.push(match places {
                Some(places) => {
                    let file = self.files.load(&places, &tag.at)?;
                    let (mark, content) = self.part(file, tag, children, depth)?;
                    Child::Marked(mark, content.into())
                }
                None => Child::Tag(SourceTag { children, ..SourceTag::clone(tag) }.into()),
            });
        }
        Ok(all)
    }

    fn yielded(
        &mut self,
        given: Option<&Yield>,
        depth: usize,
        at: &Location,
    ) -> Result<Option<Child>, ImportError> {
        let Some(Yield { owner, children, height, size }) = given else { return Ok(None) };
        check_depth(depth + height, at)?;
        // Each file may yield many times, and be yielded to as often.
        self.files.spend(size / 8, at)?;
        Ok(Some(Child::Marked(
            self.out.hints.add_mark(Marked::Children { owner: *owner }),
            children.clone(),
        )))
    }

    fn places_of_component(&self, name: &str) -> Vec<String> {
        let beside =
            ["components", "../components"].map(|it| joined(&self.files.importer.file, it));
        let folders = self.config.components.iter().chain(&beside);
        let name = name.replace(['\\', '.'], "-");
        folders
            .flat_map(|folder| ["inky", "html"].map(|kind| format!("{folder}/{name}.{kind}")))
            .collect()
    }

    /// The content of `file`, which `caller` names, and its mark.
    pub(super) fn part(
        &mut self,
        file: File,
        caller: &SourceTag,
        children: Vec<Child>,
        depth: usize,
    ) -> Result<(usize, Vec<Child>), ImportError> {
        let owner = self.out.hints.add_mark(Marked::Part { file: file.name.clone() });
        let text = variables::filled(
            &file.text,
            caller,
            owner,
            &mut self.out.hints,
            ferrum_input::MAX_BYTES,
        );
        let grown = text.as_ref().map_or(usize::MAX, |it| it.len().saturating_sub(file.text.len()));
        self.files.spend(grown, &caller.at)?;
        self.files.enter(&file.name, &caller.at)?;
        let ((height, size), own) =
            (measure(&children), self.read(&text.unwrap_or_default(), &file.name)?);
        let given = Yield { owner, children: children.into(), height, size };
        let content = self.with_parts(&own, Some(&given), depth + 1)?;
        self.files.leave();
        Ok((owner, content))
    }

    /// `html` with the content of each `{{> partial}}` that there is a file for.
    fn with_partials(&mut self, html: &Html, given: Option<&Yield>, depth: usize) -> Children {
        let (text, mut all, mut read, mut at) = (&html.text, Vec::new(), 0, html.at.clone());
        for span in merge_tag_spans(text) {
            let code = text[span.clone()].strip_prefix("{{").and_then(|it| it.strip_suffix("}}"));
            let name = code.and_then(|it| it.trim().strip_prefix('>')).map(str::trim);
            let Some(name) =
                name.filter(|it| it.chars().all(|c| c.is_alphanumeric() || "-_".contains(c)))
            else {
                continue;
            };
            let mut places = self.files.places(&format!("../partials/{name}.html"), &at)?;
            places.extend(self.files.places(&format!("partials/{name}.html"), &at)?);
            let found = match name {
                "body" => self.yielded(given, depth, &at)?,
                _ => match places
                    .iter()
                    .find_map(|it| self.files.find(std::slice::from_ref(it), &at).ok()?)
                {
                    Some(file) => {
                        let caller = SourceTag {
                            name: name.into(),
                            attributes: Vec::new(),
                            children: Vec::new(),
                            at: at.clone(),
                        };
                        let (mark, content) = self.part(file, &caller, Vec::new(), depth)?;
                        Some(Child::Marked(mark, content.into()))
                    }
                    None => None,
                },
            };
            if let Some(found) = found {
                let before = Html { text: text[read..span.start].into(), at: at.clone() };
                all.extend([Child::Html(before.into()), found]);
                (at, read) = (locate_in(&at, &text[read..span.end]), span.end);
            }
        }
        all.push(Child::Html(Html { text: text[read..].into(), at }.into()));
        Ok(all)
    }
}
