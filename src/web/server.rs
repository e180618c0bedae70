//! A small HTTP server. A private one lets nobody in but its own pages. Requests come out of it one by one, already checked.

use std::convert::Infallible;
use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpListener};
use std::sync::{Arc, Mutex, mpsc};
use std::time::Duration;

use http_body_util::{BodyExt, Full, Limited};
use hyper::body::{Bytes, Incoming};
use hyper::header::{self, HeaderValue};
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper::{Method, Request, Response, StatusCode};
use hyper_util::rt::{TokioIo, TokioTimer};
use rustc_hash::FxHashMap;
use tokio::sync::{OwnedSemaphorePermit, Semaphore, oneshot};
use tokio::time::{sleep, timeout};

use crate::diagnostic::{Code, Diagnostic};
use crate::output::file_name::hex;

const MOST_CONNECTIONS: usize = 512;
const MOST_WAITING: usize = 256;
/// For a request's head to arrive, and again for its body.
const PATIENCE: Duration = Duration::from_secs(20);

/// What one address may take of a server.
struct Share {
    /// In one request.
    bytes: usize,
    connections: usize,
    /// Its other requests wait until one of these is answered, so that addresses take turns.
    at_once: usize,
}

/// It has room for an answer of the largest usual size, with JSON's escapes.
const OWNER: Share = Share { bytes: 2 << 20, connections: MOST_CONNECTIONS, at_once: MOST_WAITING };
const VISITOR: Share = Share { bytes: 64 << 10, connections: 64, at_once: 1 };

const PAGE_POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const WHOLE_PAGE_POLICY: &str = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
/// Even where it is opened in a tab of its own, a student's file can run and fetch nothing.
const FILE_POLICY: &str = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:";

pub struct Server {
    pub url: String,
    exchanges: Mutex<mpsc::Receiver<Exchange>>,
}

/// A request that waits for its reply.
pub struct Exchange {
    /// After the server's URL.
    pub path: String,
    /// That of a POST.
    pub body: Option<Bytes>,
    reply: oneshot::Sender<Reply>,
    /// Held until the work is done, even if the sender hangs up.
    _turn: (Arc<Client>, OwnedSemaphorePermit),
}

pub struct Reply {
    status: StatusCode,
    media_type: &'static str,
    body: Bytes,
    policy: &'static str,
}

impl Exchange {
    pub fn answer(self, reply: Reply) {
        // Its tab may have been closed.
        let _ = self.reply.send(reply);
    }
}

impl Reply {
    pub fn own(media_type: &'static str, body: impl Into<Bytes>) -> Self {
        Self { status: StatusCode::OK, media_type, body: body.into(), policy: PAGE_POLICY }
    }

    /// For a page that holds its own script and style.
    pub fn whole_page(html: String) -> Self {
        Self { policy: WHOLE_PAGE_POLICY, ..Self::own("text/html; charset=utf-8", html) }
    }

    /// For what a student made.
    pub fn foreign(media_type: &'static str, body: Vec<u8>) -> Self {
        Self { policy: FILE_POLICY, ..Self::own(media_type, body) }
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
                (header::CONTENT_SECURITY_POLICY, self.policy),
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
        let address = (Ipv4Addr::LOCALHOST, port).into();
        started
            .and_then(|()| Self::start(address, Some(hex(&token))))
            .map_err(|error| cannot_listen(address, error))
    }

    /// For anyone who can reach `address`, under any name.
    pub fn public(address: SocketAddr) -> Result<Self, Diagnostic> {
        Self::start(address, None).map_err(|error| cannot_listen(address, error))
    }

    fn start(address: SocketAddr, token: Option<String>) -> io::Result<Self> {
        let listener = TcpListener::bind(address)?;
        listener.set_nonblocking(true)?;
        let address = listener.local_addr()?;
        let (sender, exchanges) = mpsc::sync_channel(MOST_WAITING);
        let root = token.as_ref().map_or("/".to_owned(), |token| format!("/{token}/"));
        let url = format!("http://{address}{root}");
        let hosts = token.map(|_| [address.to_string(), format!("localhost:{}", address.port())]);
        let gate =
            Arc::new(Gate { share: if hosts.is_some() { OWNER } else { VISITOR }, hosts, root, sender });
        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        std::thread::Builder::new().spawn(move || runtime.block_on(accept(listener, gate)))?;
        Ok(Self { url, exchanges: Mutex::new(exchanges) })
    }

    /// Several threads may take from it.
    pub fn exchanges(&self) -> impl Iterator<Item = Exchange> {
        std::iter::from_fn(|| self.exchanges.lock().ok()?.recv().ok())
    }
}

fn cannot_listen(address: SocketAddr, error: io::Error) -> Diagnostic {
    Diagnostic::error(
        Code::CannotListen,
        format!("cannot listen on port {} of {}: {error}", address.port(), address.ip()),
    )
    .hint("choose another with `--port`, or leave that out to take a free one")
}

/// All that comes from one address. Each of its connections and requests holds it.
struct Client {
    connections: Arc<Semaphore>,
    turns: Arc<Semaphore>,
}

async fn accept(listener: TcpListener, gate: Arc<Gate>) -> io::Result<()> {
    let (listener, room) =
        (tokio::net::TcpListener::from_std(listener)?, Arc::new(Semaphore::new(MOST_CONNECTIONS)));
    let mut clients: FxHashMap<IpAddr, Arc<Client>> = FxHashMap::default();
    while let Ok(permit) = Arc::clone(&room).acquire_owned().await {
        let Ok((stream, peer)) = listener.accept().await else {
            // The process may have no file left to open until a connection closes.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        clients.retain(|_, client| Arc::strong_count(client) > 1);
        let client = clients.entry(peer.ip()).or_insert_with(|| {
            let [connections, turns] =
                [gate.share.connections, gate.share.at_once].map(|most| Arc::new(Semaphore::new(most)));
            Arc::new(Client { connections, turns })
        });
        let Ok(own_permit) = Arc::clone(&client.connections).try_acquire_owned() else { continue };
        let (gate, client) = (Arc::clone(&gate), Arc::clone(client));
        tokio::spawn(async move {
            let service = service_fn(|request| {
                let (gate, client) = (Arc::clone(&gate), Arc::clone(&client));
                async move {
                    Ok::<_, Infallible>(
                        gate.pass(request, client).await.unwrap_or_else(|refusal| refusal).into_response(),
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
            drop((permit, own_permit));
        });
    }
    Ok(())
}

struct Gate {
    share: Share,
    /// For a private server. Any other name is a stranger's page that has pointed its own name at this machine.
    hosts: Option<[String; 2]>,
    root: String,
    sender: mpsc::SyncSender<Exchange>,
}

impl Gate {
    async fn pass(&self, request: Request<Incoming>, client: Arc<Client>) -> Result<Reply, Reply> {
        let path = self
            .admit(&request)
            .ok_or_else(|| Reply::refusal(StatusCode::FORBIDDEN, "Open the address that nerode printed."))?;
        let body = match *request.method() {
            Method::GET => None,
            Method::POST => {
                let body =
                    timeout(PATIENCE, Limited::new(request.into_body(), self.share.bytes).collect()).await;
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
        let turn = Arc::clone(&client.turns).acquire_owned().await.map_err(|_| busy())?;
        self.sender.try_send(Exchange { path, body, reply, _turn: (client, turn) }).map_err(|_| busy())?;
        replied.await.map_err(|_| busy())
    }

    /// The path after the root, if the request comes from one of our own pages or from the address bar.
    fn admit(&self, request: &Request<Incoming>) -> Option<String> {
        let text =
            |name| request.headers().get(name).map(|value: &HeaderValue| value.to_str().unwrap_or_default());
        let is_own = self.hosts.as_ref().is_none_or(|hosts| {
            let host = text(header::HOST).filter(|host| hosts.iter().any(|own| own == host));
            host.is_some() && text(header::ORIGIN).is_none_or(|origin| origin.strip_prefix("http://") == host)
        });
        let (root, path) = request.uri().path().split_at_checked(self.root.len())?;
        // Every byte is compared, so that the time taken tells nothing of the token.
        let difference = root.bytes().zip(self.root.bytes()).fold(0, |all, (given, own)| all | (given ^ own));
        (is_own && difference == 0).then(|| path.to_owned())
    }
}
