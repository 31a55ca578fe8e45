//! The bytes of a file to source text, for the forms in which editors save files.

use crate::syntax::MAX_SOURCE_BYTES;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark, and makes every line end `\n`.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20));
    }
    let unmarked = match bytes {
        // No program starts with a zero byte in either place, unless it is UTF-16.
        [1..0x80, 0, ..] => UTF_16LE,
        [0, 1..0x80, ..] => UTF_16BE,
        _ => UTF_8,
    };
    let (text, encoding, is_damaged) = unmarked.decode(bytes);
    if is_damaged || text.trim_start_matches(char::REPLACEMENT_CHARACTER).starts_with('\0') {
        return Err(cause_of_damage(&text, encoding));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.into_owned() })
}

fn cause_of_damage(text: &str, encoding: &'static Encoding) -> String {
    if text.contains('\0') {
        return "the file holds binary data or UTF-32; save Julia source as UTF-8".into();
    }
    if encoding != UTF_8 {
        return "the file starts as UTF-16, but is damaged or cut short".into();
    }
    let line = 1 + text.chars().take_while(|&c| c != char::REPLACEMENT_CHARACTER).filter(|&c| c == '\n').count();
    format!(
        "the file is not valid UTF-8 on line {line}; it seems to be in a legacy code page, such as Windows-1252 or \
         Latin-1. Save it as UTF-8"
    )
}
