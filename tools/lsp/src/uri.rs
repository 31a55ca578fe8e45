//! Between URIs and paths.

use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, percent_encode};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'/').remove(b'-').remove(b'.').remove(b'_').remove(b'~');

/// A document that is no file, such as an unsaved one, gets a path in a folder that does not exist.
pub fn to_path(uri: &str) -> PathBuf {
    let Some(path) = ["file://localhost", "file://", "file:"].iter().find_map(|start| uri.strip_prefix(start)) else {
        return newt_check::normalize(Path::new(&format!(
            "/{}/unsaved/text",
            percent_encode(uri.as_bytes(), NON_ALPHANUMERIC)
        )));
    };
    let path = percent_decode_str(path).decode_utf8_lossy();
    newt_check::normalize(Path::new(if cfg!(windows) { path.trim_start_matches('/') } else { &path }))
}

pub fn from_path(path: &Path) -> String {
    let path = path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    format!("file:///{}", percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED))
}
