//! The marks by which a line gives its format away.

use super::Format;
use super::evidence::Evidence::{self, Foreign, Read};
use super::input::{INVALID, natural, real};
use super::six::{body_length, is_six};
use super::{dictionary, matrix_market};

/// How the first line starts. Bytes that are not UTF-8 have become `\xff` by now.
const OPENINGS: [(&[u8], Evidence); 35] = [
    (b"\x1f\xff", Foreign("gzip data; unpack it first")),
    (b"BZh91AY", Foreign("bzip2 data; unpack it first")),
    (b"\xff7zXZ", Foreign("xz data; unpack it first")),
    (b"(\xff/\xff", Foreign("Zstandard data; unpack it first")),
    (b"PK\x03\x04", Foreign("a zip archive or a workbook; save it as CSV")),
    (b"\xff\xff\x11", Foreign("a workbook; save it as CSV")),
    (b"\xffNUMPY", Foreign("a NumPy array")),
    (b"version https://git-lfs", Foreign("a Git LFS pointer, in place of the file")),
    ("╙──".as_bytes(), Foreign("a drawing of networkx")),
    (b"```", Foreign("a Markdown code fence; remove it")),
    (b"<?xml", Read(Format::GraphMl)),
    (b"<!--", Read(Format::GraphMl)),
    (b"<!doctype graphml", Read(Format::GraphMl)),
    (b"<graphml", Read(Format::GraphMl)),
    (b"<gexf", Foreign("GEXF")),
    (b"<gxl", Foreign("GXL")),
    (b"<graph ", Foreign("XGMML")),
    (b"<!doctype", Foreign("HTML or other XML")),
    (b"<html", Foreign("HTML")),
    (b"{\"", Foreign("JSON")),
    (b"{'", Foreign("JSON or a Python dictionary")),
    (b"{ ", Foreign("JSON")),
    (b"%yaml", Foreign("YAML")),
    (b"!!python", Foreign("YAML")),
    (b"leda.graph", Foreign("LEDA")),
    (b"(tlp ", Foreign("Tulip's TLP")),
    (b"nodedef>", Foreign("GDF")),
    (b"*node data", Foreign("NetDraw's VNA")),
    (b"*tie data", Foreign("NetDraw's VNA")),
    (b"@nodes", Foreign("LEMON's LGF")),
    (b"@prefix ", Foreign("RDF")),
    (b"33d32945", Foreign("SteinLib's STP")),
    (b">>planar_code", Foreign("plantri's planar code")),
    (b">>digraph6<<+", Foreign(OLD_DIGRAPH6)),
    (b"*network", Read(Format::Pajek)),
];
const OLD_DIGRAPH6: &str = "the digraph6 of old versions of GAP, which starts with '+'";

fn starts(line: &[u8], start: &[u8]) -> bool {
    line.get(..start.len()).is_some_and(|head| head.eq_ignore_ascii_case(start))
}

fn words(line: &[u8]) -> impl Iterator<Item = &[u8]> {
    line.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// What the first line that is no comment says, however it goes on.
pub(super) fn of_first_bytes(line: &[u8]) -> Option<Evidence> {
    OPENINGS.iter().find(|(start, _)| starts(line, start)).map(|&(_, evidence)| evidence)
}

/// What the whole of that line says.
pub(super) fn of_opening(line: &[u8]) -> Option<Evidence> {
    Some(match line {
        _ if of_first_bytes(line).is_some() => return of_first_bytes(line),
        _ if matrix_market::is_banner(line) => Read(Format::MatrixMarket),
        b"{" => Foreign("JSON"),
        [b'{', b'0'..=b'9', ..] if line.ends_with(b"}") && line.contains(&b':') => {
            Foreign("JSON or a Python dictionary")
        }
        [b'+', count, body @ ..]
            if line[1..].iter().all(is_six)
                && body_length(u64::from(count - 63), true) == body.len() as u64 =>
        {
            Foreign(OLD_DIGRAPH6)
        }
        [b'<', .., b' ', b'.'] => Foreign("RDF"),
        [b'd' | b'D', b'l' | b'L', rest @ ..] if starts(rest, b" n") && rest.contains(&b'=') => {
            Foreign("UCINET's DL")
        }
        _ if starts(line, b"InChI=") && words(line).count() == 1 => Foreign("InChI"),
        [0, _, 0, ..] | [_, 0, _, 0, ..] => {
            Foreign("binary data, or UTF-16 without its byte-order mark")
        }
        _ if line.contains(&0) && line.contains(&INVALID) => Foreign("binary data"),
        _ => return None,
    })
}

/// Looks for the marks that a title or a preamble may precede.
#[derive(Default)]
pub(super) struct Signatures {
    after_graph: bool,
    after_dot_keyword: bool,
    /// Whether a line has had dreadnaut's `n=3`.
    after_order: bool,
}

impl Signatures {
    pub fn of_line(&mut self, line: &[u8]) -> Option<Evidence> {
        let head = &line[..line.len().min(256)];
        let mut all = words(head);
        let [first, second] = [(); 2].map(|()| all.next().unwrap_or_default());
        let is_keyword = |word: &[u8]| {
            let name = word.split(|&byte| byte == b'{').next().unwrap_or(word);
            ["graph", "digraph", "strict"].iter().any(|it| name.eq_ignore_ascii_case(it.as_bytes()))
        };
        let last = words(head).last().unwrap_or_default();
        let after_graph =
            std::mem::replace(&mut self.after_graph, last.eq_ignore_ascii_case(b"graph"));
        let after_keyword = std::mem::replace(&mut self.after_dot_keyword, is_keyword(first));
        let opens_graph = |(word, next): (&[u8], &[u8])| {
            starts(word, b"graph[") || word.eq_ignore_ascii_case(b"graph") && next.starts_with(b"[")
        };
        Some(match head {
            _ if starts(first, b"*vertices") && natural(second).is_some() => Read(Format::Pajek),
            [b'{', ..] if after_keyword => Foreign("DOT"),
            _ if is_keyword(first)
                && head.contains(&b'{')
                && dictionary::locate(line).is_none() =>
            {
                Foreign("DOT")
            }
            [b'[', ..] if after_graph => Read(Format::Gml),
            _ if words(head).zip(words(head).skip(1).chain([&[][..]])).any(opens_graph) => {
                Read(Format::Gml)
            }
            _ if matches!(last, b"V2000" | b"V3000")
                && real(first).is_some()
                && all.count() > 2 =>
            {
                Evidence::MOL_FILE
            }
            _ if starts(head, b"@<TRIPOS>") => Foreign("a mol2 file"),
            _ if matches!(first, b"ATOM" | b"HETATM") && line.len() > 53 => Foreign("a PDB file"),
            _ if self.is_dreadnaut(head) => Read(Format::Dreadnaut),
            _ => return None,
        })
    }

    /// Whether the command `g` comes, after `n=`.
    fn is_dreadnaut(&mut self, line: &[u8]) -> bool {
        let mut rest = line;
        let is_command = |byte: &u8| byte.is_ascii_alphanumeric() || b" \t$=+-*".contains(byte);
        let commands = &line[..line.iter().take_while(|byte| is_command(byte)).count()];
        for at in (0..commands.len()).filter(|&at| line[at] == b'n') {
            let Some(value) = line[at + 1..].trim_ascii_start().strip_prefix(b"=") else {
                continue;
            };
            let value = value.trim_ascii_start();
            let digits = value.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if digits > 0 && line[..at].last().is_none_or(|byte| !b"aeiou".contains(byte)) {
                (self.after_order, rest) = (true, &value[digits..]);
                break;
            }
        }
        let is_g = |word: &[u8]| {
            let word = word.strip_prefix(b"d").unwrap_or(word);
            matches!(word, [b'g'] | [b'g', b'0'..=b'9' | b';' | b'.', ..])
        };
        self.after_order && words(rest).any(is_g)
    }
}

/// Whether a word is a SMILES string, and if so whether it is too chemical to be a name.
pub(super) fn as_smiles(word: &[u8]) -> Option<bool> {
    let (mut rings, mut depth, mut rest, mut is_marked) = (0u16, 0usize, word, false);
    word.first().filter(|first| first.is_ascii_alphabetic() || **first == b'[')?;
    while let [first, tail @ ..] = rest {
        is_marked |= !first.is_ascii_alphabetic();
        rest = match (first, tail) {
            (b'C', [b'l', tail @ ..]) | (b'B', [b'r', tail @ ..]) => tail,
            (b'[', _) => &tail[tail.iter().position(|&byte| byte == b']')? + 1..],
            (b'(' | b')', _) => {
                depth = if *first == b'(' { depth + 1 } else { depth.checked_sub(1)? };
                tail
            }
            (b'0'..=b'9', _) => {
                rings ^= 1 << (first - b'0');
                tail
            }
            _ if b"BCNOPSFIcnos=#-:/\\.%*".contains(first) => tail,
            _ => return None,
        };
    }
    let carbons = word.iter().filter(|byte| matches!(byte, b'C' | b'c')).count();
    let is_chain = word.len() > 2 && word.windows(2).any(|pair| pair == b"CC");
    (rings == 0 && depth == 0).then_some(is_chain || is_marked && carbons > 1)
}
