//! The symmetry of a molecule.

use super::solver::Solver;
use super::workspace::Workspace;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::memory::Buf;
use crate::chem::compound::Identity;
use crate::chem::molecule::Molecule;
use crate::chem::symmetry::{Model, Symmetry};
use crate::graph::Stereo;
use crate::perm::Group;
use crate::plan::options::Form;

impl Workspace {
    /// The groups that keep `stereo`, and that keep it or mirror all of it.
    fn both_groups(
        &mut self,
        model: &Model,
        stereo: &[Stereo],
        budget: &mut Budget,
    ) -> Result<[Group; 2]> {
        let mut racemic = Buf::default();
        racemic.extend(stereo.iter().map(|mark| mark.in_group(1)))?;
        self.sides[0].marks.clear();
        Ok([
            self.group(&model.graph(stereo), None, budget)?,
            self.group(&model.graph(&racemic), None, budget)?,
        ])
    }
}

impl Solver<'_> {
    /// The groups of a molecule and its classes of atoms. Its hydrogens stay where they are drawn,
    /// whatever `identity` says of tautomers.
    ///
    /// ```
    /// use graphiso::{Identity, Molecule, Solver};
    ///
    /// let mut solver = Solver::new();
    /// let methane = solver.molecule_symmetry(&Molecule::from_smiles("C")?, Identity::DEFAULT)?;
    /// assert_eq!(solver.order(methane.rotations())?, "12");
    /// # Ok::<(), graphiso::Error>(())
    /// ```
    pub fn molecule_symmetry(
        &mut self,
        molecule: &Molecule,
        identity: Identity,
    ) -> Result<Symmetry> {
        self.call(|workspace, budget| {
            (workspace.options.generator_limit, workspace.options.partial_groups) = (None, false);
            let identity = identity.without(Identity::IGNORE_TAUTOMERS);
            let model = workspace.with_compounds(
                [molecule],
                identity,
                budget,
                |workspace, compounds, budget| {
                    workspace.canonical(&compounds[0].graph(), Form::One, true, budget)?;
                    let (ranks, orbits) =
                        (Buf::from_slice(&workspace.numbers)?, Buf::from_slice(&workspace.orbits)?);
                    Model::new(molecule, &mut compounds[0], [&ranks, &orbits], workspace, budget)
                },
            )?;
            let lasting = &model.stereo[..model.lasting];
            let is_chiral = !workspace
                .mapping([&model.graph(lasting), &model.graph(lasting).mirrored()], budget)?;
            let mut groups = workspace.both_groups(&model, lasting, budget)?;
            let classes =
                [Buf::from_slice(groups[0].orbits())?, Buf::from_slice(groups[1].orbits())?];
            if lasting.len() < model.stereo.len() {
                groups = workspace.both_groups(&model, &model.stereo, budget)?;
            }
            Ok(Symmetry {
                groups,
                classes: classes.map(Buf::into_vec),
                is_chiral,
                has_open_stereo: model.has_open_stereo,
                elements: model.elements.into_vec(),
                hosts: model.hosts.into_vec(),
            })
        })
    }
}
