//! Whether a line or a remark is prose, and whether it can change the language.
//!
//! Titles, explanations and example words are skipped with a note. Prose that takes something back, adds to
//! the answer or sets a condition on it is refused. The readers check for their own notation in it.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::Context;
use super::vocabulary::Term;
use crate::diagnostic::{Code, Diagnostic, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordSense {
    /// Corrects, restricts or extends an answer, wherever it stands.
    Amends,
    /// Changes an answer, unless it tells what one rule does: "add", "flip".
    Alters,
    Also,
    /// Makes "also" another spelling, not an addition.
    Restates,
    Negates,
    /// Makes a negation near it a description of words: "not containing 00".
    Describes,
    /// Makes a negation before it one of the answer: "not matching".
    Refers,
    /// Carries on what stands before it: "followed by", "with".
    Continues,
    /// Opens a definition or a condition.
    Where,
    Example,
    Repeats,
    Answer,
    Expression,
    /// May stand right before an answer.
    Introduces,
    /// May stand right after an answer.
    Explains,
    Defines,
    /// Leads to a part of the words, or to those outside the language.
    Partial,
    Points,
    /// Offers a second answer.
    Rival,
    /// Sets a condition, where it stands beside an expression: "must".
    Demands,
    EmptyWord,
    /// Makes a dash after it a difference: "everything - 0*".
    Everything,
    /// Says that a word is in the language.
    Admits,
    /// Stands before the number of a problem.
    Numbers,
    /// Heads a grammar's rules.
    Rules,
    /// Too short to be known as a word by its letters.
    Short,
}

/// English, Spanish, Portuguese, French, German, Russian and Chinese, a line each. Case and accents do not
/// count, `_` joins two words, and a closing `-` stands for any ending.
const WORDS: &[(WordSense, &str)] = &[
    (WordSense::Amends, "except- exclud- instead unless complement- actually oops wait sorry wrong incorrect mistake- typo correction
        edit ignore disregard forgot- scratch should_be should_also should_have i_mean i_meant other_than apart_from
        but_not or_maybe intersect- union_with also_add also_include also_allow also_need plus_the as_well
        excepto salvo excluy- en_vez en_lugar incorrect- correccion perdon
        exceto em_vez ao_inves errad- correcao
        sauf hormis au_lieu erreur faux plutot
        ausser außer statt stattdessen anstatt ausgenommen falsch korrektur komplement-
        кроме вместо исключ- ошибк- неверн- исправ- дополнени-
        除了 除去 除外 改为 改成 补集 错 更正 应为"),
    (WordSense::Alters, "minus revers- backwards mirror- invert- negat- opposite swap- flip- remove delete drop replace add append prepend
        versa change omit missing too additionally
        anadir anade agregar agrega quitar invers- ademas
        adicion- acrescent-
        ajout- enlev- miroir
        zusatzlich hinzu- umgekehrt
        добав- обращени- убра-
        去掉 加上 添加 取反 反转"),
    (WordSense::Also, "also tambien tambem aussi auch также тоже 也 还"),
    (WordSense::Restates, "be ist lautet gilt ergibt write written equivalent- equal equals escrib- escrev- ecri- schreib- запис- 写"),
    (WordSense::Negates, "not no never cannot without neither nor don doesn isn didn aren won
        sin nunca ningun-
        nao sem nenhum-
        pas sans jamais aucun-
        nicht kein- ohne nie
        не нет без
        不 没有 非"),
    (WordSense::Describes, "contain- end ends ending start starts starting begin- have has having two three consecutive
        adjacent divisible multiple substring- followed more seen yet occur- appear- longer strings words sure
        leading pair pairs needed matter other further
        conten- contien- termin- empie- comien- consecutiv- cadenas palabras tienen dos
        cadeias palavras possu- comec-
        mots commenc- finiss- consecuti- facteur deux
        enthalt- enden endet aufeinander- worter teilwort teilbar zwei
        содерж- оканчива- заканчива- начина- подряд слова строки цепочки двух
        含 连续 结尾 开头 整除 确定 终结 个 相邻"),
    (WordSense::Refers, "match- in generated described accepted below following this above"),
    (WordSense::Continues, "and or but plus with without then followed preceded such if only when provided repeated starred twice
        containing having assuming concatenated
        y pero con sin seguido tal si mas
        ou com sem se
        et mais avec sans suivi puis
        und oder aber mit ohne gefolgt falls wenn
        и или но без если затем
        或 且 但 和"),
    (WordSense::Repeats, "times repeated twice starred veces vezes fois mal раз 次"),
    (WordSense::Where, "where donde onde wobei где 其中"),
    (WordSense::Example, "example- e_g eg test- accepts accepted rejects rejected matches derivation- sample
        ejemplo- acepta- rechaza- derivacion-
        exemplo- aceita- rejeita- derivacao
        exemple- accepte- rejet-
        beispiel- z_b akzeptiert ableitung-
        пример- например вывод
        例 推导 接受"),
    (WordSense::Answer, "answer ans solution sol respuesta solucion resposta solucao reponse antwort losung ответ решение 答 解"),
    (WordSense::Expression, "regex regexp re er expression expr pattern result final simplified
        expresion resultado expressao resultat ausdruck ergebnis выражение рв 表达式 正规式 正则式 结果"),
    (WordSense::Introduces, "is be are get gives got obtain have as by to so thus hence therefore finally think simply just namely yields
        becomes following equivalently alternatively i_e use
        es seria sera queda obtenemos por e fica temos est donc obtient par soit ist lautet also ergibt
        это будет получаем вид равно 是 为 得"),
    (WordSense::Explains, "is which this because since matches describes denotes represents generates means accepts works should would
        es que porque representa describe descreve est qui car decrit ist beschreibt weil это задает описывает 是 表示 即"),
    (WordSense::Rival, "better simpler shorter alternativ- another attempt try option version maybe perhaps
        otra otro opcion outra opcao autre variante andere oder_auch вариант другая 另 或者"),
    (WordSense::Partial, "reject- contain contains containing with prefix suffix rechaz- rejeit- rejet- abgelehnt отверга- 拒绝"),
    (WordSense::Demands, "must has_to have_to needs_to need_to as_long debe deben deve devem doit doivent muss mussen долж- 必须"),
    (WordSense::EmptyWord, "epsilon varepsilon lambda empty_string empty_word cadena_vacia palabra_vacia cadeia_vazia palavra_vazia
        mot_vide leere_wort пустое_слово пустая_строка 空串"),
    (WordSense::Everything, "everything anything all star todo tudo tout alles все"),
    (WordSense::Admits, "included accepted allowed counts incluid- aceptad- aceita inclus accepte enthalten akzeptiert входит включ- 包含 包括 接受"),
    (WordSense::Numbers, "question problem exercise task pregunta problema ejercicio questao exercicio exercice aufgabe задача задание"),
    (WordSense::Rules, "rule rules producti- gramma- regla reglas producci- gramat- regra regras produc- regle regles regel regeln
        produktion- правил- грамматик- 产生式 文法"),
    (WordSense::Points, "point points pt pts marks puntos pontos punkte балл- 分"),
    (WordSense::Defines, "let define sea seja soit sei пусть 令 设"),
    (WordSense::Short, "is so my re to of it we an as by be on er es la el le un um de da en ist at for all any"),
];

/// What judging one byte of prose counts against the `steps` limit.
pub const STEPS_PER_BYTE: usize = 1000;

struct Lexicon {
    whole: FxHashMap<String, Vec<WordSense>>,
    stems: Vec<(String, WordSense)>,
}

static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let mut lexicon = Lexicon { whole: FxHashMap::default(), stems: Vec::new() };
    for &(role, words) in WORDS {
        for word in words.split_whitespace().map(fold) {
            match word.strip_suffix('-') {
                Some(stem) => lexicon.stems.push((stem.into(), role)),
                None if word.contains(is_han) => lexicon.stems.push((word, role)),
                None => lexicon.whole.entry(word).or_default().push(role),
            }
        }
    }
    lexicon
});

/// A word without its case and accents.
pub fn fold(word: &str) -> String {
    word.nfd().filter(|&mark| !is_combining_mark(mark)).flat_map(char::to_lowercase).collect()
}

/// Chinese puts no space between words.
pub fn is_han(character: char) -> bool {
    matches!(character, '\u{3400}'..='\u{9fff}')
}

fn has_role(folded: &str, role: WordSense) -> bool {
    let fits =
        |stem: &str| if stem.contains(is_han) { folded.contains(stem) } else { folded.starts_with(stem) };
    LEXICON.whole.get(folded).is_some_and(|roles| roles.contains(&role))
        || LEXICON.stems.iter().any(|(stem, known)| *known == role && fits(stem))
}

/// The runs of letters in `text`.
pub fn runs(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| !letter.is_alphabetic() || "εΣδ".contains(letter)).filter(|run| !run.is_empty())
}

/// Whether a run of letters is a word of a human language, rather than symbols or names.
pub fn is_word(run: &str, context: &Context) -> bool {
    let is_foreign = |letter| !context.is_symbol(letter);
    if !run.chars().any(is_foreign) {
        return false;
    }
    if run.contains(is_han) {
        return true;
    }
    let folded = fold(run);
    let length = folded.chars().count();
    let is_cased =
        !run.chars().skip(1).any(char::is_uppercase) || length > 3 && !run.contains(char::is_lowercase);
    let is_spelt_sign =
        ["eps", "epsilon", "lambda", "lamda", "phi", "sigma", "emptyset"].contains(&folded.as_str());
    let is_like_symbols = ["abcde", "uvwxyz"].iter().any(|usual| folded.chars().all(|c| usual.contains(c)));
    let has_vowel = folded.contains(|letter: char| "aeiouy".contains(letter) || !letter.is_ascii());
    let is_known = length > 1 && LEXICON.whole.contains_key(&folded);
    is_cased && is_known || is_cased && length > 2 && has_vowel && !is_like_symbols && !is_spelt_sign
}

/// Whether `text` has a word of a human language.
pub fn is_prose(text: &str, context: &Context) -> bool {
    runs(text).any(|run| is_word(run, context))
}

/// The first word of `text` that has this role.
pub fn find(text: &str, role: WordSense) -> Option<&str> {
    let words: Vec<String> = runs(text).map(fold).collect();
    runs(text).nth((0..words.len()).find(|&at| plays(&words, at, role))?)
}

pub fn says(text: &str, role: WordSense) -> bool {
    find(text, role).is_some()
}

/// Whether `word` is "answer" or "solution", and nothing more.
pub fn is_answer_word(word: &str) -> bool {
    let word = fold(word);
    Term::Answer.fits(&word) || ["ans", "答", "解"].contains(&word.as_str())
}

/// Whether `text` is a short claim that the empty word is in the language.
pub fn claims_empty_word(text: &str) -> bool {
    (text.contains(['ε', 'ϵ', 'λ']) || says(text, WordSense::EmptyWord))
        && says(text, WordSense::Admits)
        && !says(text, WordSense::Negates)
        && !text.contains([':', '*'])
        && runs(text).count() <= 6
}

/// Whether `text` says that it gives examples.
pub fn gives_examples(text: &str) -> bool {
    says(text, WordSense::Example)
}

/// Whether the word at `at`, alone or with the next, has this role.
fn plays(words: &[String], at: usize, role: WordSense) -> bool {
    has_role(&words[at], role)
        || words.get(at + 1).is_some_and(|next| has_role(&format!("{}_{next}", words[at]), role))
}

/// The word or sign by which `text` may change the language.
pub fn amendment(text: &str) -> Option<&str> {
    let written: Vec<&str> = runs(text).collect();
    let words: Vec<String> = written.iter().copied().map(fold).collect();
    let any_in = |from: usize, to: usize, role| {
        words[from..to.min(words.len())].iter().any(|word| has_role(word, role))
    };
    let is_letter =
        |at: usize| written.get(at).is_some_and(|name| name.len() == 1 && name.as_bytes()[0] > b'e');
    let amends = |&at: &usize| {
        plays(&words, at, WordSense::Amends)
            || plays(&words, at, WordSense::Alters)
            || has_role(&words[at], WordSense::Also) && !any_in(at, at + 3, WordSense::Restates)
            || has_role(&words[at], WordSense::Where) && is_letter(at + 1) && !text.contains(char::is_numeric)
            || has_role(&words[at], WordSense::Negates)
                && (any_in(at + 1, at + 2, WordSense::Refers)
                    || !any_in(at.saturating_sub(3), at + 5, WordSense::Describes))
    };
    (0..words.len()).find(amends).map(|at| written[at]).or_else(|| condition(text))
}

/// A bound on a letter, such as `n ≥ 1`, outside a set that describes the language.
fn condition(text: &str) -> Option<&str> {
    let outside = &text[..text.find('{').unwrap_or(text.len())];
    outside.match_indices(['≥', '≤', '≠', '>', '<']).find_map(|(at, sign)| {
        let mut before = outside[..at].trim_end().chars().rev();
        let is_letter = before.next().is_some_and(|letter| "ijkmnp".contains(letter));
        (is_letter && !before.next().is_some_and(|other| other.is_alphabetic() || "</".contains(other)))
            .then_some(sign)
    })
}

/// The first word of `text`, if it carries on what stands before it: "followed by 1", "with no 00".
pub fn continuation(text: &str) -> Option<&str> {
    let text = text.trim_start_matches([' ', ',', '(', '\t', '\n']);
    let first = runs(text).next().filter(|first| text.starts_with(first))?;
    let opening = fold(first.get(..3).filter(|_| first.contains(is_han)).unwrap_or(first));
    (has_role(&opening, WordSense::Continues) || has_role(&opening, WordSense::Where)).then_some(first)
}

/// The note that `text` was skipped, or the refusal if it may change the language.
pub fn skip(text: &str, span: Span) -> Result<Diagnostic, Diagnostic> {
    match amendment(text) {
        Some(word) => Err(refusal(text, word, span)),
        None => Ok(Diagnostic::note(Code::SkippedText, format!("skipped `{}`", excerpt(text))).at(span)),
    }
}

/// Says that `text` may change the language, because of `cause` in it.
pub fn refusal(text: &str, cause: &str, span: Span) -> Diagnostic {
    let text = text.trim_end().strip_suffix(')').filter(|inner| !inner.contains('(')).unwrap_or(text);
    let message = format!("`{}` may change the answer, since it says `{}`", excerpt(text), excerpt(cause));
    Diagnostic::error(Code::Prose, message)
        .at(span)
        .hint("write the change into the answer itself, and give one answer")
}

/// The opening of `text`, on one line.
pub fn excerpt(text: &str) -> String {
    let text = text.trim();
    let line = text.lines().next().unwrap_or_default();
    let shown = &line[..line.floor_char_boundary(72)];
    if shown.len() < text.len() { format!("{shown}…") } else { shown.into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refusal_quotes_no_lone_bracket() {
        assert!(
            refusal("it must be even)", "must", Span::default()).message.starts_with("`it must be even` ")
        );
    }

    #[test]
    fn descriptions_pass_and_amendments_do_not() {
        for (text, cause) in [
            ("Words that do not contain 101", None),
            ("Cadenas sin dos ceros consecutivos", None),
            ("不含连续的0的串", None),
            ("everything except the empty word", Some("except")),
            ("all words not matching", Some("not")),
            ("Außer 00", Some("Außer")),
            ("it should be a star", Some("should")),
            ("where x is any letter", Some("where")),
            ("for n ≥ 2", Some("≥")),
        ] {
            assert_eq!(amendment(text), cause, "{text}");
        }
    }
}
