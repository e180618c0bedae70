//! An instructor's Markdown, with TeX mathematics. HTML in it stays text, and it can load nothing.

use html_escape::encode_text;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::event::{Content, Event as Math};
use pulldown_latex::{RenderConfig, Storage};

use super::latex::{command, escaped, verbatim};
use crate::diagnostic::{Code, Diagnostic};

/// These begin a display of their own.
const DISPLAYS: [&str; 4] = [r"\begin{align}", r"\begin{align*}", r"\begin{equation", r"\begin{gather*}"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Markup(pub String);

fn parser(text: &str) -> Parser<'_> {
    Parser::new_ext(text, Options::ENABLE_MATH | Options::ENABLE_TABLES)
}

impl Markup {
    /// With dollars for `\(…\)`, and for a `\[…\]` that opens a line. Within a line, `\[` may be an escaped bracket.
    pub fn markdown(&self) -> String {
        let (mut text, mut done) = (String::new(), 0);
        for (event, place) in parser(&self.0).into_offset_iter() {
            let before = self.0.get(done..place.start).and_then(|before| before.strip_suffix('\\'));
            let (Event::Text(_), Some(before)) = (event, before) else { continue };
            let opens_line =
                || self.0[..place.start - 1].rsplit('\n').next().is_some_and(|it| it.trim().is_empty());
            let (closer, dollars) = match self.0[place.start..].chars().next() {
                Some('(') => (r"\)", "$"),
                Some('[') if opens_line() => (r"\]", "$$"),
                _ => continue,
            };
            let Some((tex, rest)) = self.0[place.start + 1..].split_once(closer) else { break };
            text.extend([before, dollars, tex.trim(), dollars]);
            done = self.0.len() - rest.len();
        }
        text + &self.0[done..]
    }

    /// With MathML. A formula that cannot be set is shown as it was typed.
    pub fn html(&self) -> String {
        let math = |tex: &str, mode| {
            Event::InlineHtml(
                mathml(tex, mode).unwrap_or_else(|_| format!("<code>{}</code>", encode_text(tex))).into(),
            )
        };
        let (source, mut is_linked) = (self.markdown(), false);
        let events = parser(&source).filter_map(|event| match event {
            Event::InlineMath(tex) => Some(math(&tex, DisplayMode::Inline)),
            Event::DisplayMath(tex) => Some(math(&tex, DisplayMode::Block)),
            Event::Html(text) | Event::InlineHtml(text) => Some(Event::Text(text)),
            Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => None,
            Event::Start(Tag::Link { ref dest_url, .. }) => {
                is_linked = ["https://", "http://"].iter().any(|scheme| dest_url.starts_with(scheme));
                is_linked.then_some(event)
            }
            Event::End(TagEnd::Link) => is_linked.then_some(event),
            other => Some(other),
        });
        let mut html = String::new();
        pulldown_cmark::html::push_html(&mut html, events);
        html
    }

    /// The mathematics is kept as it was typed.
    pub fn latex(&self) -> String {
        let math =
            |tex: &str| {
                String::from_iter(tex.chars().map(|it| {
                    command(it).map_or_else(|| it.into(), |name| format!("\\ensuremath{{\\{name}}}"))
                }))
            };
        let (source, mut is_code, mut is_first_cell) = (self.markdown(), false, false);
        let pieces = parser(&source).map(|event| match event {
            Event::Text(text) if is_code => {
                text.lines().map(|line| format!("\\mbox{{}}{}\\par\n", verbatim(line))).collect()
            }
            Event::Text(text) | Event::Html(text) | Event::InlineHtml(text) => escaped(&text),
            Event::Code(text) => format!("\\texttt{{{}}}", verbatim(&text)),
            Event::InlineMath(tex) => format!("${}$", math(&tex)),
            Event::DisplayMath(tex) if DISPLAYS.iter().any(|it| tex.trim_start().starts_with(it)) => {
                math(&tex)
            }
            Event::DisplayMath(tex) => format!("\\[{}\\]", math(&tex)),
            Event::Start(Tag::List(Some(first))) => {
                format!(
                    "\n\\begin{{enumerate}}\\setcounter{{\\csname @enumctr\\endcsname}}{{{}}}\n",
                    first as i64 - 1
                )
            }
            Event::SoftBreak => "\n".into(),
            Event::HardBreak => "\\leavevmode\\newline\n".into(),
            Event::Start(Tag::CodeBlock(_)) | Event::End(TagEnd::CodeBlock) => {
                is_code = !is_code;
                if is_code { "\\begin{lines}\n" } else { "\\end{lines}\n" }.into()
            }
            Event::Start(Tag::Table(columns)) => {
                format!("\\begin{{tabular}}{{{}}}\n", "l".repeat(columns.len()))
            }
            Event::Start(Tag::TableHead | Tag::TableRow) => {
                is_first_cell = true;
                String::new()
            }
            Event::Start(Tag::TableCell) => {
                if std::mem::take(&mut is_first_cell) { "" } else { " & " }.into()
            }
            other => fixed_latex(&other).into(),
        });
        pieces.collect()
    }

    /// What will not look as it was meant to.
    pub fn doubt(&self) -> Option<Diagnostic> {
        let warning = |message: String| Diagnostic::warning(Code::DoubtfulMarkup, message);
        let source = self.markdown();
        parser(&source).into_offset_iter().find_map(|(event, place)| match event {
            Event::InlineMath(tex) | Event::DisplayMath(tex) => {
                let cause = mathml(&tex, DisplayMode::Inline).err()?;
                Some(
                    warning(format!("the formula `{tex}` cannot be set: {cause}"))
                        .hint("in TOML, put TeX between single quotes; in TeX, write `\\#`, `\\%` and `\\&`"),
                )
            }
            Event::Start(Tag::Emphasis)
                if source[..place.start].ends_with(|it: char| it.is_alphanumeric() || it == ')') =>
            {
                let message = format!("`{}` is read as emphasis, so its stars are not shown", &source[place]);
                Some(warning(message).hint("put an expression between backticks or dollars"))
            }
            Event::Text(text) => {
                let is_escaped = source[..place.start].ends_with('\\');
                let is_tex =
                    if is_escaped { text.starts_with(['(', '[']) } else { text.contains(['\\', '$']) };
                is_tex.then(|| {
                    warning(format!("`{}` is shown as text, though it looks like TeX", text.trim()))
                        .hint("put a formula between dollars, with no space inside them: `$a^n$`")
                })
            }
            _ => None,
        })
    }
}

fn fixed_latex(event: &Event) -> &'static str {
    match event {
        Event::Start(Tag::Emphasis) => "\\emph{",
        Event::Start(Tag::Strong | Tag::Heading { .. }) => "\\textbf{",
        Event::Start(Tag::List(None)) => "\n\\begin{points}\n",
        Event::Start(Tag::Item) => "\\item ",
        Event::Start(Tag::BlockQuote(_)) => "\\begin{quote}\n",
        Event::End(TagEnd::Emphasis | TagEnd::Strong) => "}",
        Event::End(TagEnd::Heading(_)) => "}\n\n",
        Event::End(TagEnd::List(true)) => "\\end{enumerate}\n\n",
        Event::End(TagEnd::List(false)) => "\\end{points}\n\n",
        Event::End(TagEnd::Item) => "\n",
        Event::End(TagEnd::BlockQuote(_)) => "\\end{quote}\n",
        Event::End(TagEnd::TableHead) => " \\\\ \\midrule\n",
        Event::End(TagEnd::TableRow) => " \\\\\n",
        Event::End(TagEnd::Table) => "\\end{tabular}\n\n",
        Event::End(TagEnd::Paragraph) | Event::Rule => "\n\n",
        _ => "",
    }
}

/// The error says what is wrong with the formula.
fn mathml(tex: &str, display_mode: DisplayMode) -> Result<String, String> {
    if tex.replace(r"\%", "").contains('%') {
        return Err("`%` begins a comment".into());
    }
    let (tex, storage, mut mathml) = (unnested(tex), Storage::new(), String::new());
    let events: Result<Vec<_>, _> = pulldown_latex::Parser::new(&tex, &storage).collect();
    let events = events.map_err(|error| error.to_string().lines().next().unwrap_or_default().to_owned())?;
    // The renderer writes a function's name unescaped.
    if events.iter().any(|it| matches!(it, Math::Content(Content::Function(name)) if name.contains('<'))) {
        return Err("the name of an operator holds `<`".into());
    }
    let config = RenderConfig { display_mode, ..RenderConfig::default() };
    pulldown_latex::push_mathml(&mut mathml, events.into_iter().map(Ok::<_, std::fmt::Error>), config)
        .map_err(|error| error.to_string())?;
    Ok(mathml.replace("&amp;nbsp;", "&nbsp;").replace("><</", ">&lt;</"))
}

/// `\text{has $n$ zeros}` as `\text{has }n\text{ zeros}`, which the parser takes.
fn unnested(tex: &str) -> String {
    if tex.contains(r"\$") {
        return tex.to_owned();
    }
    let joints = std::iter::once("").chain(["}", r"\text{"].into_iter().cycle());
    joints.zip(tex.split('$')).flat_map(|(joint, part)| [joint, part]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spaces_and_formulas_within_text_are_set() {
        let html = Markup(r"$a~b \text{ has $n$ zeros}$".into()).html();
        assert!(html.contains("<mi>n</mi>") && !html.contains("&amp;") && !html.contains('$'), "{html}");
    }

    #[test]
    fn brackets_of_tex_are_dollars_outside_code() {
        for (text, expected) in [
            (r"\( a^*b^* \) and \(\{w_1\}\)", r"$a^*b^*$ and $\{w_1\}$"),
            ("Let\n\\[\nL = \\Sigma^*\n\\]", "Let\n$$L = \\Sigma^*$$"),
            (r"`\(a\)` (b) \(c\)", r"`\(a\)` (b) $c$"),
        ] {
            let markup = Markup(text.into());
            assert_eq!(markup.markdown(), expected);
            assert!(markup.doubt().is_none() && markup.html().contains("<math"), "{text}");
        }
    }

    #[test]
    fn what_would_be_garbled_draws_a_warning() {
        for text in ["$n % 2$", r"\(w", r"in \[w\]", "$ L $", r"\emph{not}", r"$\operatorname{<i>}$", "a*b*"]
        {
            assert!(Markup(text.into()).doubt().is_some(), "{text}");
        }
        assert!(Markup(r"*No* \$ in `a\b` or $5\%$".into()).doubt().is_none());
    }
}
