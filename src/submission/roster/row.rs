//! One student of a roster.

use serde::{Deserialize, Serialize};

use super::platform::Platform;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Row {
    /// Distinct within the roster. The first there is of student number, user name, email and name.
    pub id: String,
    pub name: Option<String>,
    pub email: Option<String>,
    /// The student's other ids and user names.
    pub aliases: Vec<String>,
    pub group: Option<String>,
    /// What a platform's downloads call the student, where the row is from that platform's sheet.
    #[serde(skip)]
    pub(super) account: Option<(Platform, String)>,
    /// The id on the student's sheet, where that is not `id` or must outlast a merge.
    pub(super) sheet: Option<String>,
}

impl Row {
    pub(super) fn ids(&self) -> impl Iterator<Item = &str> {
        std::iter::once(&self.id).chain(&self.aliases).chain(&self.email).map(String::as_str)
    }

    /// The id that the student's variants are drawn from, on the handout and in grading.
    pub fn draw_id(&self) -> &str {
        self.sheet.as_ref().unwrap_or(&self.id)
    }
}
