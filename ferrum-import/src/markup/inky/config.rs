//! `inky.config.json`.

use ferrum_core::__private::check::Advice;
use ferrum_core::Location;
use ferrum_css::__private::joined;
use serde_json::Value;

use crate::markup::files::Files;
use crate::{ImportError, ImportErrorKind};

/// How many folders above an email its project may start.
const MOST_FOLDERS_UP: usize = 4;

/// The paths are joined to the name of the file.
#[derive(Debug, Default)]
pub struct InkyConfig {
    /// Where the emails are.
    pub source: Option<String>,
    /// Where Inky writes them.
    pub output: Option<String>,
    /// Where the custom components are.
    pub components: Option<String>,
    /// The data for all emails, or a folder with a file for each.
    pub data: Option<String>,
    pub(super) columns: Option<u32>,
    pub(super) has_vml_buttons: bool,
}

impl InkyConfig {
    /// Its name.
    pub const FILE: &str = "inky.config.json";

    /// Reads the text of the file called `name`.
    pub fn parse(name: &str, json: &str) -> Result<Self, ImportError> {
        let json: Value = serde_json::from_str(json).map_err(|error| {
            let at = Location::new(name, error.line().max(1) as u32, error.column().max(1) as u32);
            let advice = Advice::new(format_args!("this is not JSON: {error}"), "correct it");
            ImportError::new(ImportErrorKind::Include, at, advice)
        })?;
        let path = |key: &str| Some(joined(name, json.get(key)?.as_str()?.trim_matches('/')));
        Ok(Self {
            source: path("src"),
            output: path("dist"),
            components: path("components"),
            data: path("data_dir").or_else(|| path("data")),
            columns: json.get("columns").and_then(Value::as_u64).map(|it| it.clamp(1, 100) as u32),
            has_vml_buttons: json.get("bulletproof_buttons") == Some(&Value::Bool(true)),
        })
    }

    pub(super) fn find(files: &mut Files, top: &Location) -> Result<Option<Self>, ImportError> {
        for folders in 0..=MOST_FOLDERS_UP {
            let name = joined(top.file(), &("../".repeat(folders) + Self::FILE));
            match files.find(&[name], top) {
                Ok(Some(file)) => return Self::parse(&file.name, &file.text).map(Some),
                Ok(None) => {}
                // The resolver reads nothing above the project.
                Err(_) => break,
            }
        }
        Ok(None)
    }
}
