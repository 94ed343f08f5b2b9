//! A molecule with every hydrogen as a vertex, and every atom in its shape.

use super::shapes::Shapes;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::base::sort::sort_by;
use crate::chem::compound::{Compound, EdgeList, Lability, Skeleton};
use crate::chem::molecule::Molecule;
use crate::chem::stereo::Oracle;
use crate::graph::{Element, Graph, Stereo, StereoKind};

#[derive(Default)]
pub(crate) struct Model {
    pub elements: Buf<i32>,
    /// The atom of each implicit hydrogen, ascending.
    pub hosts: Buf<u32>,
    /// The shapes that last, and then those that inversion or a moving proton undoes.
    pub stereo: Buf<Stereo>,
    pub lasting: usize,
    pub has_open_stereo: bool,
    colors: Buf<i32>,
    list: EdgeList,
}

impl Model {
    /// `canonical` has the ranks and the orbits of the compound, whose marks are lost.
    pub fn new(
        molecule: &Molecule,
        compound: &mut Compound,
        canonical: [&[u32]; 2],
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<Self> {
        let (mut model, mut lability, skeleton) =
            (Self::default(), Lability::default(), &compound.skeleton);
        model.unfold(molecule, skeleton)?;
        let mut shapes = Shapes::new(molecule, skeleton, compound, canonical)?;
        let rigid = shapes.shape_atoms(&mut lability, budget)?;
        shapes.shape_bonds(&mut lability, budget)?;
        let (Shapes { elements, is_unsure, .. }, mut labile) = (shapes, Buf::default());
        for (index, element) in elements.iter().enumerate() {
            let lasts =
                index < rigid || !lability.is_labile(molecule, skeleton, element, budget)?;
            let on_atoms = element.renamed(|vertex| skeleton.atoms[vertex as usize]);
            let mark = model.with_hydrogens(molecule, skeleton, on_atoms);
            if lasts { &mut model.stereo } else { &mut labile }.push(mark)?;
        }
        model.follow_drawing(molecule, skeleton, oracle, budget)?;
        model.lasting = model.stereo.len();
        model.stereo.append(&labile)?;
        let given = compound.stereo.len();
        compound.remark(molecule, &elements, oracle, budget)?;
        model.has_open_stereo = is_unsure || compound.stereo.len() > given;
        Ok(model)
    }

    pub fn graph<'a>(&'a self, stereo: &'a [Stereo]) -> Graph<'a> {
        self.list.graph(&self.colors).stereo(stereo)
    }

    fn unfold(&mut self, molecule: &Molecule, skeleton: &Skeleton) -> Run {
        skeleton.list_edges(&mut self.list)?;
        self.list
            .edges
            .as_flattened_mut()
            .iter_mut()
            .for_each(|end| *end = skeleton.atoms[*end as usize]);
        for (index, atom) in (0..).zip(molecule.atoms.iter()) {
            let host = skeleton.host(molecule, index);
            let is_folded = skeleton.atoms[host as usize] != index;
            if is_folded {
                self.list.add_bond([index, skeleton.atoms[host as usize]])?;
            }
            self.elements.push(atom.element)?;
            self.colors.push(skeleton.unfolded_colors(host)[usize::from(is_folded)])?;
            self.hosts.extend((0..atom.hydrogens).map(|_| index))?;
        }
        for &host in self.hosts.iter() {
            self.list.add_bond([host, self.colors.len() as u32])?;
            self.elements.push(1)?;
            self.colors.push(skeleton.unfolded_colors(skeleton.host(molecule, host))[1])?;
        }
        Ok(())
    }

    /// A mark that makes no isomer still tells which hydrogen of a CH2 is which. So the marks of the
    /// molecule replace the shapes that were made up, if that gives the same isomer.
    fn follow_drawing(
        &mut self,
        molecule: &Molecule,
        skeleton: &Skeleton,
        oracle: &mut impl Oracle,
        budget: &mut Budget,
    ) -> Result<()> {
        let site = |mark: &Stereo| {
            let [u, v] = mark.centers;
            let is_bond =
                StereoKind::from_number(mark.kind).is_some_and(|kind| kind.center_count() == 2);
            let v = if is_bond { v } else { u };
            (mark.kind, u.min(v), u.max(v))
        };
        let (mut drawn, mut differs) = (Buf::from_slice(&self.stereo)?, false);
        sort_by(&mut drawn, budget, |a, b| site(a).cmp(&site(b)))?;
        for (index, given) in molecule.stereo.iter().enumerate() {
            if let Ok(at) = drawn.binary_search_by_key(&site(given), site) {
                drawn[at] = self.with_hydrogens(molecule, skeleton, molecule.mark(index)?);
                differs = true;
            }
        }
        if differs
            && oracle.are_isomorphic([&self.graph(&self.stereo), &self.graph(&drawn)], budget)?
        {
            self.stereo = drawn;
        }
        Ok(())
    }

    /// Names the hydrogens that an element on atoms leaves unnamed.
    fn with_hydrogens(&self, molecule: &Molecule, skeleton: &Skeleton, element: Element) -> Stereo {
        let mut mark = element.written(0).in_group(0);
        let count = element.kind.ligand_count();
        for (ligands, center) in
            mark.ligands[..count].chunks_mut(count / element.kind.center_count()).zip(mark.centers)
        {
            let center = center as u32;
            let first = molecule.atoms.len() + self.hosts.partition_point(|&host| host < center);
            let implicit =
                (first as u32..).take(molecule.atoms[center as usize].hydrogens as usize);
            let is_unnamed = |&atom: &u32| element.vertices().all(|named| named != atom);
            let mut hydrogens =
                skeleton.folded(molecule, center).filter(is_unnamed).chain(implicit);
            for ligand in ligands.iter_mut().filter(|ligand| **ligand == Stereo::HYDROGEN) {
                *ligand = hydrogens.next().map_or(Stereo::LONE_PAIR, |atom| atom as i32);
            }
        }
        mark
    }
}
