//! Splits each alternative into terminals and variables, in every way that could be linear.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::Variables;
use super::rules::{WrittenRule, span_of};
use super::tokens::{Kind, Token, is_decoration};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::{Item, Production};
use crate::notation::{Context, label};

const OPERATORS: &str = "*+?()[]{}^";

pub struct Body {
    /// The reading that takes the longest name at each place.
    pub greedy: Production,
    /// Other readings, with a variable at one end or none.
    pub rivals: Vec<Production>,
}

/// The bodies, and the first doubt about a name within a word.
pub fn read(
    rules: &[WrittenRule],
    variables: &mut Variables,
    context: &Context,
) -> Result<(Vec<Body>, Option<Diagnostic>), Diagnostic> {
    let names = variables.names().iter();
    let stem = |name: &String| {
        Some(name.strip_suffix(char::is_numeric)?.trim_end_matches(char::is_numeric).to_owned())
    };
    let mut stems = Variables::default();
    names.clone().filter_map(stem).for_each(|stem| _ = stems.add(&stem));
    let spellings = names.map(|name| (loosely(name), name.clone())).collect();
    let mut splitter =
        Splitter { variables, context, stems, spellings, unknown: Variables::default(), joined: Vec::new() };

    let mut greedy = Vec::new();
    for rule in rules {
        let head = splitter.variables.add(&rule.head.name());
        for &tokens in &rule.alternatives {
            if !matches!(tokens, [only] if only.is_sign("∅")) {
                greedy.push((
                    tokens,
                    Production { head, body: splitter.items(tokens)?, span: span_of(tokens) },
                ));
            }
        }
    }
    let used = greedy.iter().flat_map(|(_, production)| &production.body).filter_map(|item| match item {
        Item::Terminal(terminal) => Some(*terminal),
        Item::Variable(_) => None,
    });
    let terminals: FxHashSet<char> = match context.alphabet {
        Some(alphabet) => alphabet.characters().iter().copied().collect(),
        None => used.collect(),
    };
    rules.iter().try_for_each(|rule| check_head(&rule.head, splitter.variables, &terminals, context))?;
    let bodies = greedy.into_iter().map(|(tokens, greedy)| {
        let rivals =
            rivals(tokens, splitter.variables, &terminals).into_iter().filter(|body| *body != greedy.body);
        Body {
            rivals: rivals.map(|body| Production { body, head: greedy.head, span: greedy.span }).collect(),
            greedy,
        }
    });
    let bodies = bodies.collect();
    let doubt = doubt(&splitter.joined, splitter.variables, &terminals);
    splitter.unknown.names().iter().for_each(|name| _ = splitter.variables.add(name));
    Ok((bodies, doubt))
}

/// A name without what people vary by accident: case, subscripts and brackets.
fn loosely(name: &str) -> String {
    name.nfkc().filter(|character| !"<>_".contains(*character)).flat_map(char::to_lowercase).collect()
}

/// Refuses a left side such as `aS` or `ab`, which is symbols rather than a name.
fn check_head(
    head: &Token,
    variables: &Variables,
    terminals: &FxHashSet<char>,
    context: &Context,
) -> Result<(), Diagnostic> {
    let is_terminal = |character: char| character.is_lowercase() && terminals.contains(&character);
    let is_variable = |character: char| variables.get(character.encode_utf8(&mut [0; 4])).is_some();
    let is_symbols =
        head.text.contains(is_terminal) && head.text.chars().all(|c| is_terminal(c) || is_variable(c));
    // Where bodies may hold several variables, `AB` and `aB` could be parts of them.
    let is_in_context = context.context_free.is_some()
        && head.text.chars().count() > 1
        && (head.text.chars().all(is_variable)
            || head.text.starts_with(is_terminal) && head.text.ends_with(char::is_uppercase));
    if head.kind == Kind::Word && (is_symbols || is_in_context) {
        let message = format!(
            "the grammar is not linear or context-free: the left side `{}` is not one variable",
            head.text
        );
        let hint = format!("if it is one name, write it as `<{}>` everywhere", head.text);
        return Err(Diagnostic::error(Code::NotLinear, message).at(head.span).hint(hint));
    }
    Ok(())
}

/// `0S0` may end in the variable `S0`, or in `S` and `0`.
fn doubt(joined: &[(usize, Span)], variables: &Variables, terminals: &FxHashSet<char>) -> Option<Diagnostic> {
    let is_item = |it: char| terminals.contains(&it) || variables.get(it.encode_utf8(&mut [0; 4])).is_some();
    let mut names = joined.iter().map(|&(variable, word)| (&variables.names()[variable], word));
    let (name, word) = names.find(|(name, _)| {
        let splits = |first: &str| first.len() < name.len() && name[first.len()..].chars().all(is_item);
        variables.prefixes(name).any(splits)
    })?;
    let message = format!("`{name}` is read as one variable here, but could be several symbols");
    Some(Diagnostic::warning(Code::Ambiguous, message).at(word).hint("put spaces round each variable"))
}

fn rivals(tokens: &[Token], variables: &Variables, terminals: &FxHashSet<char>) -> Vec<Vec<Item>> {
    let (Some(first), Some(last)) = (tokens.first(), tokens.last()) else { return Vec::new() };
    let whole: String = tokens.iter().map(|token| token.text).collect();
    if tokens.iter().any(|token| token.kind != Kind::Word) {
        return Vec::new();
    }
    let word = |text: &str| -> Option<Vec<Item>> {
        text.chars()
            .map(|character| terminals.contains(&character).then_some(Item::Terminal(character)))
            .collect()
    };
    let variable = |name| variables.get(name).map(|variable| vec![Item::Variable(variable)]);
    let right = |name| Some([word(whole.strip_suffix(name)?)?, variable(name)?].concat());
    let left = |name| Some([variable(name)?, word(whole.strip_prefix(name)?)?].concat());
    let right = variables.suffixes(last.text).filter_map(right);
    right.chain(variables.prefixes(first.text).filter_map(left)).chain(word(&whole)).collect()
}

struct Splitter<'a> {
    variables: &'a mut Variables,
    context: &'a Context<'a>,
    /// The `q` of `q0`, by which `q7` is known as a variable even without rules.
    stems: Variables,
    spellings: FxHashMap<String, String>,
    /// Variables met only in bodies. They are kept apart so that the order of rules cannot matter.
    unknown: Variables,
    /// Each variable that was found within a longer word, and the place of that word.
    joined: Vec<(usize, Span)>,
}

impl Splitter<'_> {
    fn items(&mut self, tokens: &[Token]) -> Result<Vec<Item>, Diagnostic> {
        let mut items = Vec::new();
        for (place, token) in tokens.iter().enumerate() {
            let is_alone = tokens.len() == 1;
            match token.kind {
                Kind::Literal => {
                    let is_terminal = |&sign: &char| sign != 'ε' || self.context.is_symbol(sign);
                    items.extend(token.text.chars().filter(is_terminal).map(Item::Terminal));
                }
                _ if self.variables.get(&token.name()).is_some() || token.kind == Kind::Angled => {
                    items.push(self.variable(&token.name(), token)?);
                }
                _ if self.is_empty_word(token.text) && (is_alone || token.text.len() > 1) => {}
                Kind::Word => self.split(token, is_alone, &mut items)?,
                _ if token.is_sign("·∘.")
                    && place > 0
                    && tokens[place - 1].kind != Kind::Sign
                    && tokens.get(place + 1).is_some_and(|next| next.kind != Kind::Sign) => {}
                _ => items.push(self.sign(token)?),
            }
        }
        Ok(items)
    }

    /// With no alphabet, a lone `&` or `^` is still far likelier the empty word than a terminal.
    fn is_empty_word(&self, word: &str) -> bool {
        label::is_empty_word(word, self.context)
            || self.context.alphabet.is_none() && ["&", "^"].contains(&word)
    }

    fn sign(&self, token: &Token) -> Result<Item, Diagnostic> {
        let sign = token.text;
        let fault = match sign.parse() {
            _ if token.is_sign(OPERATORS) => "belongs in a regular expression, not in a rule of a grammar",
            _ if token.is_sign(".…") => "leaves something out of the rule",
            Ok(sign) if self.context.alphabet.is_none() && "-#@$%=!~".contains(sign) => {
                return Ok(Item::Terminal(sign));
            }
            _ => "is neither a terminal nor a variable",
        };
        Err(Diagnostic::error(Code::BadGrammar, format!("`{sign}` {fault}"))
            .at(token.span)
            .hint(format!("write each alternative out in full; if `{sign}` is a terminal, put it in quotes")))
    }

    fn split(&mut self, token: &Token, is_alone: bool, items: &mut Vec<Item>) -> Result<(), Diagnostic> {
        let (mut rest, mut strangers) = (token.text, 0);
        while let Some(character) = rest.chars().next() {
            let length = self.name_length(rest, character);
            let (piece, after) = rest.split_at(length.unwrap_or(character.len_utf8()));
            if let Some((variable, terminals)) = self.with_swallowed_digits(piece) {
                items.extend(
                    [Item::Variable(variable)].into_iter().chain(terminals.chars().map(Item::Terminal)),
                );
            } else if length.is_some() {
                self.joined.extend(self.variables.get(piece).map(|variable| (variable, token.span)));
                items.push(self.variable(piece, token)?);
            } else if self.context.is_symbol(character) {
                items.push(Item::Terminal(character));
            } else if is_decoration(character) || character == 'Σ' {
                return Err(Diagnostic::error(
                    Code::BadGrammar,
                    format!("`{character}` is neither a terminal nor a variable"),
                )
                .at(token.span)
                .hint("write each terminal out, with spaces between quoted terminals and variables"));
            } else if character != 'ε' {
                label::refuse_garbled(token.text, self.context).map_err(|error| error.at(token.span))?;
                strangers += usize::from(character.is_alphabetic());
                items.push(Item::Terminal(character));
            }
            rest = after;
        }
        let is_prose = if self.context.alphabet.is_some() {
            strangers > 1
        } else {
            strangers > 2 && !is_alone && token.text.chars().all(char::is_lowercase)
        };
        if is_prose {
            return Err(Diagnostic::error(
                Code::BadGrammar,
                format!("`{}` could be terminals, a variable or a remark", token.text),
            )
            .at(token.span)
            .hint("put terminals in quotes, give a variable rules, or put `#` before a remark"));
        }
        Ok(())
    }

    /// In plain text, `S_1` and then the terminal `1` look like `S₁₁`.
    fn with_swallowed_digits(&self, name: &str) -> Option<(usize, String)> {
        let known = self.variables.longest_prefix(name).filter(|known| known.len() < name.len())?;
        let is_subscript = |digit: char| ('₀'..='₉').contains(&digit);
        let (rest, digits) = (&name[known.len()..], String::from_iter(name[known.len()..].nfkc()));
        (known.ends_with(is_subscript) && rest.chars().all(is_subscript) && self.context.spells(&digits))
            .then_some(())?;
        Some((self.variables.get(known)?, digits))
    }

    /// The length of the variable's name that `word` starts with, if it starts with one.
    fn name_length(&self, word: &str, first: char) -> Option<usize> {
        let numbered = || {
            let stem = self.stems.longest_prefix(word).filter(|stem| !self.context.spells(stem))?;
            word[stem.len()..]
                .chars()
                .next()
                .filter(|digit| digit.is_numeric())
                .map(|digit| stem.len() + digit.len_utf8())
        };
        let capital = || {
            (first.is_uppercase() && first != 'Σ' && !self.context.is_symbol(first)).then(|| first.len_utf8())
        };
        let mut length =
            self.variables.longest_prefix(word).map(str::len).or_else(numbered).or_else(capital)?;
        let mut after_underscore = false;
        for character in word[length..].chars() {
            let is_stray_digit = character.is_ascii_digit() && self.context.alphabet.is_some();
            let continues =
                !self.context.is_symbol(character) && (is_decoration(character) || is_stray_digit);
            if !continues && !after_underscore {
                break;
            }
            after_underscore = character == '_';
            length += character.len_utf8();
        }
        Some(length)
    }

    fn variable(&mut self, name: &str, token: &Token) -> Result<Item, Diagnostic> {
        if let Some(variable) = self.variables.get(name) {
            return Ok(Item::Variable(variable));
        }
        if let Some(known) = self.spellings.get(&loosely(name)) {
            return Err(Diagnostic::error(
                Code::Ambiguous,
                format!("`{name}` has no rules, and could be meant as `{known}`"),
            )
            .at(token.span)
            .hint("spell each variable in one way"));
        }
        Ok(Item::Variable(self.variables.names().len() + self.unknown.add(name)))
    }
}
