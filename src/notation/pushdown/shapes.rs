//! Matches text against a shape. It works on characters, not tokens, since a bracket may be a symbol: `δ(q, (, Z)`.

/// No part of a move has more bytes, which keeps the backtracking short.
pub const LONGEST_PART: usize = 48;

/// What the holes of a shape held.
#[derive(Clone, Copy, Debug, Default)]
pub struct Parts<'a> {
    pub from: &'a str,
    pub read: &'a str,
    pub pop: &'a str,
    pub to: &'a str,
    pub push: &'a str,
}

/// Fills `parts`, and gives the text after the first match that `may_end` allows.
///
/// `P` and `Q` are the states left and reached; `r`, `o` and `u` are what is read, popped and pushed. `f` is a function's
/// name and `{` a brace, both optional; `-` is any dashes, `_` a gap, `>` an arrow, `/` what stands between the pop and
/// the push, and `=` what stands before a result. `(`, `)` and `,` have their kin. Any other sign is itself.
pub fn fit<'a>(
    shape: &str,
    text: &'a str,
    parts: &mut Parts<'a>,
    may_end: &dyn Fn(&str) -> bool,
) -> Option<&'a str> {
    let Some(element) = shape.chars().next() else { return may_end(text).then_some(text) };
    let (shape, ahead) = (&shape[element.len_utf8()..], text.trim_start());
    let sign = |signs: &str| ahead.strip_prefix(|it| signs.contains(it));
    let arrow = || sign("→↦⇒>").or_else(|| ahead.strip_prefix("->"));
    let name =
        &ahead[..ahead.find(|it: char| !it.is_alphanumeric() && !"_'".contains(it)).unwrap_or(ahead.len())];
    let rest = match element {
        'r' | 'o' | 'u' => {
            let stops = if element == 'r' { ",;→↦\n" } else { ",→↦\n" };
            let within = ahead
                .char_indices()
                .take_while(|&(at, it)| at < LONGEST_PART && (at == 0 || !stops.contains(it)));
            let mut ends = within.filter(|(_, it)| !it.is_whitespace()).map(|(at, it)| at + it.len_utf8());
            return ends.find_map(|end| {
                *(match element {
                    'r' => &mut parts.read,
                    'o' => &mut parts.pop,
                    _ => &mut parts.push,
                }) = &ahead[..end];
                fit(shape, &ahead[end..], parts, may_end)
            });
        }
        'P' | 'Q' => {
            *(if element == 'P' { &mut parts.from } else { &mut parts.to }) = name;
            (!name.is_empty()).then(|| &ahead[name.len()..])
        }
        'f' => Some(&ahead[name.len()..]),
        '{' => sign("{").or(Some(ahead)),
        '-' => Some(ahead.trim_start_matches(['-', '–', '—'])),
        '_' => (ahead.len() < text.len()).then_some(ahead),
        '>' => arrow(),
        '/' => arrow().or_else(|| sign("/;:|")),
        '=' => arrow().or_else(|| sign("=⊢∋:")),
        '(' => sign("(⟨<["),
        ')' => sign(")⟩>]"),
        ',' => sign(",;"),
        other => ahead.strip_prefix(other),
    };
    fit(shape, rest?, parts, may_end)
}
