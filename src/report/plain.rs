//! A student's view as plain text, for platforms that show no markup.

use std::fmt::{self, Display, Formatter};

use super::student_view::{Section, StudentView};
use crate::render::plain::{block, note, prose};

/// One problem's feedback, without its heading.
pub struct PlainSection<'a>(pub &'a Section);

/// What concerns no single problem; often nothing.
pub struct PlainPreface<'a>(pub &'a StudentView);

impl Display for PlainPreface<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.caveat.iter().try_for_each(|caveat| writeln!(f, "{caveat}"))?;
        self.0.remarks.iter().try_for_each(|remark| writeln!(f, "{remark}"))?;
        self.0.notices.iter().try_for_each(|notice| note(f, notice))
    }
}

impl Display for PlainSection<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.0.prompt.iter().try_for_each(|paragraph| writeln!(f, "{}\n", prose(paragraph)))?;
        writeln!(f, "{}", self.0.verdict)?;
        self.0.blocks.iter().chain(&self.0.details).try_for_each(|each| block(f, each))
    }
}
