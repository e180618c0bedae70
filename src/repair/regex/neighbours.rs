//! Every edit of a part of one tree, each with the words of the sample that it would then accept.

use super::change::{Chain, Change, Patch, Site};
use super::flow::{Flow, Passage};
use super::matcher::{Filling, Matcher};
use super::sample::Marks;
use super::tokens::{Atom, SIGNS};
use super::tree::NodeKind;
use crate::language::Repetition;

/// In a longer list of parts, only short runs are edited.
pub const LONG_LIST: usize = 24;
const SHORT_RUN: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    /// Report only the edits that set every word right.
    Finish,
    /// Every edit. In a loop its words are an estimate: those of a match that goes through it just once.
    Survey,
}

/// How much a part's passage tells of an edit there.
#[derive(Clone, Copy, PartialEq)]
enum Setting {
    /// Everything, since no match passes the part twice.
    Straight,
    /// Enough to rule out most edits.
    Loop,
    /// Nothing, since the part is inside an opaque node.
    Opaque,
}

#[derive(Clone, Copy)]
struct Surroundings {
    setting: Setting,
    /// The words accepted without the part; in a loop, only worked out where they are of use.
    others: Marks,
    /// The outermost loop or opaque node around the part, and the words accepted without that.
    anchor: Option<(usize, Marks)>,
}

pub struct Neighbours<'a, F> {
    pub matcher: &'a Matcher<'a>,
    pub flow: &'a Flow,
    pub atoms: &'a [Atom],
    pub accepted: Marks,
    pub report: F,
    aim: Aim,
    /// The wrong words that an edit must set right, if that is the aim.
    missed: Marks,
    extra: Marks,
    may_grow: bool,
    may_shrink: bool,
}

impl<'a, F: FnMut(&Patch, Marks)> Neighbours<'a, F> {
    /// `flow` has followed `matcher`, and `atoms` starts with `ε`.
    pub fn new(matcher: &'a Matcher<'a>, flow: &'a Flow, atoms: &'a [Atom], aim: Aim, report: F) -> Self {
        let (accepted, wanted) = (flow.accepted(matcher), matcher.sample.wanted);
        let is_bound = aim == Aim::Finish && matcher.tree.is_monotone();
        let (missed, extra) =
            if is_bound { (wanted - accepted, accepted - wanted) } else { Default::default() };
        let (may_grow, may_shrink) = (extra.is_empty(), missed.is_empty());
        Self { matcher, flow, atoms, accepted, report, aim, missed, extra, may_grow, may_shrink }
    }

    /// The edits of parts and of runs of parts.
    pub fn edit_parts(&mut self) {
        self.visit(
            self.matcher.tree.root(),
            &Surroundings { setting: Setting::Straight, others: Marks::NONE, anchor: None },
        );
    }

    fn visit(&mut self, node: usize, outside: &Surroundings) {
        let Some(context) = self.try_site(Site::whole(node), outside) else { return };
        let (kind, parts) = (self.matcher.tree.nodes[node].kind, self.matcher.tree.children(node));
        let setting = match kind {
            _ if kind.is_opaque() => Setting::Opaque,
            NodeKind::Repeat(Repetition::Star | Repetition::OneOrMore)
                if context.setting == Setting::Straight =>
            {
                Setting::Loop
            }
            _ => context.setting,
        };
        let anchor = context.anchor.or((setting != Setting::Straight).then_some((node, context.others)));
        let inside = &Surroundings { setting, anchor, ..context };
        parts.iter().for_each(|&part| self.visit(part, inside));
        if !matches!(kind, NodeKind::Concat | NodeKind::Union) {
            return;
        }
        let longest = if parts.len() > LONG_LIST { SHORT_RUN } else { parts.len() - 1 };
        for from in 0..parts.len() {
            // What a run cannot mend, no run inside it can.
            for to in (from + 2..=parts.len().min(from + longest)).rev() {
                if self.try_site(Site { node, run: Some((from as u16, to as u16)) }, inside).is_none() {
                    break;
                }
            }
        }
    }

    /// Tries the edits of `site` and gives its context. `None` if no final edit can lie within it: such an
    /// edit must be on every match of every wrongly accepted word, and within reach of every missed word.
    fn try_site(&mut self, site: Site, outside: &Surroundings) -> Option<Surroundings> {
        let Matcher { sample, budget, .. } = self.matcher;
        budget.charge(4);
        let passage = &self.flow.at(site, self.matcher);
        let is_suspect = if outside.setting == Setting::Opaque {
            self.may_shrink || self.accepted_with(site, Filling::Anything, outside).includes(self.missed)
        } else {
            self.leads_on(passage.entered, passage).includes(self.missed)
                && sample.words_with(passage.left & passage.good_exits).includes(self.extra)
        };
        if !is_suspect || budget.is_spent() {
            return None;
        }
        let context = Surroundings { others: self.others(site, outside), ..*outside };
        (context.others & self.extra).is_empty().then(|| {
            self.edit(site, passage, &context);
            context
        })
    }

    /// The words in which one of `marks` is at or before a good exit.
    #[inline(always)]
    fn leads_on(&self, marks: Marks, passage: &Passage) -> Marks {
        let sample = self.matcher.sample;
        sample.words_with(marks.slide(sample.letters) & passage.good_exits)
    }

    fn accepted_with(&self, site: Site, filling: Filling, context: &Surroundings) -> Marks {
        let (anchor, others) = context.anchor.unwrap_or((self.matcher.tree.root(), Marks::NONE));
        let passage = self.flow.of(anchor);
        let left = self.matcher.around(anchor, site, filling, passage.entered);
        self.matcher.sample.words_with(left & passage.good_exits) | others
    }

    /// The words accepted without `site`.
    fn others(&self, site: Site, outside: &Surroundings) -> Marks {
        let Matcher { tree, sample, budget } = *self.matcher;
        let holder = if site.run.is_some() { Some(site.node) } else { tree.nodes[site.node].parent };
        let Some(holder) = holder else { return outside.others };
        let passage = self.flow.of(holder);
        let round_about = match (tree.nodes[holder].kind, outside.setting) {
            (NodeKind::Concat | NodeKind::Repeat(Repetition::OneOrMore), _) => return outside.others,
            (NodeKind::Union, Setting::Straight) => {
                let (whole, parts) = ([site.node], tree.children(holder));
                let inside = if site.run.is_some() { site.children(tree) } else { &whole };
                budget.charge(parts.len());
                let siblings =
                    parts.iter().filter(|&&part| part < inside[0] || part > inside[inside.len() - 1]);
                siblings.fold(Marks::NONE, |all, &part| all | self.flow.of(part).left)
            }
            (_, Setting::Straight) => passage.entered,
            (_, setting) if self.may_grow && (self.aim == Aim::Finish || setting == Setting::Opaque) => {
                return outside.others;
            }
            _ => return self.accepted_with(site, Filling::Nothing, outside),
        };
        outside.others | sample.words_with(round_about & passage.good_exits)
    }

    /// Reports `change` if it suits the aim.
    #[inline(always)]
    fn attempt(&mut self, site: Site, change: Change, passage: &Passage, context: &Surroundings) {
        let matcher = self.matcher;
        matcher.budget.charge(2);
        if context.setting == Setting::Opaque {
            return self.match_anew(site, change, context);
        }
        // The places reached at some point of the site, with the change and without, and the good ones there.
        let Passage { entered, left, good_entries, good_exits } = *passage;
        let (new, old, good) = match change {
            Change::Before(atom) => (matcher.atom(atom, entered), entered, good_entries),
            Change::After(atom) => (matcher.atom(atom, left), left, good_exits),
            Change::Replace(atom) => (matcher.atom(atom, entered), left, good_exits),
            Change::Alternative(chain) => (left | matcher.atom(chain.atoms()[0], entered), left, good_exits),
            Change::AddSign(Repetition::Optional) => (left | entered, left, good_exits),
            _ => (matcher.filled(site, Filling::Changed(&change), entered), left, good_exits),
        };
        let accepted = matcher.sample.words_with(new & good) | context.others;
        if self.aim == Aim::Survey
            || context.setting == Setting::Straight && accepted == matcher.sample.wanted
        {
            (self.report)(&Patch { site, change }, accepted);
        } else if context.setting == Setting::Loop
            // An edit that only adds accepts at least its estimate. A missed word must reach a new place.
            && (!change.only_adds() || matcher.sample.wanted.includes(accepted))
            && self.leads_on(new - old, passage).includes(self.missed)
        {
            self.match_anew(site, change, context);
        }
    }

    fn match_anew(&mut self, site: Site, change: Change, context: &Surroundings) {
        if !self.matcher.budget.is_spent() {
            let accepted = self.accepted_with(site, Filling::Changed(&change), context);
            if self.aim == Aim::Survey || accepted == self.matcher.sample.wanted {
                (self.report)(&Patch { site, change }, accepted);
            }
        }
    }

    /// Of edits that give the same expression, only one is tried.
    fn edit(&mut self, site: Site, passage: &Passage, context: &Surroundings) {
        let (tree, atoms, may_grow, may_shrink) =
            (self.matcher.tree, self.atoms, self.may_grow, self.may_shrink);
        let (node, holder) = (&tree.nodes[site.node], site.holder(tree));
        let mut attempt = |change| self.attempt(site, change, passage, context);
        match node.kind {
            NodeKind::Leaf(leaf) => {
                let others = atoms.iter().filter(|atom| atom.leaf != leaf);
                others.for_each(|&atom| attempt(Change::Replace(atom)));
            }
            NodeKind::Repeat(sign) => other_signs(sign).for_each(|sign| attempt(Change::SetSign(sign))),
            NodeKind::Union | NodeKind::Concat => {
                let parts = site.children(tree).len() as u16;
                (1..parts).for_each(|cut| attempt(Change::Split(cut)));
                if parts > 2 {
                    attempt(Change::Swap);
                }
            }
            _ => {}
        }
        if holder == Some(NodeKind::Concat) || holder == Some(NodeKind::Union) && may_shrink {
            attempt(Change::Delete);
        }
        if may_grow && !matches!(node.kind, NodeKind::Repeat(sign) if SIGNS.contains(&sign)) {
            SIGNS.into_iter().for_each(|sign| attempt(Change::AddSign(sign)));
        }
        if may_grow && holder != Some(NodeKind::Union) {
            atoms.iter().for_each(|&atom| attempt(Change::Alternative(Chain::default().then(atom))));
        }
        if node.kind != NodeKind::Concat {
            let is_first = holder != Some(NodeKind::Concat)
                || node.parent.is_some_and(|parent| tree.children(parent)[0] == site.node);
            for &atom in atoms[1..].iter().filter(|atom| may_grow || !atom.is_nullable()) {
                attempt(Change::After(atom));
                if is_first {
                    attempt(Change::Before(atom));
                }
            }
        }
    }
}

/// No sign, the other signs, and for a power those with a bound nearby.
fn other_signs(sign: Repetition) -> impl Iterator<Item = Option<Repetition>> {
    let mut powers = Vec::new();
    if let Repetition::Power { min, max } = sign {
        let near = |bound: u32| bound.saturating_sub(2)..=bound.saturating_add(2);
        for min in near(min).chain([0]) {
            let maxima = near(max.unwrap_or(min)).filter(|&max| max >= min).map(Some).chain([None]);
            powers.extend(maxima.map(|max| Repetition::Power { min, max }));
        }
    }
    let signs = SIGNS.into_iter().chain(powers).filter(move |other| other.bounds() != sign.bounds());
    signs.map(Some).chain([None])
}
