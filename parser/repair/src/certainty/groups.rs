//! "Whole or not at all": which edits stand or fall together, found by union-find.

use minic_ast::Span;
use minic_lexer::{LexError, LexErrorKind};
use rustc_hash::FxHashMap;

use super::{Rules, Voucher};
use crate::replay::Mend;

/// Edits that share one of these are in one group, as are those that share a line.
#[derive(PartialEq, Eq, Hash)]
enum Bond {
    Statement(usize),
    /// The blocks of a top-level item, if an edit opens or closes one of them.
    Blocks(usize),
}

struct Member {
    voucher: Voucher,
    is_vouched_for: bool,
    bonds: [Option<Bond>; 2],
}

/// A voucher for each edit in whose group the rules vouch for all. In order.
pub(crate) fn vouchers(
    rules: &Rules,
    lex_errors: &[LexError],
    mends: &[Mend],
    verdicts: &[bool],
) -> Vec<Voucher> {
    let mut members: Vec<Member> = lex_errors.iter().map(|it| of_word(rules, it)).collect();
    let mut verdicts = verdicts.iter();
    for mends in mends.chunk_by(|one, next| rules.item_of(one) == rules.item_of(next)) {
        let is_reshaped = mends.iter().any(|it| it.reshapes);
        let verdicts = mends.iter().zip(&mut verdicts);
        members.extend(verdicts.map(|(it, &verdict)| of_mend(rules, it, verdict, is_reshaped)));
    }
    members.sort_by_key(|it| it.voucher.place);

    let mut groups = join_bonded(&members, rules.input.text);
    let mut is_whole = vec![true; members.len()];
    for (number, member) in members.iter_mut().enumerate() {
        member.voucher.group = groups.find(number);
        is_whole[member.voucher.group] &= member.is_vouched_for;
    }
    // The place of its first member tells a group from those of other neighbourhoods.
    let named =
        |it: Voucher| Voucher { group: members[it.group].voucher.place.start as usize, ..it };
    members.iter().map(|it| it.voucher).filter(|it| is_whole[it.group]).map(named).collect()
}

/// `members` are in the order of the text.
fn join_bonded(members: &[Member], text: &str) -> Groups {
    let mut groups = Groups((0..members.len()).collect());
    let mut first_with = FxHashMap::default();
    let mut end_so_far = 0;
    for (number, Member { voucher, bonds, .. }) in members.iter().enumerate() {
        let between = end_so_far as usize..voucher.place.start.max(end_so_far) as usize;
        if number > 0 && !text[between].contains(['\n', '\r']) {
            groups.join(number - 1, number);
        }
        end_so_far = end_so_far.max(voucher.place.end);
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
        voucher: Voucher { place: error.span, group: 0, reach, routine: None },
        is_vouched_for: rules.vouches_for_word(error),
        bonds: [phrase.map(|it| Bond::Statement(rules.outline.places[it].statement)), None],
    }
}

fn of_mend(rules: &Rules, mend: &Mend, is_vouched_for: bool, is_reshaped: bool) -> Member {
    let phrases = &rules.outline.phrases;
    let item = rules.item_of(mend).filter(|_| is_reshaped && rules.concerns_blocks(mend));
    let extent = |item: usize| -> Span {
        phrases[item].span.to(phrases[rules.outline.phrases_of(item).end - 1].span)
    };
    let (place, reach, routine) = (mend.error.removed, rules.reach_of(mend), item.map(extent));
    Member {
        voucher: Voucher { place, group: 0, reach, routine },
        is_vouched_for,
        bonds: [
            mend.phrase.map(|it| Bond::Statement(rules.outline.places[it].statement)),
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
