//! Tests, mappings, forms and keys.
//!
//! A `header` is what a certificate starts with if colours stand for values. `docs/formats.md`
//! specifies it.

use crate::arrays::{copy, reserve, unpack_pairs};
use crate::call::{FormName, Outcome, run};
use crate::graph::{Content, Graph};
use crate::group::Group;
use graphiso::{Certificate, Form, Solver};
use pyo3::prelude::*;
use xxhash_rust::xxh3::Xxh3Default;

fn mapping<'s>(
    solver: &'s mut Solver,
    [a, b]: [&Graph; 2],
    pins: &[[u32; 2]],
) -> Outcome<Option<&'s [u32]>> {
    let is_alike = match (&a.0, &b.0) {
        (Content::Network(a), Content::Network(b)) => a.kind() == b.kind() && a.taxa().eq(b.taxa()),
        (Content::Molecule(a, identity), Content::Molecule(b, _)) => {
            return Ok(solver.molecule_mapping(a, b, *identity)?);
        }
        _ => true,
    };
    let mapping = match pins {
        [] => solver.isomorphism(&a.view(), &b.view())?,
        _ => solver.pinned_isomorphism(&a.view(), &b.view(), pins)?,
    };
    Ok(mapping.filter(|_| is_alike))
}

fn certify<'s>(solver: &'s mut Solver, graph: &Graph, form: Form) -> Outcome<Certificate<'s>> {
    Ok(match &graph.0 {
        Content::Network(network) => solver.network_certificate(network, form)?,
        Content::Molecule(molecule, identity) => {
            solver.molecule_certificate(molecule, *identity)?
        }
        _ => solver.certificate(&graph.view(), form)?,
    })
}

pub fn key_of(solver: &mut Solver, graph: &Graph, header: &[u8], form: Form) -> Outcome<[u8; 16]> {
    let certificate = certify(solver, graph, form)?;
    if header.is_empty() {
        return Ok(certificate.key());
    }
    let mut hash = Xxh3Default::new();
    hash.update(header);
    hash.update(certificate.bytes);
    Ok(hash.digest128().to_be_bytes())
}

#[pyfunction]
pub fn is_isomorphic(py: Python, a: &Graph, b: &Graph) -> PyResult<bool> {
    run(py, |solver| Ok(mapping(solver, [a, b], &[])?.is_some()))
}

#[pyfunction]
pub fn isomorphism(py: Python, a: &Graph, b: &Graph, pins: &[u8]) -> PyResult<Option<Vec<u32>>> {
    run(py, |solver| Ok(mapping(solver, [a, b], &unpack_pairs(pins)?)?.map(copy).transpose()?))
}

#[pyfunction]
pub fn automorphisms(py: Python, graph: &Graph) -> PyResult<Group> {
    run(py, |solver| Ok(Group(solver.automorphisms(&graph.view())?)))
}

#[pyfunction]
pub fn edge_orbits(py: Python, graph: &Graph) -> PyResult<Vec<u32>> {
    run(py, |solver| Ok(copy(solver.edge_orbits(&graph.view())?)?))
}

#[pyfunction]
pub fn ranks(py: Python, graph: &Graph, form: FormName) -> PyResult<Vec<u32>> {
    run(py, |solver| match &graph.0 {
        Content::Molecule(molecule, identity) => {
            Ok(copy(solver.molecule_ranks(molecule, *identity)?)?)
        }
        _ => Ok(copy(solver.canonical(&graph.view(), form.0)?)?),
    })
}

#[pyfunction]
pub fn certificate(py: Python, graph: &Graph, header: &[u8], form: FormName) -> PyResult<Vec<u8>> {
    run(py, |solver| {
        let (body, mut bytes) = (certify(solver, graph, form.0)?.bytes, copy(header)?);
        reserve(&mut bytes, body.len())?;
        bytes.extend_from_slice(body);
        Ok(bytes)
    })
}

#[pyfunction]
pub fn key(py: Python, graph: &Graph, header: &[u8], form: FormName) -> PyResult<[u8; 16]> {
    run(py, |solver| key_of(solver, graph, header, form.0))
}
