//! Lists whose growth raises `MemoryError`, where a `Vec` would abort the interpreter.

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

pub fn reserve<T>(list: &mut Vec<T>, more: usize) -> PyResult<()> {
    list.try_reserve(more).map_err(|_| PyMemoryError::new_err("out of memory"))
}

pub fn push<T>(list: &mut Vec<T>, item: T) -> PyResult<()> {
    reserve(list, 1).map(|()| list.push(item))
}

pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> PyResult<Vec<T>> {
    let mut list = Vec::new();
    reserve(&mut list, items.len())?;
    list.extend(items);
    Ok(list)
}

pub fn copy<T: Copy>(items: &[T]) -> PyResult<Vec<T>> {
    collect(items.iter().copied())
}

/// An argument that is any iterable.
pub struct List<T>(pub Vec<T>);

impl<'py, T: FromPyObjectOwned<'py>> FromPyObject<'_, 'py> for List<T> {
    type Error = PyErr;

    fn extract(items: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        let mut list = Vec::new();
        for item in items.try_iter()? {
            push(&mut list, item?.extract().map_err(Into::into)?)?;
        }
        Ok(Self(list))
    }
}

/// The items of an array, which Python has packed into bytes in the machine's own order.
pub fn unpack<const SIZE: usize, T>(packed: &[u8], item: fn([u8; SIZE]) -> T) -> PyResult<Vec<T>> {
    collect(packed.as_chunks().0.iter().copied().map(item))
}

/// Rows of `WIDTH` numbers each.
pub fn unpack_rows<const SIZE: usize, const WIDTH: usize, N, T>(
    packed: &[u8],
    number: fn([u8; SIZE]) -> N,
    row: fn([N; WIDTH]) -> T,
) -> PyResult<Vec<T>> {
    collect(packed.as_chunks().0.as_chunks().0.iter().map(|numbers| row(numbers.map(number))))
}

pub fn unpack_pairs(packed: &[u8]) -> PyResult<Vec<[u32; 2]>> {
    unpack_rows(packed, u32::from_ne_bytes, |pair| pair)
}

pub fn unpack_points(packed: &[u8]) -> PyResult<Vec<[f64; 3]>> {
    unpack_rows(packed, f64::from_ne_bytes, |point| point)
}

pub fn pack<'py, const SIZE: usize, T: Copy>(
    py: Python<'py>,
    items: &[T],
    bytes: fn(T) -> [u8; SIZE],
) -> PyResult<Bound<'py, PyBytes>> {
    PyBytes::new_with(py, SIZE * items.len(), |packed| {
        packed.as_chunks_mut().0.iter_mut().zip(items).for_each(|(to, &item)| *to = bytes(item));
        Ok(())
    })
}
