//! From the bytes of a file to text, and back again.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// All that is needed to save a text as it was saved before.
pub(super) struct Encoding {
    charset: &'static encoding_rs::Encoding,
    mark: Vec<u8>,
    /// A final Ctrl-Z, by which DOS marked the end of a file.
    trailer: String,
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

/// The text, or what the file is instead.
pub(super) fn decode(mut bytes: Vec<u8>) -> Result<(String, Encoding), &'static str> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)) {
        return Err(what);
    }
    let (marked, length) = encoding_rs::Encoding::for_bom(&bytes).unzip();
    let mark: Vec<u8> = bytes.drain(..length.unwrap_or(0)).collect();
    let (mut text, charset) = match marked.or_else(|| guess_utf16(&bytes)).filter(|&it| it != UTF_8)
    {
        Some(charset) => {
            // `copy` on DOS appends one byte, whatever the encoding.
            if bytes.len() % 2 == 1 {
                bytes.pop_if(|last| *last == 0x1a);
            }
            let text = charset.decode_without_bom_handling_and_without_replacement(&bytes);
            (text.ok_or("binary data, or damaged UTF-16")?.into_owned(), charset)
        }
        None => match String::from_utf8(bytes) {
            Ok(text) => (text, UTF_8),
            Err(error) => {
                (WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into(), WINDOWS_1252)
            }
        },
    };
    if is_binary(&text, charset != UTF_8 && marked.is_none()) {
        return Err("binary data");
    }
    let content = text.trim_end_matches(['\r', '\n']);
    let trailer = text.split_off(if content.ends_with('\x1a') {
        content.trim_end_matches('\x1a').len()
    } else {
        text.len()
    });
    Ok((text, Encoding { charset, mark, trailer }))
}

impl Encoding {
    pub(super) fn is_legacy(&self) -> bool {
        self.charset == WINDOWS_1252
    }

    /// A fix adds only ASCII and what the text already holds, so all of it can be encoded.
    pub(super) fn encode(&self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark.clone();
        for part in [text, &self.trailer] {
            match self.charset {
                it if it == UTF_16LE => {
                    bytes.extend(part.encode_utf16().flat_map(u16::to_le_bytes))
                }
                it if it == UTF_16BE => {
                    bytes.extend(part.encode_utf16().flat_map(u16::to_be_bytes))
                }
                charset => bytes.extend_from_slice(&charset.encode(part).0),
            }
        }
        bytes
    }
}

impl Default for Encoding {
    fn default() -> Self {
        Encoding { charset: UTF_8, mark: Vec::new(), trailer: String::new() }
    }
}

/// Any program has three ASCII characters in a row. In UTF-16, each has a zero on the same side.
fn guess_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = bytes[..bytes.len().min(SAMPLE)].as_chunks::<2>().0;
    let runs = |low: usize| {
        let is_ascii = |unit: &[u8; 2]| matches!(unit[low], b'\t'..=b'~') && unit[1 - low] == 0;
        units.windows(units.len().clamp(1, 3)).filter(|run| run.iter().all(is_ascii)).count()
    };
    let (count, charset) =
        [(runs(0), UTF_16LE), (runs(1), UTF_16BE)].into_iter().max_by_key(|it| it.0)?;
    (count > 0).then_some(charset)
}

/// A few control characters are mistakes in a text. Many, or some in a guessed encoding, are no text.
fn is_binary(text: &str, is_guess: bool) -> bool {
    let sample = &text.as_bytes()[..text.len().min(SAMPLE)];
    let controls =
        sample.iter().filter(|byte| byte.is_ascii_control() && !byte.is_ascii_whitespace()).count();
    let percent = if is_guess { 2 } else { 40 };
    controls >= 4 && 100 * controls > percent * sample.len()
}
