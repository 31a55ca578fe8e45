//! The package server: its addresses, the registries that it offers, and the token in `servers/HOST/auth.toml`.

use std::io;
use std::path::Path;
use std::time::{SystemTime, UNIX_EPOCH};

use toml_edit::{DocumentMut, Item};

use super::client::{Request, send};
use super::download::{Progress, download};
use crate::error::About;
use crate::formats::ids::{TreeHash, Uuid};
use crate::formats::paths::Replacement;
use crate::formats::toml;
use crate::job::Context;
use crate::{Error, Result};

/// The address of a resource such as `artifact/HASH`, if there is a server.
pub fn server_url(context: &Context, resource: &str) -> Option<String> {
    Some(format!("{}/{resource}", context.settings.server()?))
}

/// The present state of each registry that the server has.
pub fn offered_registries(context: &Context) -> Result<Vec<(Uuid, TreeHash)>> {
    let Some(url) = server_url(context, "registries") else { return Ok(Vec::new()) };
    let list = io::read_to_string(download(&Progress::new(context, 1), &url)?).about(&url)?;
    let read = |line: &str| {
        let (uuid, tree) = line.trim().strip_prefix("/registry/")?.split_once('/')?;
        Some((uuid.parse().ok()?, tree.parse().ok()?))
    };
    let offered: Option<_> = list.lines().filter(|line| !line.trim().is_empty()).map(read).collect();
    offered.ok_or_else(|| error!(Unavailable, "{url} is not a list of registries"))
}

fn seconds(time: SystemTime) -> i64 {
    time.duration_since(UNIX_EPOCH).map_or(0, |since| since.as_secs() as i64)
}

fn number(item: Option<&Item>) -> Option<i64> {
    item?.as_integer().or(item?.as_float().map(|seconds| seconds as i64))
}

pub(super) fn get(url: &str, token: Option<String>) -> Request {
    let headers = token.map(|token| ("Authorization".to_owned(), format!("Bearer {token}"))).into_iter().collect();
    Request { method: "GET".to_owned(), url: url.to_owned(), headers, ..Request::default() }
}

/// A token is never sent in the clear, unless it stays on this machine.
fn is_private(url: &str) -> bool {
    url.parse::<ureq::http::Uri>().is_ok_and(|uri| {
        uri.scheme_str() == Some("https") || matches!(uri.host(), Some("localhost" | "127.0.0.1" | "[::1]"))
    })
}

/// The token to send with a request for `url`. It is renewed first if it has expired, or `was_refused`.
pub(super) fn token(context: &Context, url: &str, was_refused: bool) -> Result<Option<String>> {
    let Some(server) = server_url(context, "").filter(|server| url.starts_with(server) && is_private(url)) else {
        return Ok(None);
    };
    let host = server.split('/').nth(2).unwrap_or_default().replace(':', "_");
    let file = context.settings.depot()?.join("servers").join(host).join("auth.toml");
    let Ok(written) = file.metadata().and_then(|metadata| metadata.modified()) else { return Ok(None) };
    let auth = toml::read(&file)?;
    let lifetime_end = number(auth.get("expires_in")).map(|lifetime| seconds(written).saturating_add(lifetime));
    let has_expired =
        [number(auth.get("expires_at")), lifetime_end].iter().flatten().any(|&end| end <= seconds(SystemTime::now()));
    let text = |key| toml::optional_text(&auth, key).at(&file);
    match (text("refresh_url")?, text("refresh_token")?) {
        (Some(url), Some(token)) if (has_expired || was_refused) && is_private(&url) => {
            renew(context, &url, token, &file).about("cannot renew the token of the package server").map(Some)
        }
        _ => text("access_token"),
    }
}

fn renew(context: &Context, url: &str, refresh_token: String, file: &Path) -> Result<String> {
    let mut response = send(context, &get(url, Some(refresh_token)))?;
    if !response.status().is_success() {
        fail!("{url} answered {}", response.status());
    }
    let text = response.body_mut().read_to_string().map_err(|error| Error::from(error.into_io()))?;
    let mut auth: DocumentMut = text.parse().map_err(|_| error!("{url} did not answer in TOML"))?;
    let token = toml::text(auth.as_table(), "access_token")?;
    if let Some(lifetime) = number(auth.get("expires_in")) {
        auth["expires_at"] = toml_edit::value(seconds(SystemTime::now()).saturating_add(lifetime));
    }
    Replacement::new(file, &auth.to_string())?.apply().map(|()| token)
}
