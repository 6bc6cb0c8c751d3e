//! Writes the gallery to a folder.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use ferrum_examples::{IMAGE_HOST, catalog};

const USAGE: &str = "usage: cargo run -p ferrum-examples [-- build [--out DIR]]";

fn main() -> ExitCode {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let out = match &arguments[..] {
        [] => PathBuf::from("dist"),
        [command] if command == "build" => PathBuf::from("dist"),
        [command, flag, out] if command == "build" && flag == "--out" => PathBuf::from(out),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    match build(&out) {
        Ok(count) => {
            println!("Wrote {count} emails, as .html and .txt, to {}", out.display());
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: cannot write the gallery to {}: {error}", out.display());
            ExitCode::FAILURE
        }
    }
}

fn build(out: &Path) -> Result<usize, Box<dyn Error>> {
    fs::create_dir_all(out.join("images"))?;
    for image in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/images"))? {
        let image = image?;
        fs::copy(image.path(), out.join("images").join(image.file_name()))?;
    }
    let catalog = catalog();
    for sample in catalog.samples() {
        let email = sample.render()?;
        let name =
            if sample.name() == "default" { sample.email().to_owned() } else { sample.to_string() };
        // Mail that is sent needs absolute URLs. These copies are for reading offline.
        fs::write(out.join(format!("{name}.html")), email.html.replace(IMAGE_HOST, "images/"))?;
        fs::write(out.join(format!("{name}.txt")), email.text + "\n")?;
    }
    Ok(catalog.samples().count())
}
