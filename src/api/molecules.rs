//! Questions about molecules, in colouring 2.

use super::certificate::Certificate;
use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::{Result, Run};
use crate::base::memory::{self, Buf, Lazy};
use crate::chem::compound::{Compound, Identity, Skeleton};
use crate::chem::molecule::{Atom, Bond, Molecule};
use crate::chem::perceive::{Hints, perceive};
use crate::chem::rmsd::Point;
use crate::graph::{GraphBuf, Stereo};
use crate::plan::options::Form;

impl Workspace {
    /// Colours the molecules, and lends `work` their compounds.
    #[inline]
    pub fn with_compounds<const N: usize, T>(
        &mut self,
        molecules: [&Molecule; N],
        identity: Identity,
        budget: &mut Budget,
        work: impl FnOnce(&mut Self, &mut [Compound], &mut Budget) -> Result<T>,
    ) -> Result<T> {
        let mut held: Lazy<[Compound; 2]> = std::mem::take(&mut self.compounds);
        let outcome = held.get().map_err(Into::into).and_then(|compounds| {
            for (compound, molecule) in compounds.iter_mut().zip(molecules) {
                compound.color(molecule, identity, self, budget)?;
            }
            work(self, compounds, budget)
        });
        self.compounds = held;
        outcome
    }

    /// Leaves the certificate in `bytes` and the rank of each atom in `numbers`.
    fn certify_molecule(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
        budget: &mut Budget,
    ) -> Result<()> {
        self.with_compounds([molecule], identity, budget, |workspace, compounds, budget| {
            workspace.certify(&compounds[0].graph(), Form::One, budget)?;
            Ok(rank_hydrogens(
                molecule,
                &compounds[0].skeleton,
                &mut workspace.numbers,
                &mut workspace.orbits,
            )?)
        })
    }
}

/// Turns the ranks of the vertices into those of the atoms. Folded hydrogens come last, in the order of their hosts.
fn rank_hydrogens(
    molecule: &Molecule,
    skeleton: &Skeleton,
    ranks: &mut Buf<u32>,
    order: &mut Buf<u32>,
) -> Run {
    if skeleton.len() == molecule.atoms.len() {
        return Ok(());
    }
    order.invert(ranks)?;
    order.iter_mut().for_each(|vertex| *vertex = skeleton.atoms[*vertex as usize]);
    for at in 0..skeleton.len() {
        skeleton.folded(molecule, order[at]).try_for_each(|hydrogen| order.push(hydrogen))?;
    }
    ranks.invert(order)
}

impl Solver<'_> {
    /// As [`Molecule::new`], with any points and the marks that they show, under the solver's limits.
    pub(crate) fn new_molecule(
        &mut self,
        atoms: &[Atom],
        bonds: &[Bond],
        stereo: &[Stereo],
        points: Option<&[Point]>,
        perceives: bool,
    ) -> Result<Molecule> {
        self.call(|_, budget| {
            memory::hand_over(|| {
                let mut molecule = Molecule::build(atoms, bonds, stereo, budget)?;
                if let Some(points) = points {
                    molecule = molecule.with_points(points)?;
                }
                if perceives {
                    perceive(&mut molecule, Hints::default(), budget)?;
                }
                Ok(molecule)
            })
        })
    }

    /// Bytes that are equal exactly for one compound, in every release, and the rank of each atom.
    ///
    /// ```
    /// use graphiso::{Identity, Molecule, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let mut key = |text| solver.molecule_key(&Molecule::from_smiles(text)?, Identity::DEFAULT);
    /// assert_eq!(key("c1ccccc1N(=O)=O")?, key("[O-][N+](=O)C1=CC=CC=C1")?);
    /// assert_ne!(key("C[C@H](N)C(=O)O")?, key("C[C@@H](N)C(=O)O")?);
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn molecule_certificate(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
    ) -> Result<Certificate<'_>> {
        self.call(|workspace, budget| {
            workspace.certify_molecule(molecule, identity, budget)?;
            Ok(Certificate { bytes: &workspace.bytes, rank: &workspace.numbers })
        })
    }

    /// The key of [`Self::molecule_certificate`].
    pub fn molecule_key(&mut self, molecule: &Molecule, identity: Identity) -> Result<[u8; 16]> {
        Ok(self.molecule_certificate(molecule, identity)?.key())
    }

    /// The canonical rank of each atom. Plain hydrogen atoms come last, so that the others have the
    /// same ranks whether or not those are drawn.
    pub fn molecule_ranks(&mut self, molecule: &Molecule, identity: Identity) -> Result<&[u32]> {
        Ok(self.molecule_certificate(molecule, identity)?.rank)
    }

    /// For each atom of `a` the atom of `b` that it goes to, or `None` if they are two compounds. The
    /// plain hydrogens of an atom are paired in their order, and any left over get [`Molecule::NO_ATOM`].
    pub fn molecule_mapping(
        &mut self,
        a: &Molecule,
        b: &Molecule,
        identity: Identity,
    ) -> Result<Option<&[u32]>> {
        self.call(|workspace, budget| {
            let found = workspace.with_compounds(
                [a, b],
                identity,
                budget,
                |workspace, compounds, budget| {
                    if !workspace.mapping([&compounds[0].graph(), &compounds[1].graph()], budget)? {
                        return Ok(false);
                    }
                    let (from, to) = (&compounds[0].skeleton, &compounds[1].skeleton);
                    let Workspace { numbers, orbits: images, .. } = workspace;
                    images.reset(a.atoms.len(), Molecule::NO_ATOM)?;
                    for (&atom, &vertex) in from.atoms.iter().zip(numbers.iter()) {
                        let image = to.atoms[vertex as usize];
                        images[atom as usize] = image;
                        from.folded(a, atom)
                            .zip(to.folded(b, image))
                            .for_each(|(own, other)| images[own as usize] = other);
                    }
                    Ok(true)
                },
            )?;
            Ok(found.then_some(&*workspace.orbits))
        })
    }

    /// The compound as a graph for any other call, and the atom of each of its vertices.
    pub fn molecule_graph(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
    ) -> Result<(GraphBuf, Vec<u32>)> {
        self.call(|workspace, budget| {
            workspace.with_compounds(
                [molecule],
                identity,
                budget,
                |workspace, compounds, budget| {
                    let graph = compounds[0].graph();
                    let mut owned =
                        workspace.sides[0].loader.load(&graph, budget)?.to_owned(budget)?;
                    owned.stereo = Buf::from_slice(graph.stereo)?.into_vec();
                    Ok((owned, Buf::from_slice(&compounds[0].skeleton.atoms)?.into_vec()))
                },
            )
        })
    }
}
