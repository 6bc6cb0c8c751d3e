//! Where the pictures are, and the awkward values that samples share.

use ferrum_components::prelude::*;

/// Where the files in `images/` would be served.
pub const IMAGE_HOST: &str = "https://example.com/images/";

/// A name that is too long for any line of a phone.
pub(crate) const LONG_NAME: &str =
    "Maximiliana Wolfeschlegelsteinhausenbergerdorff-Featherstonehaugh";

pub(crate) fn image(file: &str) -> Url {
    format!("{IMAGE_HOST}{file}").into()
}

/// A URL of 300 characters, with nowhere to break.
pub(crate) fn long_url() -> Url {
    format!("https://example.com/reset?token={}", "9f86d081884c7d659a2feaa0c55ad015".repeat(9))
        [..300]
        .into()
}
