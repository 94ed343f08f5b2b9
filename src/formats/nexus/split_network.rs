//! The NETWORK block: the columns of SplitsTree 4, phangorn and PopART, or the settings of SplitsTree 6.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::base::text::{Excerpt, NameSet, name_flaw};
use crate::formats::input::{natural, refuse};
use crate::formats::statement::{Lexer, Setting, is_one_of};
use crate::formats::translation::TaxonList;
use crate::phylo::{Labels, Network, NetworkKind, Spelling};

#[derive(Default)]
pub(super) struct NetworkBlock {
    vertex_count: Option<u64>,
    edge_count: Option<u64>,
    /// The numbers that the text gives its vertices, as they are first mentioned.
    ids: NameSet,
    /// For each vertex its number, and whether VERTICES has listed it.
    vertices: Buf<(u64, bool)>,
    /// PopART counts its vertices from 1, but from 0 where it lists their edges.
    is_popart: bool,
    /// A node for each taxon, and the vertex that carries it.
    taxa: Labels,
    carriers: Buf<u32>,
    is_translated: bool,
    word: Buf<u8>,
    setting: Setting,
}

impl NetworkBlock {
    /// Whether it has begun a graph whose edges have not come.
    pub fn is_unfinished(&self) -> bool {
        !self.vertices.is_empty()
    }

    pub fn read(
        &mut self,
        keyword: &[u8],
        mut lexer: Lexer,
        taxa: Option<&TaxonList>,
        budget: &mut Budget,
    ) -> Result<Option<Network>> {
        let is = |word| is_one_of(keyword, &[word]);
        if is("dimensions") {
            while lexer.setting(&mut self.setting, budget)? {
                self.is_popart |= self.setting.is("plotdim");
                if self.setting.is("nvertices") || self.setting.is("nnodes") {
                    self.vertex_count = natural(&self.setting.value);
                } else if self.setting.is("nedges") {
                    self.edge_count = natural(&self.setting.value);
                }
            }
        } else if is("translate") {
            self.read_taxa(lexer, true, budget)?;
            self.is_translated = self.taxa.node_count() > 0;
        } else if is("vlabels") && !self.is_translated {
            self.read_taxa(lexer, false, budget)?;
        } else if is("vertices") || is("nodes") {
            self.read_vertices(lexer, taxa, budget)?;
        } else if is("edges") {
            return std::mem::take(self).read_edges(lexer, budget).map(Some);
        }
        Ok(None)
    }

    /// Takes the number of a vertex or an edge, which may follow `key=`.
    fn read_id(lexer: &mut Lexer, key: &str, what: &str) -> Result<u64> {
        lexer.peek()?;
        let (before, mut id) = (*lexer, lexer.bare(b'='));
        if is_one_of(id, &[key]) && lexer.accept(b'=')? {
            lexer.peek()?;
            id = lexer.bare(b' ');
        }
        natural(id).filter(|&id| id < u64::MAX).map_or_else(|| before.unexpected(what), Ok)
    }

    fn mention(&mut self, lexer: &mut Lexer, budget: &mut Budget) -> Result<usize> {
        let id = Self::read_id(lexer, "id", "the number of a vertex")?;
        let (vertex, is_new) = self.ids.insert(&id.to_le_bytes(), budget)?;
        if is_new {
            self.vertices.push((id, false))?;
        }
        Ok(vertex)
    }

    fn skip_row(&mut self, lexer: &mut Lexer, budget: &mut Budget) -> Result<()> {
        while lexer.setting(&mut self.setting, budget)? {}
        lexer.accept(b',').map(drop)
    }

    /// A row of TRANSLATE has any number of taxa. One of VLABELS has one, and then its style.
    fn read_taxa(&mut self, mut lexer: Lexer, has_many: bool, budget: &mut Budget) -> Result<()> {
        while lexer.peek()?.is_some() {
            let vertex = self.mention(&mut lexer, budget)?;
            while !matches!(lexer.peek()?, None | Some(b',')) {
                let spelling = lexer.name("a taxon", false, &mut self.word)?;
                budget.spend(8 + self.word.len())?;
                self.taxa.push(&self.word, spelling)?;
                self.carriers.push(vertex as u32)?;
                if !has_many {
                    break;
                }
            }
            self.skip_row(&mut lexer, budget)?;
        }
        Ok(())
    }

    fn read_vertices(
        &mut self,
        mut lexer: Lexer,
        taxa: Option<&TaxonList>,
        budget: &mut Budget,
    ) -> Result<()> {
        // For each taxon that came by its number, its first node, counted from 1.
        let mut uses = Buf::<usize>::default();
        while lexer.peek()?.is_some() {
            let (row, vertex) = (lexer, self.mention(&mut lexer, budget)?);
            if std::mem::replace(&mut self.vertices[vertex].1, true) {
                let id = self.vertices[vertex].0;
                refuse!(row.position(), "the vertex {id} is listed twice");
            }
            let mut number = None;
            self.word.clear();
            while lexer.setting(&mut self.setting, budget)? {
                if self.setting.is("label") && self.word.is_empty() {
                    self.word.copy_from(&self.setting.value)?;
                } else if let Some(taxa) = taxa.filter(|_| self.setting.is("tid")) {
                    number = Some((taxa, taxa.numbered(&self.setting.value, || row.position())?));
                }
            }
            lexer.accept(b',')?;
            if let Some(flaw) = name_flaw(&self.word) {
                refuse!(row.position(), "the name {} {flaw}", Excerpt(&self.word));
            }
            if !self.word.is_empty() {
                self.taxa.push(&self.word, Spelling::Quoted)?;
            } else if let Some((taxa, index)) = number {
                uses.ensure(index + 1)?;
                let (name, spelling) = taxa.labels.get(index);
                match uses[index].checked_sub(1) {
                    Some(node) => self.taxa.push_like(node)?,
                    None => self.taxa.push(name, spelling)?,
                }
                uses[index] = self.taxa.node_count();
            } else {
                continue;
            }
            self.carriers.push(vertex as u32)?;
        }
        Ok(())
    }

    /// The taxa are the first nodes, and the vertices follow.
    fn read_edges(mut self, mut lexer: Lexer, budget: &mut Budget) -> Result<Network> {
        let (start, n, first) = (lexer.position(), self.vertices.len(), self.carriers.len());
        if let Some((id, _)) = self.vertices.iter().find(|(_, is_listed)| !is_listed) {
            refuse!(start, "the vertex {id} has a taxon, but VERTICES does not list it");
        }
        if n == 0 {
            refuse!(start, "no VERTICES come before these edges");
        }
        if let Some(count) = self.vertex_count.filter(|&count| count != n as u64) {
            refuse!(start, "NVERTICES is {count}, but {n} are listed");
        }
        start.check_size((first + n) as u64, 0)?;
        let mut arcs = Buf::default();
        while lexer.peek()?.is_some() {
            Self::read_id(&mut lexer, "id", "the number of an edge")?;
            let mut arc = [0; 2];
            for (end, key) in arc.iter_mut().zip(["sid", "tid"]) {
                lexer.peek()?;
                let (before, id) =
                    (lexer, Self::read_id(&mut lexer, key, "the number of a vertex")?);
                let id = id + u64::from(self.is_popart);
                let Some(vertex) = self.ids.find(&id.to_le_bytes()) else {
                    refuse!(before.position(), "VERTICES does not list the vertex {id}")
                };
                *end = (first + vertex) as u32;
            }
            budget.spend(16)?;
            arcs.push(arc)?;
            self.skip_row(&mut lexer, budget)?;
        }
        if let Some(count) = self.edge_count.filter(|&count| count != arcs.len() as u64) {
            refuse!(start, "NEDGES is {count}, but {} follow", arcs.len());
        }
        let carriers = self.carriers.iter().enumerate();
        arcs.extend(carriers.map(|(taxon, vertex)| [first as u32 + vertex, taxon as u32]))?;
        (0..n).try_for_each(|_| self.taxa.push_unnamed())?;
        Network::assemble(NetworkKind::SplitNetwork, &arcs, self.taxa, budget)
    }
}
