//! The adapter for petgraph, against petgraph's own test of isomorphism.

#[allow(dead_code)]
#[path = "../support/rng.rs"]
mod rng;

use graphiso::{GraphBuf, Solver};
use petgraph::stable_graph::StableGraph;
use petgraph::{Directed, EdgeType, Graph, Undirected};
use rng::Rng;

fn draw<Kind: EdgeType>(rng: &mut Rng) -> Graph<i32, i32, Kind> {
    let mut graph = Graph::default();
    let nodes: Vec<_> = (0..4).map(|_| graph.add_node(rng.one_in(8).into())).collect();
    for _ in 0..3 {
        graph.update_edge(rng.pick(&nodes), rng.pick(&nodes), 1 + i32::from(rng.one_in(8)));
    }
    graph
}

fn agree<Kind: EdgeType>() {
    let (mut rng, mut solver, mut equal) = (Rng::fixed(1), Solver::new(), 0);
    for _ in 0..3000 {
        let (a, b) = (draw::<Kind>(&mut rng), draw::<Kind>(&mut rng));
        let wanted = petgraph::algo::is_isomorphic_matching(&a, &b, i32::eq, i32::eq);
        // A node that is taken out again leaves a gap among the indices.
        let mut stable = StableGraph::<i32, i32, Kind>::default();
        let gap = stable.add_node(9);
        let (nodes, edges) = b.into_nodes_edges();
        let nodes: Vec<_> = nodes.iter().map(|node| stable.add_node(node.weight)).collect();
        for edge in edges {
            stable.add_edge(
                nodes[edge.source().index()],
                nodes[edge.target().index()],
                edge.weight,
            );
        }
        stable.remove_node(gap);
        let a = GraphBuf::from_petgraph(&a, |&color| color, |&color| color).unwrap();
        let b = GraphBuf::from_petgraph(&stable, |&color| color, |&color| color).unwrap();
        assert_eq!(solver.isomorphism(&a.view(), &b.view()).unwrap().is_some(), wanted);
        equal += usize::from(wanted);
    }
    assert!(equal > 5);
}

#[test]
fn verdicts_are_those_of_petgraph() {
    agree::<Directed>();
    agree::<Undirected>();
}
