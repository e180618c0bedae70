//! How late a piece of work is.

use toml::value::{Datetime, Offset};

use crate::diagnostic::counted;

/// Of two accounts of one piece of work, the greater tells more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Lateness {
    #[default]
    InTime,
    /// The platform does not say by how much.
    Late,
    /// Each day that has begun counts, so this is at least 1.
    Days(u32),
}

impl Lateness {
    pub fn marked(is_late: bool) -> Self {
        if is_late { Self::Late } else { Self::InTime }
    }

    pub fn by_days(days: u32) -> Self {
        if days == 0 { Self::InTime } else { Self::Days(days) }
    }

    pub fn is_late(self) -> bool {
        self != Self::InTime
    }

    pub fn known_days(self) -> Option<u32> {
        if let Self::Days(days) = self { Some(days) } else { None }
    }

    /// `2 days late`
    pub fn describe(self) -> String {
        match self {
            Self::InTime => "on time".to_owned(),
            Self::Late => "late".to_owned(),
            Self::Days(days) => format!("{} late", counted(days as usize, "day")),
        }
    }
}

/// A time on some clock. Seconds are dropped, so work due at 23:59 has all of that minute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// From a fixed day.
    minute: i64,
    /// By how many minutes the clock is ahead of UTC, if that is known.
    ahead: Option<i64>,
}

impl Moment {
    const MINUTES_A_DAY: i64 = 24 * 60;

    /// From the year down to the minute, on the course's own clock.
    pub fn local(fields: &[u32]) -> Option<Self> {
        let [year, month, day, hour, minute] = fields.first_chunk()?.map(i64::from);
        // Years begin in March, so that a leap day comes last.
        let (year, month) = (year - i64::from(month < 3), (month + 9) % 12);
        let days = year * 365 + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + day;
        Some(Self { minute: (days * 24 + hour) * 60 + minute, ahead: None })
    }

    /// A date, a time and an offset, as RFC 3339 or YAML writes them.
    pub fn parse(text: &str) -> Option<Self> {
        let Datetime { date, time, offset } =
            text.trim().replacen(' ', "T", usize::from(!text.contains('T'))).replace(' ', "").parse().ok()?;
        let (date, time) = (date?, time?);
        let ahead = match offset? {
            Offset::Z => 0,
            Offset::Custom { minutes } => minutes.into(),
        };
        let fields =
            [date.year.into(), date.month.into(), date.day.into(), time.hour.into(), time.minute.into()];
        Some(Self { ahead: Some(ahead), ..Self::local(&fields)? })
    }

    /// A clock with no offset is taken for the one that `due` is on.
    pub fn lateness(self, due: Self) -> Lateness {
        let shift = self.ahead.zip(due.ahead).map_or(0, |(own, course)| course - own);
        let minutes = (self.minute + shift - due.minute).max(0);
        Lateness::by_days(
            ((minutes + Self::MINUTES_A_DAY - 1) / Self::MINUTES_A_DAY).try_into().unwrap_or(u32::MAX),
        )
    }
}

#[cfg(test)]
mod tests {
    use super::Lateness::{Days, InTime};
    use super::Moment;

    #[test]
    fn each_day_that_has_begun_counts() {
        let due = Moment::parse("2028-02-28T23:59:00-08:00").unwrap();
        for (handed_in, expected) in [
            (Moment::parse("2028-02-29 07:59:59.123456000 Z"), InTime),
            (Moment::parse("2028-02-29 08:00:00.000000000 Z"), Days(1)),
            (Moment::parse("2028-03-01 08:59:00 +01:00"), Days(1)),
            (Moment::local(&[2028, 2, 28, 23, 59, 30]), InTime),
            (Moment::local(&[2028, 3, 1, 0, 0]), Days(2)),
            (Moment::local(&[2029, 2, 28, 12, 0]), Days(366)),
        ] {
            assert_eq!(handed_in.unwrap().lateness(due), expected, "{handed_in:?}");
        }
    }
}
