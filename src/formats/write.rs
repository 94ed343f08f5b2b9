//! Writes graphs. What a format cannot hold is refused, never dropped.

use super::edge_list::is_header_word;
use super::edges::{Edge, check_length, for_each_edge};
use super::{Format, write_six};
use crate::base::budget::Budget;
use crate::base::error::{Result, Run, fail};
use crate::base::memory::Buf;
use crate::base::sort::sort;
use crate::base::text::{Excerpt, NameSet, append, append_quoted, name_flaw};
use crate::graph::{Graph, Loaded, Loader};

/// Gives the name of each vertex.
pub(crate) type Naming<'a> = &'a dyn Fn(usize) -> &'a [u8];

/// Scratch for writing one graph after another.
#[derive(Default)]
pub(crate) struct Writer {
    /// The place of each vertex in the output, and the vertex at each place.
    rank: Buf<u32>,
    order: Buf<u32>,
    edges: Buf<Edge>,
    text: Buf<u8>,
}

impl Writer {
    /// The text of a graph, with vertex `v` at place `rank[v]`.
    pub fn write(
        &mut self,
        graph: &Graph,
        loader: &mut Loader,
        format: Format,
        rank: Option<&[u32]>,
        names: Option<Naming>,
        budget: &mut Budget,
    ) -> Result<&[u8]> {
        let Self { rank: places, order, edges, text } = self;
        text.clear();
        if format == Format::Graph6 && write_six::small(graph, rank, text)? {
            return Ok(text);
        }
        text.clear();
        let loaded = &loader.load(graph, budget)?;
        check_fit(loaded, format)?;
        place_vertices(graph, rank, places, order, budget)?;
        if matches!(format, Format::Graph6 | Format::Digraph6) {
            write_six::dense(loaded, places, text, budget)?;
            return Ok(text);
        }
        edges.clear();
        for_each_edge(loaded, places, budget, |[u, v], color| match format {
            Format::Sparse6 => edges.push(([v, u], color)),
            Format::Matrix if !graph.directed && u != v => {
                edges.append(&[([u, v], color), ([v, u], color)])
            }
            _ => edges.push(([u, v], color)),
        })?;
        sort(edges, budget)?;
        let page = Page { graph, order, names, text };
        match format {
            Format::Sparse6 => write_six::sparse(order.len(), edges, page.text, budget)?,
            Format::Dimacs => page.dimacs(edges, budget)?,
            Format::Matrix => page.matrix(edges, budget)?,
            _ => page.edge_list(edges, budget)?,
        }
        Ok(text)
    }
}

fn check_fit(loaded: &Loaded, format: Format) -> Result<()> {
    use Format::{Digraph6, Dimacs, EdgeList, Graph6, Matrix, Newick, Nexus, Sparse6};
    let graph = loaded.source;
    let bundles = || {
        let both = [loaded.edge_bundles, loaded.loop_bundles].into_iter();
        both.flat_map(|all| (0..all.len() as u32).map(|label| all.get(label).0))
    };
    let has_edge_color = |test: fn(&i32) -> bool| bundles().flatten().any(test);
    let has_vertex_colors = || graph.vertex_colors.unwrap_or(&[]).iter().any(|&color| color != 0);
    let (lost, advice) = match format {
        Newick | Nexus => fail!(Unsupported, "{format} is for networks, and this is a graph"),
        _ if !graph.stereo.is_empty() => ("stereo elements", "a certificate"),
        Graph6 | Sparse6 if graph.directed => ("arcs", "digraph6"),
        Digraph6 if !graph.directed => ("an undirected graph", "graph6 or sparse6"),
        _ if format != Dimacs && has_vertex_colors() => ("vertex colours", "DIMACS"),
        Graph6 | Sparse6 | Digraph6 | Dimacs if has_edge_color(|&color| color != 1) => {
            ("edge colours", "an edge list")
        }
        Matrix if has_edge_color(|&color| color == 0) => ("edges of colour 0", "an edge list"),
        Graph6 if loaded.loop_bundles.len() > 0 => ("loops", "sparse6"),
        Graph6 | Digraph6 | Matrix if bundles().any(|colors| colors.len() > 1) => {
            ("parallel edges", if graph.directed { "an edge list" } else { "sparse6" })
        }
        Graph6 | Sparse6 | Digraph6 | Dimacs | Matrix | EdgeList => return Ok(()),
    };
    fail!(Unsupported, "{format} cannot hold {lost}; {advice} can")
}

fn place_vertices(
    graph: &Graph,
    rank: Option<&[u32]>,
    places: &mut Buf<u32>,
    order: &mut Buf<u32>,
    budget: &mut Budget,
) -> Result<()> {
    let n = graph.vertex_count;
    places.identity(n)?;
    let Some(rank) = rank else { return Ok(order.identity(n)?) };
    if rank.len() != n {
        fail!(Argument, "rank has {} entries, but the graph has {n} vertices", rank.len());
    }
    order.reset(n, u32::MAX)?;
    for (vertex, &number) in rank.iter().enumerate() {
        budget.spend(1)?;
        places[vertex] = graph.vertex(number, "a rank")?;
        if std::mem::replace(&mut order[places[vertex] as usize], vertex as u32) != u32::MAX {
            fail!(Argument, "rank is no permutation: two vertices have rank {number}");
        }
    }
    Ok(())
}

/// The text of one graph, while it is written.
struct Page<'a, 'b> {
    graph: &'a Graph<'a>,
    order: &'a [u32],
    names: Option<Naming<'b>>,
    text: &'a mut Buf<u8>,
}

impl Page<'_, '_> {
    fn dimacs(self, edges: &[Edge], budget: &mut Budget) -> Run {
        append(self.text, format_args!("p edge {} {}\n", self.order.len(), edges.len()))?;
        for (place, &vertex) in self.order.iter().enumerate() {
            budget.spend(8)?;
            match self.graph.color(vertex as usize) {
                0 => {}
                color => append(self.text, format_args!("n {} {color}\n", place + 1))?,
            }
        }
        edges.iter().try_for_each(|([u, v], _)| {
            budget.spend(16)?;
            append(self.text, format_args!("e {} {}\n", u + 1, v + 1))
        })
    }

    fn matrix(mut self, edges: &[Edge], budget: &mut Budget) -> Result<()> {
        let n = self.order.len() as u32;
        check_length(n as usize, 2 * u64::from(n).pow(2))?;
        self.check_names(budget)?;
        let is_named = self.names.is_some();
        match n {
            // A lone 0 would be the matrix of one vertex.
            0 => self.text.append(b"n=0")?,
            _ if !is_named => append(self.text, format_args!("{n}"))?,
            _ => (0..n).try_for_each(|place| {
                self.text.push(b',')?;
                self.name(place, budget)
            })?,
        }
        let mut edges = edges.iter().peekable();
        for u in 0..n {
            budget.spend(n as usize)?;
            self.text.push(b'\n')?;
            if is_named {
                self.name(u, budget)?;
            }
            for v in 0..n {
                if is_named || v > 0 {
                    self.text.push(if is_named { b',' } else { b' ' })?;
                }
                match edges.next_if(|edge| edge.0 == [u, v]) {
                    Some((_, color)) => append(self.text, format_args!("{color}"))?,
                    None => self.text.push(b'0')?,
                }
            }
        }
        Ok(self.text.push(b'\n')?)
    }

    fn edge_list(mut self, edges: &[Edge], budget: &mut Budget) -> Result<()> {
        self.check_names(budget)?;
        let colored = edges.iter().any(|&(_, color)| color != 1);
        self.text.append(if colored { b"source,target,color\n" } else { b"source,target\n" })?;
        let mut listed = Buf::filled(self.order.len(), false)?;
        for &([u, v], color) in edges {
            (listed[u as usize], listed[v as usize]) = (true, true);
            self.name(u, budget)?;
            self.text.push(b',')?;
            self.name(v, budget)?;
            if colored {
                append(self.text, format_args!(",{color}"))?;
            }
            self.text.push(b'\n')?;
        }
        for place in (0..listed.len()).filter(|&place| !listed[place]) {
            self.name(place as u32, budget)?;
            self.text.append(if colored { b",,\n" } else { b",\n" })?;
        }
        Ok(())
    }

    /// Refuses names that would not read back as distinct vertices.
    fn check_names(&self, budget: &mut Budget) -> Result<()> {
        let Some(names) = self.names else { return Ok(()) };
        let mut seen = NameSet::default();
        for vertex in 0..self.order.len() {
            let (name, number) = (names(vertex), vertex as u32 + self.graph.base);
            if let Some(flaw) = name_flaw(name).or(name.is_empty().then_some("is empty")) {
                fail!(Argument, "the name of vertex {number} {flaw}");
            }
            if let (first, false) = seen.insert(name, budget)? {
                let first = first as u32 + self.graph.base;
                fail!(Argument, "vertices {first} and {number} are both named {}", Excerpt(name));
            }
        }
        Ok(())
    }

    fn name(&mut self, place: u32, budget: &mut Budget) -> Run {
        let name = self.names.map(|names| names(self.order[place as usize] as usize));
        budget.spend(16 + name.map_or(0, <[u8]>::len))?;
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
        match name {
            None => append(self.text, format_args!("{}", place + self.graph.base)),
            Some(name) if name.iter().all(is_plain) && !is_header_word(name) => {
                self.text.append(name)
            }
            Some(name) => append_quoted(self.text, name, b'"'),
        }
    }
}
