//! What the kernel for graphs of up to 16 vertices writes.

/// Room for every entry of such a graph, and for a whole vector after the last.
pub(crate) const TINY_ENTRIES: usize = 256 + 16;

#[cfg_attr(not(target_arch = "x86_64"), expect(dead_code))]
pub(crate) struct TinyGraph<'a> {
    /// Where the entries of each vertex end.
    pub ends: &'a mut [u16; 16],
    /// Both ends of each entry.
    pub sources: &'a mut [u8; TINY_ENTRIES],
    pub targets: &'a mut [u8; TINY_ENTRIES],
    /// A row for each vertex, and clear ones up to the next multiple of 4.
    pub matrix: &'a mut [[u16; 16]; 16],
}
