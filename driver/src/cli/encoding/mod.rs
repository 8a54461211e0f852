//! From the bytes of a file to text, and back again.

mod flag;
mod guess;
mod looks;
mod spelling;

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE};

pub(super) use flag::{EncodingFlag, Hints};

type Charset = &'static encoding_rs::Encoding;

/// All that is needed to save a text as it was saved before.
pub(super) struct Encoding {
    charset: Charset,
    pub(super) is_guessed: bool,
    mark: Vec<u8>,
    /// The bytes after the mark, unless they are valid UTF-8 or UTF-16.
    original: Option<Vec<u8>>,
    /// A final Ctrl-Z, by which DOS marked the end of a file.
    trailer: String,
    /// A Ctrl-Z of one byte, after UTF-16.
    odd_byte: Option<u8>,
}

/// Why bytes give no text.
pub(super) enum Refusal {
    /// They are this instead.
    NotText(&'static str),
    /// They are not in the encoding that was named.
    Invalid { encoding: &'static str, line: usize, byte: u8 },
}

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 8192;

const SIGNATURES: [(&[u8], &str); 9] = [
    (b"%PDF-", "a PDF document"),
    (b"PK\x03\x04", "a Word document or a ZIP archive"),
    (b"\xD0\xCF\x11\xE0", "a Word or other Office document"),
    (b"{\\rtf", "an RTF document"),
    (b"\x7FELF", "an executable"),
    (b"MZ\x90\0", "an executable"),
    (b"\x89PNG", "a picture"),
    (b"\xFF\xFE\0\0", "in UTF-32"),
    (b"\0\0\xFE\xFF", "in UTF-32"),
];

pub(super) fn decode(mut bytes: Vec<u8>, hints: Hints) -> Result<(String, Encoding), Refusal> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(Refusal::NotText(what));
    }
    let (marked, length) = encoding_rs::Encoding::for_bom(&bytes).unzip();
    let mark: Vec<u8> = bytes.drain(..length.unwrap_or(0)).collect();
    let stated = marked.or(hints.named.filter(|it| is_utf16(it)));
    let (mut text, encoding) = match stated.or_else(|| guess::utf16(&bytes)) {
        Some(charset) if is_utf16(charset) => decode_utf16(bytes, charset)?,
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, Encoding::default()),
            Err(error) => decode_legacy(error.into_bytes(), marked, hints)?,
        },
    };
    let is_guess = marked.is_none() && (encoding.charset != UTF_8 || encoding.is_guessed);
    if is_binary(&text, is_guess) {
        return Err(Refusal::NotText("binary data"));
    }
    let trailer = cut_trailer(&mut text);
    Ok((text, Encoding { mark, trailer, ..encoding }))
}

/// Takes a final Ctrl-Z off the text, with any line ends after it.
fn cut_trailer(text: &mut String) -> String {
    let content = text.trim_end_matches(['\r', '\n']);
    let is_marked = content.ends_with('\x1a');
    text.split_off(if is_marked { content.trim_end_matches('\x1a').len() } else { text.len() })
}

fn decode_utf16(mut bytes: Vec<u8>, charset: Charset) -> Result<(String, Encoding), Refusal> {
    // `copy` on DOS appends one byte, whatever the encoding.
    let odd_byte = if bytes.len() % 2 == 1 { bytes.pop_if(|last| *last == 0x1a) } else { None };
    let text = decode_strictly(&bytes, charset)
        .map_err(|_| Refusal::NotText("binary data, or damaged UTF-16"))?;
    Ok((text, Encoding { charset, odd_byte, ..Encoding::default() }))
}

fn decode_legacy(
    bytes: Vec<u8>,
    marked: Option<Charset>,
    hints: Hints,
) -> Result<(String, Encoding), Refusal> {
    let charset = marked.or(hints.named).unwrap_or_else(|| guess::legacy(&bytes, hints.is_grammar));
    let is_guessed = hints.named.is_none();
    let text = if is_guessed && charset == UTF_8 {
        String::from_utf8_lossy(&bytes).into()
    } else {
        decode_strictly(&bytes, charset)?
    };
    Ok((text, Encoding { charset, is_guessed, original: Some(bytes), ..Encoding::default() }))
}

fn decode_strictly(bytes: &[u8], charset: Charset) -> Result<String, Refusal> {
    let mut decoder = charset.new_decoder_without_bom_handling();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.unwrap_or_default());
    let fault = match decoder.decode_to_string_without_replacement(bytes, &mut text, true) {
        (DecoderResult::InputEmpty, _) => return Ok(text),
        (DecoderResult::Malformed(bad, after), read) => read.saturating_sub((bad + after).into()),
        (DecoderResult::OutputFull, read) => read,
    };
    let line = 1 + text.matches(['\n', '\r']).count() - text.matches("\r\n").count();
    let byte = bytes.get(fault).copied().unwrap_or_default();
    Err(Refusal::Invalid { encoding: charset.name(), line, byte })
}

impl Encoding {
    pub(super) fn name(&self) -> &'static str {
        self.charset.name()
    }

    pub(super) fn is_utf16(&self) -> bool {
        is_utf16(self.charset)
    }

    /// In damaged UTF-8, the first stray byte, and where in `text` a U+FFFD stands for it.
    pub(super) fn first_stray(&self, text: &str) -> Option<(u8, usize)> {
        let original = self.original.as_ref().filter(|_| self.charset == UTF_8)?;
        let chunk = original.utf8_chunks().next()?;
        let genuine = chunk.valid().matches(char::REPLACEMENT_CHARACTER).count();
        let (at, _) = text.match_indices(char::REPLACEMENT_CHARACTER).nth(genuine)?;
        Some((*chunk.invalid().first()?, at))
    }

    /// The file that holds `text`. `None` if a byte might be lost or altered.
    pub(super) fn encode(&self, text: &str) -> Option<Vec<u8>> {
        let text = [text, &self.trailer].concat();
        let body = if let Some(original) = &self.original {
            // Bytes that become neighbours must not merge into another character.
            spelling::respell(&text, original, self.charset)
                .filter(|bytes| self.charset.decode_without_bom_handling(bytes).0 == text)?
        } else if self.charset == UTF_16LE {
            text.encode_utf16().flat_map(u16::to_le_bytes).collect()
        } else if self.charset == UTF_16BE {
            text.encode_utf16().flat_map(u16::to_be_bytes).collect()
        } else {
            text.into_bytes()
        };
        Some([&self.mark, &body, self.odd_byte.as_slice()].concat())
    }
}

impl Default for Encoding {
    fn default() -> Self {
        Encoding {
            charset: UTF_8,
            is_guessed: false,
            mark: Vec::new(),
            original: None,
            trailer: String::new(),
            odd_byte: None,
        }
    }
}

fn is_utf16(charset: Charset) -> bool {
    charset == UTF_16LE || charset == UTF_16BE
}

/// A few control characters are mistakes in a text. Many, or some in a guessed encoding, are no text.
fn is_binary(text: &str, is_guess: bool) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls =
        sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    let percent = if is_guess { 2 } else { 40 };
    controls >= 4 && 100 * controls > percent * sample.len()
}
