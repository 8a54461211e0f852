//! `minic explain`

use std::io::{self, Write};

use minic_frontend::tools::manual;
use minic_text::quote;

use super::console::Console;

pub(super) fn run(wanted: Option<&str>, console: &mut Console) -> io::Result<()> {
    let Some(wanted) = wanted else {
        return manual().try_for_each(|(code, title, _)| writeln!(console.out, "{code}  {title}"));
    };
    match manual().find(|(code, ..)| code.as_str().eq_ignore_ascii_case(wanted)) {
        Some((code, title, explanation)) => {
            writeln!(console.out, "{code}: {title}\n\n{explanation}")
        }
        None => console
            .fail(format!("there is no code {}; `minic explain` lists them all", quote(wanted))),
    }
}
