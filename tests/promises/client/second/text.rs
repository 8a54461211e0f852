//! `minic-text`

use std::borrow::Cow;
use std::fmt::Display;
use std::ops::Range;

use minic_text::{
    Lines, Position, count, dot, escape, indent, is_unsafe, json, line_end, line_start, quote,
    shorten,
};

use super::written;

traits!([Copy, Display] for Position);
traits!([] for Lines);

fields!(Lines { text: &str });
fields!(closed Position { line: usize, column: usize });

items! {
    Lines::new => fn(&'static str) -> Lines<'static>;
    Lines::up_to => fn(&'static str, usize) -> Lines<'static>;
    Lines::in_utf16 => fn(&'static str) -> Lines<'static>;
    Lines::index => fn(&Lines<'static>, usize) -> usize;
    Lines::range => fn(&Lines<'static>, usize) -> Range<usize>;
    Lines::position => fn(&Lines<'static>, u32) -> Position;
    line_start => fn(&str, usize) -> usize;
    line_end => fn(&str, usize) -> usize;
    count => fn(usize, &str) -> String;
    escape => fn(&str) -> Cow<str>;
    indent => fn(usize) -> String;
    is_unsafe => fn(char) -> bool;
    quote => fn(&str) -> String;
    shorten => fn(&str, usize) -> String;
    [dot::LEFT_TO_RIGHT, dot::CLOSING] => [&str; 2];
    dot::opening => fn(&str, &str) -> String;
    dot::edge => fn(usize, usize, &str) -> String;
}

#[test]
fn places_are_counted_from_one() {
    let lines = Lines::new("a\r\néb");
    assert_eq!((lines.position(5).to_string(), lines.index(5)), ("2:2".into(), 1));
}

#[test]
fn graphs_and_json_are_written() {
    let node: String = dot::node(0, ["first"], "");
    let listing: String = dot::listing(1, "second", ["third".to_owned()].into_iter(), "");
    let graph: String = dot::graph("mine", "shape=box", [node, listing]);
    assert!(["digraph", "first", "second", "third"].iter().all(|it| graph.contains(it)));

    assert_eq!(written(|out| json::write(out, &[1, 2])), "[1,2]");
    assert_eq!(written(|out| json::write_line(out, &"a")), "\"a\"\n");
    let list = written(|out| json::write_list(out, 1..3));
    assert_eq!(serde_json::from_str::<Vec<u8>>(&list).unwrap(), [1, 2]);
}
