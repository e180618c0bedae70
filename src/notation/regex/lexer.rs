//! From characters to tokens. A character of the alphabet is a symbol unless it is reserved.

use super::brackets::Survey;
use super::prose;
use super::token::{Kind, Lexed, Source, Token, is_reserved};
use crate::diagnostic::{Code, Diagnostic, Span};
use crate::language::Repetition;
use crate::text::lowered;

pub fn lex<'a>(source: &'a Source<'a>) -> Result<Lexed<'a>, Diagnostic> {
    let tokens = Vec::with_capacity(source.expression.len());
    let lexed = Lexed { tokens, ..Lexed::default() };
    let mut lexer = Lexer { source, rest: source.expression, lexed, survey: Survey::default() };
    while let Some(character) = lexer.rest.chars().next() {
        if prose::is_letter(character) && (lowered(character).is_none() || lexer.is_symbol(character)) {
            lexer.letters()?;
        } else {
            lexer.character(character)?;
        }
    }
    lexer.check_square_brackets()?;
    prose::refuse_if_prose(source, &lexer.lexed)?;
    Ok(lexer.lexed)
}

pub struct Lexer<'a> {
    pub source: &'a Source<'a>,
    pub rest: &'a str,
    pub lexed: Lexed<'a>,
    pub survey: Survey,
}

impl<'a> Lexer<'a> {
    pub fn is_symbol(&self, character: char) -> bool {
        self.source.context.is_symbol(character)
    }

    /// The place of the next `length` bytes.
    pub fn span(&self, length: usize) -> Span {
        self.source.text.span_of(&self.rest[..length])
    }

    /// Makes a token of the next `length` bytes.
    pub fn take(&mut self, length: usize, kind: Kind) {
        self.lexed.tokens.push(Token { kind, written: &self.rest[..length], span: self.span(length) });
        self.rest = &self.rest[length..];
    }

    /// A note on the next `length` bytes.
    pub fn note(&mut self, code: Code, length: usize, remark: &str) {
        let written = &self.rest[..length];
        self.lexed.note(code, self.span(length), || format!("`{written}` {remark}"));
    }

    /// An error about the next `length` bytes.
    pub fn error(&self, code: Code, length: usize, fault: &str) -> Diagnostic {
        let shown =
            self.rest[..self.rest.floor_char_boundary(length.min(40))].lines().next().unwrap_or_default();
        Diagnostic::error(code, format!("`{shown}` {fault}")).at(self.span(length))
    }

    pub fn previous(&self) -> Option<Kind> {
        self.lexed.tokens.last().map(|token| token.kind)
    }

    pub fn follows_operand(&self) -> bool {
        self.previous().is_some_and(|kind| kind.ends_operand() || kind == Kind::Dot)
    }

    /// The text before the next character.
    pub fn behind(&self) -> &'a str {
        &self.source.expression[..self.source.expression.len() - self.rest.len()]
    }

    fn letters(&mut self) -> Result<(), Diagnostic> {
        let is_letter =
            |letter| prose::is_letter(letter) && (lowered(letter).is_none() || self.is_symbol(letter));
        let (word, following) =
            self.rest.split_at(self.rest.find(|c| !is_letter(c)).unwrap_or(self.rest.len()));
        let are_symbols = word.chars().all(|letter| self.is_symbol(letter));
        match prose::sign(word) {
            Some(_) if are_symbols => self.note(
                Code::WordAsSymbols,
                word.len(),
                "is read as symbols, since the alphabet has its letters",
            ),
            Some(kind) => {
                self.lexed.has_union_sign |= kind == Kind::Union;
                self.take(word.len(), kind);
                return Ok(());
            }
            None => prose::check_word(self.source, word, following)?,
        }
        for letter in word.chars() {
            let kind = if are_symbols || self.is_symbol(letter) {
                Kind::Symbol(letter)
            } else {
                self.stray_letter(letter)?
            };
            self.take(letter.len_utf8(), kind);
        }
        Ok(())
    }

    /// A letter that the alphabet lacks, or any letter where there is no alphabet.
    fn stray_letter(&mut self, letter: char) -> Result<Kind, Diagnostic> {
        let has_alphabet = self.source.context.alphabet.is_some();
        let (behind, ahead) = (self.behind(), &self.rest[letter.len_utf8()..]);
        let is_apart = behind.ends_with(' ') && ahead.starts_with(' ');
        let is_between = self.follows_operand()
            && !ahead.trim_start().chars().next().is_none_or(|next| ")]}*+|".contains(next));
        let is_among_capitals = behind.ends_with(char::is_uppercase) || ahead.starts_with(char::is_uppercase);
        Ok(match letter {
            'U' | 'u' if is_between && (has_alphabet || is_apart || letter == 'U' && !is_among_capitals) => {
                self.lexed.has_union_sign = true;
                Kind::Union
            }
            'E' if has_alphabet && ahead.starts_with(['*', '^']) => {
                return Err(self
                    .error(Code::AmbiguousLetter, 1, "may stand for `Σ` or for `ε`")
                    .hint("write `Sigma` or `epsilon`"));
            }
            'o' if has_alphabet && is_apart && is_between => {
                return Err(self
                    .error(Code::AmbiguousLetter, 1, "may stand for \"or\" or for concatenation")
                    .hint("write `|` or `·`"));
            }
            'e' | 'E' if has_alphabet => {
                self.note(
                    Code::LetterAsEpsilon,
                    1,
                    "is read as the empty word, since it is not in the alphabet",
                );
                Kind::Epsilon
            }
            'e' if !behind.ends_with(char::is_alphabetic) && !ahead.starts_with(char::is_alphabetic) => {
                self.note(
                    Code::LetterAsSymbol,
                    1,
                    "is read as a symbol, since no alphabet is given; `ε` is the empty word",
                );
                Kind::Symbol(letter)
            }
            _ => Kind::Symbol(letter),
        })
    }

    fn character(&mut self, character: char) -> Result<(), Diagnostic> {
        let length = character.len_utf8();
        let ahead = &self.rest[length..];
        if character == '\\' {
            return self.backslash();
        }
        if self.is_symbol(character) {
            if !is_reserved(character) {
                self.take(length, Kind::Symbol(character));
                return Ok(());
            }
            self.note(
                Code::SignNotSymbol,
                length,
                "is read as a sign; put a backslash before it for the symbol",
            );
        }
        let kind = match character {
            '(' | '[' if let Some(number) = self.equation_number() => return self.skip_number(number),
            '-' if let Some((first, last)) = self.range() => return self.take_range(first, last),
            '∈' | '!' | '$' if self.stands_for_epsilon(character, ahead) => {
                self.note(Code::SignAsEpsilon, length, "is read as the empty word");
                Kind::Epsilon
            }
            '(' if ahead.starts_with("?:") && !self.is_symbol('?') => {
                self.lexed.is_programmers = true;
                self.survey.open.push('(');
                self.take(3, Kind::Open('('));
                return Ok(());
            }
            '(' if ahead.starts_with('?') && !self.is_symbol('?') => {
                return Err(self
                    .error(
                        Code::UnsupportedConstruct,
                        2,
                        "starts a look-around, a flag or a named group, which are not read",
                    )
                    .hint("use plain brackets, with `∩` for intersection and `~` for complement"));
            }
            '(' => {
                self.survey.open.push('(');
                Kind::Open('(')
            }
            '[' => return self.square_bracket(),
            '{' => return self.brace(),
            ')' | ']' | '}' => {
                self.survey.open.pop();
                Kind::Close(character)
            }
            '*' => Kind::Repeat(Repetition::Star),
            '+' => Kind::Plus,
            '?' => {
                if self.previous().is_some_and(|kind| matches!(kind, Kind::Plus | Kind::Repeat(_))) {
                    self.note(Code::NotLazy, 1, "makes the repetition before it optional, not lazy");
                }
                Kind::Repeat(Repetition::Optional)
            }
            '|' | '∪' | '∨' | '/' | ',' => {
                self.lexed.has_union_sign |= character != ',' || self.survey.open.last() != Some(&'{');
                if character == ',' && self.survey.open.is_empty() {
                    self.note(Code::CommaAsUnion, 1, "is read as union");
                }
                Kind::Union
            }
            'ε' | 'λ' => Kind::Epsilon,
            '∅' => Kind::Empty,
            'Σ' => Kind::Any,
            '·' | '∘' | '•' | '◦' | '○' => Kind::Concat,
            '…' => return Err(self.ellipsis(length)),
            '.' if ahead.starts_with("..") && !self.has_starred_dot() => return Err(self.ellipsis(3)),
            '.' => Kind::Dot,
            '&' if self.previous() == Some(Kind::Plus)
                && ahead.trim_start().starts_with(|next| next == '(' || self.is_symbol(next)) =>
            {
                Kind::Intersection
            }
            '&' if !self.follows_operand() => Kind::Epsilon,
            '∩' | '&' | '∧' | '⊓' => Kind::Intersection,
            '-' | '∖' => Kind::Difference,
            '~' | '¬' | '!' | '∁' => Kind::Complement,
            '\'' if matches!(self.previous(), Some(Kind::Close(_))) => Kind::Complemented,
            '^' if self.follows_operand() => return self.exponent(),
            '^' if ahead.starts_with(|next: char| next.is_alphanumeric() || "([.\\".contains(next)) => {
                return self.anchor();
            }
            '^' => Kind::Epsilon,
            '$' if (ahead.is_empty() || ahead.starts_with('|')) && self.survey.open.is_empty() => {
                return self.anchor();
            }
            '\n' => Kind::LineEnd,
            ' ' | '\t' => {
                self.rest = ahead;
                return Ok(());
            }
            _ if lowered(character).is_some() => return self.superscript(),
            '0'..='9' | '#' | '@' => Kind::Symbol(character),
            '_' | '%' if self.source.context.alphabet.is_none() => Kind::Symbol(character),
            _ if self.source.context.alphabet.is_none() && character > '\u{2500}' => Kind::Symbol(character),
            _ => return Err(self.unexpected(character)),
        };
        self.take(length, kind);
        Ok(())
    }

    /// Whether `sign` is all of an alternative, where it can be no operator or anchor.
    fn stands_for_epsilon(&self, sign: char, ahead: &str) -> bool {
        let opens = match sign {
            '$' if self.survey.open.is_empty() => self.behind().ends_with(" + "),
            _ => !self.follows_operand() && self.previous().is_some(),
        };
        opens && ahead.trim_start().chars().next().is_none_or(|next| ")]}+|∪".contains(next))
    }

    /// The digits of a `(1)` or `[1]` that ends the line and stands apart. Symbols must stand further apart.
    fn equation_number(&self) -> Option<&'a str> {
        let number = self.rest.get(1..self.rest.len() - 1).filter(|_| self.rest.ends_with([')', ']']))?;
        let is_number = (1..=2).contains(&number.len()) && number.bytes().all(|byte| byte.is_ascii_digit());
        (is_number && self.follows_operand() && self.survey.open.is_empty()).then_some(())?;
        let (before, gap) = self.behind().split_at(self.behind().trim_end_matches([' ', '\t']).len());
        let is_wide = (gap.len() > 1 || gap == "\t") && !before.contains("  ");
        let is_foreign = self.source.context.alphabet.is_some() && !number.chars().all(|c| self.is_symbol(c));
        (is_wide || is_foreign && !gap.is_empty()).then_some(number)
    }

    fn skip_number(&mut self, number: &str) -> Result<(), Diagnostic> {
        if self.source.context.alphabet.is_none() || number.chars().all(|digit| self.is_symbol(digit)) {
            return Err(self
                .error(Code::Ambiguous, self.rest.len(), "may number the line, or belong to the expression")
                .hint("remove the number, or the space before it"));
        }
        self.note(Code::SkippedText, self.rest.len(), "is skipped as the number of the line");
        self.rest = &self.rest[self.rest.len()..];
        Ok(())
    }

    /// The ends of `0-9` in `(0-9)` or `{a-c, x}`. As a difference it would only be its first symbol.
    fn range(&self) -> Option<(char, char)> {
        let [.., before, Token { kind: Kind::Symbol(first), written, .. }] = self.lexed.tokens[..] else {
            return None;
        };
        let mut ahead = self.rest[1..].chars();
        let last = ahead.next()?;
        let are_alike = [char::is_ascii_digit, char::is_ascii_lowercase, char::is_ascii_uppercase]
            .iter()
            .any(|fits| fits(&first) && fits(&last));
        let stands_alone = matches!(before.kind, Kind::Open(_) | Kind::Union | Kind::Plus)
            && ahead.as_str().trim_start().starts_with([')', '}', '|', '+', ',', '∪'])
            && !self.survey.open.is_empty();
        let is_tight = written.len() == 1 && self.behind().ends_with(first);
        (are_alike && first < last && is_tight && stands_alone).then_some((first, last))
    }

    fn take_range(&mut self, first: char, last: char) -> Result<(), Diagnostic> {
        self.lexed.tokens.pop();
        self.rest = &self.source.expression[self.behind().len() - 1..];
        let (mut members, was_programmers) = (Vec::new(), self.lexed.is_programmers);
        self.add_range(3, first, last, &mut members)?;
        self.note(Code::DashAsRange, 3, "is read as a range of symbols");
        self.take_class(3, members, false);
        self.lexed.is_programmers = was_programmers;
        Ok(())
    }

    /// `^` and `$` add nothing, since an expression always matches the whole word.
    fn anchor(&mut self) -> Result<(), Diagnostic> {
        let is_outermost = self.survey.open.is_empty() && matches!(self.previous(), None | Some(Kind::Union));
        if self.rest.starts_with('^') && !is_outermost {
            return Err(self
                .error(Code::MissingOperand, 1, "has nothing before it to repeat")
                .hint("write the empty word as `ε`"));
        }
        self.lexed.is_programmers = true;
        if self.rest.starts_with('$') && !self.follows_operand() && self.previous() != Some(Kind::Plus) {
            self.take(1, Kind::Epsilon);
            return Ok(());
        }
        // In a search, `00$` is any word that ends in `00`.
        let is_paired = self.source.expression.starts_with('^') && self.source.expression.ends_with('$');
        if !is_paired && self.lexed.notes.iter().all(|note| note.code != Code::Ambiguous) {
            let message = "only one end is anchored, but the expression must still match the whole word";
            let warning = Diagnostic::warning(Code::Ambiguous, message).at(self.span(1));
            self.lexed
                .notes
                .push(warning.hint("write `Σ*` where anything may stand, or `\\$` for the symbol"));
        }
        self.rest = &self.rest[1..];
        Ok(())
    }

    fn has_starred_dot(&mut self) -> bool {
        *self.survey.has_starred_dot.get_or_insert_with(|| self.source.expression.contains(".*"))
    }

    fn ellipsis(&self, length: usize) -> Diagnostic {
        self.error(Code::Ellipsis, length, "leaves the pattern to be guessed: an ellipsis is not an operator")
            .hint("write the repetition with `*`, or list every alternative")
    }

    fn unexpected(&self, character: char) -> Diagnostic {
        let hint = match (character, self.source.context.alphabet) {
            ('=' | '≡', _) => "give one expression, without the steps that led to it".into(),
            ('→' | '⇒', _) => "write a rule as `S → aS | b`, and a move as `p --a--> q`".into(),
            (_, Some(alphabet)) => {
                format!("the alphabet is {alphabet}; give the expression alone, with no text around it")
            }
            (_, None) => "give an alphabet that has it, if it is a symbol".into(),
        };
        let shown =
            if character.is_control() { character.escape_unicode().to_string() } else { character.into() };
        Diagnostic::error(Code::UnexpectedCharacter, format!("`{shown}` is neither a symbol nor an operator"))
            .at(self.span(character.len_utf8()))
            .hint(hint)
    }

    fn backslash(&mut self) -> Result<(), Diagnostic> {
        let ahead = &self.rest[1..];
        let name = &ahead[..ahead.find(|next: char| !next.is_ascii_alphabetic()).unwrap_or(ahead.len())];
        match escape(self.rest) {
            Some((length, symbol)) => self.take(length, Kind::Symbol(symbol)),
            None if self.is_symbol('\\') => self.take(1, Kind::Symbol('\\')),
            None if ahead.starts_with(' ') => self.take(1, Kind::Difference),
            None if name.starts_with('d') && name[1..].chars().all(|letter| self.is_symbol(letter)) => {
                let mut members = Vec::new();
                self.add_range(2, '0', '9', &mut members)?;
                self.take_class(2, members, false);
            }
            None if name.starts_with('w')
                && self.source.context.alphabet.is_some()
                && self.source.context.spells(&name[1..]) =>
            {
                let symbols = self.source.context.alphabet.iter().flat_map(|alphabet| alphabet.proper());
                self.take_class(
                    2,
                    symbols.copied().filter(|&symbol| symbol.is_alphanumeric() || symbol == '_').collect(),
                    false,
                );
            }
            // At either end, the edge of a word is the edge of the text.
            None if ahead == "b" && self.lexed.is_programmers
                || ahead.starts_with('b') && self.previous().is_none() && ahead.ends_with("\\b") =>
            {
                self.lexed.is_programmers = true;
                self.rest = &ahead[1..];
            }
            None if name == "e" => self.take(2, Kind::Epsilon),
            None => {
                let length =
                    1 + name.len().max(usize::from(ahead.starts_with(|next: char| next.is_ascii_digit())));
                return Err(self
                    .error(Code::UnknownEscape, length, "is not a known command or escape")
                    .hint("a backslash makes a symbol of a sign, as in `\\+`; for a difference, write `-`"));
            }
        }
        Ok(())
    }
}

/// The length and the symbol of `\+` or `\u{2b}`.
pub fn escape(text: &str) -> Option<(usize, char)> {
    let escaped = text.strip_prefix('\\')?;
    if let Some(code) = escaped.strip_prefix("u{") {
        let digits = code.bytes().take(7).position(|byte| byte == b'}')?;
        return Some((digits + 4, char::from_u32(u32::from_str_radix(&code[..digits], 16).ok()?)?));
    }
    let sign = escaped.chars().next().filter(|&sign| sign.is_ascii_punctuation() || is_reserved(sign))?;
    Some((1 + sign.len_utf8(), sign))
}
