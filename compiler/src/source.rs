//! The bytes of a file to source text, for the forms in which editors save files.

use crate::syntax::MAX_SOURCE_BYTES;

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20));
    }
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err("the file is in UTF-32; save it as UTF-8".into()),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        // No program starts with a zero byte in either place, unless it is UTF-16 without a mark.
        [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes)?,
    };
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
        if bytes.contains(&0) {
            return "the file holds binary data, not Julia source".to_owned();
        }
        let (valid, invalid) = bytes.split_at(error.valid_up_to());
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        format!(
            "the file is not valid UTF-8 (byte 0x{:02X} on line {line}); it seems to be in a legacy code page, such as \
             Windows-1252 or Latin-1. Save it as UTF-8",
            invalid[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, rest) = bytes.as_chunks();
    let text: Result<String, _> = char::decode_utf16(pairs.iter().copied().map(unit)).collect();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| "the file starts as UTF-16, but is damaged or cut short".into())
}
