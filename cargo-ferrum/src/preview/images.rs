use std::fs;
use std::path::Path;
use std::sync::Arc;

use axum::extract::{self, State};
use axum::http::StatusCode;
use axum::http::header::{CONTENT_SECURITY_POLICY, CONTENT_TYPE};
use axum::response::{IntoResponse, Response};

use super::Session;

pub(super) async fn image(
    State(session): State<Arc<Session>>,
    extract::Path(path): extract::Path<String>,
) -> Response {
    match read(&session.settings().images, &path) {
        // An SVG file that is opened by itself could otherwise run a script as the page.
        Some((kind, bytes)) => {
            ([(CONTENT_TYPE, kind), (CONTENT_SECURITY_POLICY, "sandbox")], bytes).into_response()
        }
        None => (StatusCode::NOT_FOUND, "The folder of images has no such image.").into_response(),
    }
}

/// Only an image, and only from inside `folder` once links are followed.
fn read(folder: &Path, path: &str) -> Option<(&'static str, Vec<u8>)> {
    let folder = folder.canonicalize().ok()?;
    let file = folder
        .join(path)
        .canonicalize()
        .ok()
        .filter(|file| file.starts_with(&folder) && file.is_file())?;
    let kind =
        mime_guess::from_path(&file).first_raw().filter(|kind| kind.starts_with("image/"))?;
    Some((kind, fs::read(file).ok()?))
}
