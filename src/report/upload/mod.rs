//! `upload/`: what goes back to the course platform.

mod brief;
mod feedback;
mod gradebook;
mod uploads;

pub use feedback::has_html;
pub use uploads::Uploads;
