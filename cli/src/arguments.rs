//! The command line, and the help, manual page and completions that describe it.

use crate::formats;
use crate::options::{File, Options};
use crate::trouble::{Result, Trouble, refuse};
use crate::verbs::{VERBS, Verb};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ErrorKind};
use clap::parser::ValueSource;
use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use clap_complete::Shell;
use graphiso::{
    Engine, Fit, FitOptions, Form, Identity, Matching, MoleculeOptions, ReadOptions, Repeats,
};
use std::ffi::OsString;
use std::time::Duration;

pub enum Request {
    Run(&'static Verb, Box<Options>),
    Print(Vec<u8>),
    /// There is no verb, so the help goes to standard error.
    Usage(String),
}

const ABOUT: &str = "Compares and canonises graphs, molecules and phylogenetic networks";
const DESCRIPTION: &str = "Compares and canonises graphs, molecules and phylogenetic networks. A file may hold \
    many graphs, and each is answered as soon as it has arrived. Options may stand anywhere and may \
    repeat: the last value counts.

The exit status is 0 for success, 1 if graphs that were compared differ, 2 for any trouble, and 3 if \
    the sign matrix cannot decide.";
const EXAMPLES: &str = "Examples:
  graphiso test before.csv after.csv
  geng 8 | graphiso canon
  echo 'IheA@GUAo' | graphiso aut
  graphiso key posterior.trees.gz | sort | uniq -c | sort -rn
  graphiso uniq --ignore tautomers compounds.smi
  graphiso rmsd crystal.sdf docked.sdf
  graphiso convert --to dimacs graph.s6
  graphiso draw friends.csv | dot -Tsvg > friends.svg";

const ENGINES: &[(&str, Engine)] = &[
    ("auto", Engine::Auto),
    ("refinement", Engine::Refinement),
    ("luks", Engine::Luks),
    ("signs", Engine::Signs),
];
const FORMS: &[(&str, Form)] = &[("1", Form::One), ("transient", Form::Transient)];
const IGNORED: &[(&str, Identity)] = &[
    ("stereo", Identity::IGNORE_STEREO),
    ("isotopes", Identity::IGNORE_ISOTOPES),
    ("tautomers", Identity::IGNORE_TAUTOMERS),
];
const COUNTED: &[(&str, Identity)] =
    &[("maps", Identity::ATOM_MAPS), ("labels", Identity::R_LABELS)];
/// The options that only `rmsd` has.
const OF_POSES: [&str; 6] =
    ["superpose", "reflect", "threshold", "hydrogens", "strict", "all-pairs"];

fn flag(name: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).help(help).action(ArgAction::SetTrue)
}

fn valued(name: &'static str, value: &'static str, help: &'static str) -> Arg {
    Arg::new(name).long(name).value_name(value).help(help).allow_hyphen_values(true)
}

fn one_of<T: Copy + Send + Sync>(
    choices: &'static [(&str, T)],
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(|word| {
        choices.iter().find(|choice| choice.0 == word).expect("clap has checked the word").1
    })
}

fn list(name: &'static str, choices: &'static [(&str, Identity)], help: &'static str) -> Arg {
    let list = valued(name, "LIST", help).value_parser(one_of(choices)).value_delimiter(',');
    list.action(ArgAction::Append).hide_possible_values(true)
}

fn threads(text: &str) -> std::result::Result<usize, &'static str> {
    let count = text.trim_start().parse().ok().filter(|count| (1..=1024).contains(count));
    count.ok_or("a whole number from 1 to 1024")
}

/// The value of a limit, where 0 stands for none.
fn limit(text: &str) -> Option<Option<f64>> {
    let value = text.trim_start().parse().ok().filter(|value| (0.0..=1e9).contains(value))?;
    Some((value > 0.0).then_some(value))
}

fn seconds(text: &str) -> std::result::Result<Option<Duration>, &'static str> {
    let seconds = limit(text).ok_or("a number of seconds, or 0 for none")?;
    Ok(seconds.map(|seconds| Duration::from_secs_f64(seconds.max(0.001))))
}

fn megabytes(text: &str) -> std::result::Result<Option<usize>, &'static str> {
    let megabytes = limit(text).ok_or("a number of megabytes, or 0 for none")?;
    Ok(megabytes.map(|megabytes| (megabytes * 1e6) as usize))
}

fn distance(text: &str) -> std::result::Result<Option<f64>, &'static str> {
    limit(text).ok_or("a distance, or 0 for none")
}

fn command() -> Command {
    let verbs = VERBS.iter().map(|verb| PossibleValue::new(verb.name).help(verb.help));
    Command::new("graphiso")
        .version(env!("CARGO_PKG_VERSION"))
        .about(ABOUT)
        .long_about(DESCRIPTION)
        .override_usage("graphiso COMMAND [OPTION]... [FILE]...")
        .after_help(EXAMPLES)
        .args_override_self(true)
        .disable_help_flag(true)
        .disable_version_flag(true)
        .args([
            Arg::new("COMMAND")
                .index(1)
                .value_parser(PossibleValuesParser::new(verbs))
                .help("What to do"),
            Arg::new("FILE")
                .index(2)
                .help("May hold many graphs, and be gzipped. For standard input, - or none")
                .action(ArgAction::Append)
                .value_parser(value_parser!(OsString))
                .value_hint(ValueHint::FilePath),
        ])
        .next_help_heading("Reading")
        .args([
            valued(
                "format",
                "NAME",
                "graph6, sparse6, digraph6, dimacs, matrix, edges, graphml, newick,\n\
                nexus, gml, pajek, mtx, dreadnaut, cnf, smiles or sdf; by default each file tells",
            )
            .value_parser(PossibleValuesParser::new(formats::input_names()))
            .hide_possible_values(true),
            flag("directed", "A format that does not say so itself holds arcs"),
            flag("multigraph", "Repeated edges are parallel edges"),
            flag("merge", "Repeated edges are one edge"),
            flag("header", "The first row of an edge list or a matrix is a header"),
            flag("no-header", "It is not"),
            flag("edge-colors", "The third column, or each matrix entry, is an edge colour"),
            valued("vertex-attribute", "NAME", "Colour the vertices by it; may be repeated")
                .action(ArgAction::Append),
            valued("edge-attribute", "NAME", "Colour the edges by it; may be repeated")
                .action(ArgAction::Append),
            flag("ignore-columns", "Skip the further columns of an edge list"),
            flag("inner-taxa", "The names of a network's inner nodes count"),
            flag("unrooted", "Trees have no root, and networks are semi-directed"),
            flag("hash-names", "A # in the name of a tip is part of that name"),
        ])
        .next_help_heading("Molecules")
        .args([
            list("ignore", IGNORED, "Any of stereo,isotopes,tautomers do not count"),
            list("count", COUNTED, "Any of maps,labels count too: atom maps, and R-group numbers"),
            flag(
                "chiral-flag",
                "Without the chiral flag, a record's marks are those of a racemate",
            ),
            flag("superpose", "rmsd: move and turn each pose to fit"),
            flag("reflect", "rmsd: superpose, and also reflect if that fits better"),
            valued("threshold", "DISTANCE", "rmsd: print inf for a greater one, which is quicker")
                .value_parser(distance),
            flag("hydrogens", "rmsd: hydrogen atoms count too"),
            flag("strict", "rmsd: matched atoms have the same isotope and number of hydrogens"),
            flag("all-pairs", "rmsd: print the table of all pairs of poses, with no reference"),
        ])
        .next_help_heading("Writing")
        .args([
            valued("to", "NAME", "A format as above, up to newick; by default that of the input")
                .value_parser(one_of(formats::NAMES))
                .hide_possible_values(true),
            flag("raw-names", "In CSV, neither add nor remove the apostrophe before a formula"),
            flag("json", "Print one JSON object a line"),
            flag("quiet", "Print no notes or progress, and no result of test").short('q'),
        ])
        .next_help_heading("Solving")
        .args([
            valued(
                "form",
                "FORM",
                "1 never changes, and is the default for keys and networks;\n\
                transient is the fastest that this release has",
            )
            .value_parser(one_of(FORMS))
            .hide_possible_values(true),
            valued(
                "engine",
                "NAME",
                "auto, refinement, luks (degree 5 at most) or signs (test only)",
            )
            .value_parser(one_of(ENGINES))
            .hide_possible_values(true),
            valued("threads", "N", "Threads for many graphs or a costly invariant; by default 1")
                .value_parser(threads),
            valued("time-limit", "SECONDS", "Fail if any one graph or pair takes longer")
                .value_parser(seconds),
            valued("memory-limit", "MB", "Fail in place of taking more memory")
                .value_parser(megabytes),
        ])
        .next_help_heading("About")
        .args([
            flag("help", "Print this help").short('h').action(ArgAction::HelpShort),
            flag("version", "Print the release").action(ArgAction::Version),
            flag("manual", "Print the manual page, in roff"),
            valued(
                "completions",
                "SHELL",
                "Print completions for bash, elvish, fish, powershell or zsh",
            )
            .value_parser(value_parser!(Shell))
            .hide_possible_values(true),
        ])
}

/// The help, which lists the verbs with what they do.
fn help() -> String {
    let verbs: String =
        VERBS.iter().map(|verb| format!("  {:<10}{}\n", verb.name, verb.help)).collect();
    let options = command().mut_arg("COMMAND", |verb| verb.hide(true));
    let template =
        format!("Usage: {{usage}}\n{{about}}\n\nCommands:\n{verbs}\n{{all-args}}{{after-help}}");
    options.help_template(template).render_help().to_string()
}

fn explain(error: &clap::Error) -> Trouble {
    let part = |kind| error.get(kind).map(ToString::to_string).unwrap_or_default();
    let (argument, value) = (part(ContextKind::InvalidArg), part(ContextKind::InvalidValue));
    let option = argument.split(" <").next().unwrap_or_default();
    Trouble::Message(match (error.kind(), std::error::Error::source(error)) {
        (ErrorKind::UnknownArgument, _) => {
            format!("there is no option {argument}; try graphiso --help")
        }
        (ErrorKind::InvalidValue, _) if value.is_empty() => format!("{option} needs a value"),
        (ErrorKind::InvalidValue, _) => {
            let words = part(ContextKind::ValidValue).replace(',', "");
            format!("{option} is '{value}', but must be one of: {words}")
        }
        (ErrorKind::TooManyValues, _) => format!("{option} takes no value"),
        (_, Some(wanted)) => format!("{option} is '{value}', but must be {wanted}"),
        (kind, None) => format!("{kind}; try graphiso --help"),
    })
}

fn value<T: Copy + Send + Sync + 'static>(matches: &ArgMatches, name: &str) -> Option<T> {
    matches.get_one(name).copied()
}

/// Which of two flags that contradict each other is given: `true` for the first.
fn either(matches: &ArgMatches, [first, second]: [&str; 2]) -> Result<Option<bool>> {
    match (matches.get_flag(first), matches.get_flag(second)) {
        (true, true) => refuse!("--{first} and --{second} contradict each other"),
        (is_first, is_second) => Ok((is_first || is_second).then_some(is_first)),
    }
}

fn reading(matches: &ArgMatches) -> Result<ReadOptions> {
    let mut reading = ReadOptions::default();
    reading.format = formats::named(formats::NAMES, matches.get_one("format")).flatten();
    reading.directed = matches.get_flag("directed");
    reading.repeats = match either(matches, ["multigraph", "merge"])? {
        Some(true) => Repeats::Keep,
        Some(false) => Repeats::Merge,
        None => Repeats::Usual,
    };
    reading.header = either(matches, ["header", "no-header"])?;
    reading.edge_colors = matches.get_flag("edge-colors");
    reading.ignore_columns = matches.get_flag("ignore-columns");
    reading.inner_taxa = matches.get_flag("inner-taxa");
    reading.unrooted = matches.get_flag("unrooted");
    reading.hash_names = matches.get_flag("hash-names");
    reading.raw_names = matches.get_flag("raw-names");
    Ok(reading)
}

fn molecules(matches: &ArgMatches) -> MoleculeOptions {
    let mut molecules = MoleculeOptions::default();
    molecules.format = formats::named(formats::MOLECULE_NAMES, matches.get_one("format"));
    molecules.chiral_flag = matches.get_flag("chiral-flag");
    molecules
}

fn identity(matches: &ArgMatches) -> Identity {
    let lists =
        ["ignore", "count"].into_iter().filter_map(|name| matches.get_many::<Identity>(name));
    lists.flatten().fold(Identity::DEFAULT, |all, &flag| all | flag)
}

fn poses(verb: &Verb, matches: &ArgMatches) -> Result<(Matching, FitOptions)> {
    let is_given = |name: &&str| matches.value_source(name) == Some(ValueSource::CommandLine);
    if let Some(name) = OF_POSES.into_iter().find(is_given).filter(|_| verb.name != "rmsd") {
        refuse!("--{name} is an option of rmsd alone");
    }
    let (mut matching, mut fitting) = (Matching::default(), FitOptions::default());
    (matching.hydrogens, matching.strict) = (is_given(&"hydrogens"), is_given(&"strict"));
    fitting.threshold = value(matches, "threshold").flatten();
    fitting.fit = match (is_given(&"reflect"), is_given(&"superpose")) {
        (true, _) => Fit::Reflected,
        (false, true) => Fit::Superposed,
        (false, false) => Fit::InPlace,
    };
    Ok((matching, fitting))
}

fn options(verb: &Verb, matches: &ArgMatches) -> Result<Options> {
    let mut words = matches.get_many::<OsString>("FILE").into_iter().flatten();
    let marks = match verb.name {
        "patterns" => words.next().and_then(|word| word.to_str()?.parse().ok()),
        _ => Some(0),
    };
    let Some(marks) = marks else {
        refuse!("patterns needs the number of vertices to mark, as in: graphiso patterns 2 FILE")
    };
    let mut files: Vec<_> = words.map(|path| File::new(path.into())).collect();
    if files.is_empty() {
        files.push(File::new("-".into()));
    }
    let (matching, fitting) = poses(verb, matches)?;
    Ok(Options {
        verb: verb.name,
        marks,
        files,
        reading: reading(matches)?,
        attributes: ["vertex-attribute", "edge-attribute"]
            .map(|name| matches.get_many(name).into_iter().flatten().cloned().collect()),
        molecules: molecules(matches),
        identity: identity(matches),
        matching,
        fitting,
        all_pairs: matches.get_flag("all-pairs"),
        output_format: value(matches, "to").flatten(),
        form: value(matches, "form"),
        engine: value(matches, "engine").unwrap_or_default(),
        threads: value(matches, "threads").unwrap_or(1),
        time_limit: value(matches, "time-limit").flatten(),
        memory_limit: value(matches, "memory-limit").flatten(),
        json: matches.get_flag("json"),
        quiet: matches.get_flag("quiet"),
    })
}

pub fn parse(words: impl Iterator<Item = OsString>) -> Result<Request> {
    // A wrong verb is no reason to withhold the help.
    let parser = command().mut_arg("COMMAND", |verb| verb.value_parser(value_parser!(String)));
    let matches = match parser.try_get_matches_from(words) {
        Ok(matches) => matches,
        Err(error) if error.kind() == ErrorKind::DisplayHelp => {
            return Ok(Request::Print(help().into()));
        }
        Err(error) if error.kind() == ErrorKind::DisplayVersion => {
            return Ok(Request::Print(error.to_string().into()));
        }
        Err(error) => return Err(explain(&error)),
    };
    let mut text = Vec::new();
    if matches.get_flag("manual") {
        clap_mangen::Man::new(command()).render(&mut text)?;
    } else if let Some(shell) = value::<Shell>(&matches, "completions") {
        clap_complete::generate(shell, &mut command(), "graphiso", &mut text);
    } else {
        let Some(name) = matches.get_one::<String>("COMMAND") else {
            return Ok(Request::Usage(help()));
        };
        let Some(verb) = VERBS.iter().find(|verb| verb.name == name) else {
            refuse!("there is no command '{name}'; try graphiso --help")
        };
        return Ok(Request::Run(verb, Box::new(options(verb, &matches)?)));
    }
    Ok(Request::Print(text))
}
