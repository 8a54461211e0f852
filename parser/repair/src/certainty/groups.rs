//! "Whole or not at all": which edits stand or fall together, found by union-find.

use minic_ast::Span;
use minic_lexer::{LexError, LexErrorKind};
use rustc_hash::FxHashMap;

use super::{Applicability, Rules};
use crate::replay::Repair;

/// Edits that share one of these are in one group, as are those that share a line.
#[derive(PartialEq, Eq, Hash)]
enum Bond {
    Statement(usize),
    /// The blocks of a top-level item, if an edit opens or closes one of them.
    Blocks(usize),
}

struct Member {
    applicability: Applicability,
    is_applicable: bool,
    bonds: [Option<Bond>; 2],
}

/// A record for each edit that passes the rules, if all the others in its group do too. In order.
pub(crate) fn applicabilities(
    rules: &Rules,
    lex_errors: &[LexError],
    repairs: &[Repair],
    applicable: &[bool],
) -> Vec<Applicability> {
    let mut members: Vec<Member> = lex_errors.iter().map(|it| of_word(rules, it)).collect();
    let mut applicable = applicable.iter();
    for repairs in repairs.chunk_by(|one, next| rules.item_of(one) == rules.item_of(next)) {
        let is_reshaped = repairs.iter().any(|it| it.reshapes);
        let applicable = repairs.iter().zip(&mut applicable);
        members.extend(
            applicable.map(|(it, &is_applicable)| of_repair(rules, it, is_applicable, is_reshaped)),
        );
    }
    members.sort_by_key(|it| it.applicability.place);

    let mut groups = join_bonded(&members, rules.input.text);
    let mut is_whole = vec![true; members.len()];
    for (number, member) in members.iter_mut().enumerate() {
        member.applicability.group = groups.find(number);
        is_whole[member.applicability.group] &= member.is_applicable;
    }
    // A group is numbered by the offset of its first member, so that windows share no number.
    let named = |it: Applicability| Applicability {
        group: members[it.group].applicability.place.start as usize,
        ..it
    };
    members.iter().map(|it| it.applicability).filter(|it| is_whole[it.group]).map(named).collect()
}

/// `members` are in the order of the text.
fn join_bonded(members: &[Member], text: &str) -> Groups {
    let mut groups = Groups((0..members.len()).collect());
    let mut first_with = FxHashMap::default();
    let mut end_so_far = 0;
    for (number, Member { applicability, bonds, .. }) in members.iter().enumerate() {
        let between = end_so_far as usize..applicability.place.start.max(end_so_far) as usize;
        if number > 0 && !text[between].contains(['\n', '\r']) {
            groups.join(number - 1, number);
        }
        end_so_far = end_so_far.max(applicability.place.end);
        for bond in bonds.iter().flatten() {
            groups.join(*first_with.entry(bond).or_insert(number), number);
        }
    }
    groups
}

fn of_word(rules: &Rules, error: &LexError) -> Member {
    let phrase = rules.outline.phrases.around(error.span);
    let is_comment = matches!(error.kind, LexErrorKind::ForeignComment { .. });
    let reach =
        phrase.filter(|_| !is_comment).map_or(error.span, |it| rules.outline.phrases[it].span);
    Member {
        applicability: Applicability { place: error.span, group: 0, reach, routine: None },
        is_applicable: rules.applies_to_word(error),
        bonds: [phrase.map(|it| Bond::Statement(rules.outline.entries[it].statement)), None],
    }
}

fn of_repair(rules: &Rules, repair: &Repair, is_applicable: bool, is_reshaped: bool) -> Member {
    let phrases = &rules.outline.phrases;
    let item = rules.item_of(repair).filter(|_| is_reshaped && rules.concerns_blocks(repair));
    let extent = |item: usize| -> Span {
        phrases[item].span.to(phrases[rules.outline.phrases_of(item).end - 1].span)
    };
    let (place, reach, routine) = (repair.error.removed, rules.reach_of(repair), item.map(extent));
    Member {
        applicability: Applicability { place, group: 0, reach, routine },
        is_applicable,
        bonds: [
            repair.phrase.map(|it| Bond::Statement(rules.outline.entries[it].statement)),
            item.map(Bond::Blocks),
        ],
    }
}

/// For each member, another of its group, or itself if it stands for the group.
struct Groups(Vec<usize>);

impl Groups {
    fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.find(one), self.find(other));
        self.0[one.max(other)] = one.min(other);
    }
}
