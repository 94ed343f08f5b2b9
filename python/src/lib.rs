//! `graphiso._native`: the library for Python, with vertices as numbers. The package in
//! `python/graphiso` adds the caller's names and values, and `_native.pyi` there has the types.

mod arrays;
mod batch;
mod call;
mod files;
mod graph;
mod group;
#[allow(unsafe_code)]
mod igraph;
mod molecule;
mod network;
mod networkx;
mod poses;
mod questions;
mod rdkit;

#[pyo3::pymodule(name = "_native", gil_used = true)]
mod native {
    #[pymodule_export]
    use super::{
        batch::keys,
        call::Options,
        files::{Reader, write},
        graph::{Graph, decode, whole_colors},
        group::{ElementWalk, Group, PatternWalk, generate},
        igraph::{from_igraph, igraph_group},
        molecule::{
            build_molecule, compound_graph, identified, molecule_parts, parse_molecule, placed,
            smiles_keys, symmetry,
        },
        network::{build_network, network_facts, network_text, random_network, unroot},
        networkx::from_adjacency,
        poses::{group_rmsd, group_rmsd_pairs, molecule_rmsd, molecule_rmsd_pairs, molecule_rmsds},
        questions::{
            automorphisms, certificate, edge_orbits, is_isomorphic, isomorphism, key, ranks,
        },
        rdkit::{from_rdkit_pickle, from_rdkit_rows},
    };
    use pyo3::prelude::*;

    #[pymodule_init]
    fn init(module: &Bound<PyModule>) -> PyResult<()> {
        module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
        module.add("MAX_VERTICES", graphiso::MAX_VERTICES)?;
        module.add("SYMBOLS", super::molecule::symbols())?;
        module.add("OPTIONS", super::call::options_variable(module.py())?)
    }
}
