//! What is served over HTTP. It holds no rule of its own.

mod review;
mod server;

pub use review::review;
pub use server::Server;
