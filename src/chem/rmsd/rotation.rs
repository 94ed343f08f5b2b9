//! The rotation that best lays one set of points on another, from their correlation.
//!
//! The overlap of a rotation with the correlation is a quadratic form in its unit quaternion (Horn).
//! The best overlap is the form's greatest eigenvalue. There are three ways to it, each dearer and
//! more telling than the last: whether it exceeds a value, what it is, and its eigenvector.

use super::point::{Matrix, cross, dot, overlap};

pub(super) type Quaternion = [f64; 4];

/// The rotation of a quaternion of any length but 0.
pub(super) fn matrix_of([w, x, y, z]: Quaternion) -> Matrix {
    let squared_length = w * w + x * x + y * y + z * z;
    [
        [w * w + x * x - y * y - z * z, 2.0 * (x * y - w * z), 2.0 * (x * z + w * y)],
        [2.0 * (x * y + w * z), w * w - x * x + y * y - z * z, 2.0 * (y * z - w * x)],
        [2.0 * (x * z - w * y), 2.0 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ]
    .map(|row| row.map(|entry| entry / squared_length))
}

#[inline(always)]
fn form(&[[xx, yx, zx], [xy, yy, zy], [xz, yz, zz]]: &Matrix) -> [[f64; 4]; 4] {
    [
        [xx + yy + zz, yz - zy, zx - xz, xy - yx],
        [yz - zy, xx - yy - zz, xy + yx, zx + xz],
        [zx - xz, xy + yx, yy - xx - zz, yz + zy],
        [xy - yx, zx + xz, yz + zy, zz - xx - yy],
    ]
}

/// Whether some rotation reaches `value`: the form less `value` is then not negative definite.
#[inline(always)]
pub(super) fn reaches(sums: &Matrix, value: f64) -> bool {
    let mut rest = form(sums);
    for at in 0..4 {
        let pivot = value - rest[at][at];
        if pivot <= 0.0 {
            return true;
        }
        let (above, inverse) = (rest[at], 1.0 / pivot);
        for row in at + 1..4 {
            for column in row..4 {
                rest[row][column] += above[row] * above[column] * inverse;
            }
        }
    }
    false
}

/// The best overlap, by Newton's method on the characteristic polynomial, from above.
#[inline(always)]
pub(super) fn best_overlap(sums: &Matrix) -> f64 {
    let [a, b, c] = sums;
    let cofactors = [cross(b, c), cross(c, a), cross(a, b)];
    let (squares, minors) = (overlap(sums, sums), overlap(&cofactors, &cofactors));
    let volume = 8.0 * dot(a, &cofactors[0]);
    let mut root = (squares + 2.0 * (3.0 * minors).sqrt()).sqrt();
    for _ in 0..32 {
        let excess = root * root - squares;
        let slope = 4.0 * root * excess - volume;
        // Near a double root, as for points on a line, half the digits would be lost.
        if slope <= root * root * root / 32.0 {
            break;
        }
        let step = (excess * excess - volume * root - 4.0 * minors) / slope;
        root -= step;
        if step < 1e-9 * root {
            return root;
        }
    }
    eigenpairs(form(sums))[3].0
}

pub(super) fn best_rotation(sums: &Matrix) -> Matrix {
    matrix_of(eigenpairs(form(sums))[3].1)
}

/// The eigenvalues of a symmetric matrix, least first, each with a unit vector. It is Jacobi's method,
/// which stays accurate when eigenvalues coincide.
pub(super) fn eigenpairs<const N: usize>(mut matrix: [[f64; N]; N]) -> [(f64, [f64; N]); N] {
    let mut vectors: [[f64; N]; N] =
        std::array::from_fn(|row| std::array::from_fn(|at| f64::from(u8::from(row == at))));
    let negligible =
        f64::EPSILON / 16.0 * matrix.as_flattened().iter().map(|entry| entry.abs()).sum::<f64>();
    for _ in 0..16 {
        let mut is_diagonal = true;
        for (p, q) in (0..N).flat_map(|p| (p + 1..N).map(move |q| (p, q))) {
            if matrix[p][q].abs() <= negligible {
                continue;
            }
            is_diagonal = false;
            let ratio = (matrix[q][q] - matrix[p][p]) / (2.0 * matrix[p][q]);
            let tangent = ratio.signum() / (ratio.abs() + (ratio * ratio + 1.0).sqrt());
            let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
            let turn = |a: f64, b: f64| (cosine * (a - tangent * b), cosine * (b + tangent * a));
            for row in &mut matrix {
                (row[p], row[q]) = turn(row[p], row[q]);
            }
            for rows in [&mut matrix, &mut vectors] {
                let turned: [_; N] = std::array::from_fn(|at| turn(rows[p][at], rows[q][at]));
                (rows[p], rows[q]) = (turned.map(|pair| pair.0), turned.map(|pair| pair.1));
            }
            (matrix[p][q], matrix[q][p]) = (0.0, 0.0);
        }
        if is_diagonal {
            break;
        }
    }
    let mut pairs = std::array::from_fn(|at| (matrix[at][at], vectors[at]));
    pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    pairs
}
