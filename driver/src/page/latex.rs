//! A page as a LaTeX fragment that needs no package.

use std::io::{self, Write};

use super::Block;
use super::text::{Grid, bands, lines_of, wrap};
use crate::visible::escape;

/// How many typewriter characters fit across the `article` class, and how many rows down it.
const WIDTH: usize = 72;
const ROWS: usize = 40;

pub(super) fn block(out: &mut impl Write, block: &Block) -> io::Result<()> {
    match block {
        Block::Heading(heading) => writeln!(out, "\\subsection*{{{}}}", text(heading)),
        Block::Paragraph(paragraph) => writeln!(out, "\\noindent {}", text(paragraph)),
        Block::Lines(lines) => {
            let lines = lines.iter().flat_map(|line| wrap(line, WIDTH, "      "));
            let lines: Vec<_> =
                lines.map(|line| format!("\\mbox{{{}}}", text(&line).replace(' ', "~"))).collect();
            writeln!(
                out,
                "\\begin{{flushleft}}\\footnotesize\\ttfamily\n{}\n\\end{{flushleft}}",
                lines.join("\\\\\n")
            )
        }
        Block::Table(table) => {
            bands(table, WIDTH).try_for_each(|it| write!(out, "{}", tabular(&it)))
        }
    }
}

/// A `tabular` cannot break across pages, so a long table becomes several.
fn tabular(grid: &Grid) -> String {
    // The braces keep `\\` from taking a `[` or `*` on the next line as its argument.
    let line = |cells: Vec<&str>| {
        format!("{{}}{} \\\\\n", cells.into_iter().map(text).collect::<Vec<_>>().join(" & "))
    };
    let Some((header, body)) = grid.split_first() else { return String::new() };
    let (columns, header): (_, String) =
        ("l|".repeat(header.len()), lines_of(header).map(line).collect());
    let body: Vec<String> = body.iter().flat_map(|row| lines_of(row).map(line)).collect();
    let part = |rows: &[String]| {
        let opening = "\\begin{flushleft}\\footnotesize\\ttfamily\\setlength{\\tabcolsep}{4pt}\n\\begin{tabular}";
        format!(
            "{opening}{{|{columns}}}\n\\hline\n{header}\\hline\n{}\\hline\n\\end{{tabular}}\n\\end{{flushleft}}\n",
            rows.concat()
        )
    };
    body.chunks(ROWS).map(part).collect()
}

fn text(plain: &str) -> String {
    let mut text = String::new();
    for c in escape(plain).replace("->", "→").chars() {
        match c {
            '$' | '%' | '&' | '#' => text.extend(['\\', c]),
            // Only the typewriter font has all of ASCII in its usual places.
            '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' => {
                text += &format!("\\texttt{{\\char{}}}", c as u32)
            }
            '-' | '`' | '!' | '?' => text.extend([c, '{', '}']),
            _ if c.is_ascii() => text.push(c),
            _ => text += &math(c).map_or_else(|| letter(c), |math| format!("${math}$")),
        }
    }
    text
}

fn math(c: char) -> Option<&'static str> {
    Some(match c {
        'ε' => "\\varepsilon",
        '→' => "\\rightarrow",
        '⇒' => "\\Rightarrow",
        '⋖' => "{<}\\mkern-6mu{\\cdot}",
        '⋗' => "{\\cdot}\\mkern-6mu{>}",
        '≐' => "\\doteq",
        '•' => "\\bullet",
        '…' => "\\ldots",
        'α' => "\\alpha",
        'β' => "\\beta",
        'λ' => "\\lambda",
        '∧' => "\\wedge",
        '∨' => "\\vee",
        '¬' => "\\neg",
        _ => return None,
    })
}

/// pdfLaTeX stops at a character that it does not know, so those are spelt out.
fn letter(c: char) -> String {
    let is_known = matches!(c, 'À'..='ÿ') && !"ÐÞðþ".contains(c);
    if is_known { c.into() } else { format!("(U+{:04X})", c as u32) }
}
