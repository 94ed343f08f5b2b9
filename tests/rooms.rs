//! Holds `src/` to its rooms: imports point down the list, and no two files import each other.
//!
//! An import is a `use` or a path in code, outside unit tests. It is followed through re-exports to
//! the file that defines the item.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the top down. Rooms on one line are strangers to each other.
const ROOMS: &[&[&str]] = &[
    &["lib.rs"],
    &["ffi"],
    &["api"],
    &["formats"],
    &["chem", "phylo"],
    &["plan"],
    &["reduce"],
    &["search", "luks", "signs"],
    &["refine"],
    &["perm"],
    &["graph"],
    &["base"],
];

type Segments = Vec<String>;

struct File {
    name: String,
    /// Every path that it mentions, as written.
    paths: Vec<Segments>,
    /// The names that its `use` items bring in.
    aliases: BTreeMap<String, Segments>,
}

/// The files by the path of their module.
struct Source(BTreeMap<Segments, File>);

fn is_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The length of the string literal that `text` starts with.
fn string_len(text: &str) -> usize {
    let mut escaped = true;
    let end = text.find(|letter| {
        let ends = letter == '"' && !escaped;
        escaped = letter == '\\' && !escaped;
        ends
    });
    end.expect("a string ends") + 1
}

/// Words, `::` and single marks, without comments and literals.
fn tokens(mut text: &str) -> Vec<&str> {
    let mut tokens = Vec::new();
    while let Some(first) = text.chars().next() {
        let until = |end: &str, from: usize| {
            text[from..].find(end).map_or(text.len(), |at| from + at + end.len())
        };
        let (len, counts) = match first {
            '/' if text.starts_with("//") => (until("\n", 2), false),
            '/' if text.starts_with("/*") => (until("*/", 2), false),
            'r' if text.starts_with("r#\"") => (until("\"#", 3), false),
            '"' => (string_len(text), false),
            '\'' if text.starts_with("'\\") => (until("'", 3), false),
            '\'' if text.starts_with("'\"'") => (3, false),
            ':' if text.starts_with("::") => (2, true),
            _ if is_word(first) => (text.find(|next| !is_word(next)).unwrap_or(text.len()), true),
            _ => (first.len_utf8(), !first.is_whitespace()),
        };
        tokens.extend(counts.then_some(&text[..len]));
        text = &text[len..];
    }
    tokens
}

impl File {
    fn parse(name: &str, text: &str) -> Self {
        let mut file = Self { name: name.into(), paths: Vec::new(), aliases: BTreeMap::new() };
        let tokens = tokens(text.split("#[cfg(test)]\nmod tests {").next().unwrap_or(text));
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = match after {
                _ if *first == "use" => file.read_tree(Vec::new(), after, true),
                ["::", ..] => file.read_tree(Vec::new(), rest, false),
                _ => after,
            };
        }
        file
    }

    /// Reads a path, which may branch, and returns the tokens after it.
    fn read_tree<'t>(
        &mut self,
        mut path: Segments,
        mut rest: &'t [&'t str],
        is_use: bool,
    ) -> &'t [&'t str] {
        while let [segment, "::", after @ ..] = rest {
            path.push(segment.to_string());
            rest = after;
        }
        if rest[0] == "{" {
            while rest[0] != "}" && rest[1] != "}" {
                rest = self.read_tree(path.clone(), &rest[1..], is_use);
            }
            return &rest[if rest[0] == "}" { 1 } else { 2 }..];
        }
        path.extend((rest[0] != "self").then(|| rest[0].to_string()));
        let (name, after) = match rest {
            [_, "as", name, after @ ..] if is_use => (name.to_string(), after),
            _ => (path[path.len() - 1].clone(), &rest[1..]),
        };
        self.aliases.extend(is_use.then(|| (name, path.clone())));
        self.paths.push(path);
        after
    }
}

impl Source {
    /// From the name of each file within `src/`, and its text.
    fn new<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let module = |name: &str| {
            let parts = name.trim_end_matches(".rs").split('/');
            parts.filter(|part| !["mod", "lib"].contains(part)).map(String::from).collect()
        };
        let parsed = files.into_iter().map(|(name, text)| (module(name), File::parse(name, text)));
        Self(parsed.collect())
    }

    /// The module that defines what `path` means in `module`. What is not ours stays in `module`.
    fn resolve(&self, module: &Segments, path: &[String]) -> Segments {
        let Some((first, rest)) = path.split_first() else { return module.clone() };
        let child = [module, &path[..1]].concat();
        match (first.as_str(), self.0[module].aliases.get(first)) {
            ("crate", _) => self.resolve(&Vec::new(), rest),
            ("self", _) => self.resolve(module, rest),
            ("super", _) => self.resolve(&module[..module.len() - 1].to_vec(), rest),
            _ if self.0.contains_key(&child) => self.resolve(&child, rest),
            (_, Some(alias)) if alias[0] != *first => self.resolve(module, &[alias, rest].concat()),
            _ => module.clone(),
        }
    }

    fn offences(&self) -> BTreeSet<String> {
        let mut imports = BTreeSet::new();
        for (module, file) in &self.0 {
            let targets = file.paths.iter().map(|path| &self.0[&self.resolve(module, path)].name);
            imports.extend(targets.map(|target| (file.name.as_str(), target.as_str())));
        }
        let mut offences = BTreeSet::new();
        for &(from, to) in &imports {
            if room(from) != room(to) && floor(from) >= floor(to) {
                offences.insert(format!("{from} may not import {to}"));
            }
            if from < to && imports.contains(&(to, from)) {
                offences.insert(format!("{from} and {to} import each other"));
            }
        }
        offences
    }
}

fn room(file: &str) -> &str {
    file.split('/').next().unwrap_or(file)
}

fn floor(file: &str) -> usize {
    let floor = ROOMS.iter().position(|rooms| rooms.contains(&room(file)));
    floor.unwrap_or_else(|| panic!("{file} is in no room"))
}

fn read_folder(folder: &Path, prefix: &str, files: &mut Vec<(String, String)>) {
    for entry in folder.read_dir().unwrap().map(Result::unwrap) {
        let name = format!("{prefix}{}", entry.file_name().display());
        if entry.path().is_dir() {
            read_folder(&entry.path(), &format!("{name}/"), files);
        } else if name.ends_with(".rs") {
            files.push((name, std::fs::read_to_string(entry.path()).unwrap()));
        }
    }
}

#[test]
fn imports_point_down_and_never_both_ways() {
    let mut files = Vec::new();
    read_folder(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), "", &mut files);
    let source = Source::new(files.iter().map(|(name, text)| (name.as_str(), text.as_str())));
    assert!(source.offences().is_empty(), "{:#?}", source.offences());
}

#[test]
fn each_kind_of_offence_is_found() {
    let source = Source::new([
        ("lib.rs", "pub use api::Solver;"),
        ("api/mod.rs", "use crate::{graph::{self, A}, luks::Luks,}; pub struct Solver;"),
        ("search/mod.rs", "fn f() { crate::luks::run::<u8>('\"', \"crate::api\") } // crate::api"),
        ("luks/mod.rs", "fn run(_: crate::Solver) {}"),
        ("graph/mod.rs", "pub use a::A; pub use b::B as Renamed;"),
        ("graph/a.rs", "use super::Renamed; use std::fmt;"),
        ("graph/b.rs", "use crate::graph; fn f(_: graph::A) {}"),
    ]);
    let expected = [
        "graph/a.rs and graph/b.rs import each other",
        "graph/b.rs and graph/mod.rs import each other",
        "luks/mod.rs may not import api/mod.rs",
        "api/mod.rs and luks/mod.rs import each other",
        "search/mod.rs may not import luks/mod.rs",
    ];
    assert_eq!(source.offences(), expected.map(String::from).into());
}
