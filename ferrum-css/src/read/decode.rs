use std::borrow::Cow;

use ferrum_core::__private::check::Advice;
use ferrum_input::Encoding;

/// The text of a CSS file, by its BOM, its `@charset` or its content.
pub(crate) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Advice> {
    ferrum_input::decode(bytes, declared(bytes)?).strict().map_err(|fault| {
        let or_declare = fault.likeliest().map(|likeliest| {
            format!(", or name its encoding on its first line, as in `@charset \"{likeliest}\";`")
        });
        Advice::new(
            format_args!("the file cannot be read, since {fault}"),
            format_args!("save it as UTF-8{}", or_declare.unwrap_or_default()),
        )
    })
}

fn declared(bytes: &[u8]) -> Result<Option<Encoding>, Advice> {
    let Some([b'"' | b'\'', rest @ ..]) = bytes.strip_prefix(b"@charset ") else { return Ok(None) };
    let label =
        rest[..rest.len().min(60)].split(|byte| b"\"'".contains(byte)).next().unwrap_or_default();
    let label = label.escape_ascii().to_string();
    Encoding::declared(&label).map(Some).ok_or_else(|| {
        Advice::new(
            format_args!("`@charset` names no known encoding in \"{label}\""),
            "save the file as UTF-8",
        )
    })
}
