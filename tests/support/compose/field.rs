//! Small finite fields. An element is a polynomial, whose coefficients are the digits of a number.

pub struct Field {
    pub order: usize,
    prime: usize,
    /// The powers of a generator, and their inverse table.
    powers: Vec<usize>,
    logarithms: Vec<usize>,
}

fn least_factor(number: usize) -> usize {
    (2..=number).find(|&factor| number.is_multiple_of(factor)).unwrap()
}

pub fn is_prime_power(number: usize) -> bool {
    number > 1 && least_factor(number).pow(number.ilog(least_factor(number))) == number
}

impl Field {
    pub fn new(order: usize) -> Self {
        assert!(is_prime_power(order), "no field has {order} elements");
        let mut field =
            Self { order, prime: least_factor(order), powers: vec![], logarithms: vec![0; order] };
        // Tries each value for the first power of x that overflows, until x generates everything.
        for overflow in 1..order {
            let times_x = |&element: &usize| {
                let (carry, rest) = (element * field.prime / order, element * field.prime % order);
                Some((0..carry).fold(rest, |sum, _| field.add(sum, overflow)))
            };
            let powers: Vec<_> = std::iter::successors(Some(1), times_x).take(order).collect();
            if powers[order - 1] == 1 && !powers[1..order - 1].contains(&1) {
                (0..order - 1).for_each(|exponent| field.logarithms[powers[exponent]] = exponent);
                return Self { powers, ..field };
            }
        }
        unreachable!("every finite field has a primitive polynomial")
    }

    pub fn add(&self, a: usize, b: usize) -> usize {
        let places = (0..self.order.ilog(self.prime)).map(|digit| self.prime.pow(digit));
        places.map(|place| (a / place + b / place) % self.prime * place).sum()
    }

    pub fn multiply(&self, a: usize, b: usize) -> usize {
        if a == 0 || b == 0 {
            return 0;
        }
        self.powers[(self.logarithms[a] + self.logarithms[b]) % (self.order - 1)]
    }

    /// The squares other than 0, in a field of odd order.
    pub fn squares(&self) -> impl Iterator<Item = usize> {
        self.powers[..self.order - 1].iter().copied().step_by(2)
    }
}
