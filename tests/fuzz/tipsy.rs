//! Tipsy's decoder. An input is the bytes of its samples.

use sounder_signal::Random;
use sounder_signal::tipsy::{Decoder, Message};

use super::{fuzz, one_of};

#[test]
fn tipsy() {
    let messages =
        [Message::text(b"Hello"), Message::new(b"a/b", &[]), Message::new(&[b'x'; 40], &[255; 31])];
    let make = |random: &mut Random| {
        let mut samples: Vec<_> = one_of(random, &messages).samples().map(f32::to_bits).collect();
        for _ in 0..=random.below(3) {
            let (at, other) = (random.below(samples.len()), *one_of(random, &samples));
            match random.below(5) {
                0 => _ = samples.remove(at),
                1 => samples.insert(at, other),
                2 => samples[at] = 0x3F00_0000 | one_of(random, &[0, 1, 255, 256, 257, 65_535, 65_536]),
                _ => samples[at] ^= 1 << random.below(32),
            }
        }
        samples.into_iter().flat_map(u32::to_le_bytes).collect()
    };
    fuzz("tipsy", 2000, make, |bytes| {
        let mut decoder = Decoder::default();
        let samples = bytes.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes));
        let delivered = samples.filter(|&volts| decoder.feed(volts).is_some()).count();
        let next = Message::text(b"next").samples();
        let heard: Vec<_> = next.filter_map(|volts| Some(decoder.feed(volts)?.text()?.to_vec())).collect();
        assert_eq!(heard, [b"next"], "a damaged message took the next one with it");
        delivered > 0
    });
}
