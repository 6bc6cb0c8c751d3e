//! Notices whatever depends on a value while a template is traced.
//!
//! Taking the text of a [`Str`] is a *read*, and sends the email by the tree. Taking it from a node or an
//! attribute is a *look*, which is a read too unless the library does it. The library may look only for
//! what a marker has in common with its value, and has to ask [`Watch::decide`] for anything else.

use std::borrow::Cow;
use std::cell::Cell;

use super::kind::Kind;
use super::marker::Marker;
use super::recipe::{Change, Guard, Piece, joined};
use super::trace::{Effect, Meaning, Source, Trace};
use crate::element::AttributeRole;
use crate::{Node, NodeKind, RenderError, Str, Url};

/// Whose code is running.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Nothing is being traced.
    Off,
    Library,
    User,
    /// A user's transform, which is expected to pass block tags on.
    Transform,
    /// A value is being copied.
    Copying {
        has_read: bool,
    },
}

thread_local! {
    static MODE: Cell<Mode> = const { Cell::new(Mode::Off) };
}

/// Holds a mode until it is dropped.
#[derive(Debug)]
pub struct Running(Option<Mode>);

impl Running {
    pub(super) fn start(mode: Mode) -> Self {
        Self(Some(MODE.replace(mode)))
    }

    #[inline(always)]
    pub(crate) fn if_tracing(mode: Mode) -> Self {
        if Watch::is_on() { Self::start(mode) } else { Self(None) }
    }
}

impl Drop for Running {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some(outer) = self.0 {
            MODE.set(outer);
        }
    }
}

const READ_HELP: &str =
    "to compile it, show the value as it is, in a child or in a `Str` or `Url` prop";

/// The hooks. With no trace they do nothing.
#[derive(Debug)]
pub struct Watch;

impl Watch {
    /// Whether this thread is tracing.
    #[inline(always)]
    pub fn is_on() -> bool {
        MODE.get() != Mode::Off
    }

    /// Whether it is tracing with no data, for an export.
    pub fn is_outline() -> bool {
        Self::is_on() && Trace::with(|trace| trace.is_outline()) == Some(true)
    }

    #[inline(always)]
    pub(crate) fn is_library() -> bool {
        MODE.get() == Mode::Library
    }

    /// Says that the library's code runs.
    #[inline(always)]
    pub fn library() -> Running {
        Running::if_tracing(Mode::Library)
    }

    /// Says that a transform runs.
    #[inline(always)]
    pub fn transform() -> Running {
        Running::if_tracing(Mode::Transform)
    }

    /// Says that the result depends on `text`, which is all of a string.
    #[inline(always)]
    pub fn read(text: &str) {
        if Marker::fits(text) {
            Self::read_any(text);
        }
    }

    /// The text, for a look.
    #[inline(always)]
    pub fn look(text: &Str) -> &str {
        let text = text.unwatched();
        if Marker::fits(text) && !Self::is_library() {
            Self::read_any(text);
        }
        text
    }

    /// The marker that `text` is, if this thread is tracing. At any other time text is only text.
    #[inline(always)]
    pub fn marker(text: &str) -> Option<Marker> {
        if Marker::fits(text) && Self::is_on() { Marker::of(text) } else { None }
    }

    /// The text of a URL, to copy or to look at.
    #[inline(always)]
    pub fn url_text(url: &Url) -> &Str {
        &url.0.text
    }

    /// Says that someone asks whether `text` is empty. Its marker is if it is, but an outline has none.
    #[inline(always)]
    pub(crate) fn emptiness(text: &str) {
        if Marker::fits(text) && MODE.get() == Mode::User && Marker::is_in(text) {
            Self::note(
                Effect::NoExport,
                text,
                "is tested by a component",
                "test it in the template",
            );
        }
    }

    /// `text` as a `String`, which nothing can watch. Unless it `is_passed` on unread, that is a read.
    #[inline]
    pub fn release(text: &Str, is_passed: bool) -> String {
        let text = text.unwatched();
        if !is_passed && let Some(marker) = Self::marker(text) {
            let help = "to compile it, make that prop a `Str`, or only show it";
            Self::note(Effect::Read, text, "is given to a component that may read it", help);
            // What may be parsed has to be what the component expects.
            let real = |trace: &mut Trace| match &trace.source {
                Source::Data(values, _) => Some(values.get(trace.slot(marker)?).to_owned()),
                Source::Outline(_) => None,
            };
            return Trace::with(real).flatten().unwrap_or_else(|| text.into());
        }
        text.into()
    }

    /// Says that the result depends on every value in `text`.
    #[cold]
    #[inline(never)]
    pub fn read_any(text: &str) {
        let does = match MODE.get() {
            Mode::Off => return,
            _ if !Marker::is_in(text) => return,
            Mode::Copying { .. } => return MODE.set(Mode::Copying { has_read: true }),
            Mode::Transform => "is read by a transform",
            Mode::Library | Mode::User => {
                "is read by a component, a stylesheet or the template itself"
            }
        };
        Self::note(Effect::Read, text, does, READ_HELP);
    }

    /// Notes what the first field in `text` does, or with no field just that.
    #[cold]
    pub fn note(effect: Effect, text: &str, does: &str, help: &str) {
        Trace::with(|trace| {
            let used = trace.use_in(text);
            trace.note(effect, used.and_then(|it| it.place), used.map(|it| it.at), does, help);
        });
    }

    /// Says that someone takes siblings apart. A user's component would take a block tag for a child.
    #[inline(always)]
    pub(crate) fn siblings(nodes: &[Node]) -> &[Node] {
        #[cold]
        #[inline(never)]
        fn check(nodes: &[Node]) {
            let _library = Watch::library();
            if Watch::is_outline()
                && let Some(tag) =
                    nodes.iter().filter_map(Node::as_text).find(|it| Marker::of_block(it).is_some())
            {
                let does =
                    "a component takes apart the children that this loop or condition stands among";
                Watch::note(
                    Effect::NoExport,
                    tag,
                    does,
                    "wrap it in an element, or move it out of that component",
                );
            }
        }
        if MODE.get() == Mode::User {
            check(nodes);
        }
        nodes
    }

    /// Checks the URLs in an attribute. If it is a marker, each reader's value will have to be checked.
    #[inline(always)]
    pub(crate) fn check_urls(
        value: &str,
        role: AttributeRole,
        schemes: &[Str],
    ) -> Result<(), RenderError> {
        let Some(marker) = Self::marker(value) else { return role.check_urls(value, schemes) };
        let stand_in = Trace::with(|trace| {
            let slot = trace.slot(marker)?;
            trace.recipe.urls.push((slot, role));
            trace.is_outline().then(|| trace.stand_in(&[Piece::Slot(slot)]))
        });
        stand_in.flatten().map_or(Ok(()), |url| role.check_urls(&url, schemes))
    }

    /// Asks something about two texts that may hold markers. The compiled template then serves only
    /// values that give the same answer. An outline answers for a short word.
    #[inline]
    pub fn decide<A: Into<u32> + Copy>(
        texts: [&str; 2],
        test: impl Fn(&str, &str) -> A + Send + Sync + 'static,
    ) -> A {
        if Self::is_on() && texts.into_iter().any(Marker::is_in) {
            return Self::decide_for_values(texts, test);
        }
        test(texts[0], texts[1])
    }

    /// As [`decide`](Self::decide), about one text.
    #[inline]
    pub fn ask<A: Into<u32> + Copy>(
        text: &str,
        test: impl Fn(&str) -> A + Send + Sync + 'static,
    ) -> A {
        Self::decide([text, ""], move |text, _| test(text))
    }

    #[cold]
    fn decide_for_values<A: Into<u32> + Copy>(
        texts: [&str; 2],
        test: impl Fn(&str, &str) -> A + Send + Sync + 'static,
    ) -> A {
        let found = Trace::with(|trace| {
            let pieces = [trace.pieces(texts[0])?, trace.pieces(texts[1])?];
            let actual = pieces.each_ref().map(|pieces| match &trace.source {
                Source::Data(values, _) => joined(pieces, values).into_owned(),
                Source::Outline(_) => trace.stand_in(pieces),
            });
            Some((pieces, actual))
        });
        let Some(Some((pieces, [first, second]))) = found else {
            texts.into_iter().for_each(Self::read_any);
            return test(texts[0], texts[1]);
        };
        let answer = test(&first, &second);
        let test = Box::new(move |first: &str, second: &str| test(first, second).into());
        Trace::with(|trace| {
            // After a read, the tree is used whatever the answer is.
            if trace.notes.is_empty() {
                trace.recipe.guards.push(Guard { texts: pieces, test, answer: answer.into() });
            }
        });
        answer
    }

    /// As `Node::text_content`, with any markers left in it for [`decide`](Self::decide).
    pub fn text_of(node: &Node) -> Cow<'_, str> {
        let texts = || {
            node.descendants().filter_map(|node| match node.kind() {
                NodeKind::Text(text) | NodeKind::MergeTag(text) => Some(text),
                _ => None,
            })
        };
        node.as_text().map_or_else(|| Cow::Owned(texts().collect()), Cow::Borrowed)
    }

    /// Markup that depends on `text`. An outline has that for an empty text.
    #[inline]
    pub fn markup(text: &Str, make: fn(&str) -> &'static str) -> Str {
        let text = Self::look(text);
        if Self::marker(text).is_none() {
            return Str::from_static(make(text));
        }
        let derived = Trace::with(|trace| trace.derive(text, Some(Change::Markup(make))));
        derived.flatten().unwrap_or_else(|| Str::from_static(make("")))
    }

    /// What stands for the value of `marker` after a change. An outline can make none.
    pub fn changed(
        marker: &str,
        change: impl Fn(&str, &mut String) + Send + Sync + 'static,
    ) -> Option<Str> {
        Trace::with(|trace| trace.derive(marker, Some(Change::Text(Box::new(change))))).flatten()
    }

    /// Makes a text, which may be an exact copy of a marker and otherwise may not depend on one.
    #[inline]
    pub(super) fn copying(copy: impl FnOnce() -> Str) -> Str {
        let running = Running::if_tracing(Mode::Copying { has_read: false });
        let (text, mode) = (copy(), MODE.get());
        drop(running);
        if mode == (Mode::Copying { has_read: true }) && Marker::of(text.unwatched()).is_none() {
            Self::note(Effect::Read, "", "a `Display` reads a field", READ_HELP);
        }
        text
    }
}

impl Trace {
    /// A likely text for an outline's slots, which is the same wherever the fields are.
    fn stand_in(&self, pieces: &[Piece]) -> String {
        let of_piece = |piece: &Piece| match piece {
            Piece::Literal(text) => text.to_string(),
            Piece::Slot(slot) => match &self.meanings[*slot] {
                Meaning::Joined(pieces) => self.stand_in(pieces),
                Meaning::Value(place) => {
                    let name = self.places[*place].name(&self.places);
                    let hash = name
                        .bytes()
                        .fold(0_u32, |hash, byte| (hash * 31 + u32::from(byte)) & 0xff_ffff);
                    match self.places[*place].kind {
                        Kind::Url => format!("https://{hash:06x}"),
                        _ => format!("x{hash:06x}x"),
                    }
                }
                _ => String::new(),
            },
        };
        pieces.iter().map(of_piece).collect()
    }
}
