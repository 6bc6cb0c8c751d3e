//! Inlines the styles of an HTML file: `inline IN [OUT]`. Warnings go to standard error.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs, io};

use ferrum_import::Importer;
use ferrum_render::Renderer;

fn main() -> ExitCode {
    inline().map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

fn inline() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let input = arguments.next().ok_or("usage: inline IN [OUT]")?;
    let bytes = fs::read(&input).map_err(|error| format!("{input}: {error}"))?;
    let imported =
        Importer::new().with_file_name(&input).with_resolver(read_css).import_bytes(&bytes)?;
    for warning in imported.warnings() {
        eprintln!("warning: {warning}");
    }
    let html = match imported.is_document() {
        true => Renderer::new().render_html(&imported)?,
        false => Renderer::new().render_fragment(&imported)?,
    };
    match arguments.next() {
        Some(output) => fs::write(&output, html).map_err(|error| format!("{output}: {error}"))?,
        None => println!("{html}"),
    }
    Ok(())
}

fn read_css(url: &str) -> io::Result<Vec<u8>> {
    match Path::new(url).extension().is_some_and(|it| it == "css") && !url.contains("://") {
        true => fs::read(url),
        false => Err(io::Error::other("only local `.css` files are read")),
    }
}
