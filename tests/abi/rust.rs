//! The public Rust API as released. A change that would break a user's program breaks this one.
//!
//! Add to it when the API grows, and never change or remove a line.

#![allow(dead_code, reason = "most of these functions only have to compile")]
#![allow(clippy::type_complexity, reason = "the signatures are spelled out on purpose")]

use graphiso::{
    Atom, Bond, BondOrder, FitOptions, Identity, Matching, Molecule, MoleculeFormat,
    MoleculeOptions, MoleculeReader, Symmetry,
};
use graphiso::{
    Certificate, Deviation, Elements, Engine, Error, ErrorKind, Fit, Form, Format, Graph, GraphBuf,
    Group, MAX_ENTRIES, MAX_SIGN_VERTICES, MAX_VERTICES, Network, NetworkKind, Options, Pattern,
    PatternOrbit, Patterns, Point, Progress, ReadOptions, Reader, Record, Repeats, Result, Sign,
    SignMatrix, SignOutcome, Solver, Statistics, Stereo, StereoKind, Stereogenic, Stereoisomers,
    WriteOptions, Written,
};
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::mem::offset_of;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::AtomicBool;
use std::time::Duration;

/// Each function must fit a pointer of this type. A result borrows only what is marked `'s`.
macro_rules! functions {
    ($owner:ty: $($name:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        $(let _: for<'s> fn($($argument),*) $(-> $result)? = <$owner>::$name;)*
    };
}

macro_rules! fields {
    ($owner:ty: $($name:ident: $type:ty),*) => {
        $(let _: for<'s> fn(&'s mut $owner) -> &'s mut $type = |owner| &mut owner.$name;)*
    };
}

macro_rules! implement {
    ($($type:ty),* => $($bounds:tt)*) => {{
        fn require<T: $($bounds)*>() {}
        $(require::<$type>();)*
    }};
}

macro_rules! discriminants {
    ($owner:ident: $($variant:ident = $value:literal),*) => {
        $(assert_eq!($owner::$variant as i32, $value);)*
    };
}

#[test]
fn constants() {
    const SIZES: [usize; 3] = [MAX_VERTICES, MAX_ENTRIES, MAX_SIGN_VERTICES];
    const MARKS: (u32, i32, i32) = (Graph::UNUSED, Stereo::HYDROGEN, Stereo::LONE_PAIR);
    assert_eq!(SIZES, [134_217_728, 2_147_483_646, 2048]);
    assert_eq!(MARKS, (u32::MAX, -1, -2));
}

#[test]
fn variants() {
    discriminants!(ErrorKind: Argument = 1, Graph = 2, Degree = 3, Unsupported = 4, Buffer = 5,
        Memory = 6, Limit = 7, Canceled = 8, Parse = 9, Internal = 10, Size = 11);
    discriminants!(Format: Graph6 = 1, Sparse6 = 2, Digraph6 = 3, Dimacs = 4, Matrix = 5,
        EdgeList = 6, Newick = 7, Nexus = 8);
    discriminants!(Format: GraphMl = 9, Gml = 10, Pajek = 11, MatrixMarket = 12, Dreadnaut = 13,
        Cnf = 14);
    discriminants!(StereoKind: Tetrahedral = 1, CisTrans = 2, Axial = 3, SquarePlanar = 4,
        Bipyramidal = 5, Octahedral = 6);
    discriminants!(Repeats: Usual = 0, Keep = 1, Merge = 2);
    discriminants!(NetworkKind: Rooted = 1, Unrooted = 2, SplitSystem = 3, SplitNetwork = 4);
    discriminants!(Fit: InPlace = 0, Superposed = 1);
    discriminants!(Engine: Auto = 0, Refinement = 1, Luks = 2, Signs = 3);
    discriminants!(Form: Transient = 0, One = 1);
}

#[test]
fn stereo_has_the_layout_of_c() {
    let (kind, group) = (offset_of!(Stereo, kind), offset_of!(Stereo, group));
    let (centers, ligands) = (offset_of!(Stereo, centers), offset_of!(Stereo, ligands));
    assert_eq!([kind, group, centers, ligands, size_of::<Stereo>()], [0, 4, 8, 16, 48]);
}

/// A user may build and match these in full, so they can gain no field or variant.
fn exhaustive<Mapping>(outcome: SignOutcome<Mapping>) -> (Option<Mapping>, Sign, Stereo) {
    let mapping = match outcome {
        SignOutcome::Isomorphic(mapping) => Some(mapping),
        SignOutcome::NotIsomorphic | SignOutcome::Undecided => None,
    };
    let sign = Sign { distance: 0, vertices: 0, edges: 0 };
    (mapping, sign, Stereo { kind: 0, group: 0, centers: [0; 2], ligands: [0; 8] })
}

fn aliases<'a>(progress: &mut Progress<'a>, result: &mut (Result<u8>, Result<u8, i8>, Point)) {
    use std::result::Result;
    let _: &mut &'a (dyn Fn(&Statistics) -> bool + Sync) = progress;
    let _: &mut (Result<u8, Error>, Result<u8, i8>, [f64; 3]) = result;
}

fn lifetimes_can_shrink<'a>(
    long: (Graph<'static>, Solver<'static>, Elements<'static>),
    answers: (Certificate<'static>, Deviation<'static>),
) -> (Graph<'a>, Solver<'a>, Elements<'a>, Certificate<'a>, Deviation<'a>) {
    (long.0, long.1, long.2, answers.0, answers.1)
}

fn public_fields<'a>(_: &'a ()) {
    fields!(Statistics: used_refinement: bool, used_luks: bool, used_signs: bool, nodes: u64,
        leaves: u64, depth: u64, group_steps: u64, work: u64, peak_memory: u64);
    fields!(ReadOptions: format: Option<Format>, inner_taxa: bool, directed: bool,
        repeats: Repeats, header: Option<bool>, edge_colors: bool, ignore_columns: bool);
    fields!(ReadOptions: raw_names: bool);
    fields!(ReadOptions: unrooted: bool, hash_names: bool);
    fields!(WriteOptions<'static>: raw_names: bool, values: Option<&'static Record>);
    fields!(Written<'static>: text: &'static str, guarded: usize);
    fields!(GraphBuf: vertex_count: usize, directed: bool, multigraph: bool, edges: Vec<[u32; 2]>,
        vertex_colors: Vec<i32>, edge_colors: Vec<i32>, stereo: Vec<Stereo>);
    fields!(Stereo: kind: i32, group: i32, centers: [i32; 2], ligands: [i32; 8]);
    fields!(Sign: distance: i32, vertices: u32, edges: u32);
    fields!(Stereogenic: element: bool, group: bool);
    fields!(Options: engine: Engine, threads: usize, seed: u64, work_limit: Option<u64>,
        time_limit: Option<Duration>, memory_limit: Option<usize>, generator_limit: Option<u64>,
        partial_groups: bool, refinement: bool, reductions: bool, packing: bool, vectors: bool,
        avx512: bool);
    fields!(Certificate<'a>: bytes: &'a [u8], rank: &'a [u32]);
    fields!(Deviation<'a>: rmsd: f64, mapping: &'a [u32]);
    fields!(Solver<'a>: options: Options, cancel: Option<&'a AtomicBool>,
        progress: Option<Progress<'a>>);
}

fn traits() {
    implement!(Certificate, Deviation, Elements, Engine, Error, ErrorKind, Fit, Form, Format, Graph,
        GraphBuf, Group, Network, Options, ReadOptions, Reader, Record, Repeats, Sign, SignMatrix,
        SignOutcome<&[u32]>, Statistics, Stereo, StereoKind, Stereogenic, Stereoisomers
        => Send + Sync + Unpin + UnwindSafe + RefUnwindSafe);
    implement!(Solver => Send + Sync + Unpin + Default + Debug);
    implement!(Group, Network, Record, SignMatrix => Debug);
    implement!(Certificate, Deviation, Graph => Copy + Debug);
    implement!(Engine, ErrorKind, Fit, Form, Format, Options, ReadOptions, Repeats, Sign,
        SignOutcome<&[u32]>, Statistics, Stereo, StereoKind, Stereogenic => Copy + Debug + Eq);
    implement!(Error, GraphBuf, SignOutcome<Vec<u32>> => Clone + Debug + Eq);
    implement!(Engine, GraphBuf, Options, ReadOptions, Repeats, Statistics, Stereo => Default);
    implement!(Error, Format, Sign => Display);
    implement!(Sign, StereoKind => Ord);
    implement!(Sign => Hash);
    implement!(NetworkKind => Copy + Debug + Eq + Display + Send + Sync);
    implement!(Error => std::error::Error + 'static);
    implement!(WriteOptions, Written => Copy + Debug + Send + Sync);
    implement!(WriteOptions => Default);
    implement!(ReadOptions => From<Format>);
}

fn inputs<'a>(_: &'a ()) {
    functions! { Graph<'a>:
        from_edges(usize, &'a [[u32; 2]]) -> Graph<'a>;
        from_csr(&'a [u32], &'a [u32]) -> Graph<'a>;
        from_matrix(usize, &'a [i32]) -> Graph<'a>;
        from_table(usize, &'a [u32]) -> Graph<'a>;
        from_bits(usize, &'a [u64]) -> Graph<'a>;
        from_nauty_bits(usize, &'a [u64]) -> Graph<'a>;
        vertex_colors(Graph<'a>, &'a [i32]) -> Graph<'a>;
        edge_colors(Graph<'a>, &'a [i32]) -> Graph<'a>;
        degrees(Graph<'a>, &'a [u32]) -> Graph<'a>;
        stereo(Graph<'a>, &'a [Stereo]) -> Graph<'a>;
        directed(Graph<'a>) -> Graph<'a>;
        one_based(Graph<'a>) -> Graph<'a>;
        multigraph(Graph<'a>) -> Graph<'a>;
        merge(Graph<'a>) -> Graph<'a>;
        mirrored(Graph<'a>) -> Graph<'a>;
        stereogenic_only(Graph<'a>) -> Graph<'a>;
        vertex_count(&Graph<'a>) -> usize;
        is_directed(&Graph<'a>) -> bool;
    }
    functions! { GraphBuf:
        new(usize, Vec<[u32; 2]>) -> GraphBuf;
        view(&'s GraphBuf) -> Graph<'s>;
    }
    functions! { Stereo:
        new(StereoKind, &[i32], &[i32]) -> Stereo;
        in_group(Stereo, i32) -> Stereo;
    }
    functions! { StereoKind:
        center_count(StereoKind) -> usize;
        ligand_count(StereoKind) -> usize;
    }
}

fn answers<'a>(_: &'a ()) {
    functions! { Error:
        kind(&Error) -> ErrorKind;
        message(&'s Error) -> &'s str;
    }
    functions! { Record:
        format(&Record) -> Format;
        line(&Record) -> u64;
        graph(&'s Record) -> Graph<'s>;
        edges(&'s Record) -> &'s [[u32; 2]];
        name(&'s Record, usize) -> Option<&'s str>;
        network(&'s Record) -> Option<&'s Network>;
        into_network(Record) -> Option<Network>;
        vertex_colors(&'s Record) -> &'s [i32];
        edge_colors(&'s Record) -> &'s [i32];
        has_values(&Record) -> bool;
        vertex_value(&'s Record, usize) -> Option<&'s str>;
        edge_value(&'s Record, usize) -> Option<&'s str>;
    }
    functions! { Reader:
        color_vertices_by(&mut Reader, &str) -> Result<()>;
        color_edges_by(&mut Reader, &str) -> Result<()>;
    }
    functions! { Group:
        vertex_count(&Group) -> usize;
        is_complete(&Group) -> bool;
        generator_count(&Group) -> usize;
        generator(&Group, usize, &mut [u32]) -> Result<()>;
        orbits(&'s Group) -> &'s [u32];
        base(&'s Group) -> &'s [u32];
        order_factors(&'s Group) -> &'s [u32];
        order_log10(&Group) -> f64;
        order_u128(&Group) -> Option<u128>;
    }
    functions! { Elements<'a>:
        next_element(&'s mut Elements<'a>) -> Option<&'s [u32]>;
        random(&'s mut Elements<'a>, u64) -> &'s [u32];
    }
    functions! { Network:
        kind(&Network) -> NetworkKind;
        node_count(&Network) -> usize;
        root(&Network) -> usize;
        arcs(&'s Network) -> &'s [[u32; 2]];
        parent_count(&Network, usize) -> usize;
        label(&'s Network, usize) -> Option<&'s str>;
        is_fully_resolved(&Network) -> bool;
        graph(&'s Network) -> Graph<'s>;
    }
    functions! { SignMatrix:
        vertex_count(&SignMatrix) -> usize;
        signs(&'s SignMatrix) -> &'s [Sign];
        row(&'s SignMatrix, usize) -> &'s [u32];
        sign(&SignMatrix, usize, usize) -> Sign;
        order(&'s SignMatrix) -> &'s [u32];
        classes(&'s SignMatrix) -> &'s [u32];
    }
    functions! { Certificate<'a>:
        key(&Certificate<'a>) -> [u8; 16];
        max_len(&Graph) -> u64;
    }
    functions! { Stereoisomers: element_count(&Stereoisomers) -> usize; }
}

/// The solver's methods, each of which takes `&'s mut self` before these arguments.
macro_rules! questions {
    ($hooks:lifetime: $($name:ident($($argument:ty),*) -> $result:ty;)*) => {
        functions! { Solver<$hooks>:
            $($name(&'s mut Solver<$hooks>, $($argument),*) -> Result<$result>;)*
        }
    };
}

fn groups<'a, 'g>(_: &'a (), _: &'g ()) {
    let _: fn(&'g [u32]) -> Pattern<'g> = Pattern::set;
    let _: fn(&'g [u32], &'g [i32]) -> Pattern<'g> = Pattern::colored;
    fields!(PatternOrbit: first: usize, size: Option<u64>);
    functions! { Patterns<'g>: class_size(&Patterns<'g>) -> Option<u64>; }
    let _: fn(&mut Solver<'a>, &'g Group, &[i32]) -> Result<Patterns<'g>> = Solver::patterns;
    let _: for<'p> fn(&mut Solver<'a>, &'p mut Patterns<'g>) -> Result<Option<&'p [u32]>> =
        Solver::next_pattern;
    questions! { 'a:
        canonical_with_group(&Graph, Form) -> (&'s [u32], Group);
        visit_generators(&Graph, fn(&[[u32; 2]]) -> bool) -> Group;
        generate(usize, u32, &[u32]) -> Group;
        rebase(&Group, &[u32]) -> Group;
        stabilizer(&Group, Pattern) -> Group;
        canonical_image(&Group, Pattern) -> &'s [u32];
        pattern_orbits(&Group, Vec<Pattern<'g>>) -> &'s [PatternOrbit];
        class_size(&Patterns) -> &'s str;
    }
}

fn solver<'a>(_: &'a ()) {
    functions! { Solver<'a>:
        new() -> Solver<'a>;
        statistics(&Solver<'a>) -> Statistics;
        release_memory(&mut Solver<'a>);
    }
    let _: for<'g> fn(&mut Solver<'a>, &'g Group) -> Result<Elements<'g>> = Solver::elements;
    questions! { 'a:
        canonical(&Graph, Form) -> &'s [u32];
        canonical_with_orbits(&Graph, Form) -> (&'s [u32], &'s [u32]);
        certificate(&Graph, Form) -> Certificate<'s>;
        decode(&[u8]) -> (GraphBuf, Form);
        isomorphism(&Graph, &Graph) -> Option<&'s [u32]>;
        ternary_isomorphism(&Graph, &Graph) -> Option<&'s [u32]>;
        pinned_isomorphism(&Graph, &Graph, &[[u32; 2]]) -> Option<&'s [u32]>;
        isomorphisms(&Graph, &Graph) -> Option<(&'s [u32], Group)>;
        edge_isomorphisms(&Graph, [u32; 2], &Graph, [u32; 2]) -> Option<(&'s [u32], Group)>;
        automorphisms(&Graph) -> Group;
        edge_automorphisms(&Graph, [u32; 2]) -> Group;
        edge_orbits(&Graph) -> &'s [u32];
        order(&Group) -> &'s str;
        contains(&Group, &[u32]) -> bool;
        group_rmsd(&Group, &[Point], &[Point], Fit) -> Deviation<'s>;
        rmsd(&Graph, &[Point], &Graph, &[Point], Fit) -> Option<Deviation<'s>>;
        is_chiral(&Graph) -> bool;
        stereogenic(&Graph) -> &'s [Stereogenic];
        stereoisomers(&Graph) -> Stereoisomers;
        next_stereoisomer(&mut Stereoisomers) -> Option<&'s [Stereo]>;
        sign_matrix(&Graph) -> SignMatrix;
        sign_test(&Graph, &Graph) -> SignOutcome<&'s [u32]>;
        feed(&mut Reader, &[u8], bool) -> ();
        read(&mut Reader) -> Option<Record>;
        write(&Graph, Format, Option<&[u32]>, Option<&[&str]>) -> &'s str;
        write_with(&Graph, Format, Option<&[u32]>, Option<&[&str]>, WriteOptions) -> Written<'s>;
        record_isomorphism(&Record, &Record) -> Option<&'s [u32]>;
        record_certificate(&Record, Form) -> Certificate<'s>;
        network(&Graph, &[&str]) -> Network;
        network_as(NetworkKind, &Graph, &[&str]) -> Network;
        unroot(&Network) -> Network;
        network_text(&Network, Option<Form>) -> &'s str;
        random_network(usize, f64, u64) -> Network;
        network_isomorphism(&Network, &Network) -> Option<&'s [u32]>;
        newick(&Network) -> &'s str;
        canonical_newick(&Network, Form) -> &'s str;
        network_certificate(&Network, Form) -> Certificate<'s>;
    }
}

/// A generic function fits no pointer, so it is called with no more than its bounds promise.
fn generic_arguments<Text: AsRef<[u8]>, Reading: Into<ReadOptions>>(
    solver: &mut Solver,
    (text, options): (fn() -> Text, fn() -> Reading),
    graphs: &[Graph],
    each: impl Fn(usize, Result<Certificate>) + Sync,
) {
    let _: Reader = Reader::new(options());
    let _: () = Reader::new(options()).set_file_name(text());
    let _: Result<Record> = solver.parse(text(), options());
    let _: Option<Result<Record>> = solver.parse_all(text(), options()).next();
    let _: Result<Network> = solver.parse_network(text(), true);
    let _: Result<()> = solver.certificates(graphs, Form::One, each);
}

/// An `impl Iterator` shows its auto traits too.
fn iterators<'s>(
    (record, group, network, matrix): &'s (Record, Group, Network, SignMatrix),
    solver: &mut Solver,
    index: usize,
) {
    fn yields<Item>(_: impl Iterator<Item = Item> + Send + Sync + Unpin) {}
    fn counts<Item>(_: impl ExactSizeIterator<Item = Item> + Send + Sync + Unpin) {}
    yields::<&'s str>(record.notes());
    yields::<(u32, u32)>(group.moves(index));
    yields::<Result<Record>>(solver.parse_all("", Format::Graph6));
    counts::<usize>(network.children(index));
    let _: String = network.node_name(index).to_string();
    counts::<&'s str>(network.taxa());
    counts::<usize>(matrix.frequencies(index));
}

fn poses<'a>(_: &'a ()) {
    let _ = (Fit::Reflected, FitOptions::from(Fit::default()));
    fields!(FitOptions: fit: Fit, threshold: Option<f64>, first_within: bool);
    fields!(Matching: hydrogens: bool, strict: bool);
    fields!(Deviation<'a>: rotation: [[f64; 3]; 3], shift: Point);
    implement!(FitOptions, Matching => Copy + Debug + Default + PartialEq + Send + Sync);
    functions! { Solver:
        group_rmsd_with(&'s mut Solver<'a>, &Group, &[Point], &[Point], FitOptions) -> Result<Deviation<'s>>;
        group_rmsd_pairs(&'s mut Solver<'a>, &Group, &[Point], usize, FitOptions) -> Result<&'s [f64]>;
        rmsd_with(&'s mut Solver<'a>, &Graph, &[Point], &Graph, &[Point], FitOptions) -> Result<Option<Deviation<'s>>>;
        molecule_rmsd(&'s mut Solver<'a>, &Molecule, &Molecule, Matching, FitOptions) -> Result<Option<Deviation<'s>>>;
        molecule_rmsds(&'s mut Solver<'a>, &Molecule, &[&Molecule], Matching, FitOptions) -> Result<&'s [f64]>;
        molecule_rmsd_pairs(&'s mut Solver<'a>, &[&Molecule], Matching, FitOptions) -> Result<&'s [f64]>;
    }
}

#[test]
fn constants_of_molecules() {
    discriminants!(BondOrder: Single = 1, Double = 2, Triple = 3, Aromatic = 4, Dative = 5,
        Quadruple = 6, Zero = 7);
    discriminants!(MoleculeFormat: Smiles = 1, Mol = 2);
    const FLAGS: [Identity; 6] = [
        Identity::DEFAULT,
        Identity::IGNORE_STEREO,
        Identity::IGNORE_ISOTOPES,
        Identity::IGNORE_TAUTOMERS,
        Identity::ATOM_MAPS,
        Identity::R_LABELS,
    ];
    assert_eq!(FLAGS.map(Identity::bits), [0, 1, 2, 4, 8, 16]);
    assert_eq!((Atom::USUAL, Molecule::NO_ATOM), (-1, u32::MAX));
    assert_eq!((size_of::<Atom>(), size_of::<Bond>()), (24, 16));
}

fn molecules<'a>(_: &'a ()) {
    let _ = |Atom { element, isotope, charge, hydrogens, map, label }| -> [i32; 6] {
        [element, isotope, charge, hydrogens, map, label]
    };
    let _ = |Bond { atoms, order, wedge }| -> ([i32; 2], i32, i32) { (atoms, order, wedge) };
    fields!(MoleculeOptions: format: Option<MoleculeFormat>, chiral_flag: bool, first_line: u64);
    implement!(Atom, Bond, BondOrder, Identity, MoleculeFormat, MoleculeOptions => Copy + Debug + Eq);
    implement!(Atom, Bond, Identity, Molecule, MoleculeOptions => Default);
    implement!(Molecule, MoleculeReader, Symmetry => Send + Sync + Unpin);
    implement!(Identity => std::ops::BitOr<Output = Identity>);
    implement!(MoleculeFormat => Display + Into<MoleculeOptions>);
    functions! { Atom:
        new(i32) -> Atom;
        symbol(&Atom) -> &'static str;
        element_of(&[u8]) -> Option<i32>;
    }
    functions! { Bond: new(u32, u32, BondOrder) -> Bond; }
    functions! { Identity:
        from_bits(u32) -> Result<Identity>;
        contains(Identity, Identity) -> bool;
    }
    functions! { Molecule:
        new(&[Atom], &[Bond], &[Stereo]) -> Result<Molecule>;
        from_smiles(&str) -> Result<Molecule>;
        with_points(Molecule, &[Point]) -> Result<Molecule>;
        perceive_stereo(&mut Molecule) -> Result<()>;
        try_clone(&Molecule) -> Result<Molecule>;
        atoms(&'s Molecule) -> &'s [Atom];
        bonds(&'s Molecule) -> &'s [Bond];
        stereo(&'s Molecule) -> &'s [Stereo];
        points(&'s Molecule) -> Option<&'s [Point]>;
    }
    functions! { Symmetry:
        elements(&'s Symmetry) -> &'s [i32];
        hosts(&'s Symmetry) -> &'s [u32];
        rotations(&'s Symmetry) -> &'s Group;
        with_mirrors(&'s Symmetry) -> &'s Group;
        into_groups(Symmetry) -> (Group, Group);
        homotopic(&'s Symmetry) -> &'s [u32];
        enantiotopic(&'s Symmetry) -> &'s [u32];
        is_chiral(&Symmetry) -> bool;
        has_open_stereo(&Symmetry) -> bool;
    }
    functions! { MoleculeReader:
        format(&MoleculeReader) -> Option<MoleculeFormat>;
        line(&MoleculeReader) -> u64;
        text(&'s MoleculeReader) -> &'s [u8];
        title(&'s MoleculeReader) -> &'s [u8];
        header(&'s MoleculeReader) -> &'s [u8];
        notes(&'s MoleculeReader) -> &'s str;
        record_options(&MoleculeReader) -> MoleculeOptions;
        failed(&MoleculeReader) -> bool;
    }
    functions! { Solver:
        molecule_certificate(&'s mut Solver<'a>, &Molecule, Identity) -> Result<Certificate<'s>>;
        molecule_key(&mut Solver<'a>, &Molecule, Identity) -> Result<[u8; 16]>;
        molecule_ranks(&'s mut Solver<'a>, &Molecule, Identity) -> Result<&'s [u32]>;
        molecule_mapping(&'s mut Solver<'a>, &Molecule, &Molecule, Identity) -> Result<Option<&'s [u32]>>;
        molecule_graph(&mut Solver<'a>, &Molecule, Identity) -> Result<(GraphBuf, Vec<u32>)>;
        molecule_symmetry(&mut Solver<'a>, &Molecule, Identity) -> Result<Symmetry>;
        feed_molecules(&mut Solver<'a>, &mut MoleculeReader, &[u8], bool) -> Result<()>;
        read_molecule(&mut Solver<'a>, &mut MoleculeReader, &mut Molecule) -> Result<bool>;
        skip_molecule(&mut Solver<'a>, &mut MoleculeReader) -> Result<bool>;
    }
}

fn generic_molecules<Text: AsRef<[u8]>, Reading: Into<MoleculeOptions>>(
    (solver, molecule): (&mut Solver, &mut Molecule),
    (text, options): (fn() -> Text, fn() -> Reading),
) {
    let _: () = MoleculeReader::new(options()).set_file_name(text());
    let _: Option<MoleculeFormat> = MoleculeFormat::of_file(text(), b"");
    let _: Result<()> = solver.parse_molecule(text(), options(), molecule);
    let _: (usize, Option<u32>) = (molecule.neighbors(0).len(), molecule.neighbors(0).next());
}
