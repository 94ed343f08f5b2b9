//! The sign matrix of Dharwadker and Tevet.

use super::boundary::{Output, free_handle, into_handle, object, without_solver};
use super::context::{iso_context, with_solver};
use super::graph::{iso_graph, one, pair};
use crate::base::error::fail;
use crate::signs::{MAX_SIGN_VERTICES, SignMatrix, SignOutcome};

/// The most vertices for `iso_signs_new`, `iso_signs_test` and `ISO_ENGINE_SIGNS`.
pub const ISO_SIGNS_MAX_VERTICES: i32 = 2048;
const _: () = assert!(ISO_SIGNS_MAX_VERTICES as usize == MAX_SIGN_VERTICES);

/// The signs or the frequency vectors differ.
pub const ISO_SIGNS_NOT_ISOMORPHIC: i32 = 0;
/// The procedure found a mapping.
pub const ISO_SIGNS_ISOMORPHIC: i32 = 1;
/// The procedure found no mapping. The graphs may be isomorphic or not.
pub const ISO_SIGNS_UNDECIDED: i32 = 2;

/// The sign matrix of a graph. Vertices and classes are numbered in the base of that graph, and the
/// distinct signs from 0. Many threads may read it at once.
pub struct iso_signs {
    matrix: SignMatrix,
    base: u32,
}

/// Computes the sign matrix of a simple undirected graph without colours. Any other graph is
/// `ISO_ERROR_UNSUPPORTED`. Free `*signs` with `iso_signs_free`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_new(
    context: *mut iso_context,
    graph: *const iso_graph,
    signs: *mut *mut iso_signs,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let (graph, signs) = (one(graph)?, Output::required("signs", signs, 1)?);
            let matrix = solver.sign_matrix(&graph)?;
            signs.set(into_handle(iso_signs { matrix, base: graph.base })?);
            Ok(())
        })
    }
}

/// Frees a sign matrix. NULL is allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_free(signs: *mut iso_signs) {
    // SAFETY: the caller gives up a matrix that the library made.
    unsafe { free_handle(signs) }
}

/// The number of distinct signs, or 0 if `signs` is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_count(signs: *const iso_signs) -> i32 {
    // SAFETY: the caller's contract.
    unsafe { object("signs", signs) }.map_or(0, |signs| signs.matrix.signs().len() as i32)
}

/// Writes three numbers for each distinct sign, in ascending order: the distance, negated unless the
/// two vertices are adjacent, and the numbers of vertices and of edges in their pair graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_list(signs: *const iso_signs, triples: *mut i32) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let signs = object("signs", signs)?.matrix.signs();
        let triples = Output::required("triples", triples.cast(), signs.len())?;
        for (index, sign) in signs.iter().enumerate() {
            triples.write_at(index, [sign.distance, sign.vertices as i32, sign.edges as i32]);
        }
        Ok(())
    })
}

/// Writes the n * n entries of the symmetric matrix, as indices of distinct signs. If `sorted` is 0,
/// rows and columns follow the vertices. If it is 1, they follow `iso_signs_order`, which gives the
/// paper's sorted matrix.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_matrix(
    signs: *const iso_signs,
    sorted: i32,
    matrix: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let signs = &object("signs", signs)?.matrix;
        let n = signs.vertex_count();
        let matrix = Output::required("matrix", matrix.cast(), n * n)?;
        let vertex = |place: usize| if sorted != 0 { signs.order()[place] as usize } else { place };
        for i in 0..n {
            let row = signs.row(vertex(i));
            (0..n).for_each(|j| matrix.write_at(i * n + j, row[vertex(j)]));
        }
        Ok(())
    })
}

/// Writes the frequency vector of a vertex: for each distinct sign, how often it occurs in its row.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_frequencies(
    signs: *const iso_signs,
    vertex: i32,
    counts: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let iso_signs { matrix, base } = object("signs", signs)?;
        let counts = Output::required("counts", counts, matrix.signs().len())?;
        let vertex = (vertex as u32).wrapping_sub(*base) as usize;
        if vertex >= matrix.vertex_count() {
            fail!(Argument, "there is no such vertex");
        }
        matrix.frequencies(vertex).enumerate().for_each(|(at, n)| counts.write_at(at, n as i32));
        Ok(())
    })
}

/// Writes the vertices by ascending frequency vector, ties in their own order, and the class of each
/// vertex. Vertices with equal vectors share a class, and classes ascend with the vectors. Either
/// array may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_order(
    signs: *const iso_signs,
    order: *mut i32,
    classes: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    without_solver(|| unsafe {
        let iso_signs { matrix, base } = object("signs", signs)?;
        let order = Output::optional("order", order.cast(), matrix.vertex_count())?;
        let classes = Output::optional("classes", classes.cast(), matrix.vertex_count())?;
        for at in 0..matrix.vertex_count() {
            order.write_at(at, matrix.order()[at] + base);
            classes.write_at(at, matrix.classes()[at] + base);
        }
        Ok(())
    })
}

/// Runs the paper's own procedure, and sets `*outcome` to `ISO_SIGNS_ISOMORPHIC`,
/// `ISO_SIGNS_NOT_ISOMORPHIC` or `ISO_SIGNS_UNDECIDED`. The first two are always right. `mapping` is
/// as for `iso_test`, which decides every pair.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn iso_signs_test(
    context: *mut iso_context,
    a: *const iso_graph,
    b: *const iso_graph,
    outcome: *mut i32,
    mapping: *mut i32,
) -> i32 {
    // SAFETY: the caller's contract.
    unsafe {
        with_solver(context, |solver| {
            let [a, b] = pair(a, b)?;
            let outcome = Output::required("outcome", outcome, 1)?;
            let mapping = Output::optional("mapping", mapping.cast(), a.vertex_count)?;
            let (found, images) = match solver.sign_test(&a, &b)? {
                SignOutcome::Isomorphic(images) => (ISO_SIGNS_ISOMORPHIC, images),
                SignOutcome::NotIsomorphic => (ISO_SIGNS_NOT_ISOMORPHIC, &[][..]),
                SignOutcome::Undecided => (ISO_SIGNS_UNDECIDED, &[][..]),
            };
            outcome.set(found);
            mapping.write(images);
            Ok(())
        })
    }
}
