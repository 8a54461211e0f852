//! Error productions for what people bring along from Ada, Pascal, C and Python.
//!
//! A habit is only ever one more candidate: it is tried after an error, and kept if it parses.

use std::ops::Range;

use minic_ast::Name;
use minic_lexer::TokenKind;

use super::Context;
use crate::recovery::Edit;
use crate::recovery::input::Input;
use crate::tables::Nonterminal;
use crate::{Mistake, Piece};

/// What is written, what may be meant, and the words that lead up to that in a message.
///
/// NAME is any name, PROCEDURE that of a procedure, TYPE any type, and REST the tokens up to the
/// next word of the pattern. `?` is the name of the open routine, and `0` any value.
#[rustfmt::skip]
const HABITS: &[(&[&str], &[&str], &str)] = &[
    (&[":=", "==", "<-"], &["="], "assignment is written"),
    (&["=", "===", ":="], &["=="], "a comparison is written"),
    (&["<>", "/=", "~=", "!==", "=/="], &["!="], "\"not equal\" is written"),
    (&["=<"], &["<="], "\"at most\" is written"),
    (&["=>"], &[">="], "\"at least\" is written"),
    (&["&&", "and then"], &["and"], "this operator is written"),
    (&["&"], &["and", "+"], "this operator is written"),
    (&["||", "|", "or else"], &["or"], "this operator is written"),
    (&["!", "~"], &["not"], "this operator is written"),
    (&["%", "rem"], &["mod"], "the remainder is written"),
    (&["div", "//"], &["/"], "division is written"),
    (&["**"], &["^"], "a power is written"),
    (&["NAME ++", "++ NAME"], &["NAME = NAME + 1"], "this is written"),
    (&["NAME += REST ;"], &["NAME = NAME + REST ;"], "this is written"),
    (&["NAME +="], &["NAME = NAME +"], "this is written"),
    (&["NAME -= REST ;"], &["NAME = NAME - ( REST ) ;"], "this is written"),
    (&["NAME *= REST ;"], &["NAME = NAME * ( REST ) ;"], "this is written"),
    (&["NAME /= REST ;"], &["NAME = NAME / ( REST ) ;"], "this is written"),
    (&["["], &["("], "parentheses are round:"),
    (&["]"], &[")"], "parentheses are round:"),
    (&["PROCEDURE REST ;"], &["NAME ( REST ) ;"], "arguments stand in parentheses:"),
    (&[":", "."], &[";"], "a statement ends with"),

    (&["NAME : TYPE", "var NAME : TYPE", "let NAME : TYPE", "NAME : in TYPE"], &["TYPE NAME"], "the type comes first:"),
    (&["NAME : TYPE :=", "var NAME : TYPE :="], &["TYPE NAME ="], "the type comes first:"),
    (&["NAME : integer", "var NAME : integer"], &["int NAME"], "the type comes first:"),
    (&["NAME : boolean", "var NAME : boolean"], &["bool NAME"], "the type comes first:"),
    (&["NAME : real", "var NAME : real"], &["float NAME"], "the type comes first:"),
    (&["NAME , REST : TYPE", "var NAME , REST : TYPE"], &["TYPE NAME , REST"], "the type comes first:"),
    (&["NAME : constant TYPE", "NAME : const TYPE"], &["const TYPE NAME"], "the type comes first:"),
    (&["NAME : constant TYPE :="], &["const TYPE NAME ="], "the type comes first:"),
    (&["NAME : out TYPE", "NAME : in out TYPE"], &["out TYPE NAME"], "the type comes first:"),
    (&["integer", "long", "natural"], &["int"], "this type is called"),
    (&["double", "real"], &["float"], "this type is called"),
    (&["boolean"], &["bool"], "this type is called"),
    (&["str", "char"], &["string"], "this type is called"),
    (&["constant", "final"], &["const"], "a constant is declared with"),

    (&["void", "def", "proc"], &["procedure"], "a procedure starts with"),
    (&["def", "func", "fn"], &["function"], "a function starts with"),
    (&["TYPE NAME ( REST )"], &["function NAME ( REST ) return TYPE"], "a function is declared"),
    (&["returns", ":", "->"], &["return"], "the type of the result follows"),
    (&[";"], &[","], "parameters and arguments are separated by"),
    (&["in out", "inout", "var", "ref"], &["out"], "a parameter that is assigned is marked"),
    (&["end procedure", "end function", "end procedure NAME", "end function NAME"], &["end ?"], "a routine ends with its name:"),

    (&["else if", "elseif", "elif", "} else if"], &["elsif"], "one more condition starts with"),
    (&["do", "{", ":", "then begin"], &["then"], "the condition of an `if` is followed by"),
    (&["do", "{", ":", "do begin"], &["loop"], "the body of a loop starts with"),
    (&["{"], &["begin"], "a block starts with"),
    (&["} else {", "} else", "else {", "else :"], &["else"], "this is written"),
    (&["}"], &["end if ;", "end loop ;", "end ;", "end ?"], "this block ends with"),
    (&["endif", "fi"], &["end if", "end if ;"], "an `if` ends with"),
    (&["end while", "end for", "end do", "endwhile", "endfor", "endloop", "done", "od", "wend"], &["end loop", "end loop ;"], "every loop ends with"),
    (&["for NAME := REST to", "for NAME = REST to"], &["for NAME in REST .."], "a counting loop is written"),
    (&["for ( TYPE NAME REST )", "for ( NAME = REST )"], &["for NAME in 0 .. 0"], "a counting loop is written like"),
    (&["for TYPE NAME"], &["for NAME"], "the counter of a loop has no type:"),
    (&["to", "...", "..<", ":"], &[".."], "a range is written with"),
    (&["exit when REST ;"], &["if REST then exit ; end if ;"], "this is written"),
];

const LONGEST_REST: usize = 40;

/// The edits for every habit that starts at this token.
pub(super) fn matches(context: &Context, at: usize) -> Vec<Edit> {
    let input = context.input;
    let initial = input.text_of(at).as_bytes()[0].to_ascii_lowercase();
    let may_match = |pattern: &&&str| {
        pattern.as_bytes()[0] == initial || pattern.as_bytes()[0].is_ascii_uppercase()
    };
    let mut edits = Vec::new();
    for &(patterns, meanings, lead) in HABITS {
        for found in
            patterns.iter().filter(may_match).filter_map(|pattern| Match::of(pattern, context, at))
        {
            let edit = |meaning| {
                Edit::new(Mistake::Habit(lead), at, found.end - at, found.fill(meaning, input))
            };
            edits.extend(meanings.iter().copied().map(edit));
        }
    }
    edits
}

/// Which tokens the words of a pattern stand for.
#[derive(Default)]
struct Match {
    name: usize,
    ty: usize,
    rest: Range<usize>,
    end: usize,
}

impl Match {
    fn of(pattern: &str, Context { input, roles, .. }: &Context, start: usize) -> Option<Match> {
        let mut found = Match { end: start, ..Match::default() };
        let mut words = pattern.split(' ').peekable();
        while let Some(word) = words.next() {
            let at = found.end;
            found.end = match word {
                "NAME" if input.kind(at) == TokenKind::Name => {
                    found.name = at;
                    at + 1
                }
                "PROCEDURE" if roles.is_procedure(input.tokens[at].symbol) => {
                    found.name = at;
                    at + 1
                }
                "TYPE" if Nonterminal::Type.row().first.contains(input.kind(at)) => {
                    found.ty = at;
                    at + 1
                }
                "NAME" | "PROCEDURE" | "TYPE" => return None,
                "REST" => {
                    let next = words.peek()?;
                    let mut on_line =
                        (at..at + LONGEST_REST).take_while(|&it| !input.starts_line(it));
                    found.rest = at..on_line.find(|&it| spells(next, input, it).is_some())?;
                    found.rest.end
                }
                _ => spells(word, input, at)?,
            };
        }
        (start + 1..found.end).all(|at| !input.starts_line(at)).then_some(found)
    }

    fn fill(&self, meaning: &str, input: &Input) -> Vec<Piece> {
        let (kept, name) = (|at: usize| Piece::Kept(input.tokens[at]), input.tokens[self.name]);
        let mut pieces = Vec::new();
        for word in meaning.split(' ') {
            match word {
                "NAME" if pieces.contains(&kept(self.name)) => {
                    pieces.push(Piece::Echo(Name { symbol: name.symbol, span: name.span }))
                }
                "NAME" => pieces.push(kept(self.name)),
                "TYPE" => pieces.push(kept(self.ty)),
                "REST" => pieces.extend(self.rest.clone().map(kept)),
                "?" => pieces.push(Piece::SomeName),
                "0" => pieces.push(Piece::SomeOperand),
                "1" => pieces.push(Piece::One),
                _ => pieces.extend(minic_lexer::kind_of(word).map(Piece::Word)),
            }
        }
        pieces
    }
}

/// If the tokens from `at` spell `word` with no space between them, the index after them.
fn spells(word: &str, input: &Input, at: usize) -> Option<usize> {
    let start = input.tokens[at].span.start as usize;
    let end = start + word.len();
    input.text.get(start..end).filter(|typed| typed.eq_ignore_ascii_case(word))?;
    let last = (at..input.tokens.len()).find(|&it| input.tokens[it].span.end as usize >= end)?;
    (input.tokens[last].span.end as usize == end).then_some(last + 1)
}
