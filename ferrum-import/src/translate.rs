//! From a file in any syntax to its design, by way of the importer.

use ferrum_core::__private::check::Advice;
use ferrum_core::{Location, Node};

use crate::layout::{self, Design, Drawing};
use crate::markup::{self, Expansion, Facts};
use crate::report::Report;
use crate::{ImportError, ImportErrorKind, Importer, Syntax, plan};

impl Importer {
    /// Also returns the names of the other files that it is made of.
    pub(crate) fn design(
        &self,
        syntax: Syntax,
        text: &str,
        report: &mut Report,
    ) -> Result<(Design, Vec<String>), ImportError> {
        let (top, schemes) = (Location::new(&self.file, 1, 1), &*self.schemes);
        if text.trim().is_empty() {
            let message = Advice::new("the file is empty", "write the email in it, or remove it");
            return Err(ImportError::new(ImportErrorKind::Markup, top, message));
        }
        let Some(Expansion { stand_in, stylesheet, facts, files }) =
            markup::expand(self, syntax, text, report)?
        else {
            // With a sheet of its own the importer inlines all that it can, even in a template.
            let inlining =
                Self { inlines: true, ..self.clone() }.with_stylesheet(Default::default());
            let (tree, _) = inlining.tree(text, report)?;
            let drawing = Drawing {
                tree: &tree,
                html: text,
                stand_in: None,
                facts: Facts::default(),
                syntax,
                schemes,
                top,
            };
            return Ok((Design::read(drawing, report)?, Vec::new()));
        };
        let name = stand_in.hints.word();
        let inlining =
            Self { inlines: true, ..self.clone() }.with_file_name(name).with_stylesheet(stylesheet);
        let mut own = Report::new(name.into());
        let (tree, _) = inlining
            .tree(&stand_in.html, &mut own)
            .map_err(|error| error.moved(|at| stand_in.locate(at)))?;
        report.absorb(own.finish().into_iter().map(|warning| {
            warning.moved(|at| stand_in.locate(at), |text| stand_in.hints.without_marks(text))
        }));
        let drawing = Drawing {
            tree: &tree,
            html: &stand_in.html,
            stand_in: Some(&stand_in),
            facts,
            syntax,
            schemes,
            top,
        };
        Ok((Design::read(drawing, report)?, files))
    }

    /// An email of Ferrum's components, with a theme of its own.
    pub(crate) fn translated(
        &self,
        syntax: Syntax,
        text: &str,
        report: &mut Report,
    ) -> Result<Node, ImportError> {
        let (design, _) = self.design(syntax, text, report)?;
        let mut items: Vec<_> =
            layout::plan(&[&design]).into_iter().flat_map(|it| it.items).collect();
        plan::gather_rules(&mut items);
        Ok(plan::build(&items))
    }
}
