//! Reads a certificate back into a graph.

use super::frame::{check_bytes, form_byte};
use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result, fail};
use crate::base::frozen::{CHECK_BYTES, MAGIC};
use crate::base::memory::Buf;
use crate::graph::{Graph, GraphBuf, Loader, Stereo, StereoKind};
use crate::plan::options::Form;

struct Reader<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn number(&mut self) -> Result<u32> {
        let (start, mut number) = (self.at, 0u64);
        for (index, &byte) in self.bytes[start..].iter().take(5).enumerate() {
            number |= u64::from(byte & 0x7f) << (7 * index);
            if byte < 0x80 && (byte != 0 || index == 0) && number <= u32::MAX.into() {
                self.at += index + 1;
                return Ok(number as u32);
            } else if byte < 0x80 {
                break;
            }
        }
        fail!(Parse, "the certificate has a malformed number at byte {start}")
    }

    fn signed(&mut self) -> Result<i32> {
        let number = self.number()?;
        Ok((number >> 1) as i32 ^ -((number & 1) as i32))
    }

    /// A count of things that take two bytes or more, so that it can be trusted to allocate by.
    fn count(&mut self) -> Result<usize> {
        let (start, count) = (self.at, self.number()? as usize);
        if count > (self.bytes.len() - self.at) / 2 {
            fail!(Parse, "the count {count} at byte {start} is more than the certificate holds");
        }
        Ok(count)
    }

    fn element(&mut self) -> Result<Stereo> {
        let start = self.at;
        let Some(kind) = StereoKind::from_number(self.number()? as i32) else {
            fail!(Parse, "the certificate has an unknown stereo kind at byte {start}");
        };
        let mut element = Stereo { kind: kind as i32, group: self.signed()?, ..Stereo::default() };
        let centers = &mut element.centers[..kind.center_count()];
        for entry in centers.iter_mut().chain(&mut element.ligands[..kind.ligand_count()]) {
            *entry = self.signed()?;
        }
        Ok(element)
    }
}

fn open(certificate: &[u8]) -> Result<(Reader<'_>, Form, bool)> {
    let Some((body, check)) =
        certificate.split_last_chunk::<CHECK_BYTES>().filter(|parts| parts.0.len() >= 4)
    else {
        fail!(Parse, "a certificate is longer than these {} bytes", certificate.len());
    };
    if body[..2] != MAGIC {
        fail!(Parse, "these bytes do not start as a graph's certificate does");
    }
    if *check != check_bytes(body)? {
        fail!(Parse, "the certificate is damaged: its check bytes do not match");
    }
    let Some(form) =
        [Form::Transient, Form::One].into_iter().find(|&form| form_byte(form) == body[2])
    else {
        fail!(
            Unsupported,
            "the certificate is in form {}, which this release does not know",
            body[2]
        );
    };
    if body[3] > 1 {
        fail!(Parse, "the certificate has unknown flags at byte 3");
    }
    Ok((Reader { bytes: body, at: 4 }, form, body[3] == 1))
}

pub(super) fn decode(
    certificate: &[u8],
    loader: &mut Loader,
    budget: &mut Budget,
) -> Result<(GraphBuf, Form)> {
    let (mut reader, form, directed) = open(certificate)?;
    let vertex_count = reader.count()?;
    let (mut vertex_colors, mut edges, mut edge_colors, mut stereo) =
        <(Buf<_>, Buf<[u32; 2]>, Buf<_>, Buf<_>)>::default();
    let mut multigraph = false;
    for vertex in 0..vertex_count as u32 {
        budget.spend(2)?;
        vertex_colors.push(reader.signed()?)?;
        let mut last = None;
        for _ in 0..reader.count()? {
            budget.spend(4)?;
            let (start, arc) = (reader.at, (reader.number()?, reader.signed()?));
            if last > Some(arc) || !directed && arc.0 > vertex {
                fail!(Parse, "the certificate has an edge out of order at byte {start}");
            }
            multigraph |= last.is_some_and(|last| last.0 == arc.0);
            last = Some(arc);
            edges.push([vertex, arc.0])?;
            edge_colors.push(arc.1)?;
        }
    }
    for _ in 0..reader.count()? {
        budget.spend(16)?;
        stereo.push(reader.element()?)?;
    }
    if reader.at != reader.bytes.len() {
        fail!(Parse, "the certificate goes on after its end at byte {}", reader.at);
    }
    let view = Graph::from_edges(vertex_count, &edges)
        .vertex_colors(&vertex_colors)
        .edge_colors(&edge_colors);
    loader.load(&Graph { directed, multigraph, stereo: &stereo, ..view }, budget).map_err(
        |error| match error.kind() {
            ErrorKind::Graph => Error::new(
                ErrorKind::Parse,
                format_args!("the certificate holds no valid graph: {error}"),
            ),
            _ => error,
        },
    )?;
    let (vertex_colors, edge_colors) = (vertex_colors.into_vec(), edge_colors.into_vec());
    let (edges, stereo) = (edges.into_vec(), stereo.into_vec());
    Ok((
        GraphBuf { vertex_count, directed, multigraph, edges, vertex_colors, edge_colors, stereo },
        form,
    ))
}
