//! Writes a grammar in the plainest style that reads back as the same rules.

use crate::automata::Alphabet;
use crate::language::{ContextFreeGrammar, Conventions, Item, Production};
use crate::limits::Limits;
use crate::notation::{self, Context, Plus};

/// Each is more cautious than the one before.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Style {
    Plain,
    /// Spaces between items, and signs and foreign symbols marked as terminals.
    Spaced,
    Bracketed,
    /// Numbers in place of names, and every sign marked, for what no other text can keep apart.
    Numbered,
}

/// The signs for the arrow and for the empty word.
#[derive(Clone, Copy)]
struct Signs {
    arrow: &'static str,
    empty: &'static str,
}

impl Signs {
    fn usual(alphabet: &Alphabet) -> Self {
        Self {
            arrow: if alphabet.contains('→') { "::=" } else { "→" },
            empty: if alphabet.contains('ε') { "epsilon" } else { "ε" },
        }
    }

    /// Those that `model` uses, or else the usual ones. A drawing program's file is no model.
    fn of(model: &str, alphabet: &Alphabet) -> Self {
        let usual = Self::usual(alphabet);
        let model = if model.contains("</") { "" } else { model };
        let used = |signs: &[&'static str]| signs.iter().copied().find(|sign| model.contains(sign));
        Self {
            arrow: used(&["→", "-->", "->", "::="]).unwrap_or(usual.arrow),
            empty: used(&[
                "ε",
                "λ",
                "Λ",
                "ϵ",
                "\\lambda",
                "\\epsilon",
                "\\varepsilon",
                "epsilon",
                "lambda",
                "eps",
            ])
            .filter(|sign| !sign.parse().is_ok_and(|sign| alphabet.contains(sign)))
            .unwrap_or(usual.empty),
        }
    }
}

pub fn write(grammar: &ContextFreeGrammar, alphabet: &Alphabet) -> String {
    let [text] = write_alike([grammar], alphabet, &[Signs::usual(alphabet)]);
    text
}

/// Writes `grammars` in one style, so that they differ only where their rules do, and with the signs of the
/// text `model` if those read back.
pub fn write_grammars_like<const N: usize>(
    grammars: [&ContextFreeGrammar; N],
    alphabet: &Alphabet,
    model: &str,
) -> [String; N] {
    write_alike(grammars, alphabet, &[Signs::of(model, alphabet), Signs::usual(alphabet)])
}

fn write_alike<const N: usize>(
    grammars: [&ContextFreeGrammar; N],
    alphabet: &Alphabet,
    signs: &[Signs],
) -> [String; N] {
    let writers = grammars.map(|grammar| Writer::new(grammar, alphabet));
    let texts = |style, signs| writers.each_ref().map(|writer| writer.text(style, signs));
    [Style::Plain, Style::Spaced, Style::Bracketed]
        .into_iter()
        .flat_map(|style| signs.iter().map(move |&signs| texts(style, signs)))
        .find(|texts| writers.iter().zip(texts).all(|(writer, text)| writer.reads_back(text)))
        .unwrap_or_else(|| texts(Style::Numbered, Signs::usual(alphabet)))
}

struct Writer<'a> {
    grammar: &'a ContextFreeGrammar,
    alphabet: &'a Alphabet,
    /// The variables, start first.
    order: Vec<usize>,
    productions: Vec<Vec<Production>>,
}

impl<'a> Writer<'a> {
    fn new(grammar: &'a ContextFreeGrammar, alphabet: &'a Alphabet) -> Self {
        let mut order: Vec<usize> = (0..grammar.variables.len()).collect();
        order[..=grammar.start].rotate_right(1);
        let mut productions = vec![Vec::new(); order.len()];
        grammar.productions.iter().for_each(|rule| productions[rule.head].push(rule.clone()));
        if alphabet.contains('∅') {
            // A variable without rules is written `A → ∅`; `A → A` derives as little.
            for (head, own) in productions.iter_mut().enumerate().filter(|(_, own)| own.is_empty()) {
                own.push(Production { head, body: vec![Item::Variable(head)], span: None });
            }
        }
        Self { grammar, alphabet, order, productions }
    }

    fn text(&self, style: Style, Signs { arrow, empty }: Signs) -> String {
        let lines = self.order.iter().map(|&head| {
            let bodies: Vec<String> =
                self.productions[head].iter().map(|own| self.body(own, style, empty)).collect();
            let bodies = if bodies.is_empty() { "∅".into() } else { bodies.join(" | ") };
            format!("{} {arrow} {bodies}", self.name(head, style))
        });
        let has_rival_start = self.order[1..].iter().any(|&variable| self.grammar.variables[variable] == "S");
        let header = (has_rival_start && style < Style::Numbered)
            .then(|| format!("{} is the start variable", self.name(self.grammar.start, style)));
        header.into_iter().chain(lines).collect::<Vec<_>>().join("\n")
    }

    fn name(&self, variable: usize, style: Style) -> String {
        let name = &self.grammar.variables[variable];
        let bare = name.strip_prefix('<').and_then(|name| name.strip_suffix('>')).unwrap_or(name);
        match style {
            Style::Plain | Style::Spaced => name.clone(),
            Style::Bracketed => format!("⟨{bare}⟩"),
            // No name can be split: its letter is no terminal, and all are equally long.
            Style::Numbered => {
                let letter = ('V'..=char::MAX).find(|&it| it.is_uppercase() && !self.alphabet.contains(it));
                format!(
                    "{}{variable:0width$}",
                    letter.unwrap_or('V'),
                    width = self.order.len().to_string().len()
                )
            }
        }
    }

    fn body(&self, production: &Production, style: Style, empty: &str) -> String {
        if production.body.is_empty() {
            return empty.into();
        }
        let item = |item: &Item| match *item {
            Item::Variable(variable) => self.name(variable, style),
            Item::Terminal(terminal) => self.terminal(terminal, style),
        };
        let gap = if style == Style::Plain { "" } else { " " };
        production.body.iter().map(item).collect::<Vec<_>>().join(gap)
    }

    fn terminal(&self, terminal: char, style: Style) -> String {
        let is_odd = terminal.is_whitespace() || !self.alphabet.proper().contains(&terminal);
        let quote =
            ['"', '\''].into_iter().find(|&quote| quote != terminal && !self.alphabet.contains(quote));
        // A rule by itself may also be read as a regex with a name, so a regex's signs are marked too.
        let is_marked = is_odd || style == Style::Numbered || "|\\⟨+*?()[]{}".contains(terminal);
        match quote {
            _ if style == Style::Plain => terminal.to_string(),
            Some(quote) if is_odd => format!("{quote}{terminal}{quote}"),
            _ if is_marked && !terminal.is_alphanumeric() => format!("\\{terminal}"),
            _ => terminal.to_string(),
        }
    }

    /// The reader may not know the foreign symbols.
    fn reads_back(&self, text: &str) -> bool {
        let proper = Alphabet::new(self.alphabet.proper().iter().copied());
        let mut alphabets = vec![self.alphabet, &proper];
        alphabets.dedup();
        // A rule by itself may also be read as a regex, and whether it can be depends on what `+` means.
        let pluses = if self.alphabet.contains('+') {
            &[Plus::Auto, Plus::Union, Plus::Repeat][..]
        } else {
            &[Plus::Auto]
        };
        // A linear grammar may also answer a context-free problem, where names are held to more.
        let (limits, usual) = (&Limits::default(), &Conventions::default());
        let kinds = [Some(usual)].into_iter().chain(self.grammar.linear().is_ok().then_some(None));
        let mut contexts = kinds.flat_map(|context_free| {
            alphabets.iter().flat_map(move |&alphabet| {
                pluses
                    .iter()
                    .map(move |&plus| Context { context_free, ..Context::new(Some(alphabet), plus, limits) })
            })
        });
        contexts.all(|context| self.reads_back_in(text, &context))
    }

    /// The reader numbers variables in the order of their lines.
    fn reads_back_in(&self, text: &str, context: &Context) -> bool {
        let Some(read) = notation::read(text, context).ok().and_then(|reading| reading.language.as_grammar())
        else {
            return false;
        };
        let renumbered = |item| match item {
            Item::Variable(variable) => Item::Variable(self.order[variable]),
            terminal => terminal,
        };
        let found = read.productions.iter().map(|rule| {
            (self.order[rule.head], rule.body.iter().copied().map(renumbered).collect::<Vec<_>>())
        });
        let written = self.order.iter().flat_map(|&head| &self.productions[head]);
        read.start == 0
            && read.variables.len() == self.order.len()
            && found.eq(written.map(|production| (production.head, production.body.clone())))
    }
}
