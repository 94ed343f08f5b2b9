//! The rotation that best lays one set of points on another, as a quaternion (Horn's method).

use super::Point;

pub(super) type Quaternion = [f64; 4];

/// Turns each point by a quaternion of any length but 0.
pub(super) fn rotator(quaternion: Quaternion) -> impl Fn(&Point) -> Point {
    let length = quaternion.iter().map(|part| part * part).sum::<f64>().sqrt();
    let [w, x, y, z] = quaternion.map(|part| part / length);
    let matrix = [
        [w * w + x * x - y * y - z * z, 2.0 * (x * y - w * z), 2.0 * (x * z + w * y)],
        [2.0 * (x * y + w * z), w * w - x * x + y * y - z * z, 2.0 * (y * z - w * x)],
        [2.0 * (x * z - w * y), 2.0 * (y * z + w * x), w * w - x * x - y * y + z * z],
    ];
    move |point| matrix.map(|row| row[0] * point[0] + row[1] * point[1] + row[2] * point[2])
}

/// The rotation of the second point of each pair that maximises the sum of their dot products, and
/// that sum.
pub(super) fn best_rotation<'a>(
    pairs: impl Iterator<Item = (&'a Point, &'a Point)>,
) -> (Quaternion, f64) {
    let mut sums = [[0.0; 3]; 3];
    for (fixed, turned) in pairs {
        for (row, factor) in sums.iter_mut().zip(turned) {
            row.iter_mut().zip(fixed).for_each(|(sum, other)| *sum += factor * other);
        }
    }
    let [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = sums;
    greatest_eigenpair([
        [xx + yy + zz, yz - zy, zx - xz, xy - yx],
        [yz - zy, xx - yy - zz, xy + yx, zx + xz],
        [zx - xz, xy + yx, yy - xx - zz, yz + zy],
        [xy - yx, zx + xz, yz + zy, zz - xx - yy],
    ])
}

/// Jacobi's method, which stays accurate when eigenvalues coincide.
fn greatest_eigenpair(mut matrix: [[f64; 4]; 4]) -> (Quaternion, f64) {
    const PLANES: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];
    let mut vectors: [Quaternion; 4] =
        std::array::from_fn(|row| std::array::from_fn(|at| f64::from(u8::from(row == at))));
    let negligible =
        f64::EPSILON / 16.0 * matrix.as_flattened().iter().map(|entry| entry.abs()).sum::<f64>();
    for (p, q) in PLANES.into_iter().cycle().take(16 * PLANES.len()) {
        if matrix[p][q].abs() <= negligible {
            continue;
        }
        let ratio = (matrix[q][q] - matrix[p][p]) / (2.0 * matrix[p][q]);
        let tangent = ratio.signum() / (ratio.abs() + (ratio * ratio + 1.0).sqrt());
        let cosine = 1.0 / (tangent * tangent + 1.0).sqrt();
        let turn = |a: f64, b: f64| (cosine * (a - tangent * b), cosine * (b + tangent * a));
        for row in &mut matrix {
            (row[p], row[q]) = turn(row[p], row[q]);
        }
        for rows in [&mut matrix, &mut vectors] {
            let turned: [_; 4] = std::array::from_fn(|at| turn(rows[p][at], rows[q][at]));
            (rows[p], rows[q]) = (turned.map(|pair| pair.0), turned.map(|pair| pair.1));
        }
    }
    let greatest = (0..4).max_by(|&a, &b| matrix[a][a].total_cmp(&matrix[b][b])).unwrap_or(0);
    (vectors[greatest], matrix[greatest][greatest])
}
