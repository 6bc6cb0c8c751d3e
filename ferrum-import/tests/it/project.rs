//! A template and the files beside it.

use std::collections::HashMap;
use std::io;

use ferrum_import::{ImportError, Imported, Importer};
use ferrum_render::Renderer;

/// The first file is the email.
pub(crate) struct Project(pub(crate) Vec<(String, Vec<u8>)>);

impl Project {
    pub(crate) fn of(files: &[(&str, &str)]) -> Self {
        Self(files.iter().map(|(name, text)| ((*name).into(), text.as_bytes().into())).collect())
    }

    pub(crate) fn importer(&self, index: usize) -> Importer {
        let files: HashMap<_, _> = self.0.iter().cloned().collect();
        let resolver =
            move |name: &str| files.get(name).cloned().ok_or(io::ErrorKind::NotFound.into());
        Importer::new().with_file_name(&self.0[index].0).with_resolver(resolver)
    }

    pub(crate) fn try_import(&self) -> Result<Imported, ImportError> {
        self.importer(0).import_bytes(&self.0[0].1)
    }

    #[track_caller]
    pub(crate) fn import(&self) -> Imported {
        self.try_import().unwrap()
    }

    /// With its lines unfolded. It must draw no warning.
    #[track_caller]
    pub(crate) fn html(&self) -> String {
        let imported = self.import();
        assert_eq!(imported.warnings(), []);
        Renderer::new().render_html(&imported).unwrap().replace('\n', " ")
    }

    #[track_caller]
    pub(crate) fn text(&self) -> String {
        Renderer::new().render_text(&self.import()).unwrap()
    }

    pub(crate) fn warnings(&self) -> String {
        crate::listed(&self.import())
    }
}

/// The start tag of the element whose content starts with `text`.
#[track_caller]
pub(crate) fn tag_before<'a>(html: &'a str, text: &str) -> &'a str {
    let end = html.find(&format!(">{text}")).unwrap_or_else(|| panic!("no {text:?} in {html}"));
    &html[html[..end].rfind('<').unwrap()..end]
}
