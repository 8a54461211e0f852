//! What a program says of itself: `--~ E0101` expects that code on its own line, and `--^ E0101`
//! on the line above.

use minic_frontend::tools::find_code;
use minic_frontend::{Analysis, Code, Diagnostic};
use minic_lexer::{Lexer, TokenKind, kind_of};
use minic_text::{Lines, quote};

/// A line, counted from 1, and a code.
pub type Marker = (usize, Code);

/// In order. Or else what is wrong with each marker that is malformed.
pub fn read(text: &str) -> Result<Vec<Marker>, Vec<String>> {
    let lines = Lines::new(text);
    // Only a well-formed string hides a marker: one that is left open may have swallowed it.
    let mut strings = Lexer::new(text).tokens();
    strings.retain(|it| {
        it.kind == TokenKind::StringLiteral && kind_of(&text[it.span.range()]).is_some()
    });
    let is_in_string = |at: usize| {
        let next = strings.partition_point(|it| it.span.start as usize <= at);
        strings[..next].last().is_some_and(|it| it.span.range().contains(&at))
    };
    let (mut markers, mut faults) = (Vec::new(), Vec::new());
    // A run of lines that hold only a `--^` is about the line above them all.
    let mut above = 0;
    for index in 0..=lines.index(text.len()) {
        let (range, number) = (lines.range(index), index + 1);
        let line = &text[range.clone()];
        for (at, _) in line.match_indices("--").filter(|it| !is_in_string(range.start + it.0)) {
            let comment = line[at..].trim_start_matches('-').split("--").next().unwrap_or_default();
            match codes(comment) {
                Ok(Some(('^', _))) if above == 0 => {
                    faults.push(format!("line {number}: `--^` has no line above it"))
                }
                Ok(Some((sign, codes))) => {
                    let target = if sign == '^' { above } else { number };
                    markers.extend(codes.into_iter().map(|code| (target, code)));
                }
                Ok(None) => {}
                Err(why) => faults.push(format!("line {number}: {why}")),
            }
        }
        above = if line.trim_start().starts_with("--^") { above } else { number };
    }
    markers.sort();
    if faults.is_empty() { Ok(markers) } else { Err(faults) }
}

/// The sign and the codes of a comment, if it is a marker.
fn codes(comment: &str) -> Result<Option<(char, Vec<Code>)>, String> {
    let Some(sign) = comment.trim_start().chars().next().filter(|it| "~^".contains(*it)) else {
        return Ok(None);
    };
    let rest = comment.trim_start().trim_start_matches(sign);
    let mut words = rest.split([' ', '\t', ',']).filter(|it| !it.is_empty()).peekable();
    // With a space or with more signs, it may as well be prose or a ruler.
    if comment.len() - rest.len() > 1 {
        let is_meant = words.peek().is_some_and(|it| find_code(it).is_some());
        return if is_meant {
            Err(format!("write `--{sign}`, with no space and one `{sign}`"))
        } else {
            Ok(None)
        };
    }
    words.peek().ok_or(format!("`--{sign}` needs a code after it, such as E0101"))?;
    let code = |word| {
        find_code(word).ok_or(format!("{} is no code; `minic explain` lists them all", quote(word)))
    };
    Ok(Some((sign, words.map(code).collect::<Result<_, _>>()?)))
}

/// One line for each marker that no diagnostic meets, and for each diagnostic that has no marker.
pub fn compare(markers: &[Marker], analysis: &Analysis) -> Vec<String> {
    let lines = Lines::new(analysis.text);
    let mut is_met = vec![false; markers.len()];
    let mut differences = Vec::new();
    for Diagnostic { span, code, message, .. } in &analysis.diagnostics {
        let line = lines.position(span.start).line;
        let own = (line, *code);
        let mut alike =
            markers.partition_point(|it| *it < own)..markers.partition_point(|it| *it <= own);
        match alike.find(|&it| !is_met[it]) {
            Some(marker) => is_met[marker] = true,
            None => {
                differences.push((line, format!("{code} came, but is not expected: {message}")))
            }
        }
    }
    for (&(line, code), is_met) in markers.iter().zip(is_met) {
        if !is_met {
            differences.push((line, format!("{code} is expected, but did not come")));
        }
    }
    differences.sort_by_key(|&(line, _)| line);
    differences.into_iter().map(|(line, what)| format!("line {line}: {what}")).collect()
}
