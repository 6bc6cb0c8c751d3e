use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, ensure};
use ferrum_css::Stylesheet;

use crate::import::{ImportOptions, advice};
use crate::output::{self, counted};
use crate::{files, source_files};

#[derive(clap::Args)]
#[command(
    after_help = "Exits with 1 on errors, with 2 on warnings under --strict, and otherwise with 0."
)]
pub(crate) struct Inline {
    /// An HTML, MJML or Inky file, a folder of them, or `-` for standard input
    #[arg(value_name = "FILE|DIR")]
    input: PathBuf,
    /// A stylesheet to apply before the file's own
    #[arg(long, value_name = "FILE")]
    css: Vec<PathBuf>,
    /// Write the text part, and not HTML
    #[arg(long)]
    text: bool,
    /// The file or the folder to write to [default: standard output]
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    /// Fail on any warning, and write no file that has one
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    import: ImportOptions,
}

impl Inline {
    pub(super) fn run(self) -> Result<ExitCode> {
        let sheets = self.css.iter().map(|file| stylesheet(file)).collect::<Result<Vec<_>>>()?;
        let refused = self.write_all(&sheets)?;
        if refused == 0 {
            return Ok(ExitCode::SUCCESS);
        }
        output::error(format_args!(
            "`--strict` allows no warnings, so nothing was written for {}; fix those above",
            counted(refused, "file")
        ));
        Ok(ExitCode::from(2))
    }

    /// Returns how many files `--strict` held back.
    fn write_all(&self, sheets: &[Stylesheet]) -> Result<usize> {
        let in_folder = |out: &Path, file: &Path| match out.join(file) {
            path if self.text => path.with_extension("txt"),
            path if files::is_translated(&path) => path.with_extension("html"),
            path => path,
        };
        if !self.input.is_dir() {
            let Some(inlined) = self.inlined(&self.input, sheets)? else { return Ok(1) };
            let written = match (&self.out, self.input.file_name()) {
                (None, _) => output::data(inlined),
                (Some(out), Some(name)) if out.is_dir() => {
                    write(&self.input, &in_folder(out, name.as_ref()), inlined)
                }
                (Some(out), _) => write(&self.input, out, inlined),
            };
            return written.map(|()| 0);
        }
        let out = self.out.as_deref().with_context(|| {
            format!(
                "{} is a folder; say where its files go, with `--out DIR`",
                self.input.display()
            )
        })?;
        let mut inputs = source_files::whole_emails_in(&self.input)?;
        // What an earlier run wrote is not input.
        if let (Ok(out), Ok(input)) = (out.canonicalize(), self.input.canonicalize())
            && out != input
            && out.starts_with(input)
        {
            inputs.retain(|file| !file.canonicalize().is_ok_and(|file| file.starts_with(&out)));
        }
        let mut written = 0;
        for file in &inputs {
            if let Some(inlined) = self.inlined(file, sheets)? {
                write(file, &in_folder(out, file.strip_prefix(&self.input)?), inlined)?;
                written += 1;
            }
        }
        output::status("Wrote", format_args!("{} to {}", counted(written, "file"), out.display()));
        Ok(inputs.len() - written)
    }

    /// Gives nothing for a file that `--strict` refuses.
    fn inlined(&self, file: &Path, sheets: &[Stylesheet]) -> Result<Option<String>> {
        let bytes = files::read(file)?;
        let importer = sheets
            .iter()
            .cloned()
            .fold(self.import.importer(file, &bytes, &self.input), |importer, sheet| {
                importer.with_stylesheet(sheet)
            });
        let imported = importer.import_bytes(&bytes)?;
        for warning in imported.warnings() {
            output::warning(format_args!("{}: {}", warning.location(), advice(warning)));
        }
        let is_clean =
            imported.warnings().is_empty() && sheets.iter().all(|it| it.warnings().is_empty());
        if self.strict && !is_clean {
            return Ok(None);
        }
        let renderer = self.import.renderer();
        let mut rendered = match (self.text, imported.is_document()) {
            (true, _) => renderer.render_text(&imported),
            (false, true) => renderer.render_html(&imported),
            (false, false) => renderer.render_fragment(&imported),
        }?;
        rendered.truncate(rendered.trim_end_matches('\n').len());
        rendered.push('\n');
        Ok(Some(rendered))
    }
}

fn write(source: &Path, out: &Path, inlined: String) -> Result<()> {
    let is_source =
        out.canonicalize().is_ok_and(|out| source.canonicalize().is_ok_and(|source| source == out));
    ensure!(
        !is_source,
        "`--out` would write over {}, and its stylesheets would be lost; name another place",
        source.display()
    );
    files::write(out, inlined)
}

fn stylesheet(file: &Path) -> Result<Stylesheet> {
    let loader = Stylesheet::loader()
        .with_file_name(file.display().to_string())
        .with_resolver(source_files::read_stylesheet);
    let sheet = match file.extension().is_some_and(|it| it == "scss") {
        false => loader.parse_bytes(&files::read(file)?)?,
        #[cfg(feature = "scss")]
        true => loader.parse_scss(&files::read_text(file)?)?,
        #[cfg(not(feature = "scss"))]
        true => anyhow::bail!(
            "`--css {}` is SCSS; install cargo-ferrum with its `scss` feature",
            file.display()
        ),
    };
    sheet.warnings().iter().for_each(output::warning);
    Ok(sheet)
}
