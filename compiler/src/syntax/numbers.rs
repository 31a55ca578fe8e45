//! Number literals. Those too wide for 64 bits become macro calls, as in Julia.

use newt_bytecode::Primitive;

use super::errors::error;
use super::parser::{Parsed, Parser, library_macro, nothing};
use super::tokens::{Rule, Token};
use crate::tree::{Kind, Node, Span};

enum Literal {
    Plain(Primitive, u64),
    /// The name of the macro that reads it.
    Wide(&'static str),
}

pub(super) fn is_unsigned(text: &str) -> bool {
    matches!(text.get(..2), Some("0x" | "0o" | "0b")) && !text.contains(['p', 'P'])
}

impl<'a> Parser<'a> {
    pub(super) fn number(&self, token: Token<'a>, is_negative: bool, span: Span) -> Parsed<Node<'a>> {
        let next = self.peek();
        if token.text.ends_with('.') && next.is_attached(Rule::operator) && next.text.len() == 1 && next.text != "=" {
            let (number, sign) = (token.text.trim_end_matches('.'), next.text);
            let error = error(token.span, format!("ambiguous `.` in `{number}.{sign}`"));
            return Err(error.with_help(format!("write `{number} .{sign}` or `{number}.0 {sign}`")).into());
        }
        let continues = next.is_attached(Rule::number) || (is_unsigned(token.text) && next.is_attached(Rule::name));
        if continues || (token.text == "0" && next.is_attached(Rule::name) && next.text.starts_with('x')) {
            return Err(error(Span { end: next.span.end, ..span }, "invalid numeric constant").into());
        }
        let sign = if is_negative { "-" } else { "" };
        let digits = token.text.chars().filter(|&c| c != '_').map(|c| if c == '−' { '-' } else { c });
        let text: String = sign.chars().chain(digits).collect();
        Ok(match read(&text).map_err(|message| error(span, message))? {
            Literal::Plain(kind, bits) => Node { kind: Kind::Primitive(kind, bits), span },
            Literal::Wide(reader) => {
                let text = Node { kind: Kind::String(self.arena.alloc_slice_copy(text.as_bytes())), span };
                self.expr(span, "macrocall", &[library_macro(reader, span), nothing(span), text])
            }
        })
    }
}

fn read(text: &str) -> Result<Literal, &'static str> {
    const INVALID: &str = "invalid numeric constant";
    const OVERFLOW: &str = "overflow in floating point literal";
    if is_unsigned(text) {
        return unsigned(text).ok_or(INVALID);
    }
    if text.contains('f') && !text.contains('x') {
        let value: f32 = text.replace('f', "e").parse().map_err(|_| INVALID)?;
        return value.is_finite().then_some(Literal::Plain(Primitive::Float32, value.to_bits().into())).ok_or(OVERFLOW);
    }
    if text.contains(['.', 'e', 'E', 'x']) {
        let value = if text.contains('x') { hexadecimal_float(text) } else { text.parse().ok() }.ok_or(INVALID)?;
        return value.is_finite().then_some(Literal::Plain(Primitive::Float64, value.to_bits())).ok_or(OVERFLOW);
    }
    Ok(match text.parse::<i64>() {
        Ok(value) => Literal::Plain(Primitive::Int64, value as u64),
        Err(_) if text.parse::<i128>().is_ok() => Literal::Wide("@int128_str"),
        Err(_) => Literal::Wide("@big_str"),
    })
}

/// The number of digits, leading zeros included, chooses the type.
fn unsigned(text: &str) -> Option<Literal> {
    let (prefix, digits) = text.split_at(2);
    let bits_per_digit = match prefix {
        "0x" => 4,
        "0o" => 3,
        _ => 1,
    };
    let radix = 1 << bits_per_digit;
    let values: Vec<u32> = digits.chars().map(|digit| digit.to_digit(radix)).collect::<Option<_>>()?;
    let leading_bits = (u32::BITS - values[0].leading_zeros()).max(1) as usize;
    let kind = match (values.len() - 1) * bits_per_digit + leading_bits {
        ..=8 => Primitive::UInt8,
        9..=16 => Primitive::UInt16,
        17..=32 => Primitive::UInt32,
        33..=64 => Primitive::UInt64,
        65..=128 => return Some(Literal::Wide("@uint128_str")),
        _ => return Some(Literal::Wide("@big_str")),
    };
    Some(Literal::Plain(kind, u64::from_str_radix(digits, radix).ok()?))
}

/// `0x1.8p3`, rounded to nearest, ties to even.
fn hexadecimal_float(text: &str) -> Option<f64> {
    let (sign, rest) = text.split_once("0x")?;
    let (digits, exponent) = rest.split_once(['p', 'P'])?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let saturated = if exponent.starts_with('-') { i32::MIN } else { i32::MAX };
    let mut exponent = i64::from(exponent.parse().unwrap_or(saturated)) - 4 * fraction.len() as i64;
    let mut mantissa = 0u128;
    for digit in whole.chars().chain(fraction.chars()) {
        let digit = u128::from(digit.to_digit(16)?);
        if mantissa >> 100 == 0 {
            mantissa = mantissa << 4 | digit;
        } else {
            // Far below the bits that are kept, a digit matters only for breaking ties.
            mantissa |= u128::from(digit != 0);
            exponent += 4;
        }
    }
    let width = i64::from(u128::BITS - mantissa.leading_zeros());
    let last_place = (exponent + width - 53).max(-1074);
    let dropped = last_place - exponent;
    let kept = match dropped {
        ..=0 => mantissa << (-dropped).min(53),
        1..=120 => (mantissa + (1 << (dropped - 1)) - 1 + (mantissa >> dropped & 1)) >> dropped,
        _ => 0,
    };
    let magnitude = match last_place {
        _ if kept == 0 => 0.0,
        972.. => f64::INFINITY,
        // The leading bit of `kept` carries into the exponent field.
        _ => f64::from_bits((((last_place + 1074) as u64) << 52) + kept as u64),
    };
    Some(if sign == "-" { -magnitude } else { magnitude })
}
