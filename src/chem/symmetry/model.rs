//! A molecule with every hydrogen as a vertex, and every atom in its shape.

use super::shapes::Shapes;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::Buf;
use crate::chem::compound::{Compound, EdgeList, Lability, Skeleton};
use crate::chem::molecule::Molecule;
use crate::chem::stereo::Oracle;
use crate::graph::{Element, Graph, Stereo};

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
            let mark = model.on_atoms(molecule, skeleton, *element);
            if lasts { &mut model.stereo } else { &mut labile }.push(mark)?;
        }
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

    /// Names each hydrogen of an element.
    fn on_atoms(&self, molecule: &Molecule, skeleton: &Skeleton, element: Element) -> Stereo {
        let mut mark = element.renamed(|vertex| skeleton.atoms[vertex as usize]).written(0);
        let count = element.kind.ligand_count();
        for (ligands, center) in
            mark.ligands[..count].chunks_mut(count / element.kind.center_count()).zip(mark.centers)
        {
            let center = center as u32;
            let first = molecule.atoms.len() + self.hosts.partition_point(|&host| host < center);
            let implicit =
                (first as u32..).take(molecule.atoms[center as usize].hydrogens as usize);
            let mut hydrogens = skeleton.folded(molecule, center).chain(implicit);
            for ligand in ligands.iter_mut().filter(|ligand| **ligand == Stereo::HYDROGEN) {
                *ligand = hydrogens.next().map_or(Stereo::LONE_PAIR, |atom| atom as i32);
            }
        }
        mark
    }
}
