//! One request, with the proxies and certificates that the environment names.

use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use ureq::http::{self, Response};
use ureq::tls::{Certificate, RootCerts, TlsConfig};
use ureq::{Agent, AsSendBody, Body, Proxy, ResponseExt};

use crate::job::Context;
use crate::{Error, ErrorKind, Event, Result, Settings};

const TIME_TO_CONNECT: Duration = Duration::from_secs(15);
const LONGEST_SILENCE: Duration = Duration::from_secs(60);

/// libcurl's numbers for failures, which users of `Downloads` look at.
pub(super) mod codes {
    pub const BAD_ADDRESS: u8 = 3;
    pub const BAD_PROXY: u8 = 5;
    pub const UNKNOWN_HOST: u8 = 6;
    pub const NO_CONNECTION: u8 = 7;
    pub const CUT_SHORT: u8 = 18;
    pub const TIMED_OUT: u8 = 28;
    pub const TOO_MANY_REDIRECTS: u8 = 47;
    pub const BROKEN: u8 = 56;
    pub const UNTRUSTED: u8 = 60;
}

#[derive(Debug, Default)]
pub struct Request {
    pub method: String,
    pub url: String,
    pub headers: Vec<(String, String)>,
    pub body: Option<Vec<u8>>,
    /// For the whole exchange.
    pub timeout: Option<Duration>,
}

fn transfer_error(error: ureq::Error) -> Error {
    use {io::ErrorKind as Io, ureq::Error as Ureq};
    let code = match &error {
        Ureq::BadUri(_) | Ureq::Http(_) => codes::BAD_ADDRESS,
        Ureq::InvalidProxyUrl | Ureq::ConnectProxyFailed(_) => codes::BAD_PROXY,
        Ureq::HostNotFound => codes::UNKNOWN_HOST,
        Ureq::ConnectionFailed => codes::NO_CONNECTION,
        Ureq::Timeout(_) => codes::TIMED_OUT,
        Ureq::TooManyRedirects => codes::TOO_MANY_REDIRECTS,
        Ureq::Rustls(_) | Ureq::Tls(_) => codes::UNTRUSTED,
        Ureq::Io(error) if error.get_ref().is_some_and(|cause| cause.is::<rustls::Error>()) => codes::UNTRUSTED,
        Ureq::Io(error) => match error.kind() {
            Io::UnexpectedEof => codes::CUT_SHORT,
            Io::ConnectionReset | Io::ConnectionAborted | Io::BrokenPipe => codes::BROKEN,
            // The standard library gives a failed lookup no kind, and no number.
            _ if error.raw_os_error().is_none() && error.to_string().contains("lookup") => codes::UNKNOWN_HOST,
            _ => codes::NO_CONNECTION,
        },
        _ => codes::BROKEN,
    };
    let message = match error {
        _ if code == codes::CUT_SHORT => "the connection was closed before all had arrived".to_owned(),
        Ureq::Io(error) => error.to_string(),
        other => other.to_string(),
    };
    Error { kind: ErrorKind::Transfer(code), message }
}

fn proxy(settings: &Settings, is_secure: bool) -> std::result::Result<Option<Proxy>, ureq::Error> {
    let either_case = |name: &str| settings.given(name).or(settings.given(&name.to_uppercase()));
    // As in curl, HTTP_PROXY is passed over: a web server sets it from a visitor's header.
    let own = if is_secure { either_case("https_proxy") } else { settings.given("http_proxy") };
    let Some(address) = own.or(either_case("all_proxy")) else { return Ok(None) };
    let given = Proxy::new(address)?;
    let mut proxy = Proxy::builder(given.protocol()).host(given.host()).port(given.port());
    if let Some(user) = given.username() {
        proxy = proxy.username(user).password(given.password().unwrap_or_default());
    }
    let exceptions = either_case("no_proxy").unwrap_or_default().split(',');
    for domain in exceptions.map(|domain| domain.trim().trim_start_matches('.')).filter(|domain| !domain.is_empty()) {
        proxy = proxy.no_proxy(domain).no_proxy(&format!(".{domain}"));
    }
    proxy.build().map(Some)
}

/// The certificates that the environment names, or else the system's. A system with none gets Mozilla's.
fn trusted_roots(settings: &Settings) -> RootCerts {
    let named = ["JULIA_SSL_CA_ROOTS_PATH", "SSL_CERT_FILE", "SSL_CERT_DIR"].iter().find_map(|it| settings.given(it));
    let found = match named.map(Path::new) {
        Some(folder) if folder.is_dir() => rustls_native_certs::load_certs_from_paths(None, Some(folder)),
        Some(file) => rustls_native_certs::load_certs_from_paths(Some(file), None),
        None => rustls_native_certs::load_native_certs(),
    };
    match named {
        None if found.certs.is_empty() => RootCerts::WebPki,
        _ => found.certs.iter().map(|certificate| Certificate::from_der(certificate).to_owned()).into(),
    }
}

fn new_agent(settings: &Settings, is_secure: bool) -> Result<Agent> {
    #[allow(deprecated, reason = "ring has no post-quantum key exchange, but is a fraction of the size of aws-lc")]
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()))
        .root_certs(trusted_roots(settings));
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .proxy(proxy(settings, is_secure).map_err(transfer_error)?)
        .user_agent(concat!("newt/", env!("CARGO_PKG_VERSION"), " julia/1.10"))
        .http_status_as_error(false)
        .allow_non_standard_methods(true)
        .max_redirects(50)
        .timeout_resolve(Some(TIME_TO_CONNECT))
        .timeout_connect(Some(TIME_TO_CONNECT))
        .timeout_per_read(Some(LONGEST_SILENCE))
        .timeout_per_write(Some(LONGEST_SILENCE));
    Ok(config.build().new_agent())
}

fn send_with(
    agent: &Agent,
    request: &Request,
    body: impl AsSendBody,
) -> std::result::Result<Response<Body>, ureq::Error> {
    let start = http::Request::builder().method(&*request.method).uri(request.url.replace(' ', "%20"));
    let whole = request.headers.iter().fold(start, |head, (name, value)| head.header(name, value)).body(body)?;
    agent.run(agent.configure_request(whole).timeout_global(request.timeout).build())
}

/// Follows redirects, and gives the response whatever its status.
pub(super) fn send(context: &Context, request: &Request) -> Result<Response<Body>> {
    let is_secure = request.url.to_ascii_lowercase().starts_with("https:");
    let agent = context.agents[usize::from(is_secure)].get_or_init(|| new_agent(&context.settings, is_secure));
    let agent = agent.as_ref().map_err(Error::clone)?;
    match &request.body {
        Some(body) => send_with(agent, request, &body[..]),
        None => send_with(agent, request, ()),
    }
    .map_err(transfer_error)
}

/// Hands `take` the body, piece by piece.
pub(super) fn read_body(context: &Context, body: Body, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<()> {
    let (mut reader, mut buffer) = (body.into_reader(), vec![0; 128 << 10]);
    loop {
        context.check_interrupt()?;
        match reader.read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(count) => take(&buffer[..count])?,
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(transfer_error(error.into())),
        }
    }
}

/// Makes a request, and reports the response as events.
pub fn relay(context: &Context, request: Request) -> Result<()> {
    let response = send(context, &request)?;
    let mut head = format!("{}\n{:?} {}", response.get_uri(), response.version(), response.status());
    for (name, value) in response.headers() {
        head += &format!("\n{name}: {}", String::from_utf8_lossy(value.as_bytes()));
    }
    context.send(Event::Head(head));
    read_body(context, response.into_body(), |piece| {
        context.send(Event::Data(piece.to_vec()));
        Ok(())
    })
}
