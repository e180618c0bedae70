//! Writes a pushdown automaton with all its conventions, so that it reads back the same under any others.

use std::collections::BTreeSet;

use crate::automata::Alphabet;
use crate::diagnostic::Code;
use crate::language::{Language, Pushdown, accept_by_name, spell_stack};
use crate::limits::Limits;
use crate::notation::{self, Context, Plus, machine};

/// A drawing may have stack symbols that typed text takes for markup. Then letters stand for them.
pub fn write(pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let own = text(pushdown, alphabet);
    if keeps_stack(&own, pushdown, alphabet) { own } else { text(&pushdown.with_lettered_stack(), alphabet) }
}

fn keeps_stack(text: &str, pushdown: &Pushdown, alphabet: &Alphabet) -> bool {
    let limits = &Limits::default();
    let plain = Context::new(Some(alphabet), Plus::Auto, limits);
    let stacks = |pushdown: &Pushdown| {
        BTreeSet::from_iter(pushdown.moves().map(|(_, label)| (label.pop.clone(), label.push.clone())))
    };
    match notation::read(text, &Context { context_free: Some(&pushdown.conventions), ..plain }) {
        Ok(reading) => matches!(&reading.language, Language::Pushdown(read)
            if read.conventions == pushdown.conventions && stacks(read) == stacks(pushdown)),
        Err(fault) => fault.code == Code::PastLimit,
    }
}

fn text(pushdown: &Pushdown, alphabet: &Alphabet) -> String {
    let names = machine::writable_names(pushdown.machine(), alphabet);
    let mut lines = machine::declarations(pushdown.machine(), &names);
    lines.push(format!("stack: {}", spell_stack(&pushdown.conventions.stack)));
    lines.push(format!("accept by {}", accept_by_name(pushdown.conventions.accept_by)));
    let moves =
        pushdown.moves().map(|(each, label)| format!("{} → {}: {label}", names[each.from], names[each.to]));
    lines.extend(moves.chain(pushdown.moves().next().is_none().then(|| "transitions: none".to_owned())));
    lines.join("\n")
}
