//! Single bonds that a wedge beside them marks as unable to turn.

use super::axes::{End, axial};
use super::scene::{DoubleBonds, Scene};
use crate::base::budget::Budget;
use crate::base::error::Run;
use crate::base::memory::Buf;
use crate::chem::molecule::{BondOrder, Link};
use crate::graph::Stereo;

/// In a smaller ring, a wedge at a flat atom only shows perspective.
const LEAST_RING: usize = 7;

/// The axis from `atom` along `link`, seen from its lower end.
pub(super) fn atropisomer(
    scene: &Scene,
    atom: u32,
    link: &Link,
    budget: &mut Budget,
) -> Run<Option<Stereo>> {
    let is_plain_single = scene.bond(link).is(BondOrder::Single) && scene.bond(link).wedge == 0;
    let is_marked = scene.hints.double_bonds != DoubleBonds::Wedges
        && (scene.is_wedged(atom) || scene.is_wedged(link.atom));
    if link.atom < atom || !is_plain_single || !is_marked {
        return Ok(None);
    }
    let end = |atom, inner| End::new(scene, atom, inner).filter(|end| is_flat(scene, end));
    let mark =
        end(atom, link.atom).zip(end(link.atom, atom)).and_then(|(u, v)| axial(scene, [u, v]));
    Ok(if mark.is_some() && !is_in_small_ring(scene, atom, link, budget)? { mark } else { None })
}

/// Whether it has two ligands in a plane. An amine's are flat only beside an unsaturated one.
fn is_flat(scene: &Scene, end: &End) -> bool {
    let Some(second) = end.second else { return false };
    match scene.is_pyramidal(end.atom) {
        true => {
            scene.atom(end.atom).element == 7
                && [end.first, second].iter().any(|link| scene.is_unsaturated(link.atom))
        }
        false => scene.is_unsaturated(end.atom) || scene.atom(end.atom).element == 5,
    }
}

fn is_in_small_ring(scene: &Scene, atom: u32, link: &Link, budget: &mut Budget) -> Run<bool> {
    let (mut reached, mut done) = (Buf::from_slice(&[atom])?, 0);
    for _ in 2..LEAST_RING {
        for at in std::mem::replace(&mut done, reached.len())..reached.len() {
            for next in scene.links(reached[at]).iter().filter(|next| next.bond != link.bond) {
                budget.spend(reached.len())?;
                if next.atom == link.atom {
                    return Ok(true);
                } else if !reached.contains(&next.atom) {
                    reached.push(next.atom)?;
                }
            }
        }
    }
    Ok(false)
}
