//! Between byte offsets and the protocol's positions, which count lines and UTF-16 code units.

use newt_compiler::tree::Span;
use serde_json::{Value as Json, json};

/// The server keeps all texts so. No position can tell, since none lies inside a line end.
pub fn with_plain_line_ends(text: &str) -> String {
    text.replace("\r\n", "\n").replace('\r', "\n")
}

pub fn utf16_length(text: &str) -> usize {
    text.encode_utf16().count()
}

pub struct Lines<'t> {
    text: &'t str,
    starts: Vec<usize>,
}

impl<'t> Lines<'t> {
    pub fn of(text: &'t str) -> Self {
        Self { text, starts: [0].into_iter().chain(text.match_indices('\n').map(|(end, _)| end + 1)).collect() }
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: &Json) -> Option<usize> {
        let (line, mut units) = (position["line"].as_u64()?, position["character"].as_u64()?);
        let Some(&start) = usize::try_from(line).ok().and_then(|line| self.starts.get(line)) else {
            return Some(self.text.len());
        };
        for (index, character) in self.text[start..].char_indices() {
            match units.checked_sub(character.len_utf16() as u64) {
                Some(left) if character != '\n' => units = left,
                _ => return Some(start + index),
            }
        }
        Some(self.text.len())
    }

    pub fn span(&self, range: &Json) -> Option<Span> {
        let (start, end) = (self.offset(&range["start"])? as u32, self.offset(&range["end"])? as u32);
        Some(Span { start: start.min(end), end: start.max(end) })
    }

    fn position(&self, offset: u32) -> Json {
        let offset = self.text.floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        json!({ "line": line, "character": utf16_length(&self.text[self.starts[line]..offset]) })
    }

    pub fn range(&self, span: Span) -> Json {
        json!({ "start": self.position(span.start), "end": self.position(span.end) })
    }
}
