//! A deterministic Schreier-Sims chain, after Knuth's "Efficient representation of perm groups".

use std::collections::BTreeMap;

type Permutation = Vec<usize>;

/// First `a`, then `b`.
pub fn compose(a: &[usize], b: &[usize]) -> Permutation {
    a.iter().map(|&point| b[point]).collect()
}

fn inverse(a: &[usize]) -> Permutation {
    let mut inverse = vec![0; a.len()];
    a.iter().enumerate().for_each(|(point, &image)| inverse[image] = point);
    inverse
}

struct Level {
    point: usize,
    generators: Vec<Permutation>,
    /// For each point of the orbit, an element that takes it back to `point`.
    returns: BTreeMap<usize, Permutation>,
}

pub struct Chain {
    n: usize,
    levels: Vec<Level>,
}

impl Chain {
    /// The chain starts with the points of `base`, and goes on if they do not suffice.
    pub fn new(n: usize, base: &[usize], generators: &[Permutation]) -> Self {
        let mut chain = Self { n, levels: Vec::new() };
        base.iter().for_each(|&point| chain.add_level(point));
        generators.iter().for_each(|generator| chain.insert(0, generator.clone()));
        chain
    }

    /// The size of the orbit at each level. Their product is the order.
    pub fn factors(&self) -> Vec<usize> {
        self.levels.iter().map(|level| level.returns.len()).collect()
    }

    fn add_level(&mut self, point: usize) {
        let returns = BTreeMap::from([(point, (0..self.n).collect())]);
        self.levels.push(Level { point, generators: Vec::new(), returns });
    }

    fn sifts(&self, depth: usize, mut element: Permutation) -> bool {
        for level in &self.levels[depth..] {
            match level.returns.get(&element[level.point]) {
                Some(_) if element[level.point] == level.point => {}
                Some(back) => element = compose(&element, back),
                None => return false,
            }
        }
        element.into_iter().eq(0..self.n)
    }

    fn insert(&mut self, depth: usize, element: Permutation) {
        if self.sifts(depth, element.clone()) {
            return;
        }
        if depth == self.levels.len() {
            self.add_level((0..self.n).find(|&point| element[point] != point).unwrap());
        }
        let known = self.levels[depth].returns.values();
        let mut pending: Vec<_> = known.map(|back| compose(&inverse(back), &element)).collect();
        self.levels[depth].generators.push(element);
        while let Some(next) = pending.pop() {
            let level = &mut self.levels[depth];
            let image = next[level.point];
            if let Some(back) = level.returns.get(&image) {
                let stabilizing = compose(&next, back);
                self.insert(depth + 1, stabilizing);
            } else {
                pending.extend(level.generators.iter().map(|generator| compose(&next, generator)));
                level.returns.insert(image, inverse(&next));
            }
        }
    }
}

/// The decimal digits of a product.
pub fn decimal_product(factors: impl IntoIterator<Item = usize>) -> String {
    const LIMB: u64 = 1_000_000_000;
    let mut limbs = vec![1];
    for factor in factors {
        let mut carry = 0;
        for limb in &mut limbs {
            carry += *limb * factor as u64;
            (*limb, carry) = (carry % LIMB, carry / LIMB);
        }
        while carry > 0 {
            limbs.push(carry % LIMB);
            carry /= LIMB;
        }
    }
    let digits: String = limbs.iter().rev().map(|limb| format!("{limb:09}")).collect();
    digits.trim_start_matches('0').to_owned()
}

pub fn decimal_log10(digits: &str) -> f64 {
    let head = digits.len().min(15);
    digits[..head].parse::<f64>().unwrap().log10() + (digits.len() - head) as f64
}
