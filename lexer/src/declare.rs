//! The macro by which `token.rs` declares each token once.

/// Makes an enum for logos, with a `#[token]` on each keyword and sign, and a table of their names.
///
/// A keyword is a byte string, so that logos ignores only the case of ASCII letters. By Unicode's
/// rules, `elſe` would be `else`.
macro_rules! declare_tokens {
    (
        $(#[$attribute:meta])*
        pub enum TokenKind {
            keywords { $($keyword:ident = $word:tt,)* }
            signs { $($sign:ident = $text:tt,)* }
            others { $($(#[$pattern:meta])* $other:ident = $name:tt,)* }
        }
    ) => {
        $(#[$attribute])*
        pub enum TokenKind {
            $(#[token($word, ignore(case))] $keyword,)*
            $(#[token($text)] $sign,)*
            $($(#[$pattern])* $other,)*
        }

        impl TokenKind {
            /// Every kind, in order, with its name in the grammar file.
            pub const ALL: [(TokenKind, &'static str); Self::COUNT] = [
                $((TokenKind::$keyword, $crate::declare::text_of($word)),)*
                $((TokenKind::$sign, $text),)*
                $((TokenKind::$other, $name),)*
            ];
            const KEYWORDS: usize = [$(TokenKind::$keyword),*].len();
            const COUNT: usize = Self::KEYWORDS + [$($text,)* $($name,)*].len();
        }
    };
}
pub(crate) use declare_tokens;

pub(crate) const fn text_of(keyword: &[u8]) -> &str {
    match str::from_utf8(keyword) {
        Ok(text) => text,
        Err(_) => panic!("a keyword is ASCII"),
    }
}
