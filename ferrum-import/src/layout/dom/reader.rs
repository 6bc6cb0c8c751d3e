//! Reads a tree into styled elements and groups.

use super::{Content, El, Screens};
use crate::layout::css::{self, Css};
use crate::markup::{Hints, Mark, Role, StandIn};
use crate::plan::{Group, Grouping, Merge, Word, Words, push_text, text_of};
use crate::position::locate_in;
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, Syntax, WarningKind};
use ferrum_core::__private::check::{Advice, AttributeRole, TagId, excerpt};
use ferrum_core::__private::css::Inlined;
use ferrum_core::__private::import::{FromFile, parse_declarations};
use ferrum_core::__private::merge_tags::{BlockTag, merge_tag_spans};
use ferrum_core::{Color, Element, Location, Node, NodeKind, Style, Tag, Wrapper};
use std::collections::HashSet;

/// Each level takes several frames here, and again in the compiler if it is written as Rust.
const MOST_LEVELS: usize = 160;

pub(in crate::layout) struct Reader<'a> {
    pub(in crate::layout) stand_in: Option<&'a StandIn>,
    pub(in crate::layout) hints: &'a Hints,
    pub(in crate::layout) syntax: Syntax,
    pub(in crate::layout) schemes: &'a [ferrum_core::Str],
    pub(in crate::layout) report: &'a mut Report,
    /// The names of the end tags that close nothing.
    pub(in crate::layout) stray_ends: HashSet<String>,
    /// The rules that the importer could not inline.
    pub(in crate::layout) kept_css: String,
    /// The text of each file, in which to find the lines of its merge tags.
    pub(in crate::layout) place_of: &'a mut dyn FnMut(&str, &Location) -> Location,
}

/// What an element gets from those around it.
#[derive(Clone, Copy)]
struct Around<'a> {
    at: &'a Location,
    depth: usize,
    cell_padding: f32,
    is_hidden: bool,
}

type Read = Result<Vec<Content>, ImportError>;

impl Reader<'_> {
    pub(in crate::layout) fn read(&mut self, tree: &Node, top: &Location) -> Read {
        let mut pending = vec![tree];
        while let Some(node) = pending.pop() {
            match node.kind() {
                NodeKind::Conditional(condition, _) if !condition.holds_elsewhere() => {}
                NodeKind::Unescaped(html) => {
                    self.stray_ends.extend(
                        html.strip_prefix("</")
                            .and_then(|it| it.strip_suffix('>'))
                            .map(String::from),
                    );
                }
                _ => pending.extend(node.children()),
            }
        }
        self.content(
            tree.as_slice(),
            Around { at: top, depth: 0, cell_padding: 1.0, is_hidden: false },
        )
    }

    fn content(&mut self, nodes: &[Node], around: Around) -> Read {
        let mut flat = Vec::new();
        self.flatten(nodes, around, &mut flat)?;
        self.grouped(flat, around)
    }

    fn flatten(
        &mut self,
        nodes: &[Node],
        around: Around,
        flat: &mut Vec<Content>,
    ) -> Result<(), ImportError> {
        check_depth(around.depth, around.at)?;
        for node in nodes {
            match node.kind() {
                NodeKind::Element(element) => self.element(element, around, flat)?,
                NodeKind::Conditional(condition, inside) => {
                    let is_hidden = around.is_hidden || !condition.holds_elsewhere();
                    let inside = self.content(
                        inside.as_slice(),
                        Around { is_hidden, depth: around.depth + 1, ..around },
                    )?;
                    flat.push(Content::Group(Group::of(
                        Grouping::Conditional(condition.clone()),
                        inside,
                    )));
                }
                _ => self.leaf(node, around, flat),
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn leaf(&mut self, node: &Node, around: Around, flat: &mut Vec<Content>) {
        match node.kind() {
            NodeKind::Text(text) => push_characters(flat, text),
            NodeKind::MergeTag(tag) => {
                let at = if self.hints.mark(tag).is_some() {
                    around.at.clone()
                } else {
                    (self.place_of)(tag, around.at)
                };
                flat.push(Content::Tag(Merge { text: tag.into(), at }));
            }
            NodeKind::Head(inside) => self.kept_css.push_str(&css_in(inside)),
            // The loops and conditions of a comment.
            NodeKind::TextOnly(inside) if inside.as_text().is_none() => {
                inside.as_slice().iter().for_each(|tag| self.leaf(tag, around, flat));
            }
            NodeKind::Unescaped("&#123;") => flat.push(Content::Brace),
            NodeKind::Unescaped(html)
                if html.is_empty() || html.starts_with("<!--") && !html.contains('[') => {}
            NodeKind::Unescaped(html)
                if html.starts_with("<!--") && merge_tag_spans(html).next().is_some() => {}
            NodeKind::Unescaped(html) => flat.push(Content::Markup(self.hints.without_marks(html))),
            _ => {}
        }
    }

    fn element(
        &mut self,
        element: &Element,
        around: Around,
        flat: &mut Vec<Content>,
    ) -> Result<(), ImportError> {
        let at = element.location().map_or(around.at.clone(), |it| {
            self.stand_in.map_or(it.clone(), |all| all.locate(&it))
        });
        let mut own = self.bare(element, at.clone(), around.cell_padding);
        let cell_padding = match own.is(&["table"]) {
            true => own.attr("cellpadding").and_then(|it| css::number(&it)).unwrap_or(1.0),
            false => around.cell_padding,
        };
        let inner = Around { at: &at, depth: around.depth + 1, cell_padding, ..around };
        let (is_torn, tags) = (self.is_torn(element, around), self.tags_in_start(element));
        if is_torn || tags != [None, None] || is_shaped_by_data(&own) {
            flat.push(Content::Markup(start_tag(&own, tags)));
            self.flatten(element.children(), inner, flat)?;
            flat.extend(
                (!is_torn && !own.tag.is_void())
                    .then(|| Content::Markup(format!("</{}>", own.tag))),
            );
            return Ok(());
        }
        let mut children = Vec::new();
        match own.is(&["style"]) {
            true => children.push(Content::Markup(css_in(&Node::fragment(element.children())))),
            false => self.flatten(element.children(), inner, &mut children)?,
        }
        let end =
            self.stray_end(&children).filter(|_| element.wrapper() == Some(Wrapper::__Unclosed));
        let after = children.split_off(end.unwrap_or(children.len()));
        own.children = self.grouped(children, inner)?;
        match own.tag.is_html() || own.tag.as_str().contains([':', '-']) || is_drawing(&own) {
            true => flat.push(Content::Element(own)),
            false => self.unwrapped(*own, flat),
        }
        flat.extend(after);
        Ok(())
    }

    /// The end of a block or a part that starts outside `flat`. An element with no end tag ends there.
    fn stray_end(&self, flat: &[Content]) -> Option<usize> {
        let mut depth = 0_usize;
        flat.iter().position(|content| {
            let Content::Tag(tag) = content else { return false };
            let is_outermost = depth == 0;
            match (self.hints.mark(&tag.text), BlockTag::of(&tag.text)) {
                (Some(Mark::End(_)), _) | (_, Some(BlockTag::End)) => {
                    depth = depth.saturating_sub(1)
                }
                (_, Some(BlockTag::Else)) => {}
                (mark, kind) => {
                    depth += usize::from(mark.is_some() || kind.is_some_and(BlockTag::opens));
                    return false;
                }
            }
            is_outermost
        })
    }

    fn unwrapped(&mut self, mut unknown: El, flat: &mut Vec<Content>) {
        let cause = format_args!("`<{}>` is not an HTML tag, so it became a `<span>`", unknown.tag);
        self.report.warn_at(
            WarningKind::Markup,
            unknown.at.clone(),
            Advice::new(cause, "check its spelling"),
        );
        unknown.tag = Tag::SPAN;
        flat.push(Content::Element(unknown.into()));
    }

    /// Whether its end tag is in another conditional, or in another branch.
    fn is_torn(&self, element: &Element, around: Around) -> bool {
        let is_optional = ["html", "head", "body", "p", "li"].contains(&element.tag().as_str());
        element.wrapper() == Some(Wrapper::__Unclosed)
            && !element.tag().is_void()
            && (around.is_hidden
                || !is_optional && self.stray_ends.contains(element.tag().as_str()))
    }

    /// The engine's code that stands among its attributes, and any that is not just a value in its style.
    fn tags_in_start(&self, element: &Element) -> [Option<String>; 2] {
        let among =
            element.attributes().iter().find(|it| it.name().is_empty()).map(|it| it.value());
        let tail = element.style_tail().map(|it| it.value()).filter(|it| {
            merge_tag_spans(it).any(|span| BlockTag::of(&it[span]).is_some())
                || parsed(it).is_none()
        });
        [among, tail].map(|it| Some(self.hints.without_marks(it?)))
    }

    #[inline(never)]
    fn bare(&mut self, element: &Element, at: Location, cell_padding: f32) -> Box<El> {
        let (hint, mut attributes, mut role) =
            (format!("data-{}", self.hints.word()), Vec::new(), None);
        let lose = |report: &mut Report, what: &str, why: &str| {
            let cause = format_args!("{} was left out, since {why}", excerpt(what));
            report.warn_at(
                WarningKind::Unsupported,
                at.clone(),
                Advice::new(cause, "add it to the code, if it is needed"),
            );
        };
        let mut style = element.sheet_style().clone().merge(element.style().clone());
        if let (Some(tail), [_, None]) = (element.style_tail(), self.tags_in_start(element)) {
            style = style.merge(parsed(tail.value()).unwrap_or_default());
        }
        let (css, selected) = Css::of(&style, self.hints, &mut |name| {
            lose(self.report, name, "CSS has no such property")
        });
        let selected = selected.into_iter().map(|index| &self.hints.attributes[index]);
        let own = element.attributes().iter().map(|it| (it.name(), it.value()));
        for (name, value) in selected.map(|it| (&*it.0, &*it.1)).chain(own) {
            let words = self.words(value);
            match name {
                _ if name == hint => {
                    role =
                        value.parse().ok().and_then(|it: usize| self.hints.roles.get(it)).cloned()
                }
                "" | "class" | "data-inline" => {}
                _ if attributes
                    .iter()
                    .any(|(own, _): &(String, _)| own.eq_ignore_ascii_case(name)) => {}
                _ if !self.is_writable(name, &text_of(&words)) => {
                    lose(self.report, name, "it is malformed or could run code")
                }
                _ => attributes.push((name.into(), words)),
            }
        }
        let has = |wanted| {
            self.syntax == Syntax::Inky && element.classes_to_match().any(|it| it == wanted)
        };
        let screens = [("hide-for-large", Screens::Phones), ("show-for-large", Screens::Wide)];
        let mut own = Box::new(El {
            tag: element.tag().clone(),
            role: role.or(has("preheader").then_some(Role::Preview)),
            attributes,
            css,
            legacy: Css::default(),
            media: element
                .media_styles()
                .iter()
                .map(|it| css::known_only(it, self.hints))
                .collect(),
            classes: css::classes(
                &self.hints.without_marks(element.attr("class").unwrap_or_default()),
            ),
            name: element.classes_to_match().find(|it| css::is_plain_name(it)).map(String::from),
            screens: screens.into_iter().find(|it| has(it.0)).map(|it| it.1),
            children: Vec::new(),
            at,
        });
        own.legacy = Css::from_attributes(&own, cell_padding);
        own
    }

    /// Whether `html!` and the renderer both take the attribute. A mark may have hidden a URL's scheme.
    fn is_writable(&self, name: &str, value: &str) -> bool {
        let is_word = |word: &str| {
            word.starts_with(|c: char| c.is_ascii_alphabetic())
                && word.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        };
        let is_color = || value.parse::<Color>().is_ok() || merge_tag_spans(value).next().is_some();
        name.split(['-', ':']).all(is_word)
            && !["className", "style"].contains(&name)
            && AttributeRole::of(name).is_ok_and(|role| {
                role.check_urls(value, self.schemes).is_ok()
                    && (role != AttributeRole::BackgroundColor || is_color())
            })
    }

    fn words(&self, value: &str) -> Words {
        let mut open: Vec<Words> = vec![Vec::new()];
        for (text, mark) in self.hints.split(value) {
            open.last_mut().into_iter().for_each(|words| push_text(words, text));
            match mark {
                Some(Mark::Start(_)) => open.push(Vec::new()),
                Some(Mark::End(index)) if open.len() > 1 => {
                    let argument = Word::Argument(
                        self.hints.marks[index].clone(),
                        open.pop().unwrap_or_default(),
                    );
                    open.last_mut().into_iter().for_each(|words| words.push(argument.clone()));
                }
                _ => {}
            }
        }
        open.concat()
    }

    /// Gathers what lies between the tags of a block, or between two marks. A tag whose partner is no
    /// sibling stays a tag, and such a mark goes.
    #[inline(never)]
    fn grouped(&self, flat: Vec<Content>, around: Around) -> Read {
        let (mut open, mut current): (Vec<Opened>, _) = (Vec::new(), Vec::new());
        for content in flat {
            let Content::Tag(tag) = content else {
                current.push(content);
                continue;
            };
            let mark = self.hints.mark(&tag.text);
            let kind =
                BlockTag::all_in(&tag.text).first().map(|it| it.1).filter(|_| mark.is_none());
            let is_in_block = open.last().is_some_and(|it| it.mark.is_none());
            match (mark, kind) {
                (Some(Mark::End(index)), _) => {
                    let Some(depth) = open.iter().rposition(|it| it.mark == Some(index)) else {
                        continue;
                    };
                    open.drain(depth + 1..).rev().for_each(|it| it.dissolve(&mut current));
                    let kind = Grouping::Marked(index, self.hints.marks[index].clone());
                    let inside = std::mem::replace(
                        &mut current,
                        open.pop().map(|it| it.before).unwrap_or_default(),
                    );
                    current.push(Content::Group(Group::of(kind, inside)));
                }
                (Some(Mark::Start(index)), _) => open.push(Opened::new(Some(index), &mut current)),
                (_, Some(BlockTag::If | BlockTag::Section | BlockTag::Loop)) => {
                    open.push(Opened { tags: vec![tag], ..Opened::new(None, &mut current) });
                }
                (_, Some(kind @ (BlockTag::Else | BlockTag::End))) if is_in_block => {
                    let Some(mut block) = open.pop() else { continue };
                    block.tags.push(tag);
                    block.branches.push(std::mem::take(&mut current));
                    if kind == BlockTag::Else {
                        open.push(block);
                    } else {
                        current = block.before;
                        current.push(Content::Group(Group {
                            kind: Grouping::Logic(block.tags),
                            branches: block.branches,
                        }));
                    }
                }
                _ => current.push(Content::Tag(tag)),
            }
            check_depth(around.depth + open.len(), around.at)?;
        }
        open.into_iter().rev().for_each(|it| it.dissolve(&mut current));
        check_depth(around.depth + height(&current), around.at).map(|()| current)
    }
}

/// A block or a mark whose end has not come yet.
struct Opened {
    mark: Option<usize>,
    before: Vec<Content>,
    tags: Vec<Merge>,
    branches: Vec<Vec<Content>>,
}

impl Opened {
    fn new(mark: Option<usize>, current: &mut Vec<Content>) -> Self {
        Self { mark, before: std::mem::take(current), tags: Vec::new(), branches: Vec::new() }
    }

    fn dissolve(self, current: &mut Vec<Content>) {
        let (mut all, mut branches) = (self.before, self.branches.into_iter());
        for tag in self.tags {
            all.push(Content::Tag(tag));
            all.extend(branches.next().into_iter().flatten());
        }
        all.append(current);
        *current = all;
    }
}

fn height(content: &[Content]) -> usize {
    let each = content.iter().map(|it| match it {
        Content::Element(element) => 1 + height(&element.children),
        Content::Group(group) => 1 + group.branches.iter().map(|it| height(it)).max().unwrap_or(0),
        _ => 0,
    });
    each.max().unwrap_or(0)
}

fn check_depth(depth: usize, at: &Location) -> Result<(), ImportError> {
    if depth <= MOST_LEVELS {
        return Ok(());
    }
    let message = Advice::new(
        format_args!("elements and conditions nest more than {MOST_LEVELS} deep"),
        "look for tags that are never closed",
    );
    Err(ImportError::new(ImportErrorKind::TooDeep, at.clone(), message))
}

/// Whether a merge tag gives it a size, a place or a colour, in a way that no style can.
fn is_shaped_by_data(element: &El) -> bool {
    const SHAPING: [&str; 8] =
        ["align", "background", "bgcolor", "cellpadding", "colspan", "height", "valign", "width"];
    let mut values =
        SHAPING.iter().filter_map(|name| element.attr(name)).filter(|it| css::has_merge_tags(it));
    values.any(|it| !element.legacy.to_style().to_string().contains(&it))
}

fn parsed(css: &str) -> Option<Style> {
    let mut is_whole = true;
    Some(parse_declarations(css, |_| is_whole = false)).filter(|_| is_whole)
}

/// For an element that cannot be a tag of `html!`. The importer has checked all that is in it.
fn start_tag(element: &El, [among, tail]: [Option<String>; 2]) -> String {
    let style = [Some(element.css.to_style().to_string()), tail]
        .into_iter()
        .flatten()
        .filter(|it| !it.is_empty());
    let (style, class) = (style.collect::<Vec<_>>().join(";"), element.classes.join(" "));
    let own = [("class", class), ("style", style)].into_iter().filter(|it| !it.1.is_empty());
    let attributes = element.attributes.iter().map(|(name, words)| (name.as_str(), text_of(words)));
    let written = attributes.chain(own).map(|(name, value)| format!(" {name}={}", quoted(&value)));
    format!(
        "<{}{}{}>",
        element.tag,
        written.collect::<String>(),
        among.map_or(String::new(), |it| format!(" {it}"))
    )
}

/// In the quotes that its merge tags do not have.
fn quoted(value: &str) -> String {
    let quote = if merge_tag_spans(value).any(|tag| value[tag].contains('"')) { "'" } else { "\"" };
    let reference = if quote == "'" { "&#39;" } else { "&quot;" };
    let (mut all, mut read) = (quote.to_owned(), 0);
    for tag in merge_tag_spans(value).chain(std::iter::once(value.len()..value.len())) {
        let text =
            value[read..tag.start].replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
        all += &(text + &value[tag.clone()]).replace(quote, reference);
        read = tag.end;
    }
    all + quote
}

fn is_drawing(element: &El) -> bool {
    const NAMES: &str = "xml svg g path circle rect line polygon polyline ellipse defs text";
    NAMES.split(' ').any(|it| it == element.tag.as_str()) && TagId::fault_of(&element.tag).is_none()
}

/// Text in which `{{` was written with character references must not become a tag.
fn push_characters(flat: &mut Vec<Content>, text: &str) {
    let mut read = 0;
    let starts =
        merge_tag_spans(text).map(|span| span.start).filter(|at| text[*at..].starts_with('{'));
    for at in starts.chain([text.len()]) {
        match flat.last_mut() {
            Some(Content::Text(last)) => last.push_str(&text[read..at]),
            _ if read == at => {}
            _ => flat.push(Content::Text(text[read..at].into())),
        }
        if at < text.len() {
            flat.push(Content::Brace);
            read = at + 1;
        }
    }
}

fn css_in(node: &Node) -> String {
    let texts = std::iter::once(node).chain(node.descendants()).filter_map(|it| it.as_text());
    let mut texts: Vec<_> = texts.collect();
    texts.dedup_by(|a, b| std::ptr::eq(*a, *b));
    texts.concat()
}

/// Finds each merge tag in the text that it came from. They come in order.
pub(in crate::layout) struct TagFinder<'a> {
    pub(in crate::layout) text: &'a str,
    pub(in crate::layout) read: usize,
    pub(in crate::layout) at: Location,
}

impl TagFinder<'_> {
    /// Gives nothing for one that is not within reach, as where a parser has moved it.
    pub(in crate::layout) fn find(&mut self, tag: &str) -> Option<Location> {
        const REACH: usize = 200_000;
        let ahead = &self.text.as_bytes()[self.read..self.text.len().min(self.read + REACH)];
        let found = self.read + memchr::memmem::find(ahead, tag.as_bytes())?;
        let at = locate_in(&self.at, &self.text[self.read..found]);
        (self.at, self.read) = (locate_in(&at, tag), found + tag.len());
        Some(at)
    }
}
