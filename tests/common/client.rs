//! A running server, and requests to it. The benchmarks use it too.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

pub struct Client {
    server: Child,
    pub host: String,
    /// The path of its URL.
    pub root: String,
}

impl Client {
    pub fn start(mut command: Command) -> Self {
        let mut server =
            command.arg("--no-open").stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let mut url = String::new();
        BufReader::new(server.stdout.as_mut().unwrap()).read_line(&mut url).unwrap();
        let (host, root) = url.trim().strip_prefix("http://").expect("no URL").split_once('/').unwrap();
        Self { server, host: host.to_owned(), root: format!("/{root}") }
    }

    /// The whole response to `head`, which is a request line and headers.
    pub fn raw(&self, head: &str, body: &[u8]) -> String {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!("{head}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n", body.len());
        let mut response = Vec::new();
        // A refusal may come before all is sent.
        let _ = stream.write_all(&[head.as_bytes(), body].concat());
        let _ = stream.read_to_end(&mut response);
        String::from_utf8_lossy(&response).into_owned()
    }

    pub fn get(&self, path: &str) -> String {
        self.raw(&format!("GET {}{path} HTTP/1.1\r\nHost: {}", self.root, self.host), b"")
    }

    #[track_caller]
    pub fn post(&self, request: Value) -> Value {
        let response = self.raw(
            &format!("POST {}api HTTP/1.1\r\nHost: {}", self.root, self.host),
            request.to_string().as_bytes(),
        );
        serde_json::from_str(response.split_once("\r\n\r\n").unwrap().1)
            .unwrap_or_else(|_| panic!("{response}"))
    }

    pub fn show(&self, at: &str) -> Value {
        self.post(json!({"view": {"at": at}, "ask": "show"}))
    }

    /// On what an earlier reply has `shown`. `decision` may be a list of several.
    #[track_caller]
    pub fn decide(&self, shown: &Value, reach: &str, decision: Value) -> Value {
        let version =
            shown["screen"].as_str().unwrap().split("data-version=\"").nth(1).unwrap().split('"').next();
        let view = json!({"at": shown["at"]});
        let decisions = if decision.is_array() { decision } else { json!([decision]) };
        self.post(json!({"view": view, "ask": "decide", "version": version, "reach": reach, "decisions": decisions, "advance": true}))
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.server.kill().and_then(|()| self.server.wait());
    }
}
