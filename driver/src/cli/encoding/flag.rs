//! `--encoding`

use encoding_rs::{ISO_2022_JP, REPLACEMENT};

use super::Charset;

#[derive(clap::Args)]
pub(in crate::cli) struct EncodingFlag {
    /// The encoding of files that are not UTF-8 or UTF-16, such as latin2; guessed by default
    #[arg(long, global = true, value_name = "NAME", value_parser = charset_named)]
    encoding: Option<Charset>,
}

/// What is known of a file before it is read.
#[derive(Clone, Copy)]
pub(in crate::cli) struct Hints {
    pub(super) named: Option<Charset>,
    pub(super) is_grammar: bool,
}

impl EncodingFlag {
    pub(in crate::cli) fn for_program(&self) -> Hints {
        Hints { named: self.encoding, is_grammar: false }
    }

    pub(in crate::cli) fn for_grammar(&self) -> Hints {
        Hints { named: self.encoding, is_grammar: true }
    }
}

fn charset_named(label: &str) -> Result<Charset, &'static str> {
    // Windows and Python use these names, and browsers do not.
    let label = match label.to_ascii_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => label,
    };
    // In these two, what a byte means depends on the escapes before it.
    let is_supported = |charset: &Charset| ![ISO_2022_JP, REPLACEMENT].contains(charset);
    encoding_rs::Encoding::for_label(label.as_bytes()).filter(is_supported).ok_or(
        "minic knows no such encoding; some that it knows are windows-1250, windows-1251, \
         windows-1252, koi8-r, shift_jis, gbk, big5 and euc-kr",
    )
}
