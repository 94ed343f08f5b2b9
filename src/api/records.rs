//! The solver's calls on records, whose colours may stand for the values of attributes.

use crate::api::{Certificate, Form, Solver};
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::append;
use crate::formats::Record;

/// Starts the certificate of a graph with values, and no other.
const MAGIC: &[u8] = b"VAL";

impl Solver<'_> {
    /// For each vertex of `a` the vertex of `b` that it goes to, or `None` if they differ. Unlike
    /// [`Self::isomorphism`] on their graphs, it compares the values of attributes, and taxa.
    ///
    /// ```
    /// use graphiso::{ReadOptions, Reader, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let [a, b, c] = ["x,y,single", "y,x,single", "x,y,double"].map(|row| {
    ///     let mut reader = Reader::new(ReadOptions::default());
    ///     reader.color_edges_by("bond").unwrap();
    ///     solver.feed(&mut reader, format!("from,to,bond\n{row}").as_bytes(), true).unwrap();
    ///     solver.read(&mut reader).unwrap().unwrap()
    /// });
    /// assert!(solver.record_isomorphism(&a, &b)?.is_some());
    /// assert!(solver.record_isomorphism(&a, &c)?.is_none());
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn record_isomorphism(&mut self, a: &Record, b: &Record) -> Result<Option<&[u32]>> {
        if let (Some(a), Some(b)) = (a.network(), b.network()) {
            return self.network_isomorphism(a, b);
        }
        let alike = a.network().is_none() && b.network().is_none() && a.values() == b.values();
        Ok(self.isomorphism(&a.graph(), &b.graph())?.filter(|_| alike))
    }

    /// The certificate of a record. It holds the values of attributes, or the taxa, so it compares
    /// across files. Without either it is that of the record's graph.
    #[inline]
    pub fn record_certificate(&mut self, record: &Record, form: Form) -> Result<Certificate<'_>> {
        if let Some(network) = record.network() {
            return self.network_certificate(network, form);
        }
        if !record.has_values() {
            return self.certificate(&record.graph(), form);
        }
        self.call(|workspace, budget| {
            workspace.certify(&record.graph(), form, budget)?;
            let mut bytes = Buf::from_slice(MAGIC)?;
            for values in record.values() {
                append(&mut bytes, format_args!("{}\0", values.map_or(0, |values| values.len())))?;
                for value in values.iter().flat_map(|values| values.iter()) {
                    budget.spend(value.len() + 1)?;
                    bytes.append(value)?;
                    bytes.push(0)?;
                }
            }
            bytes.append(&workspace.bytes)?;
            workspace.bytes = bytes;
            Ok(Certificate { bytes: &workspace.bytes, rank: &workspace.numbers })
        })
    }
}
