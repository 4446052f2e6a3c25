//! From bytes in the encodings that editors save to text whose lines end in `\n`.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::ReadOptions;
use crate::error::{Error, Result};

pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>> {
    if bytes.len() > ReadOptions::MOST_BYTES {
        return Err(Error::limit(format!(
            "the input is larger than the limit of {} MiB",
            ReadOptions::MOST_BYTES >> 20
        )));
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let (mut text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n").into();
    }
    if let Some(offset) = text.find('\0') {
        return Err(Error::input(
            "this is not text in UTF-8, UTF-16 or Windows-1252: it has a NUL byte; unpack it, or save it as UTF-8",
        )
        .at(&text, offset));
    }
    if is_damaged {
        let offset = text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0);
        return Err(Error::input(format!(
            "the file begins as {}, but is not valid here; save it again as UTF-8",
            encoding.name()
        ))
        .at(&text, offset));
    }
    Ok(text)
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Mostly ASCII text in UTF-16 has a zero in every other byte.
    let zeros = |parity: usize| bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let is_mostly_zero = |parity: usize| 4 * zeros(parity) > bytes.len().min(4096);
    match std::str::from_utf8(bytes) {
        _ if is_mostly_zero(1) => UTF_16LE,
        _ if is_mostly_zero(0) => UTF_16BE,
        Ok(_) => UTF_8,
        // After a valid sequence of several bytes, the file is damaged UTF-8 and no code page.
        Err(error) if !bytes[..error.valid_up_to()].is_ascii() => UTF_8,
        Err(_) => WINDOWS_1252,
    }
}
