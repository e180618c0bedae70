//! Missing cases: alternatives of several atoms that admit a missed word and no wrong one.
//! Atom by atom they would not be found, as each is wrong until it is whole.

use super::change::{Chain, Change, Patch, Site};
use super::matcher::{Filling, Matcher};
use super::neighbours::Neighbours;
use super::sample::Marks;
use super::tokens::{ANY, Atom, EPSILON, Leaf, Leaves};
use super::tree::NodeKind;
use crate::automata::Alphabet;
use crate::language::{RegexKind, Repetition};

impl<F: FnMut(&Patch, Marks)> Neighbours<'_, F> {
    /// Reports the cases of up to `longest` atoms.
    pub fn add_cases(&mut self, longest: usize, leaves: &Leaves, alphabet: &Alphabet) {
        let Matcher { tree, sample, .. } = *self.matcher;
        let accepted = self.accepted;
        let missed = sample.words.iter().filter(|(_, end)| !(*end & (sample.wanted - accepted)).is_empty());
        let Some((word, end)) = missed.min_by_key(|(word, _)| word.len()) else { return };
        let leaf = |&symbol| leaves.find(&RegexKind::Symbol(alphabet.character(symbol)));
        let spelt: Vec<Leaf> = word.iter().map_while(leaf).collect();
        let chain_of = |leaves: &[Leaf]| {
            leaves.iter().fold(Chain::default(), |chain, &leaf| chain.then(Atom::bare(leaf)))
        };
        let longest = longest.min(Chain::LONGEST);
        self.extend_case(Chain::default(), sample.starts, longest.min(3), *end, accepted);
        let mut chains: Vec<Chain> =
            (2..=longest).flat_map(|len| spelt.windows(len)).take(24).map(chain_of).collect();
        let useful: Vec<Atom> = self
            .atoms
            .iter()
            .copied()
            .filter(|atom| atom.leaf == ANY || spelt.contains(&atom.leaf))
            .collect();
        let loops = useful.iter().filter(|atom| atom.sign() == Some(Repetition::Star));
        for (&middle, chain) in loops
            .flat_map(|middle| spelt.iter().zip(spelt.iter().skip(1)).take(3).map(move |pair| (middle, pair)))
        {
            let [first, last] = [*chain.0, *chain.1].map(Atom::bare);
            let rows: [&[Atom]; 3] = [&[first, middle], &[middle, last], &[first, middle, last]];
            let rows = rows.into_iter().filter(|row| row.len() <= longest);
            chains.extend(rows.map(|row| row.iter().copied().fold(Chain::default(), Chain::then)));
        }
        for node in 0..tree.nodes.len() {
            let site = Site::whole(node);
            if site.holder(tree) == Some(NodeKind::Union) || tree.nodes[node].kind == NodeKind::Leaf(EPSILON)
            {
                continue;
            }
            let is_clear = !tree.ancestors(node).any(|above| tree.nodes[above].kind.is_opaque());
            let passage = self.flow.of(node);
            for &chain in chains.iter().take_while(|_| !self.matcher.budget.is_spent()) {
                let is_case =
                    |after: Marks| after.includes(*end) && (accepted | sample.wanted).includes(after);
                let atoms = chain.atoms().iter();
                let left = atoms.fold(passage.entered, |marks, &atom| self.matcher.atom(atom, marks));
                if is_clear && !is_case(sample.words_with(left & passage.good_exits)) {
                    continue;
                }
                let change = Change::Alternative(chain);
                let after = self.matcher.accepted_with(site, Filling::Changed(&change));
                if is_case(after) {
                    (self.report)(&Patch { site, change }, after);
                }
            }
        }
    }

    /// Every case of the whole expression that starts with `chain` and matches the word `target`.
    fn extend_case(&mut self, chain: Chain, marks: Marks, longest: usize, target: Marks, accepted: Marks) {
        let Matcher { tree, sample, budget } = *self.matcher;
        let matched = marks & sample.ends;
        if chain.atoms().len() > 1 && !(matched & target).is_empty() && (matched - sample.wanted).is_empty() {
            let patch = Patch { site: Site::whole(tree.root()), change: Change::Alternative(chain) };
            (self.report)(&patch, accepted | matched);
        }
        if chain.atoms().len() < longest && !budget.is_spent() {
            for &atom in &self.atoms[1..] {
                budget.charge(2);
                let next = self.matcher.atom(atom, marks);
                if !(sample.words_with(next) & target).is_empty() {
                    self.extend_case(chain.then(atom), next, longest, target, accepted);
                }
            }
        }
    }
}
