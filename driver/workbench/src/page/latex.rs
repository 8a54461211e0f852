//! A page as a LaTeX fragment that needs no package.

use std::io::{self, Write};

use minic_text::escape;

use super::Block;
use super::text::{Grid, Line, bands, wrap};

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
fn tabular(Grid { header, body }: &Grid) -> String {
    // The braces keep `\\` from taking a `[` or `*` on the next line as its argument.
    let line = |cells: &Line| {
        format!("{{}}{} \\\\\n", cells.iter().map(|it| text(it)).collect::<Vec<_>>().join(" & "))
    };
    let columns = "l|".repeat(header.first().map_or(0, Vec::len));
    let (header, body): (String, Vec<String>) =
        (header.iter().map(line).collect(), body.iter().map(line).collect());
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
    let plain = escape(plain);
    let plain = if plain.contains("->") { plain.replace("->", "→").into() } else { plain };
    for c in plain.chars() {
        match c {
            '$' | '%' | '&' | '#' => text.extend(['\\', c]),
            // Only the typewriter font has all of ASCII in its usual places.
            '\\' | '{' | '}' | '_' | '^' | '~' | '<' | '>' | '|' | '"' => {
                text += &format!("\\texttt{{\\char{}}}", c as u32)
            }
            '-' | '`' | '!' | '?' => text.extend([c, '{', '}']),
            _ if c.is_ascii() => text.push(c),
            _ if let Some(math) = math(c) => text.extend(["$", math, "$"]),
            _ => text += &letter(c),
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
