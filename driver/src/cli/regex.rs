//! `minic regex`

use std::io;

use minic_workbench::{Format, Nfa, regex, wording};

use super::console::Console;
use super::source::Source;

#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The regular expression; it may use | * + ? ( ) [a-z] . ε and \ escapes
    #[arg(allow_hyphen_values = true)]
    pattern: String,
    /// Run the minimal DFA on this text, and show the longest match
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Read + and ∪ as alternation, λ as the empty string and ∅ as the empty set; ignore spaces
    #[arg(long)]
    textbook: bool,
    /// How to write the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub(super) fn run(
    Arguments { pattern, input, textbook, format }: &Arguments,
    console: &mut Console,
) -> io::Result<()> {
    for note in wording::pattern_notes(pattern).iter().filter(|_| !textbook) {
        console.note(note)?;
    }
    let built = if *textbook { Nfa::in_textbook_notation(pattern) } else { Nfa::new(pattern) };
    let nfa = match built {
        Ok(nfa) => nfa,
        Err(error) => {
            let complaint = wording::pattern(&error, pattern);
            return console.complain(&Source::given("<pattern>", pattern), [complaint].into_iter());
        }
    };
    // As an input, `ε` is the empty string, unless the pattern matches that very letter.
    let input = input
        .as_deref()
        .map(|text| if text == "ε" && !pattern.contains("\\ε") { "" } else { text });
    console.answer(&regex(&nfa, input, *format)?, *format)
}
