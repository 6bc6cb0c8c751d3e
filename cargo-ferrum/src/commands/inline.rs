use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use ferrum_css::Stylesheet;
use ferrum_render::Renderer;

use crate::output::{self, counted};
use crate::{files, html_file};

#[derive(clap::Args)]
pub(crate) struct Inline {
    /// An HTML file, a folder of them, or `-` for standard input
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
}

impl Inline {
    pub(super) fn run(self) -> Result<()> {
        let sheets = self.css.iter().map(|file| stylesheet(file)).collect::<Result<Vec<_>>>()?;
        let in_folder = |out: &Path, file: &Path| {
            if self.text { out.join(file).with_extension("txt") } else { out.join(file) }
        };
        if !self.input.is_dir() {
            let inlined = self.inlined(&self.input, &sheets)?;
            return match (&self.out, self.input.file_name()) {
                (None, _) => output::data(inlined),
                (Some(out), Some(name)) if out.is_dir() => {
                    write(&self.input, &in_folder(out, name.as_ref()), inlined)
                }
                (Some(out), _) => write(&self.input, out, inlined),
            };
        }
        let out = self.out.as_deref().with_context(|| {
            format!(
                "{} is a folder; say where its files go, with `--out DIR`",
                self.input.display()
            )
        })?;
        let mut inputs = files::html_in(&self.input)?;
        // What an earlier run wrote is not input.
        if let (Ok(out), Ok(input)) = (out.canonicalize(), self.input.canonicalize())
            && out != input
            && out.starts_with(input)
        {
            inputs.retain(|file| !file.canonicalize().is_ok_and(|file| file.starts_with(&out)));
        }
        for file in &inputs {
            write(
                file,
                &in_folder(out, file.strip_prefix(&self.input)?),
                self.inlined(file, &sheets)?,
            )?;
        }
        output::status(
            "Wrote",
            format_args!("{} to {}", counted(inputs.len(), "file"), out.display()),
        );
        Ok(())
    }

    fn inlined(&self, file: &Path, sheets: &[Stylesheet]) -> Result<String> {
        let importer = sheets
            .iter()
            .cloned()
            .fold(html_file::importer(file), |importer, sheet| importer.with_stylesheet(sheet));
        let imported = importer.import_bytes(&files::read(file)?)?;
        imported.warnings().iter().for_each(output::warning);
        let rendered = match (self.text, imported.is_document()) {
            (true, _) => Renderer::new().render_text(&imported),
            (false, true) => Renderer::new().render_html(&imported),
            (false, false) => Renderer::new().render_fragment(&imported),
        };
        Ok(rendered?.trim_end_matches('\n').to_owned() + "\n")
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
        .with_resolver(html_file::read_stylesheet);
    let sheet = match file.extension().is_some_and(|it| it == "scss") {
        false => loader.parse_bytes(&files::read(file)?)?,
        #[cfg(feature = "scss")]
        true => loader.parse_scss(&files::read_text(file)?)?,
        #[cfg(not(feature = "scss"))]
        true => anyhow::bail!(
            "`--css {}` is SCSS; install cargo-ferrum with `--features scss`",
            file.display()
        ),
    };
    sheet.warnings().iter().for_each(output::warning);
    Ok(sheet)
}
