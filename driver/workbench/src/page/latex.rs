//! A page as a LaTeX fragment that needs no package.

use std::io::{self, Write};

use minic_text::escape;
use unicode_normalization::UnicodeNormalization;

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
fn tabular(Grid { header, rows }: &Grid) -> String {
    // The braces keep `\\` from taking a `[` or `*` on the next line as its argument.
    let line = |cells: &Line| {
        format!("{{}}{} \\\\\n", cells.iter().map(|it| text(it)).collect::<Vec<_>>().join(" & "))
    };
    let columns = "l|".repeat(header.first().map_or(0, Vec::len));
    let header: String = header.iter().map(line).collect();
    let mut latex = String::new();
    // A row may take several lines, so a rule stands under each.
    let lines = rows.iter().flat_map(|row| {
        row.iter()
            .zip(1..)
            .map(|(it, number)| line(it) + if number == row.len() { "\\hline\n" } else { "" })
    });
    for lines in Vec::from_iter(lines).chunks(ROWS) {
        latex += "\\begin{flushleft}\\footnotesize\\ttfamily\\setlength{\\tabcolsep}{4pt}\n";
        latex += &format!("\\begin{{tabular}}{{|{columns}}}\n\\hline\n{header}\\hline\n");
        latex += &lines.concat();
        latex += "\\end{tabular}\n\\end{flushleft}\n";
    }
    latex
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
            '│' => text += "\\texttt{\\char124}",
            '├' => text.push('+'),
            '└' => text += "`{}",
            '─' => text += "-{}",
            _ if c.is_ascii() => text.push(c),
            _ if let Some(script) = script(c) => text += &script,
            _ if let Some(math) = math(c).or_else(|| greek(c)) => text.extend(["$", math, "$"]),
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
        '′' => "'",
        '∈' => "\\in",
        '∪' => "\\cup",
        '∩' => "\\cap",
        '∅' => "\\emptyset",
        '≤' => "\\leq",
        '≥' => "\\geq",
        '≠' => "\\neq",
        '×' => "\\times",
        '·' => "\\cdot",
        '∀' => "\\forall",
        '∃' => "\\exists",
        '⟨' => "\\langle",
        '⟩' => "\\rangle",
        '∧' => "\\wedge",
        '∨' => "\\vee",
        '¬' => "\\neg",
        _ => return None,
    })
}

/// Subscripts and superscripts, such as those of `A₁` and `aⁿ`.
fn script(c: char) -> Option<String> {
    let is_low = matches!(c, '₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ');
    let is_high = matches!(c, '⁰'..='ⁿ' | '¹' | '²' | '³' | 'ʰ'..='ʸ' | 'ᴬ'..='ᵛ' | 'ᶜ');
    let plain = c.nfkc().next().filter(|_| is_low || is_high)?;
    let plain = Some(if plain == '−' { '-' } else { plain }).filter(char::is_ascii)?;
    Some(format!("${}{{{plain}}}$", if is_low { '_' } else { '^' }))
}

fn greek(c: char) -> Option<&'static str> {
    // In the order of Unicode, which has a gap among the capitals where the final sigma would be.
    const SMALL: &str = concat!(
        r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu ",
        r"\nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega",
    );
    const CAPITAL: &str = concat!(
        r"A B \Gamma \Delta E Z H \Theta I K \Lambda M ",
        r"N \Xi O \Pi P - \Sigma T \Upsilon \Phi X \Psi \Omega",
    );
    match c {
        'α'..='ω' => SMALL.split(' ').nth(c as usize - 'α' as usize),
        'Α'..='Ω' => CAPITAL.split(' ').nth(c as usize - 'Α' as usize),
        _ => None,
    }
}

/// pdfLaTeX stops at a character that it does not know. So only XeLaTeX and LuaLaTeX get the
/// character itself, and pdfLaTeX its number.
fn letter(c: char) -> String {
    let is_known = matches!(c, 'À'..='ž') && !"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c);
    if is_known {
        c.into()
    } else {
        format!("\\ifdefined\\Uchar {c}\\else(U+{:04X})\\fi{{}}", c as u32)
    }
}
