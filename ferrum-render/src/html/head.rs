//! What goes in `<head>` once the rest is written: hoisted content, and the rules for dark mode.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::mem;

use ferrum_core::__private::generated::Watch;
use ferrum_core::__private::layout::{Drafting, PLAIN_DETECTED_LINKS};
use ferrum_core::__private::resolve::{Cascade, DarkColor, DarkColors, Walker};
use ferrum_core::{Element, Node, RenderError, Tag};

use super::Writer;
use super::conditional::{Audience, Opened, Opening};
use super::lines::Lines;
use super::pretty::Pretty;

pub(super) struct Head {
    /// Where in the output the additions go.
    at: usize,
    place: Anchor,
    hoisted: String,
    already_hoisted: BTreeSet<String>,
    is_hoisting: bool,
    /// Writing a fragment, inside the `<head>` that it leaves out.
    is_skipping: bool,
    dark: BTreeSet<(Dressed, DarkColor)>,
    has_dark_css: bool,
    has_scheme_meta: bool,
    /// There is a `<style>` that iOS reads.
    has_style: bool,
    /// A `Head` component asks for [`PLAIN_DETECTED_LINKS`], if there is a `<style>` anyway.
    resets_detected_links: bool,
    styles_detected_links: bool,
}

/// What is put aside while content for the head is written.
struct Aside {
    lines: Lines,
    audience: Audience,
    pretty: Pretty,
    was_hoisting: bool,
    reopened: Vec<Opened>,
}

/// How the rule for a dark colour finds its element.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Dressed {
    /// Roundcube drops every rule in the email if `<body>` has a class.
    AsBody,
    ByClass,
}

#[derive(PartialEq)]
enum Anchor {
    BeforeEverything,
    AfterHtmlTag,
    EndOfHead,
    /// Where an imported template had its stylesheet.
    Marked,
}

impl Head {
    pub(super) fn starting_at(at: usize) -> Self {
        Self {
            at,
            place: Anchor::BeforeEverything,
            hoisted: String::new(),
            already_hoisted: BTreeSet::new(),
            is_hoisting: false,
            is_skipping: false,
            dark: BTreeSet::new(),
            has_dark_css: false,
            has_scheme_meta: false,
            has_style: false,
            resets_detected_links: false,
            styles_detected_links: false,
        }
    }

    pub(super) fn note_html(&mut self, at: usize, audience: &Audience) {
        if self.place == Anchor::BeforeEverything
            && !self.is_hoisting
            && audience.conditions.is_empty()
        {
            (self.at, self.place) = (at, Anchor::AfterHtmlTag);
        }
    }

    pub(super) fn note_end(&mut self, at: usize, audience: &Audience) {
        self.settle(at, Anchor::EndOfHead, audience);
    }

    pub(super) fn note_place(&mut self, at: usize, audience: &Audience) {
        self.settle(at, Anchor::Marked, audience);
    }

    fn settle(&mut self, at: usize, place: Anchor, audience: &Audience) {
        let is_settled = matches!(self.place, Anchor::EndOfHead | Anchor::Marked);
        if !is_settled && !self.is_hoisting && audience.conditions.is_empty() {
            (self.at, self.place) = (at, place);
        }
    }

    pub(super) fn note_meta(&mut self, meta: &Element) {
        self.has_scheme_meta |= meta.attr("name") == Some("color-scheme");
        self.resets_detected_links |= meta.has_fallback();
    }

    pub(super) fn note_css(&mut self, css: &str, audience: &Audience) {
        self.has_dark_css |= css.contains("prefers-color-scheme");
        self.has_style |= !audience.is_in_comment();
        self.styles_detected_links |= css.contains("x-apple-data-detectors");
    }

    pub(super) fn is_left_out_of_fragment(&self, tag: &Tag) -> bool {
        match self.is_skipping || self.is_hoisting {
            true => *tag != Tag::STYLE && *tag != Tag::LINK,
            false => [Tag::HTML, Tag::HEAD, Tag::BODY].contains(tag),
        }
    }

    pub(super) fn write_dark_classes(&mut self, colors: &DarkColors, out: &mut String) {
        for (index, color) in colors.iter().enumerate() {
            out.push_str(if index == 0 { "" } else { " " });
            color.write_class(out);
            self.dark.insert((Dressed::ByClass, color));
        }
    }

    pub(super) fn note_dark_body(&mut self, colors: &DarkColors) {
        self.dark.extend(colors.iter().map(|color| (Dressed::AsBody, color)));
    }

    fn write_dark_mode(&self, is_fragment: bool, out: &mut String) {
        if (self.has_dark_css || !self.dark.is_empty()) && !self.has_scheme_meta && !is_fragment {
            out.push_str("<meta name=\"color-scheme\" content=\"light dark\" />");
            out.push_str("<meta name=\"supported-color-schemes\" content=\"light dark\" />\n");
        }
        if self.dark.is_empty() {
            return;
        }
        let write_rules = |scope: fn(DarkColor) -> &'static str, out: &mut String| {
            for &(dressed, dark) in &self.dark {
                match (dressed, scope(dark)) {
                    (Dressed::AsBody, "") => out.push_str("body"),
                    // Outlook.com discards the body.
                    (Dressed::AsBody, _) => continue,
                    (Dressed::ByClass, scope) => {
                        out.extend([scope, "."]);
                        dark.write_class(out);
                    }
                }
                let _ = writeln!(out, "{{{}:{}!important}}", dark.property(), dark.color());
            }
        };
        out.push_str("<style>@media (prefers-color-scheme:dark){\n");
        write_rules(|_| "", out);
        // Outlook.com marks what it recolours. Gmail drops a block that has an attribute selector,
        // so these rules get their own.
        out.push_str("}</style>\n<style>\n");
        write_rules(
            |dark| {
                if dark.property() == "background-color" { "[data-ogsb] " } else { "[data-ogsc] " }
            },
            out,
        );
        out.push_str("</style>\n");
    }
}

impl Writer<'_> {
    pub(super) fn without_document(
        &mut self,
        cascade: &Cascade,
        walker: &mut Walker,
    ) -> Result<(), RenderError> {
        if self.head.is_skipping || self.head.is_hoisting {
            return Ok(());
        }
        self.head.is_skipping = *cascade.element().tag() == Tag::HEAD;
        walker.inside(cascade, self)?;
        self.head.is_skipping = false;
        Ok(())
    }

    /// Writes each part of `content` apart from the rest, under the conditions that enclose it.
    pub(super) fn hoist(&mut self, content: &Node, walker: &mut Walker) -> Result<(), RenderError> {
        self.refuse_in_raw_text("content for the head")?;
        let indent = self.options.indent.take();
        for part in content.as_slice() {
            let aside = self.start_aside();
            let written = walker.inside_group(&Node::head(part), self);
            self.end_aside(aside);
            written?;
        }
        self.options.indent = indent;
        Ok(())
    }

    fn start_aside(&mut self) -> Box<Aside> {
        let mut aside = Box::new(Aside {
            lines: mem::replace(&mut self.lines, Lines::new(String::new())),
            audience: mem::take(&mut self.audience),
            pretty: self.pretty.clone(),
            was_hoisting: mem::replace(&mut self.head.is_hoisting, true),
            reopened: Vec::new(),
        });
        for condition in &aside.audience.conditions {
            if let Opening::Opened(opened) = self.enter_condition(condition) {
                aside.reopened.push(opened);
            }
        }
        aside
    }

    #[expect(clippy::boxed_local, reason = "the caller recurses, so its frame has to stay small")]
    fn end_aside(&mut self, aside: Box<Aside>) {
        let Aside { lines, audience, pretty, was_hoisting, reopened } = *aside;
        reopened.into_iter().rev().for_each(|opened| self.leave_condition(opened));
        self.speak_to_outlook(false);
        let html = mem::replace(&mut self.lines, lines).out;
        (self.audience, self.pretty, self.head.is_hoisting) = (audience, pretty, was_hoisting);
        // Whether two parts are the same would depend on their values.
        Watch::read_any(&html);
        if !html.is_empty() && !self.head.already_hoisted.contains(&html) {
            self.head.hoisted.extend([&html, "\n"]);
            self.head.already_hoisted.insert(html);
        }
    }

    pub(super) fn finish_head(&mut self) {
        let mut additions = mem::take(&mut self.head.hoisted);
        self.head.write_dark_mode(self.options.is_fragment, &mut additions);
        let Head { has_style, resets_detected_links, styles_detected_links, .. } = self.head;
        if (has_style || !self.head.dark.is_empty())
            && resets_detected_links
            && !styles_detected_links
        {
            additions.extend(["<style>", PLAIN_DETECTED_LINKS, "</style>\n"]);
        }
        if additions.is_empty() {
            return;
        }
        let additions = match self.head.place {
            Anchor::Marked => additions,
            _ if self.options.is_fragment => additions,
            Anchor::EndOfHead => format!("\n{additions}"),
            Anchor::AfterHtmlTag | Anchor::BeforeEverything => {
                format!("<head>\n{additions}</head>")
            }
        };
        self.lines.out.insert_str(self.head.at, &additions);
    }
}
