//! What speaks for a format, and what the name of a file says.

use super::Format;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Evidence {
    #[default]
    Silent,
    /// Rows of cells: a matrix or an edge list.
    Table,
    Read(Format),
    /// A format that is not read, by its name.
    Foreign(&'static str),
}

/// Suffixes with several meanings, such as `.txt`, `.net`, `.graph` and `.adj`, say nothing.
const SUFFIXES: [(&str, Evidence); 31] = {
    use Evidence::{Foreign, Read, Table};
    [
        ("csv tsv", Table),
        ("g6 graph6 s6 sparse6 d6 digraph6", Read(Format::Graph6)),
        ("dimacs col clq bliss", Read(Format::Dimacs)),
        ("edges edgelist el ncol", Read(Format::EdgeList)),
        ("nwk newick tre treefile contree nhx enewick", Read(Format::Newick)),
        ("nex nexus nxs", Read(Format::Nexus)),
        ("graphml graphmlz", Read(Format::GraphMl)),
        ("gml", Read(Format::Gml)),
        ("paj pajek", Read(Format::Pajek)),
        ("mtx", Read(Format::MatrixMarket)),
        ("dre", Read(Format::Dreadnaut)),
        ("cnf", Read(Format::Cnf)),
        ("lgl", Foreign("LGL")),
        ("dot gv", Foreign("DOT")),
        ("gexf", Foreign("GEXF")),
        ("gw leda lgr", Foreign("LEDA")),
        ("json jsonl cyjs", Foreign("JSON")),
        ("yaml yml", Foreign("YAML")),
        ("adjlist adjl multiline_adjlist lad", Foreign("an adjacency list")),
        ("metis chaco", Foreign("a METIS adjacency list")),
        ("smi smiles ism cxsmiles", Evidence::SMILES),
        ("sdf sd mol", Evidence::MOL_FILE),
        ("mol2 pdb xyz cif inchi cml", Foreign("a file of molecules")),
        ("sif", Foreign("Cytoscape's SIF")),
        ("tgf", Foreign("TGF")),
        ("gdf", Foreign("GDF")),
        ("dl", Foreign("UCINET's DL")),
        ("tlp", Foreign("Tulip's TLP")),
        ("nt ttl rdf owl", Foreign("RDF")),
        ("fasta fa", Foreign("FASTA")),
        ("xlsx ods", Foreign("a workbook; save it as CSV")),
    ]
};

impl Evidence {
    /// What only the reader of molecules takes.
    pub const SMILES: Self = Self::Foreign("SMILES");
    pub const SMILES_ROWS: Self = Self::Foreign("SMILES; if it is an edge list, name the format");
    pub const MOL_FILE: Self = Self::Foreign("an SD file or a molfile");

    /// Whether it is of a format without a signature, which passes for any that has none either.
    pub fn is_unsigned(self) -> bool {
        matches!(
            self,
            Self::Read(Format::Graph6 | Format::Matrix | Format::EdgeList | Format::Newick)
        )
    }

    pub fn has_cells(self) -> bool {
        matches!(self, Self::Table | Self::Read(Format::EdgeList))
    }

    pub fn of_file_name(file_name: &[u8]) -> Self {
        let mut parts = file_name.rsplit(|&byte| byte == b'.').peekable();
        parts.next_if(|part| part.eq_ignore_ascii_case(b"gz"));
        let (Some(suffix), Some(_)) = (parts.next(), parts.next()) else { return Self::Silent };
        let is_it = |known: &str| known.as_bytes().eq_ignore_ascii_case(suffix);
        let found = SUFFIXES.iter().find(|(all, _)| all.split(' ').any(is_it));
        found.map_or(Self::Silent, |&(_, meaning)| meaning)
    }
}
