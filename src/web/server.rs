//! A small HTTP server that lets nobody in but its own pages. Requests come out of it one by one, already checked.

use std::convert::Infallible;
use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::sync::{Semaphore, oneshot};
use tokio::time::timeout;

use crate::diagnostic::{Code, Diagnostic};
use crate::output::file_name::hex;

/// An answer of the largest usual size, with room for JSON's escapes.
const MOST_BYTES: usize = 2 << 20;
const MOST_CONNECTIONS: usize = 256;
const MOST_WAITING: usize = 64;
/// For a request to arrive.
const PATIENCE: Duration = Duration::from_secs(20);

const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// Even where it is opened in a tab of its own, a student's file can run and fetch nothing.
const FILE_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

pub struct Server {
    pub url: String,
    exchanges: mpsc::Receiver<Exchange>,
}

/// A request that waits for its reply.
pub struct Exchange {
    /// After the server's URL.
    pub path: String,
    /// That of a POST.
    pub body: Option<Bytes>,
    reply: oneshot::Sender<Reply>,
}

pub struct Reply {
    status: StatusCode,
    media_type: &'static str,
    body: Bytes,
    is_foreign: bool,
}

impl Exchange {
    pub fn answer(self, reply: Reply) {
        // Its tab may have been closed.
        let _ = self.reply.send(reply);
    }
}

impl Reply {
    pub fn own(media_type: &'static str, body: impl Into<Bytes>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into(), is_foreign: false }
    }

    /// For what a student made.
    pub fn foreign(media_type: &'static str, body: Vec<u8>) -> Self {
        Self { is_foreign: true, ..Self::own(media_type, body) }
    }

    pub fn refusal(status: StatusCode, cause: &str) -> Self {
        Self { status, ..Self::own("text/plain; charset=utf-8", cause.to_owned()) }
    }

    pub fn not_found() -> Self {
        Self::refusal(StatusCode::NOT_FOUND, "There is nothing here.")
    }

    fn into_response(self) -> Response<Full<Bytes>> {
        let mut response = Response::new(Full::new(self.body));
        *response.status_mut() = self.status;
        response.headers_mut().extend(
            [
                (header::CONTENT_TYPE, self.media_type),
                (header::CONTENT_SECURITY_POLICY, if self.is_foreign { FILE_POLICY } else { PAGE_POLICY }),
                (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
                (header::REFERRER_POLICY, "same-origin"),
                (header::CACHE_CONTROL, "no-store"),
            ]
            .map(|(name, value)| (name, HeaderValue::from_static(value))),
        );
        response
    }
}

impl Server {
    /// On the loopback address, behind a random token. Port 0 is any that is free.
    pub fn private(port: u16) -> Result<Self, Diagnostic> {
        let mut token = [0; 16];
        let started = getrandom::fill(&mut token).map_err(|error| io::Error::other(error.to_string()));
        started
            .and_then(|()| Self::start((Ipv4Addr::LOCALHOST, port).into(), format!("/{}/", hex(&token))))
            .map_err(|error| {
                Diagnostic::error(Code::CannotListen, format!("cannot listen on port {port}: {error}"))
                    .hint("choose another with `--port`, or leave that out to take a free one")
            })
    }

    fn start(address: SocketAddr, root: String) -> io::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let (sender, exchanges) = mpsc::sync_channel(MOST_WAITING);
        let url = format!("http://{address}{root}");
        let gate = Arc::new(Gate {
            hosts: [address.to_string(), format!("localhost:{}", address.port())],
            root,
            sender,
        });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        std::thread::Builder::new().spawn(move || runtime.block_on(accept(listener, gate)))?;
        Ok(Self { url, exchanges })
    }

    pub fn exchanges(&self) -> impl Iterator<Item = Exchange> {
        self.exchanges.iter()
    }
}

async fn accept(listener: TcpListener, gate: Arc<Gate>) -> io::Result<()> {
    let (listener, room) =
        (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(MOST_CONNECTIONS)));
    while let Ok(permit) = Arc::clone(&room).acquire_owned().await {
        let Ok((stream, _)) = listener.accept().await else { continue };
        let gate = Arc::clone(&gate);
        tokio::spawn(async move {
            let service = service_fn(|request| {
                let gate = Arc::clone(&gate);
                async move {
                    Ok::<_, Infallible>(
                        gate.pass(request).await.unwrap_or_else(|refusal| refusal).into_response(),
                    )
                }
            });
            let _ = stream.set_nodelay(true);
            let mut http = http1::Builder::new();
            // A broken connection concerns only its client.
            let _ = http
                .timer(TokioTimer::new())
                .header_read_timeout(PATIENCE)
                .serve_connection(TokioIo::new(stream), service)
                .await;
            drop(permit);
        });
    }
    Ok(())
}

struct Gate {
    /// Any other name is a stranger's page that has pointed its own name at this machine.
    hosts: [String; 2],
    root: String,
    sender: mpsc::SyncSender<Exchange>,
}

impl Gate {
    async fn pass(&self, request: Request<Incoming>) -> Result<Reply, Reply> {
        let path = self
            .admit(&request)
            .ok_or_else(|| Reply::refusal(StatusCode::FORBIDDEN, "Open the address that nerode printed."))?;
        let body = match *request.method() {
            Method::GET => None,
            Method::POST => {
                let body = timeout(PATIENCE, Limited::new(request.into_body(), MOST_BYTES).collect()).await;
                let too_large = || {
                    Reply::refusal(
                        StatusCode::PAYLOAD_TOO_LARGE,
                        "The request is too large, or did not arrive whole.",
                    )
                };
                Some(body.ok().and_then(Result::ok).ok_or_else(too_large)?.to_bytes())
            }
            _ => return Err(Reply::refusal(StatusCode::METHOD_NOT_ALLOWED, "Only GET and POST are served.")),
        };
        let busy =
            || Reply::refusal(StatusCode::SERVICE_UNAVAILABLE, "nerode is busy. Try again in a moment.");
        let (reply, replied) = oneshot::channel();
        self.sender.try_send(Exchange { path, body, reply }).map_err(|_| busy())?;
        replied.await.map_err(|_| busy())
    }

    /// The path after the root, if the request comes from one of our own pages or from the address bar.
    fn admit(&self, request: &Request<Incoming>) -> Option<String> {
        let text =
            |name| request.headers().get(name).map(|value: &HeaderValue| value.to_str().unwrap_or_default());
        let host = text(header::HOST).filter(|host| self.hosts.iter().any(|own| own == host))?;
        let is_own = text(header::ORIGIN).is_none_or(|origin| origin.strip_prefix("http://") == Some(host));
        let (root, path) = request.uri().path().split_at_checked(self.root.len())?;
        // Every byte is compared, so that the time taken tells nothing of the token.
        let difference = root.bytes().zip(self.root.bytes()).fold(0, |all, (given, own)| all | (given ^ own));
        (is_own && difference == 0).then(|| path.to_owned())
    }
}
