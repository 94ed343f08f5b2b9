//! Hard families whose answers are known by construction or from linear algebra.

use super::graph::TestGraph;
use super::linear::{Encoded, System, keeps_sites};
use super::rng::{Rng, mix};
use super::stereo::{Element, HYDROGEN, Kind};

/// Three graphs of one size, not yet shuffled.
#[derive(Clone)]
pub struct Case {
    pub name: String,
    /// A graph, one that is isomorphic to it, and one that is not.
    pub graphs: [TestGraph; 3],
    /// Their product is the order of the first graph's group.
    pub factors: Vec<usize>,
    /// A number for each vertex, which every isomorphism among the three keeps.
    sites: Vec<usize>,
}

fn from_system(
    name: String,
    shape: [usize; 4],
    encode: impl Fn(&System, &[usize]) -> Encoded,
    rng: &mut Rng,
) -> Case {
    let [modulus, variables, equations, arity] = shape;
    for _ in 0..1000 {
        let system = System::random(modulus, variables, equations, arity, rng);
        let sides = system.right_sides(rng);
        let encoded = sides.each_ref().map(|right| encode(&system, right));
        if keeps_sites(&encoded) {
            let mut factors = vec![modulus; variables - system.rank(&sides[0])];
            // All variables may be multiplied by one unit.
            factors.push(modulus - 1);
            let sites = encoded[0].sites.clone();
            return Case { name, graphs: encoded.map(|encoded| encoded.graph), factors, sites };
        }
    }
    panic!("{name} is too small to have a rigid skeleton");
}

/// Cubic and nearly rigid, on `12 * variables + 32` vertices.
pub fn multipede(variables: usize, rng: &mut Rng) -> Case {
    let name = format!("multipede of {variables} variables");
    from_system(
        name,
        [2, variables, variables + 2, 3],
        |system, right| system.railed(right, false),
        rng,
    )
}

/// The graph of Cai, Fürer and Immerman over a random cubic graph on `2 * half` vertices.
pub fn cfi(half: usize, rng: &mut Rng) -> Case {
    let name = format!("CFI graph of {} gadgets", 2 * half);
    from_system(name, [2, 3 * half, 2 * half, 3], |system, right| system.railed(right, true), rng)
}

/// A multipede of higher degree, modulo a prime, with `arity` variables in an equation.
pub fn wide_multipede(
    modulus: usize,
    variables: usize,
    equations: usize,
    arity: usize,
    rng: &mut Rng,
) -> Case {
    let name = format!(
        "multipede modulo {modulus}, {variables} variables, {equations} equations of {arity}"
    );
    from_system(name, [modulus, variables, equations, arity], System::direct, rng)
}

/// Vertex `v` has the children `2v + 1` and `2v + 2`. Its site is its level.
fn binary_tree(levels: u32) -> (TestGraph, Vec<usize>) {
    let n = (1 << levels) - 1;
    let tree = TestGraph::new(n, (1..n).map(|v| ((v - 1) / 2, v)));
    (tree, (1..=n).map(|v| v.ilog2() as usize).collect())
}

/// `2^depth` multipedes of two kinds, which refinement cannot tell apart, hung from a binary tree.
pub fn bouquet(depth: u32, variables: usize, rng: &mut Rng) -> Case {
    let shape = [2, variables, variables + 2, 3];
    let flower =
        from_system("flower".into(), shape, |system, right| system.railed(right, true), rng);
    let (tree, mut sites) = binary_tree(depth);
    let twisted: Vec<bool> = (0..1 << depth).map(|_| rng.one_in(3)).collect();
    let graphs = [0, 1, 2].map(|which| {
        let mut graph = tree.clone();
        for (leaf, &twisted) in twisted.iter().enumerate() {
            let twisted = twisted != (which == 2 && leaf == 0);
            graph.append(&flower.graphs[if twisted { 2 } else { which % 2 }]);
            graph.join((tree.n() + leaf - 1) / 2, graph.n() - 1);
        }
        graph
    });
    sites.extend(flower.sites.repeat(twisted.len()).iter().map(|site| site + depth as usize));

    let mut factors = flower.factors.repeat(twisted.len());
    let mut subtrees: Vec<String> = twisted.iter().map(bool::to_string).collect();
    while subtrees.len() > 1 {
        factors.extend(subtrees.chunks(2).filter(|pair| pair[0] == pair[1]).map(|_| 2));
        subtrees.chunks_mut(2).for_each(<[_]>::sort);
        subtrees = subtrees.chunks(2).map(|pair| format!("({})", pair.concat())).collect();
    }
    Case {
        name: format!("bouquet of depth {depth}, {variables} variables"),
        graphs,
        factors,
        sites,
    }
}

/// How many rotations and reflections take one ring of leaves to another and respect the tree.
fn ring_isomorphisms(from: &[usize], to: &[usize]) -> usize {
    let len = from.len();
    let mut place = vec![0; len];
    from.iter().enumerate().for_each(|(at, &leaf)| place[leaf] = at);
    let respects_tree = |&(start, step): &(usize, usize)| {
        let image = |leaf: usize| to[(start + step * place[leaf]) % len];
        (1..len).all(|leaf| {
            let block_start = |level| leaf >> level << level;
            (1..len.ilog2()).all(|level| (image(leaf) ^ image(block_start(level))) >> level == 0)
        })
    };
    (0..len).flat_map(|start| [(start, 1), (start, len - 1)]).filter(respects_tree).count()
}

/// A binary tree with a cycle through its `2^depth` leaves: a random one, or the most symmetric.
/// The depth must be at least 3.
pub fn tree_ring(depth: u32, symmetric: bool, rng: &mut Rng) -> Case {
    let ((tree, sites), leaves) = (binary_tree(depth + 1), 1 << depth);
    let ring = match symmetric {
        true => {
            (0..leaves).map(|leaf: usize| leaf.reverse_bits() >> (usize::BITS - depth)).collect()
        }
        false => rng.permutation(leaves),
    };
    let mut other = ring.clone();
    while ring_isomorphisms(&ring, &other) > 0 {
        other.swap(rng.below(leaves), rng.below(leaves));
    }
    let graphs = [&ring, &ring, &other].map(|ring| {
        let mut graph = tree.clone();
        (0..leaves)
            .for_each(|at| graph.join(leaves - 1 + ring[at], leaves - 1 + ring[(at + 1) % leaves]));
        graph
    });
    let name = format!("tree-ring of depth {depth}, symmetric: {symmetric}");
    Case { name, graphs, factors: vec![ring_isomorphisms(&ring, &ring)], sites }
}

impl Case {
    fn changed(&self, how: &str, change: impl Fn(&mut TestGraph)) -> Self {
        let mut case = Self { name: format!("{}, {how}", self.name), ..self.clone() };
        case.graphs.iter_mut().for_each(change);
        case
    }

    /// Vertices and edges coloured by their sites, which changes no answer.
    pub fn colored(&self) -> Self {
        let color = |site: usize| (mix(site as u64) % 3) as i32 - 1;
        self.changed("coloured", |graph| {
            graph.colors = self.sites.iter().map(|&site| color(site)).collect();
            graph
                .edges
                .iter_mut()
                .for_each(|(u, v, edge)| *edge = color(self.sites[*u] + self.sites[*v]));
        })
    }

    /// Edges directed by their sites, which changes no answer.
    pub fn directed(&self) -> Self {
        let height = |vertex: usize| mix(self.sites[vertex] as u64) % 4;
        self.changed("directed", |graph| {
            graph.edges = graph.arcs().filter(|&(u, v, _)| height(u) <= height(v)).collect();
            graph.directed = true;
        })
    }

    /// The same chiral group on both vertices of the first site, which must be a pair.
    pub fn with_chiral_pair(&self) -> Self {
        self.changed("with a chiral pair", |graph| {
            for anchor in 0..2 {
                let [center, a, b] = [6, 9, 17].map(|color| graph.add_vertex(color));
                [anchor, a, b].into_iter().for_each(|ligand| graph.join(center, ligand));
                let mut atoms = [center, anchor, a, b].map(|atom| atom as i32).to_vec();
                atoms.push(HYDROGEN);
                graph.stereo.push(Element { kind: Kind::Th, group: 0, atoms });
            }
        })
    }

    /// Three components, of which the third differs in the last graph.
    pub fn disconnected(&self) -> Self {
        let [first, twin, _] = &self.graphs;
        Self {
            name: format!("{}, three times", self.name),
            graphs: self.graphs.each_ref().map(|last| TestGraph::union(&[first, twin, last])),
            factors: [self.factors.repeat(3), vec![6]].concat(),
            sites: self.sites.repeat(3),
        }
    }

    pub fn variants(&self) -> [Self; 4] {
        [self.clone(), self.colored(), self.directed(), self.disconnected()]
    }
}
