//! Takes the question, which students copy or reword, from their own work.

use std::ops::Range;

use super::likeness::{LONGEST_PROMPT, Likeness, NEAR_PROMPTS, essence, gist};
use super::openings::is_plain_regex;
use crate::document::{Block, Kind};
use crate::language::compare;
use crate::notation;
use crate::problem::credit::size;
use crate::text::{Sense, label, lexicon, prose};

impl Likeness<'_> {
    /// The part of a section's `body` that is the student's own.
    pub fn own_part(&self, body: Range<usize>, problem: usize) -> Range<usize> {
        let view = self.view;
        if let [only] = view.outline.blocks_in(body.clone())
            && self.assignment.sheet.is_none()
            && !view.outline.text_of(only).contains('\n')
            && is_plain_regex(view.outline.text_of(only))
        {
            return view.without_rules(body);
        }
        let mut own = self.without_titles(self.without_sheet(view.without_rules(body)), problem);
        let Some((first, piece)) = view.pieces(own.clone()).next() else { return own };
        let opening = view.text(piece);
        if !first.is_text() || !prose::has_words(opening.as_str()) {
            return own;
        }
        let asked = self.after_prompt(own.clone(), problem);
        let sets_task =
            prose::runs(opening.as_str()).next().is_some_and(|word| prose::says(word, Sense::Command));
        own.start = asked.unwrap_or(own.start);
        own.start = self.after_given(own.clone(), problem).unwrap_or(own.start);
        let reach = if asked.is_some() || sets_task { usize::MAX } else { 1 };
        let mark = view
            .pieces(own.clone())
            .take(reach)
            .find_map(|(_, piece)| Some((piece.start, self.after_mark(piece)?)));
        if let Some((start, end)) = mark {
            // Two marks are two answers, and the judge must see both.
            let is_alone = view.pieces(end..own.end).all(|(_, piece)| self.after_mark(piece).is_none());
            let is_answered =
                !view.without_rules(end..own.end).is_empty() || !view.holds_work(own.start..start);
            own.start = if is_alone && is_answered { end } else { own.start };
        }
        view.without_rules(own)
    }

    /// Less the headings that it opens with, unless they are the prompt or may change the answer.
    fn without_titles(&self, range: Range<usize>, problem: usize) -> Range<usize> {
        let is_title = |(block, piece): &(&Block, Range<usize>)| {
            matches!(block.kind, Kind::Heading(_)) && {
                let title = self.view.text(piece.clone());
                let is_remark =
                    prose::runs(title.as_str()).count() <= 3 && prose::amendment(title.as_str()).is_some();
                prose::has_words(title.as_str())
                    && prose::is_only_words(title.as_str())
                    && !is_remark
                    && self.after_prompt(piece.start..range.end, problem).is_none()
            }
        };
        let last = self.view.pieces(range.clone()).take_while(is_title).last();
        last.map_or(range.clone(), |(_, title)| self.view.without_rules(title.end..range.end))
    }

    /// Less the blocks at both ends that the sheet has too.
    fn without_sheet(&self, range: Range<usize>) -> Range<usize> {
        let Some(sheet) = &self.assignment.sheet else { return range };
        let unlabelled =
            |text: &str| gist(label::unlabelled(self.view.plain(text).as_str(), &self.view.context));
        let gists = self
            .sheet
            .get_or_init(|| sheet.blocks().iter().map(|block| unlabelled(sheet.text_of(block))).collect());
        let pieces: Vec<_> = self
            .view
            .pieces(range.clone())
            .map(|(block, piece)| (unlabelled(&self.view.outline.text()[piece.clone()]), block, piece))
            .collect();
        let is_worded = |at: usize| {
            pieces[at].1.is_text() && prose::has_words(self.view.text(pieces[at].2.clone()).as_str())
        };
        // A formula is the sheet's only where it follows what it follows there: elsewhere it may be the answer.
        let is_copied = |at: usize| match at.checked_sub(1).filter(|_| !is_worded(at)) {
            Some(above) => {
                gists.windows(2).any(|pair| pair[0].ends_with(&pieces[above].0) && pair[1] == pieces[at].0)
            }
            None => {
                is_worded(at)
                    && gists
                        .iter()
                        .any(|known| known.ends_with(&pieces[at].0) && 2 * pieces[at].0.len() > known.len())
            }
        };
        // The lines of one machine stay together, though the sheet began it.
        let is_apart = |at: usize| {
            let gap = |at: usize| {
                self.view.outline.text()[pieces[at - 1].2.end..pieces[at].2.start].matches('\n').count()
            };
            at == 0
                || at == pieces.len()
                || gap(at) > 1
                || !pieces[at].1.is_text()
                || prose::is_only_words(self.view.text(pieces[at - 1].2.clone()).as_str())
                    && !self.view.text(pieces[at - 1].2.clone()).as_str().contains(": ")
        };
        let copied = (0..pieces.len()).take_while(|&at| is_copied(at)).count();
        let first = (0..=copied).rev().find(|&at| is_apart(at)).unwrap_or(0);
        let last = (first..pieces.len()).rev().find(|&at| !is_copied(at) || !is_apart(at));
        last.map_or(
            range.end..range.end,
            |last| if first == 0 { range.start } else { pieces[first - 1].2.end }..pieces[last].2.end,
        )
    }

    /// The end of the prompt that `range` opens with, copied exactly or in whole sentences that are nearly it.
    fn after_prompt(&self, range: Range<usize>, problem: usize) -> Option<usize> {
        const NEARLY: f64 = 0.85;
        let (mut copied, longest) = (String::new(), self.prompts(problem).iter().map(String::len).max()?);
        for (_, piece) in self.view.pieces(range) {
            let text = self.view.text(piece.clone());
            for (place, character) in essence(text.as_str()) {
                copied.push(character);
                if copied.len() > 2 * longest {
                    return None;
                }
                let rest = &text.as_str()[place.end..];
                let tail = || rest.split(char::is_whitespace).next().unwrap_or(rest);
                if self.prompts(problem).contains(&copied) && gist(tail()).is_empty() {
                    let end = text.span(0..place.end + tail().len()).end as usize;
                    return Some(if rest.trim_end() == tail() { piece.end } else { piece.start + end });
                }
            }
            let is_near = |prompt: &String| strsim::normalized_levenshtein(&copied, prompt) > NEARLY;
            if copied.len() > 2 * LONGEST_PROMPT {
                break;
            }
            if text.as_str().trim_end().ends_with(['.', '?', ':'])
                && self.prompts(problem).iter().take(NEAR_PROMPTS).any(is_near)
            {
                return Some(piece.end);
            }
        }
        None
    }

    /// The end of the first block that is set apart, if it is the problem's `given` again and work follows it.
    fn after_given(&self, range: Range<usize>, problem: usize) -> Option<usize> {
        let problem = &self.assignment.problems[problem];
        let given = problem.given.as_ref()?.written();
        let (_, piece) = self
            .view
            .pieces(range.clone())
            .find(|(block, _)| matches!(block.kind, Kind::Drawing(_) | Kind::Table))?;
        let (limits, alphabet) = (self.view.context.limits, &problem.settings.alphabet);
        let shown =
            notation::read(&self.view.outline.text()[piece.clone()], &problem.settings.context(limits))
                .ok()?
                .language;
        let is_copy =
            size(&shown) == size(given) && compare(&shown, given, alphabet, limits).ok()?.is_equivalent();
        (is_copy && self.view.holds_work(piece.end..range.end)).then_some(piece.end)
    }

    /// The end of the `Answer:` or `My answer:` that `piece` opens with.
    fn after_mark(&self, piece: Range<usize>) -> Option<usize> {
        let text = self.view.text(piece.clone());
        let shown = text.as_str().trim_start_matches(['#', '-', '*', '>', ' ', '\t']);
        let shown = shown
            .split_once(' ')
            .filter(|(word, _)| lexicon::means(word, Sense::Own))
            .map_or(shown, |(_, rest)| rest);
        let word = prose::runs(shown)
            .next()
            .filter(|word| shown.starts_with(word) && prose::says(word, Sense::Answer))?;
        let rest = shown[word.len()..].trim_start_matches([':', '.']);
        let mark = &shown[..shown.len() - rest.len()];
        if rest.trim().is_empty() {
            Some(piece.end)
        } else {
            (mark != word).then(|| piece.start + text.span_of(mark).end as usize)
        }
    }
}
