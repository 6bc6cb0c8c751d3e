//! Finds the components that say what an imported tree draws.

mod blocks;
mod boxes;
mod buttons;
mod carried;
mod css;
mod dom;
mod flow;
mod images;
mod inline;
mod lists;
mod look;
mod page;
mod raw;
mod rows;
mod tables;
mod tally;
mod text;
mod widgets;

use std::collections::HashSet;
use std::rc::Rc;

use ferrum_core::{FontFamily, Location, Node, Str, Theme};

use carried::ClassNames;
use dom::{Content, Reader, TagFinder};
use tally::Tally;

use crate::markup::{Facts, Hints, StandIn};
use crate::plan::{Item, SharedTheme, ThemeUse, Words};
use crate::report::Report;
use crate::{ImportError, Syntax};

/// One email as its own tool would draw it.
pub(crate) struct Design {
    content: Vec<Content>,
    /// The rules that cannot be inlined, and that are not about the size of the screen.
    kept_css: String,
    /// The classes and the ids that those rules, or links, name.
    named: HashSet<String>,
    facts: Facts,
    marks: Vec<Rc<crate::markup::Marked>>,
    pub(crate) syntax: Syntax,
    /// By its doctype, a browser draws it as old ones did.
    has_quirks: bool,
    top: Location,
}

/// An email as components.
pub(crate) struct Plan {
    pub(crate) items: Vec<Item>,
    pub(crate) subject: Option<Words>,
    pub(crate) top: Location,
}

/// What a design is read from.
pub(crate) struct Drawing<'a> {
    pub(crate) tree: &'a Node,
    /// The HTML that the tree came from.
    pub(crate) html: &'a str,
    pub(crate) stand_in: Option<&'a StandIn>,
    pub(crate) facts: Facts,
    pub(crate) syntax: Syntax,
    pub(crate) schemes: &'a [Str],
    pub(crate) top: Location,
}

impl Design {
    pub(crate) fn usual_font(&self) -> Option<FontFamily> {
        let mut tally = Tally::default();
        Lowering::new(self, Theme::new(), &mut tally, &mut ClassNames::default()).email(None);
        tally.font()
    }

    pub(crate) fn read(drawing: Drawing, report: &mut Report) -> Result<Self, ImportError> {
        let Drawing { tree, html, stand_in, facts, syntax, schemes, top } = drawing;
        let none = Hints::new();
        let hints = stand_in.map_or(&none, |it| &it.hints);
        let at = Location::new(stand_in.map_or(top.file(), |_| hints.word()), 1, 1);
        let mut finder = TagFinder { text: html, read: 0, at };
        let place_of = &mut |tag: &str, near: &Location| match finder.find(tag) {
            Some(at) => stand_in.map_or(at.clone(), |it| it.locate(&at)),
            None => near.clone(),
        };
        let (stray_ends, kept_css) = Default::default();
        let mut reader =
            Reader { stand_in, hints, syntax, schemes, report, stray_ends, kept_css, place_of };
        let content = reader.read(tree, &top)?;
        let kept_css = carried::rules_as_written(&reader.kept_css, &content, &facts.framework);
        let named = carried::names_in(&kept_css, &content);
        let has_quirks = has_quirks(html);
        Ok(Self {
            content,
            kept_css,
            named,
            facts,
            marks: hints.marks.clone(),
            syntax,
            has_quirks,
            top,
        })
    }
}

struct Lowering<'a> {
    design: &'a Design,
    theme: Theme,
    tally: &'a mut Tally,
    classes: &'a mut ClassNames,
    top: Location,
    is_rtl: bool,
    preview: Option<Words>,
    /// What goes in the head, from wherever it stood.
    head: Vec<Item>,
}

/// Plans emails that share a theme, which is made of what most of them have.
pub(crate) fn plan(designs: &[&Design]) -> Vec<Plan> {
    let mut tally = Tally::default();
    let trial = |design: &&Design| {
        Lowering::new(design, Theme::new(), &mut tally, &mut ClassNames::default()).email(None).1
    };
    let sheets: Vec<_> = designs.iter().map(trial).collect();
    let settings = tally.settings(&sheets);
    let (shared, mut classes) = (Rc::new(SharedTheme { settings }), ClassNames::default());
    let plans = designs.iter().zip(&sheets).map(|(design, sheet)| {
        let theme = ThemeUse { own: sheet.beyond(&shared.build()), shared: shared.clone() };
        Lowering::new(design, theme.build(), &mut Tally::default(), &mut classes)
            .email(Some(theme))
            .0
    });
    plans.collect()
}

impl<'a> Lowering<'a> {
    fn new(
        design: &'a Design,
        theme: Theme,
        tally: &'a mut Tally,
        classes: &'a mut ClassNames,
    ) -> Self {
        Self {
            design,
            theme,
            tally,
            classes,
            top: design.top.clone(),
            is_rtl: false,
            preview: None,
            head: Vec::new(),
        }
    }
}

/// Whether the doctype is missing, or is one of HTML 3 or 4 that names no file.
fn has_quirks(html: &str) -> bool {
    let start = html[..html.floor_char_boundary(4_000)].to_ascii_lowercase();
    let doctype = start.split_once("<!doctype").and_then(|it| it.1.split('>').next());
    doctype.is_none_or(|it| {
        (it.contains("transitional") || it.contains("3.2")) && !it.contains("http")
    })
}
