//! The valences that tell how many hydrogens an atom has when nothing else does.

use super::elements::p_block;

/// The usual valences of an atom, ascending. An ion has those of the element with as many electrons.
fn usual(element: i32, charge: i32) -> &'static [i32] {
    let Some((period, electrons)) = p_block(element) else {
        return if (element, charge) == (1, 0) { &[1] } else { &[] };
    };
    match (electrons - charge, period) {
        // Aluminium and the metals below it are drawn as ions far more often than as hydrides.
        (1 | 2, 3..) if electrons == 3 => &[],
        // So are tin(II), lead(II), bismuth(III) and their like, which keep a lone pair.
        (2, 4..) => &[],
        (1, _) => &[1],
        (2, _) => &[2],
        (3, 6) if element == 81 => &[1, 3],
        (3, _) => &[3],
        (4, 5..) => &[2, 4],
        (4, _) => &[4],
        (5, _) => &[3, 5],
        (6, 2) => &[2],
        (6, _) => &[2, 4, 6],
        (7, 2) => &[1],
        (7, _) => &[1, 3, 5, 7],
        _ => &[],
    }
}

/// The hydrogens that bring an atom from `valence` to the next of its usual valences, if it has one.
#[inline]
pub(crate) fn usual_hydrogens(element: i32, charge: i32, valence: i32) -> i32 {
    if (element, charge) == (6, 0) {
        return (4 - valence).max(0);
    }
    usual(element, charge)
        .iter()
        .find(|&&usual| usual >= valence)
        .map_or(0, |usual| usual - valence)
}
