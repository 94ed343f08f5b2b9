use graphiso::{Graph, Solver};

fn main() -> graphiso::Result<()> {
    let mut solver = Solver::new();
    let group = solver.automorphisms(&Graph::from_edges(4, &[[0, 1], [1, 2], [2, 3], [3, 0]]))?;
    assert_eq!(solver.order(&group)?, "8");
    Ok(())
}
