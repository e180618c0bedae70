//! `upload/`: what goes back to the course platform.

mod brief;
mod feedback;
mod gradebook;
mod ledger;
mod uploads;

pub use feedback::has_html;
pub use ledger::{LastScore, LastScores, Ledger};
pub use uploads::{UploadOptions, Uploads};
