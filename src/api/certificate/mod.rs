//! Certificates and keys. `docs/form-1.md` specifies the bytes.

mod decode;
mod encode;
mod frame;

pub(crate) use encode::Encoder;

use super::solver::Solver;
use super::workspace::{Wanted, Workspace};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::graph::{Graph, GraphBuf, capacity};
use crate::plan::options::Form;
use xxhash_rust::xxh3::xxh3_128;

/// The key of any certificate: its XXH3-128 hash, most significant byte first.
pub(crate) fn key_of(bytes: &[u8]) -> [u8; 16] {
    xxh3_128(bytes).to_be_bytes()
}

/// A graph in canonical order, as bytes that are equal exactly for isomorphic graphs.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Certificate<'a> {
    /// The certificate itself.
    pub bytes: &'a [u8],
    /// The rank of each vertex in it.
    pub rank: &'a [u32],
}

impl Certificate<'_> {
    /// The XXH3-128 hash of the bytes, most significant byte first. It is not cryptographic: where
    /// someone may seek a collision, compare the bytes.
    pub fn key(&self) -> [u8; 16] {
        key_of(self.bytes)
    }

    /// A length that no certificate of `graph` exceeds. It reads none of the graph's arrays.
    pub fn max_len(graph: &Graph) -> u64 {
        max_len(
            graph.vertex_count as u64,
            graph.edge_places().min(crate::graph::MAX_ENTRIES) as u64,
            graph.stereo.len() as u64,
        )
    }
}

/// No number takes more than five bytes.
pub(crate) fn max_len(vertices: u64, entries: u64, elements: u64) -> u64 {
    24 + 10 * vertices + 10 * entries + 45 * elements
}

impl Workspace {
    /// Leaves the certificate in `bytes` and the ranks in `numbers`.
    pub fn certify(&mut self, graph: &Graph, form: Form, budget: &mut Budget) -> Result<()> {
        self.with_stereo_settled([graph], budget, |workspace, [graph], budget| {
            if !workspace.rank_as_word(graph, form, Wanted::Ranks, budget)? {
                return workspace.order(graph, form, Wanted::Certificate, budget).map(drop);
            }
            let Workspace { sides: [side, _], word, numbers, bytes, encoder, .. } = workspace;
            let word = word.graph.get()?;
            if graph.stereo.is_empty()
                && budget.cpu.run(
                    #[inline(always)]
                    || capacity!(graph.vertex_count, N => encode::write_word::<N>(word, numbers, graph.base, form, bytes)),
                )?
            {
                return Ok(());
            }
            side.order.resize(graph.vertex_count, 0)?;
            (0..)
                .zip(numbers.iter())
                .for_each(|(vertex, &rank)| side.order[(rank - graph.base) as usize] = vertex);
            Ok(encoder.write(
                &side.loader.load(graph, budget)?,
                &side.order,
                form,
                bytes,
                budget,
            )?)
        })
    }
}

impl Solver<'_> {
    /// The certificate of a graph. Only those of a numbered form may be stored.
    pub fn certificate(&mut self, graph: &Graph, form: Form) -> Result<Certificate<'_>> {
        self.call(|workspace, budget| {
            workspace.certify(graph, form, budget)?;
            Ok(Certificate { bytes: &workspace.bytes, rank: &workspace.numbers })
        })
    }

    /// The graph that a certificate describes, numbered by its ranks, and the certificate's form.
    pub fn decode(&mut self, certificate: &[u8]) -> Result<(GraphBuf, Form)> {
        self.call(|workspace, budget| {
            decode::decode(certificate, &mut workspace.sides[0].loader, budget)
        })
    }
}
