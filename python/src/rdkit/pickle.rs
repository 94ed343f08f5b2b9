//! The layout of `Mol.ToBinary`. Every flag and tag is checked, and reading gives up at the first that
//! is unknown or unusual.

use super::mol::Mol;

const MAGIC: u32 = 0xdead_beef;
/// The version of RDKit 2024.03, since which only its second number has grown.
const OLDEST: (u32, u32) = (16, 1);
/// From this version, many bonds make numbers wide, as many atoms always did.
const WIDE_BONDS: (u32, u32) = (16, 4);

/// The tags of `MolPickler.h`.
mod tag {
    pub const ATOMS: u8 = 1;
    pub const BONDS: u8 = 11;
    pub const PROPERTIES_END: u8 = 19;
    pub const RINGS: [u8; 4] = [20, 66, 67, 68];
    pub const END: u8 = 22;
    pub const MAP_NUMBER: u8 = 24;
    pub const DUMMY_LABEL: u8 = 44;
    pub const RESIDUE: u8 = 45;
    pub const RESIDUE_END: u8 = 57;
    pub const ATOM_PROPERTIES: u8 = 58;
    pub const STEREO_GROUPS: u8 = 62;
}

/// The properties that change what an atom stands for.
const TELLING: [&[u8]; 2] = [b"molFileAlias", b"atomLabel"];

struct Stream<'a> {
    rest: &'a [u8],
    /// Whether the number of an atom takes four bytes, and not one.
    is_wide: bool,
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

pub fn read(pickled: &[u8]) -> Option<Mol> {
    let (mut stream, mut mol) = (Stream { rest: pickled, is_wide: false }, Mol::default());
    let [magic, _, major, minor, _, atoms, bonds] = [(); 7].map(|()| stream.word().unwrap_or(0));
    require(magic == MAGIC && major == OLDEST.0 && minor >= OLDEST.1)?;
    stream.is_wide = atoms > 255 || bonds > 255 && (major, minor) >= WIDE_BONDS;
    require(stream.take(2)? == [0x80, tag::ATOMS])?;
    (0..atoms).try_for_each(|_| stream.atom(&mut mol))?;
    require(stream.eat(tag::BONDS))?;
    (0..bonds).try_for_each(|_| stream.bond(&mut mol))?;
    if tag::RINGS.into_iter().any(|tag| stream.eat(tag)) {
        for _ in 0..stream.word()? {
            (0..stream.index()?).try_for_each(|_| stream.index().map(drop))?;
        }
    }
    if stream.eat(tag::STEREO_GROUPS) {
        for _ in 0..stream.index()? {
            let kind = stream.index().filter(|&kind| kind < 3)?;
            let _number = if kind == 0 { 0 } else { stream.index()? };
            mol.add_group(kind, [stream.members(atoms)?, stream.members(bonds)?]).ok()?;
        }
    }
    if stream.eat(tag::ATOM_PROPERTIES) {
        let text = stream.text()?;
        // A name follows its length, whose last byte is 0.
        let mut starts = (1..text.len()).filter(|&at| text[at] != 0 && text[at - 1] == 0);
        require(!starts.any(|at| TELLING.iter().any(|name| text[at..].starts_with(name))))?;
        require(stream.eat(tag::PROPERTIES_END))?;
    }
    (stream.rest == [tag::END]).then_some(mol)
}

impl<'a> Stream<'a> {
    fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        self.rest.split_off(..count)
    }

    fn eat(&mut self, tag: u8) -> bool {
        self.rest.strip_prefix(&[tag]).map(|rest| self.rest = rest).is_some()
    }

    fn byte(&mut self) -> Option<i32> {
        Some(self.take(1)?[0].into())
    }

    fn word(&mut self) -> Option<u32> {
        self.take(4)?.try_into().ok().map(u32::from_le_bytes)
    }

    fn index(&mut self) -> Option<u32> {
        if self.is_wide { self.word() } else { Some(self.byte()? as u32) }
    }

    fn text(&mut self) -> Option<&'a [u8]> {
        self.word().and_then(|length| self.take(length as usize))
    }

    fn members(&mut self, count: u32) -> Option<Vec<u32>> {
        (0..self.index()?).map(|_| self.index().filter(|&member| member < count)).collect()
    }

    /// A byte that is there only if a bit of `flags` says so.
    fn optional(&mut self, flags: i32, bit: u32, default: i32) -> Option<i32> {
        if flags >> bit & 1 == 1 { self.byte() } else { Some(default) }
    }

    fn atom(&mut self, mol: &mut Mol) -> Option<()> {
        let (element, flags, fields) = (self.byte()?, self.byte()?, self.word()? as i32);
        let [unknown, has_residue, has_label, has_map, is_query, has_no_implicit, _, unknown_too] =
            std::array::from_fn(|bit| flags >> bit & 1 == 1);
        require(!(unknown || unknown_too || is_query) && fields & !0x1fe == 0)?;
        let mut values = [0; 7];
        for (bit, value) in (1..).zip(&mut values) {
            *value = self.optional(fields, bit, 0)?;
        }
        let [charge, chirality, _hybridization, explicit, valence, implicit, _radicals] = values;
        // Hydrogens that RDKit has not counted yet look like none. A higher type comes with a number.
        require((has_no_implicit || valence + implicit > 0) && chirality <= 2)?;
        let hydrogens = if has_no_implicit { explicit } else { explicit + implicit };
        let isotope = if fields >> 8 == 1 { self.word()? as i32 } else { 0 };
        require(!has_map || self.eat(tag::MAP_NUMBER))?;
        let map = match self.optional(flags, 3, 0)? {
            255 => self.word()? as i32,
            small => small,
        };
        require(!has_label || self.eat(tag::DUMMY_LABEL) && self.text()? == b"*")?;
        if has_residue {
            self.skip_residue()?;
        }
        mol.add_atom([element, (charge as i8).into(), isotope, hydrogens, map, 0, chirality, 0])
            .ok()
    }

    /// Skips the names and numbers that a PDB file or a sequence gives an atom.
    fn skip_residue(&mut self) -> Option<()> {
        require(self.eat(tag::RESIDUE))?;
        self.text().and_then(|_name| self.word())?;
        while !self.eat(tag::RESIDUE_END) {
            match self.byte()? {
                47..=50 | 71 => self.text(),
                46 | 54..=56 => self.take(4),
                51 | 52 => self.take(8),
                53 => self.take(1),
                _ => None,
            }?;
        }
        Some(())
    }

    fn bond(&mut self, mol: &mut Mol) -> Option<()> {
        let (from, to, flags) = (self.index()? as i32, self.index()? as i32, self.byte()?);
        // The other bits are for a query, and for a bond to several atoms.
        require(flags & !0x6e == 0)?;
        let (kind, direction) = (self.optional(flags, 3, 1)?, self.optional(flags, 2, 0)?);
        let stereo = self.optional(flags, 1, 0)?;
        let [first, second] = match self.optional(flags, 1, 0)? {
            0 => [-1; 2],
            2 => [self.index()? as i32, self.index()? as i32],
            _ => return None,
        };
        mol.add_bond([from, to, kind, direction, stereo, first, second]).ok()
    }
}
