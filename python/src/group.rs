//! Groups, their elements, and patterns under them.

use crate::arrays::{List, copy};
use crate::call::run;
use graphiso::{Elements, Pattern, Patterns};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyRange, PyTuple};
use self_cell::self_cell;

/// A tuple of names, or a range.
type Nodes<'py> = Bound<'py, PyAny>;

/// Looks a node up. Indexing a range would take three times as long.
fn namer<'py>(nodes: &Nodes<'py>) -> PyResult<impl Fn(u32) -> PyResult<Bound<'py, PyAny>>> {
    let is_range = nodes.is_exact_instance_of::<PyRange>() && !nodes.is_empty()?;
    let first: Option<isize> = is_range.then(|| nodes.get_item(0)?.extract()).transpose()?;
    Ok(move |vertex: u32| match first {
        Some(first) => (first + vertex as isize).into_bound_py_any(nodes.py()),
        None => nodes.cast::<PyTuple>()?.get_item(vertex as usize),
    })
}

#[pyclass(frozen, module = "graphiso._native")]
pub struct Group(pub graphiso::Group);

#[pymethods]
impl Group {
    /// The order, if it has at most 64 bits.
    fn small_order(&self) -> Option<u64> {
        self.0.order_u128()?.try_into().ok()
    }

    fn order_factors(&self) -> &[u32] {
        self.0.order_factors()
    }

    fn orbits(&self) -> &[u32] {
        self.0.orbits()
    }

    fn base(&self) -> &[u32] {
        self.0.base()
    }

    /// For each generator, the `nodes` that it moves and their images.
    fn moves<'py>(&self, nodes: &Nodes<'py>) -> PyResult<Bound<'py, PyList>> {
        let (py, name) = (nodes.py(), namer(nodes)?);
        let generators = PyList::empty(py);
        for index in 0..self.0.generator_count() {
            let moves = PyDict::new(py);
            self.0
                .moves(index)
                .try_for_each(|(from, to)| moves.set_item(name(from)?, name(to)?))?;
            generators.append(moves)?;
            py.check_signals()?;
        }
        Ok(generators)
    }

    fn contains(&self, py: Python, image: List<u32>) -> PyResult<bool> {
        run(py, |solver| Ok(solver.contains(&self.0, &image.0)?))
    }

    fn rebase(&self, py: Python, base: List<u32>) -> PyResult<Self> {
        run(py, |solver| Ok(Self(solver.rebase(&self.0, &base.0)?)))
    }

    fn stabilizer(&self, py: Python, vertices: List<u32>, colors: List<i32>) -> PyResult<Self> {
        let pattern = Pattern::colored(&vertices.0, &colors.0);
        run(py, |solver| Ok(Self(solver.stabilizer(&self.0, pattern)?)))
    }

    fn image(&self, py: Python, vertices: List<u32>, colors: List<i32>) -> PyResult<Vec<u32>> {
        let pattern = Pattern::colored(&vertices.0, &colors.0);
        run(py, |solver| Ok(copy(solver.canonical_image(&self.0, pattern)?)?))
    }

    fn elements(this: Py<Self>, py: Python) -> PyResult<ElementWalk> {
        let cell = ElementCell::try_new(this, |group| {
            run(py, |solver| Ok(solver.elements(&group.get().0)?))
        });
        cell.map(ElementWalk)
    }

    fn patterns(this: Py<Self>, py: Python, colors: List<i32>) -> PyResult<PatternWalk> {
        let cell = PatternCell::try_new(this, |group| {
            run(py, |solver| Ok(solver.patterns(&group.get().0, &colors.0)?))
        });
        cell.map(PatternWalk)
    }
}

#[pyfunction]
pub fn generate(py: Python, count: usize, images: List<u32>) -> PyResult<Group> {
    run(py, |solver| Ok(Group(solver.generate(count, 0, &images.0)?)))
}

self_cell!(
    struct ElementCell {
        owner: Py<Group>,
        #[covariant]
        dependent: Elements,
    }
);

#[pyclass(module = "graphiso._native")]
pub struct ElementWalk(ElementCell);

#[pymethods]
impl ElementWalk {
    fn advance(&mut self) -> PyResult<Option<Vec<u32>>> {
        self.0.with_dependent_mut(|_, elements| elements.next_element().map(copy).transpose())
    }

    fn random(&mut self, seed: u64) -> PyResult<Vec<u32>> {
        self.0.with_dependent_mut(|_, elements| copy(elements.random(seed)))
    }
}

self_cell!(
    struct PatternCell {
        owner: Py<Group>,
        #[covariant]
        dependent: Patterns,
    }
);

#[pyclass(module = "graphiso._native")]
pub struct PatternWalk(PatternCell);

#[pymethods]
impl PatternWalk {
    /// A pattern of the next class, and the size of that in decimal.
    fn advance(&mut self, py: Python) -> PyResult<Option<(Vec<u32>, Vec<u8>)>> {
        self.0.with_dependent_mut(|_, patterns| {
            run(py, |solver| {
                let Some(vertices) = solver.next_pattern(patterns)? else { return Ok(None) };
                Ok(Some((copy(vertices)?, copy(solver.class_size(patterns)?.as_bytes())?)))
            })
        })
    }
}
