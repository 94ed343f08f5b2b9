//! Every value that was chosen by measurement, with its meaning and the range that makes sense.
//!
//! None changes a verdict, a group or a numbered form. Those marked *form* change the transient one.
//! The table stands in this room because each room above reads it.

// Choosing a method

/// The waste, in first paths, that the likeliest method is allowed before any other starts. 1 to 64.
pub(crate) const FIRST_ALLOWANCE_PATHS: u64 = 4;
/// The same in units of work, for graphs so small that starting a method costs more. Up to 2^20.
pub(crate) const FIRST_ALLOWANCE: u64 = 1 << 13;
/// How many times the allowance of any other method the likeliest gets. 1 to 16.
pub(crate) const FAVOR: u64 = 8;
/// The factor by which a favourite's outlook is doubted each time it outlasts it. 1 to 16.
pub(crate) const DOUBT_GROWTH: u64 = 8;
/// How many times its share a method that cannot pause may take, before it starts again. 2 to 8.
pub(crate) const UNBROKEN_TURN: u64 = 4;
/// *Form.* An invariant that costs so many refinements for each vertex waits until a tree is too wide. 2 to 16.
pub(crate) const DEAR_INVARIANT: usize = 4;
/// An invariant is computed once search has wasted its cost divided by this. 1 to 16.
pub(crate) const INVARIANT_SHARE: u64 = 4;
/// How much quicker a unit of work is in the invariants that run on vectors. 1 to 16.
pub(crate) const VECTOR_GAIN: u64 = 8;
/// *Form.* The greatest width of a tree in the first round. 1 to 64.
pub(crate) const FIRST_WIDTH: usize = 4;
/// *Form.* The factor from the width of one round to that of the next. 2 to 64.
pub(crate) const WIDTH_GROWTH: usize = 8;
/// *Form.* After the first round, the other trees get the width divided by this. 1 to 8.
pub(crate) const LESSER_WIDTH: usize = 2;
/// *Form.* The rounds after which a tree hands on nodes with large cells. 1 to 3.
pub(crate) const LARGE_CELL_ROUNDS: usize = 2;
/// *Form.* The rounds after which the Luks engine takes a graph of degree at most 5. 1 to 4.
pub(crate) const CUBIC_ROUNDS: usize = 3;
/// *Form.* The rounds after which the first tree has no limit. 4 to 8.
pub(crate) const WIDTH_ROUNDS: usize = 7;
/// *Form.* How deep the shallow tree takes the largest cell, each time at a pass over all. Up to 256.
pub(crate) const SHALLOW_DEPTH: usize = 64;
/// *Form.* How deep the first method looks for a node that linear algebra solves. 1 to 16.
pub(crate) const LINEAR_DEPTH: usize = 4;
/// *Form.* A node that lacks fewer splits than this is cheaper to search than to hand on. 8 to 64.
pub(crate) const MIN_MISSING: usize = 24;
/// *Form.* Such a graph with no more vertices is only searched. 8 to 64.
pub(crate) const MAX_SEARCHED_CUBIC: usize = 32;
/// The work of root edges that fail to match, divided by this, goes to finding automorphisms. 1 to 8.
pub(crate) const SCOUT_SHARE: u64 = 2;
/// The work, over the squared vertices, after which a ternary test takes the general path. 1 to 256.
pub(crate) const HEAD_START: u64 = 16;

// Solvable groups

/// *Form.* Rows with at most so many images are placed by listing those, from a root edge and in a
/// node of small cells. 1 to 100, and 100 to 10,000.
pub(crate) const FEW_IMAGES: [usize; 2] = [24, 2048];
/// *Form.* The most points in all listed images of some rows. 2^18 to 2^24.
pub(crate) const MAX_LISTED_POINTS: usize = 1 << 21;
/// *Form.* The same in all elements of a cell's group. 2^16 to 2^21.
pub(crate) const MAX_CELL_POINTS: usize = 1 << 18;
/// *Form.* The largest cell of a node that is handed on. 64 to 2,048.
pub(crate) const MAX_CLIMBED_CELL: usize = 1024;
/// *Form.* In such a node, the most vertices of one step that are twins of an earlier one. 4 to 16.
pub(crate) const MAX_STEP_TWINS: usize = 8;
/// *Form.* The most cells in a ball that is searched for the group of one of them. 16 to 128.
pub(crate) const MAX_BALL_CELLS: usize = 64;
/// *Form.* The most vertices in it. 1,024 to 8,192.
pub(crate) const MAX_BALL_VERTICES: usize = 4096;
/// *Form.* It has at most the vertices of the graph divided by this, or its search would save nothing. 2 to 16.
pub(crate) const BALL_SHARE: usize = 4;
/// *Form.* After so many cells in a row that nothing leads to, a node is left to search. 1 to 16.
pub(crate) const BALL_FAILURES: usize = 4;

// The word search

/// *Form.* Up to this many vertices, the matrix pays however many edges there are. 32 to 128.
pub(crate) const WORD_ANY_DENSITY: usize = 64;
/// *Form.* Beyond that, it may have so many places for each vertex and entry. 16 to 96.
pub(crate) const MAX_WORD_PLACES: usize = 48;
/// *Form.* And a graph of greater mean degree loads faster as rows of bits. 12 to 64.
pub(crate) const MAX_WORD_DEGREE: usize = 24;
/// *Form.* The rounds of hashing before the first look at the cells. 2 to 8.
pub(crate) const WORD_ROOT_ROUNDS: usize = 4;
/// *Form.* The same where two steps reach most of the graph. 1 to 4.
pub(crate) const WORD_DENSE_ROUNDS: usize = 2;
/// *Form.* The same after a vertex is individualised. 2 to 6.
pub(crate) const WORD_CHILD_ROUNDS: usize = 4;
/// *Form.* The rounds between two later looks. 1 to 4.
pub(crate) const WORD_LATER_ROUNDS: usize = 3;
/// *Form.* The most rounds on one path. Long chains and large groups suit the reductions. 32 to 128.
pub(crate) const MAX_WORD_ROUNDS: usize = 64;
/// *Form.* Cells of this mean size are a sign of regularity, which local counts may break. 2 to 8.
pub(crate) const WORD_REGULAR_CELL: usize = 4;
/// A larger group is worth the product structure that only the reductions find. 2^6 to 2^16.
pub(crate) const MAX_WORD_ORDER: u64 = 1024;

// Large graphs

/// *Form.* The most rounds of counting in a dense matrix, before lists are made for it. 3 to 12.
pub(crate) const MAX_BIT_ROUNDS: usize = 6;
/// With fewer vertices, the word search finds the group of rows of bits sooner than counting does. 32 to 64.
pub(crate) const MIN_COUNTED_GROUP: usize = 40;
/// With more vertices, validation fetches ahead. 2^15 to 2^19.
pub(crate) const MAX_CACHED_VERTICES: usize = 1 << 17;
/// From this many vertices on, a sparse graph is renumbered for locality. 2^16 to 2^20.
pub(crate) const MIN_RENUMBERED: usize = 1 << 18;
/// The greatest mean degree at which that pays. 4 to 32.
pub(crate) const MAX_RENUMBERED_DEGREE: usize = 16;
/// How many vertices wait to be renumbered, so that their rows can be fetched at once. 24 to 128.
pub(crate) const RENUMBERING_FRONT: usize = 32;
/// The buffers of a group with more vertices or moves are given away, and not copied. 2^10 to 2^18.
pub(crate) const MAX_COPIED_GROUP: usize = 1 << 14;

// Reductions

/// *Form.* How often pieces are reduced within pieces. It bounds the recursion. 8 to 64.
pub(crate) const MAX_LEVELS: usize = 40;
/// *Form.* The share of a graph's size on paths from which those are contracted first, and at all. 5 to 95.
pub(crate) const PATH_PERCENT: [usize; 2] = [75, 25];
/// *Form.* From this mean degree on, a piece whose search has one level is not reduced. 16 to 64.
pub(crate) const MIN_SHALLOW_DEGREE: usize = 24;
/// *Form.* Its mean degree must also be so many times its largest cell. 2 to 16.
pub(crate) const SHALLOW_CELL_SHARE: usize = 4;
/// *Form.* A smaller piece is never contracted first, so that its group keeps its factors. Up to 10,000.
pub(crate) const MIN_CONTRACTED_FIRST: usize = 1000;
/// *Form.* A smaller piece is searched for neither blocks, paths nor modules. 4 to 32.
pub(crate) const MIN_DECOMPOSED: usize = 12;
/// *Form.* The least greatest degree at which modules are sought. 3 to 8.
pub(crate) const MIN_MODULE_DEGREE: u32 = 5;
/// *Form.* A cell is taken as determined if it is so many times those of its neighbours. 2 to 8.
pub(crate) const DETERMINED_RATIO: u32 = 2;
/// *Form.* The most edges at a centre whose ligands are checked for being implied. 16 to 256.
pub(crate) const MAX_CENTER_DEGREE: usize = 128;

// Refinement and invariants

/// *Form.* Rounds of hashing pay up to this mean degree. A denser graph is discrete sooner. 4 to 32.
pub(crate) const MAX_HASHED_DEGREE: usize = 12;
/// *Form.* The rounds on a graph of fewer vertices than the first number, and on any other. 2 to 8.
pub(crate) const HASH_ROUNDS: (usize, [usize; 2]) = (1 << 12, [3, 6]);
/// *Form.* A smaller cell is cheaper to branch on than to split by an invariant. 4 to 64.
pub(crate) const MIN_INVARIANT_CELL: usize = 12;
/// *Form.* The most edges in a ball that is worth exploring. 100 to 2,000.
pub(crate) const MAX_BALL: usize = 400;
/// *Form.* An invariant that costs at most so many passes over the graph goes before search. 2 to 32.
pub(crate) const CHEAP_INVARIANT_PASSES: usize = 9;
/// *Form.* The most work that one invariant may take for a whole cell. 2^30 to 2^36.
pub(crate) const MAX_INVARIANT_COST: u64 = 1 << 33;
/// *Form.* How often the largest cell is split by invariants. 1 to 8.
pub(crate) const INVARIANT_SPLITS: usize = 4;
/// From so many vertices on, a cell's fragments are counted before any vertex moves. 9 to 64.
pub(crate) const MIN_TALLIED: usize = 16;
/// The work from which an invariant is shared among threads. 2^16 to 2^22.
pub(crate) const PARALLEL_WORK: usize = 1 << 18;

// Search

/// The words of a trace that are kept from the first that deviates. 1 to 100.
pub(crate) const DEVIATION_WORDS: usize = 24;
/// The entries that those words may visit, beyond as many as the trace before them. Up to 10,000.
pub(crate) const DEVIATION_ENTRIES: usize = 1000;
/// An automorphism may take the work of so many first paths before the rest is waste. 1 to 8.
pub(crate) const FAIR_PATHS: u64 = 3;
/// The waste, in first paths, between two turns of random probes. 1 to 32.
pub(crate) const PROBE_AFTER_PATHS: u64 = 3;
/// The work for each vertex and level from which finding an automorphism costs more than sifting one. 4 to 64.
pub(crate) const DENSE_WORK: usize = 8;
/// How many children are drawn at random before the next in order is taken. 1 to 16.
pub(crate) const DRAWN_CHILDREN: usize = 4;
/// The work, in first paths, that following the first path without backtracking may take. 1 to 8.
pub(crate) const FOLLOW_PATHS: u64 = 3;
/// Random probes get the other waste divided by this. 1 to 8.
pub(crate) const PROBE_SHARE: u64 = 2;
/// With fewer steps left to the leaf, following the first path is as cheap as a sparse search. 2 to 8.
pub(crate) const SPARSE_FROM: usize = 5;
/// After so many failures on one level, no more sparse searches are tried there. 1 to 8.
pub(crate) const SPARSE_FAILURES: usize = 2;
/// How many partners a sparse search tries for one vertex. 1 to 16.
pub(crate) const SPARSE_PARTNERS: usize = 6;
/// The most rounds of hashing by which a sparse search guesses its mapping. 20 to 200.
pub(crate) const GUESS_ROUNDS: usize = 100;
/// The work on orbits, in passes over the graph, after which a canonical walk tries a search. 1 to 64.
pub(crate) const OVERHEAD_PASSES: u64 = 16;
/// How many cells a canonical walk keeps in mind as targets that may recur. 2 to 32.
pub(crate) const RECURRING_CELLS: usize = 12;
/// Searches of independent parts may take the work of stabilising a path divided by this. 2 to 8.
pub(crate) const PART_SHARE: u64 = 4;
/// The fewest passes over such a part that its search takes. 4 to 32.
pub(crate) const PART_PASSES: u64 = 8;
/// How many exact stabilisers along a path are kept. 3 to 32.
pub(crate) const KEPT_STABILIZERS: usize = 8;
/// The most words that stored paths take, unless a memory limit allows fewer. 2^20 to 2^26.
pub(crate) const CACHE_WORDS: usize = 1 << 23;

// Stabiliser chains

/// The moves of a coset representative's word, over the degree, that earn it a shortcut. 4 to 64.
pub(crate) const WORD_WEIGHT: usize = 16;
/// The most generators of a chain that are replaced by involutions. 1 to 16.
pub(crate) const MAX_REPLACED_GENERATORS: usize = 4;
/// That may take the work of the search divided by this. 2 to 16.
pub(crate) const INVOLUTION_SHARE: u64 = 8;
/// After so many random elements in a row sift through, a chain is taken to be strong. 1 to 16.
pub(crate) const SIFTS_TO_REST: usize = 3;
/// After so many in a row, the proof of a chain from a caller's generators starts. 4 to 40.
pub(crate) const SIFTS_BEFORE_PROOF: usize = 12;
/// How many random elements may show that those give a symmetric or alternating group. 100 to 1,000.
pub(crate) const GIANT_TRIES: usize = 400;

// Patterns

/// The most points in the table of one orbit's coset representatives. 2^12 to 2^22.
pub(crate) const MAX_TABLED_POINTS: usize = 1 << 20;
/// On so many units, the search for a canonical image starts again from its first leaf. 64 to 4,096.
pub(crate) const MIN_RESTARTED_DEGREE: usize = 256;
/// The passes over its generators that a change of base takes. 4 to 16.
pub(crate) const BASE_CHANGE_PASSES: usize = 10;
/// A group keeps its graph if a search costs less than so many changes of base. 2 to 16.
pub(crate) const WITNESS_CHANGES: u64 = 8;

// Superposing

/// Up to this order, a group is listed without a search of the rotations. 2^8 to 2^14.
pub(crate) const MAX_LISTED_AT_ONCE: u128 = 1 << 12;
/// Up to this order, it is listed once searches have cost as much as that would. 2^14 to 2^20.
pub(crate) const MAX_LISTED_AT_ALL: u128 = 1 << 16;
/// How many elements are listed in the time of one fit in place. 4 to 32.
pub(crate) const ELEMENTS_PER_FIT: u128 = 8;
