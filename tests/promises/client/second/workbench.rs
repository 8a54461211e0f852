//! `minic-workbench`

use std::io;
use std::ops::Range;

use clap::ValueEnum;
use minic_automata::PatternError;
use minic_grammar::{Grammar, Notation, Problem};
use minic_workbench::wording::{self, Complaint};
use minic_workbench::{
    Answer, Format, Method, Nfa, Recovery, Subject, TableOptions, classify, regex, sets,
};

use super::written;
use crate::client::grammar::grammar;

traits!([Copy, Default, Eq, ValueEnum] for Format);
traits!([Copy, Default, PartialEq, ValueEnum] for Method);
traits!([Copy, PartialEq, ValueEnum] for Recovery);
traits!([Copy] for TableOptions);
traits!([Default] for Answer);
traits!([] for Complaint, Subject);

fields!(Answer { is_negative: bool });
fields!(closed Subject {
    grammar: Grammar, text: String, notation: Notation, expression: Option<usize>
});
fields!(closed TableOptions { format: Format, with_sync: bool, wants_all: bool });
fields!(closed Complaint {
    code: &'static str, message: String, span: Range<usize>, label: String, notes: Vec<String>
});

variants!(closed Format { Text, Json, Markdown, Latex, Dot, Html });
variants!(closed Method { Ll1, Precedence, Lr0, Slr, Lalr, Lr1, Backtrack });
variants!(closed Recovery { Panic, FirstFollow, Phrase, None });

items! {
    None::<&Nfa> => Option<&minic_automata::Nfa>;
    classify => fn(&Grammar) -> Answer;
    regex => fn(&Nfa, Option<&str>, Format) -> io::Result<Answer>;
    sets => fn(&Subject, Option<&str>, Format) -> io::Result<Answer>;
    Answer::write => fn(&Answer, &mut Vec<u8>, Format) -> io::Result<()>;
    Method::table => fn(Method, &Subject, TableOptions) -> io::Result<Answer>;
    Method::parse => fn(Method, &Grammar, &str, Option<Recovery>, Format) -> io::Result<Answer>;
    wording::grammar => fn(&Problem, &str) -> Complaint;
    wording::notation => fn(&Notation) -> String;
    wording::pattern => fn(&PatternError, &str) -> Complaint;
    wording::pattern_notes => fn(&str) -> Vec<String>;
}

#[test]
fn a_sentence_gets_an_answer() {
    let answer = Method::Lalr.parse(&grammar("S -> ( S ) | n"), "(n", None, Format::Json).unwrap();
    let json = written(|out| answer.write(out, Format::Json));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap()["accepted"], false);
    assert!(answer.is_negative);
}
