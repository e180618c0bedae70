//! Marks "equal" or "not equal". Where the sides differ, the claim is one part and its witness another.

use super::Identity;
use crate::automata::Word;
use crate::diagnostic::{Code, Diagnostic, shown};
use crate::limits::Limits;
use crate::notation::lists::{Claim, Listed, read_claim, write_list};
use crate::problem::credit::Parts;
use crate::problem::{Answer, Reveal, Settings};
use crate::tasks::assessment::{Assessment, Finding, Understood};
use crate::tasks::marker::{Marker, Refusal};

impl Marker for Identity {
    type Reading = Claim;

    fn read(&self, answer: &Answer, settings: &Settings, limits: &Limits) -> Result<Self::Reading, Refusal> {
        Ok(read_claim(answer.text(), &settings.alphabet, &settings.context(limits))?)
    }

    fn mark(
        &self,
        claim: &mut Self::Reading,
        settings: &Settings,
        _limits: &Limits,
    ) -> Result<Assessment, Refusal> {
        let spell = |word: &Word| shown(&settings.alphabet.spell(word)).to_owned();
        let in_left = |word: &Word| self.left.minimal.accepts(word);
        let is_witness = |listed: &Listed| in_left(&listed.word) != self.right.minimal.accepts(&listed.word);
        let witnesses = if claim.is_equal { &[][..] } else { &claim.witnesses };

        let mut findings = Vec::new();
        let mut find = |reveal, note| findings.push(Finding { reveal, note });
        let failed = witnesses.iter().find(|listed| !is_witness(listed));
        if let Some(Listed { word, span }) = failed {
            let sides = if in_left(word) { "both sides match" } else { "neither side matches" };
            let message = format!("{sides} `{}`, so it does not tell them apart", spell(word));
            find(Reveal::Counterexample, Diagnostic::error(Code::NotAWitness, message).at(*span));
        }
        let right = match &self.witness {
            None if claim.is_equal => 2,
            None => {
                find(
                    Reveal::Counterexample,
                    Diagnostic::error(Code::SidesEqual, "the two sides match the same words"),
                );
                0
            }
            Some(word) if claim.is_equal => {
                let side = if in_left(word) { "left" } else { "right" };
                let message = format!("the sides differ: only the {side} matches `{}`", spell(word));
                find(Reveal::Counterexample, Diagnostic::error(Code::SidesDiffer, message));
                0
            }
            Some(_) if witnesses.is_empty() => {
                let note =
                    Diagnostic::error(Code::NoWitness, "the answer names no word that tells the sides apart");
                find(Reveal::Verdict, note.hint("give a word that only one side matches"));
                1
            }
            Some(_) => 1 + usize::from(failed.is_none()),
        };
        let doubt = match right {
            1 => claim.mentioned.iter().find(|listed| is_witness(listed)),
            2 => witnesses.first().filter(|_| claim.is_loose),
            _ => None,
        };
        if let Some(Listed { word, span }) = doubt {
            let message = format!(
                "`{}` tells the sides apart, but it is unclear whether it is meant as the witness",
                spell(word)
            );
            find(Reveal::Counterexample, Diagnostic::warning(Code::UnclearWitness, message).at(*span));
        }
        let parts = Parts::new(right, 2, "part").beyond(1);
        Ok(Assessment::by_parts(parts, findings, doubt.is_some(), settings))
    }

    fn restate(&self, claim: Claim, settings: &Settings) -> (Understood, Vec<Diagnostic>) {
        let text = match &claim.witnesses[..] {
            _ if claim.is_equal => "equal".to_owned(),
            [] => "not equal, with no witness".to_owned(),
            witnesses => format!(
                "not equal: {}",
                write_list(witnesses.iter().map(|listed| &listed.word), &settings.alphabet)
            ),
        };
        (Understood::Text(text), Vec::new())
    }
}
