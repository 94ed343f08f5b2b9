//! SHA-256, by which the corpus states long group orders.

pub fn sha256(message: &[u8]) -> String {
    let primes: Vec<u32> = (2..312).filter(|&p| (2..p).all(|divisor| p % divisor != 0)).collect();
    let fraction = |root: f64| (root.fract() * 2f64.powi(32)) as u32;
    let mut state: [u32; 8] = std::array::from_fn(|i| fraction(f64::from(primes[i]).sqrt()));
    let constants: [u32; 64] = std::array::from_fn(|i| fraction(f64::from(primes[i]).cbrt()));
    let stir = |x: u32, a, b| x.rotate_right(a) ^ x.rotate_right(b);

    let mut padded = [message, &[0x80]].concat();
    padded.resize((padded.len() + 8).next_multiple_of(64) - 8, 0);
    padded.extend((8 * message.len() as u64).to_be_bytes());
    for block in padded.chunks(64) {
        let word = |bytes: &[u8]| u32::from_be_bytes(bytes.try_into().unwrap());
        let mut words: Vec<u32> = block.chunks(4).map(word).collect();
        for i in 16..64 {
            let (x, y) = (words[i - 15], words[i - 2]);
            words.push(sum([
                words[i - 16],
                stir(x, 7, 18) ^ x >> 3,
                words[i - 7],
                stir(y, 17, 19) ^ y >> 10,
            ]));
        }
        let mut round = state;
        for (word, constant) in words.into_iter().zip(constants) {
            let [a, b, c, d, e, f, g, h] = round;
            let first =
                sum([h, stir(e, 6, 11) ^ e.rotate_right(25), e & f ^ !e & g, constant, word]);
            let second = sum([stir(a, 2, 13) ^ a.rotate_right(22), a & b ^ a & c ^ b & c]);
            round = [sum([first, second]), a, b, c, sum([d, first]), e, f, g];
        }
        state = std::array::from_fn(|i| sum([state[i], round[i]]));
    }
    state.map(|word| format!("{word:08x}")).concat()
}

fn sum<const N: usize>(terms: [u32; N]) -> u32 {
    terms.into_iter().fold(0, u32::wrapping_add)
}
