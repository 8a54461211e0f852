//! `minic explain`

use std::io::{self, Write};

use super::console::Console;
use crate::Code;
use crate::visible::quote;

pub(super) fn run(wanted: Option<&str>, console: &mut Console) -> io::Result<()> {
    let Some(wanted) = wanted else {
        return Code::manual()
            .try_for_each(|(code, title, _)| writeln!(console.out, "{code}  {title}"));
    };
    match Code::manual().find(|(code, ..)| code.as_str().eq_ignore_ascii_case(wanted)) {
        Some((code, title, explanation)) => {
            writeln!(console.out, "{code}: {title}\n\n{explanation}")
        }
        None => console
            .fail(format!("there is no code {}; `minic explain` lists them all", quote(wanted))),
    }
}
