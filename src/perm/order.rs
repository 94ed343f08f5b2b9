//! The decimal digits of a group's order.

use crate::base::budget::Budget;
use crate::base::error::{Run, Stop};
use crate::base::memory::{self, Buf};
use dashu_int::UBig;
use dashu_int::ops::DivRem;
use std::panic::{AssertUnwindSafe, catch_unwind};

/// A limb holds this many decimal digits.
const LIMB_DIGITS: usize = 9;
const LIMB: u64 = 1_000_000_000;
/// Up to this many digits, long multiplication in our own buffers is quick enough.
const FEW_DIGITS: f64 = 30_000.0;
/// A bound on the bytes that the big numbers take at once, for each digit of the result.
const BYTES_PER_DIGIT: usize = 12;

/// Writes the product of `factors`.
pub(crate) fn write_product(factors: &[u32], text: &mut Buf<u8>, budget: &mut Budget) -> Run {
    let digits = factors.iter().map(|&factor| f64::from(factor).log10()).sum::<f64>();
    let mut limbs = Buf::filled(1, 1)?;
    if digits <= FEW_DIGITS {
        multiply_long(factors, &mut limbs, budget)?;
    } else {
        multiply_fast(factors, digits as usize + 2, &mut limbs, budget)?;
    }
    text.clear();
    text.reserve(LIMB_DIGITS * limbs.len())?;
    for &limb in limbs.iter().rev() {
        for power in (0..LIMB_DIGITS as u32).rev() {
            let digit = (limb / 10u32.pow(power) % 10) as u8;
            if digit != 0 || !text.is_empty() {
                text.push(b'0' + digit)?;
            }
        }
    }
    Ok(())
}

fn multiply_long(mut factors: &[u32], limbs: &mut Buf<u32>, budget: &mut Budget) -> Run {
    while !factors.is_empty() {
        let mut multiplier = 1u32;
        while let Some(larger) = factors.first().and_then(|&next| multiplier.checked_mul(next)) {
            (multiplier, factors) = (larger, &factors[1..]);
        }
        budget.spend(limbs.len())?;
        let mut carry = 0;
        for limb in limbs.iter_mut() {
            carry += u64::from(*limb) * u64::from(multiplier);
            (*limb, carry) = ((carry % LIMB) as u32, carry / LIMB);
        }
        while carry != 0 {
            limbs.push((carry % LIMB) as u32)?;
            carry /= LIMB;
        }
    }
    Ok(())
}

/// The big-number crate allocates for itself, so its memory is tried and charged beforehand. It
/// panics rather than aborts if an allocation fails all the same.
fn multiply_fast(factors: &[u32], digits: usize, limbs: &mut Buf<u32>, budget: &mut Budget) -> Run {
    limbs.reset(digits.div_ceil(LIMB_DIGITS), 0)?;
    let bytes = digits.saturating_mul(BYTES_PER_DIGIT);
    Buf::<u8>::default().reserve(bytes)?;
    memory::charge(bytes)?;
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        let mut powers = [UBig::ZERO; 32];
        powers[0] = UBig::from(LIMB);
        for level in 1..=(limbs.len() - 1).ilog2() as usize {
            budget.poll()?;
            powers[level] = powers[level - 1].sqr();
        }
        let product = product(factors, budget)?;
        split(product, &powers, limbs, budget)
    }));
    memory::refund(bytes);
    outcome.unwrap_or(Err(Stop::Allocation))
}

/// Recurses once for each halving.
fn product(factors: &[u32], budget: &mut Budget) -> Run<UBig> {
    if factors.len() <= 4 {
        return Ok(factors.iter().map(|&factor| u128::from(factor)).product::<u128>().into());
    }
    let (low, high) = factors.split_at(factors.len() / 2);
    let (low, high) = (product(low, budget)?, product(high, budget)?);
    budget.spend(8 * factors.len())?;
    Ok(low * high)
}

/// Writes `number` in limbs, the least first. `powers[i]` is the value of limb `2^i`.
fn split(number: UBig, powers: &[UBig], limbs: &mut [u32], budget: &mut Budget) -> Run {
    if let [limb] = limbs {
        *limb = u32::try_from(&number).unwrap_or(0);
        return Ok(());
    }
    budget.spend(32 * limbs.len())?;
    let level = (limbs.len() - 1).ilog2() as usize;
    let (quotient, remainder) = number.div_rem(&powers[level]);
    let (low, high) = limbs.split_at_mut(1 << level);
    split(remainder, powers, low, budget)?;
    split(quotient, powers, high, budget)
}
