//! The attributes that networkx writes after an edge, as a Python dictionary.

use super::values::Value;
use crate::base::error::Run;
use crate::base::memory::Buf;
use std::ops::Range;

/// The first place outside strings and brackets at which `stops` holds.
fn find(text: &[u8], stops: impl Fn(u8) -> bool) -> Option<usize> {
    let (mut depth, mut quote, mut escaped) = (0usize, None, false);
    text.iter().position(|&byte| {
        match (quote, byte) {
            (Some(_), _) if std::mem::take(&mut escaped) => {}
            (Some(_), b'\\') => escaped = true,
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, _) if depth == 0 && stops(byte) => return true,
            (None, b'\'' | b'"') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth = depth.saturating_sub(1),
            (None, _) => {}
        }
        false
    })
}

/// Where a line has a dictionary that follows a separator, and that only a comment follows.
pub(super) fn locate(line: &[u8]) -> Option<Range<usize>> {
    if !line.contains(&b'{') {
        return None;
    }
    let (mut quoted, mut is_comment) = (false, false);
    let start = 1 + line.windows(3).position(|three| {
        quoted ^= three[0] == b'"';
        is_comment |= !quoted && matches!(three, [b' ' | b'\t', b'#', _]);
        !quoted && matches!(three, [b' ' | b'\t' | b',' | b';', b'{', b'}' | b'\'' | b'"'])
    })?;
    let end = start + 2 + find(&line[start + 1..], |byte| byte == b'}')?;
    let rest = line[end..].iter().find(|byte| !b" \t,;".contains(byte));
    (!is_comment && matches!(rest, None | Some(b'#'))).then_some(start..end)
}

/// The length of a tuple such as `(0, 1)`, by which networkx names the vertices of a lattice.
pub(super) fn tuple_length(text: &[u8]) -> Option<usize> {
    find(text.strip_prefix(b"(")?, |byte| byte == b')').map(|length| length + 2)
}

/// The keys and values of a dictionary, as they are spelled.
pub(super) fn items(dictionary: &[u8]) -> impl Iterator<Item = [&[u8]; 2]> {
    let mut rest = dictionary.get(1..dictionary.len().saturating_sub(1)).unwrap_or_default();
    std::iter::from_fn(move || {
        let (key, tail) = rest.split_at(find(rest, |byte| byte == b':')?);
        let length = find(tail, |byte| byte == b',').unwrap_or(tail.len());
        rest = tail.get(length + 1..).unwrap_or_default();
        Some([key, &tail[1..length]].map(<[u8]>::trim_ascii))
    })
}

/// What a Python literal means. `text` holds it if it is a string.
pub(super) fn evaluate<'a>(mut literal: &'a [u8], text: &'a mut Buf<u8>) -> Run<Value<'a>> {
    // NumPy writes its scalars as np.float64(0.5).
    if let Some(open) = literal.iter().position(|&byte| byte == b'(')
        && literal.starts_with(b"np.")
        && literal.ends_with(b")")
    {
        literal = &literal[open + 1..literal.len() - 1];
    }
    let mut rest = match literal {
        [b'\'', inner @ .., b'\''] | [b'"', inner @ .., b'"'] => inner,
        b"None" => b"",
        b"np.True_" | b"np.False_" => return Ok(Value::Bare(&literal[3..literal.len() - 1])),
        _ => return Ok(Value::Bare(literal)),
    };
    text.clear();
    while let Some(at) = rest.iter().position(|&byte| byte == b'\\') {
        let code = |digits: usize| {
            let hex = std::str::from_utf8(rest.get(at + 2..at + 2 + digits)?).ok()?;
            Some((char::from_u32(u32::from_str_radix(hex, 16).ok()?)?, 2 + digits))
        };
        let escape = match rest.get(at + 1) {
            Some(&letter @ (b'\\' | b'\'' | b'"')) => Some((letter.into(), 2)),
            Some(b'n') => Some(('\n', 2)),
            Some(b'r') => Some(('\r', 2)),
            Some(b't') => Some(('\t', 2)),
            Some(b'x') => code(2),
            Some(b'u') => code(4),
            Some(b'U') => code(8),
            _ => None,
        };
        let (letter, length) = escape.unwrap_or(('\\', 1));
        text.append(&rest[..at])?;
        text.append(letter.encode_utf8(&mut [0; 4]).as_bytes())?;
        rest = &rest[at + length..];
    }
    text.append(rest)?;
    Ok(Value::Text(text))
}
