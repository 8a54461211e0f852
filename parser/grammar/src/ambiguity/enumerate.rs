//! Builds every phrase of every nonterminal, the shortest first, until one comes about twice.
//!
//! One tree for each phrase is enough: a sentence with two trees has a lowest node at which they
//! differ, and there two productions, or two ways to cut the phrase, give the same.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::forest::{Ambiguity, Forest, Move};
use crate::dijkstra::dijkstra;
use crate::{Grammar, Symbol};

const LONGEST_SENTENCE: usize = 16;
const MOST_STEPS: usize = 3_000_000;
const STEPS_OF_A_PROOF: usize = 100;

/// The phrases of one symbol that have one length, each with its first tree.
type Phrases = IndexMap<Vec<usize>, usize, FxBuildHasher>;

/// Where a nonterminal stands in its shortest sentence.
#[derive(Clone, Copy)]
struct Context {
    /// How many terminals stand around it.
    length: usize,
    /// The production that holds it, and its place there. `None` for the start symbol.
    parent: Option<(usize, usize)>,
}

/// Tells `found` of each ambiguity, in the order of the lengths of their sentences, until it says
/// false. Gives the length up to which no sentence has been passed over.
pub fn among_short_phrases(grammar: &Grammar, mut found: impl FnMut(Ambiguity) -> bool) -> usize {
    let forest = Forest::new(grammar);
    let contexts = contexts(&forest);
    let phrases = vec![Vec::new(); grammar.nonterminals().len()];
    let mut search = Search { forest, contexts, phrases, seconds: FxHashSet::default(), steps: 0 };
    let stop = (0..=LONGEST_SENTENCE).find(|&length| search.round(length, &mut found).is_none());
    stop.map_or(LONGEST_SENTENCE, |it| it.saturating_sub(1))
}

struct Search<'g> {
    forest: Forest<'g>,
    contexts: Vec<Option<Context>>,
    /// By nonterminal, and then by length.
    phrases: Vec<Vec<Phrases>>,
    /// The second trees that have been reported: the production and the children of each.
    seconds: FxHashSet<(usize, Vec<usize>)>,
    steps: usize,
}

impl Search<'_> {
    /// Adds the phrases that fit into a sentence of `total` terminals and no shorter one. `None`
    /// ends the search.
    fn round(&mut self, total: usize, found: &mut impl FnMut(Ambiguity) -> bool) -> Option<()> {
        let grammar = self.forest.grammar;
        let own_length = |context: Option<Context>| total.checked_sub(context?.length);
        for (phrases, &context) in self.phrases.iter_mut().zip(&self.contexts) {
            phrases.extend(own_length(context).map(|_| Phrases::default()));
        }
        // A phrase may be made of one that is new in this round.
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for (number, production) in grammar.productions.iter().enumerate().rev() {
                let Some(length) = own_length(self.contexts[production.head]) else { continue };
                for (phrase, children) in self.combinations(&production.body, length)? {
                    let phrases = &mut self.phrases[production.head][length];
                    let Some(&first) = phrases.get(&phrase) else {
                        phrases.insert(phrase, self.forest.join(number, children));
                        has_grown = true;
                        continue;
                    };
                    let (own, first_children) = &self.forest.nodes[first];
                    let is_same = *own == Move::Production(number) && *first_children == children;
                    if !is_same && self.seconds.insert((number, children.clone())) {
                        let pair = [first, self.forest.join(number, children)];
                        let roots = pair.map(|it| self.embed(it, production.head));
                        self.steps += STEPS_OF_A_PROOF;
                        if self.forest.proof(roots).is_some_and(|it| !found(it)) {
                            return None;
                        }
                    }
                }
            }
        }
        Some(())
    }

    /// Each phrase of `length` that `body` has, with a tree for each symbol. `None` if the steps are
    /// used up.
    fn combinations(
        &mut self,
        body: &[Symbol],
        length: usize,
    ) -> Option<Vec<(Vec<usize>, Vec<usize>)>> {
        let mut starts = vec![(Vec::new(), Vec::new())];
        let mut least_left = self.forest.shortest.length(body).unwrap_or(usize::MAX);
        self.steps += body.len();
        starts.retain(|_| least_left <= length);
        for (place, &symbol) in body.iter().enumerate() {
            least_left -= self.forest.shortest.length(&[symbol]).unwrap_or(0).min(least_left);
            // A longer start takes longer to copy.
            let price = 1 + place / 8;
            for (phrase, children) in std::mem::take(&mut starts) {
                let most = length - least_left - phrase.len();
                let lengths = if place + 1 == body.len() { most..=most } else { 0..=most };
                let mut add = |more: &[usize], tree: usize| {
                    starts.push(([&phrase, more].concat(), [&children, &[tree][..]].concat()))
                };
                match symbol {
                    Symbol::Terminal(terminal) if lengths.contains(&1) => {
                        add(&[terminal], terminal)
                    }
                    Symbol::Terminal(_) => {}
                    Symbol::Nonterminal(inner) => lengths
                        .filter_map(|it| self.phrases[inner].get(it))
                        .flatten()
                        .for_each(|(more, &tree)| add(more, tree)),
                }
                if self.steps + starts.len() * price >= MOST_STEPS {
                    return None;
                }
            }
            self.steps += starts.len() * price;
        }
        starts.retain(|(phrase, _)| phrase.len() == length);
        (self.steps < MOST_STEPS).then_some(starts)
    }

    /// Puts a tree of `head` into its shortest sentence.
    fn embed(&mut self, mut tree: usize, mut head: usize) -> usize {
        while let Some((number, place)) = self.contexts[head].and_then(|it| it.parent) {
            let production = &self.forest.grammar.productions[number];
            let mut children: Vec<usize> = self.forest.shortest_trees(&production.body).collect();
            self.steps += children.len();
            children[place] = tree;
            (tree, head) = (self.forest.join(number, children), production.head);
        }
        tree
    }
}

/// `None` for a nonterminal that is in no sentence.
fn contexts(Forest { grammar, shortest, .. }: &Forest) -> Vec<Option<Context>> {
    let edges = |head, _: &_| {
        let mut edges = Vec::new();
        for &number in grammar.alternatives(head) {
            let body = &grammar.productions[number].body;
            let Some(all) = shortest.length(body) else { continue };
            for (place, &symbol) in body.iter().enumerate() {
                let Symbol::Nonterminal(inner) = symbol else { continue };
                let around = all - shortest.length(&[symbol]).unwrap_or(0);
                edges.push((around, inner, Some((number, place))));
            }
        }
        edges
    };
    let mut contexts = vec![None; grammar.nonterminals().len()];
    for (length, head, parent) in dijkstra((grammar.start, None), edges) {
        contexts[head] = Some(Context { length, parent });
    }
    contexts
}
