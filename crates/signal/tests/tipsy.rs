//! The Tipsy decoder: the protocol's vectors, and streams that are anything but messages.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sounder_signal::tipsy::{Decoder, Message};

const START: &str = "40466666 40466666 40466666 404ccccd 3f000001 40533333";
const TEXT: &str = "4059999a 3f00000b 3f786574 3f702f74 3f69616c 3f00006e";
const MARKERS: [f32; 6] = [3.1, 3.2, 3.3, 3.4, 3.5, 3.6];

/// The sample, the type and the body of each message delivered.
fn decode(samples: impl IntoIterator<Item = f32>) -> Vec<(usize, Vec<u8>, Vec<u8>)> {
    let mut decoder = Decoder::default();
    let feed = |(at, volts)| decoder.feed(volts).map(|it| (at, it.mime_type.to_vec(), it.body.to_vec()));
    samples.into_iter().enumerate().filter_map(feed).collect()
}

fn bodies(rest: &str) -> Vec<Vec<u8>> {
    let hex = format!("{START} {rest}");
    let samples = hex.split(' ').map(|word| f32::from_bits(u32::from_str_radix(word, 16).unwrap()));
    decode(samples).into_iter().map(|(.., body)| body).collect()
}

#[test]
fn the_test_vectors_decode() {
    for (text, size, body) in [
        ("\0", "3f000001", "3f000000"),
        ("Hi\0", "3f000003", "3f006948"),
        ("Hello\0", "3f000006", "3f6c6548 3f006f6c"),
        ("é€!\0", "3f000007", "bf62a9c3 3f21ac82 3f000000"),
        ("!!CLEAR!!\0", "3f00000a", "3f432121 3f41454c 3f212152 3f000000"),
    ] {
        assert_eq!(bodies(&format!("{size} {TEXT} 40600000 {body} 40666666")), [text.as_bytes()]);
    }
    let header = "4059999a 3f000004 3f622f61";
    assert_eq!(
        bodies(&format!("3f00000a {header} 40600000 3f000000 bf7fffff 3f7fffff 3f000001 40666666")),
        [[0, 0, 0, 255, 255, 255, 255, 255, 127, 1]]
    );
    assert_eq!(bodies(&format!("3f000000 {header} 40600000 00000000 40666666")), [b""]);
    assert_eq!(bodies(&format!("3f000001 {header} 3f000000 40600000 3f006948 40666666")), [b"H"]);
}

#[test]
fn the_longest_type_and_body_arrive_and_longer_ones_do_not() {
    let count = |mime, body| decode(Message::new(&vec![b'a'; mime], &vec![7; body]).samples()).len();
    assert_eq!([count(255, 65_535), count(256, 1), count(1, 65_536)], [1, 0, 0]);
}

#[test]
fn a_lone_end_marker_and_an_unknown_version_deliver_nothing() {
    let mut samples: Vec<_> = Message::text(b"Hi").samples().chain([0.0, 3.6, 3.2, 5.0, 3.4, 5.0]).collect();
    assert_eq!(decode(samples.clone()).len(), 1);
    samples[4] = f32::from_bits(0x3f00_0002);
    assert_eq!(decode(samples), []);
}

fn noise() -> impl Strategy<Value = f32> {
    prop_oneof![
        prop::sample::select(&MARKERS[..]),
        (0..12u32).prop_map(|value| f32::from_bits(0x3f00_0000 | value)),
        Just(0.0),
        any::<u32>().prop_map(f32::from_bits),
    ]
}

/// Whether `samples`, which follow a begin marker, spell out all of this message.
fn spells(samples: &[f32], mime_type: &[u8], body: &[u8]) -> bool {
    let sections: Vec<_> = samples.split(|volts| MARKERS.contains(volts)).collect();
    let bytes = |words: &[f32]| -> Vec<u8> {
        let value = |word: &f32| word.to_bits() & 0x7f_ffff | word.to_bits() >> 31 << 23;
        let words = words.iter().filter(|word| (0.5..1.0).contains(&word.abs()));
        words.flat_map(|word| value(word).to_le_bytes().into_iter().take(3)).collect()
    };
    samples.iter().filter(|volts| MARKERS.contains(volts)).eq(&MARKERS[1..])
        && bytes(sections[1]) == [1, 0, 0]
        && bytes(sections[2]) == body.len().to_le_bytes()[..3]
        && bytes(sections[3])[..3] == (mime_type.len() + 1).to_le_bytes()[..3]
        && bytes(sections[3])[3..].starts_with(mime_type)
        && bytes(sections[4]).starts_with(body)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

    #[test]
    fn no_stream_harms_the_decoder_or_makes_it_deliver_a_partial_message(
        sent in prop::collection::vec(prop::collection::vec(any::<u8>(), 0..20), 1..5),
        damage in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, prop::collection::vec(noise(), 0..4)), 0..8),
    ) {
        let mut stream: Vec<_> = sent.iter().flat_map(|body| Message::new(b"a/b", body).samples()).collect();
        for (place, length, noise) in damage {
            let at = place.index(stream.len() + 1);
            stream.splice(at..stream.len().min(at + length), noise);
        }
        stream.extend(Message::text(b"still here").samples());
        let delivered = decode(stream.iter().copied());
        for (end, mime_type, body) in &delivered {
            let begin = stream[..*end].iter().rposition(|&volts| volts == 3.1).unwrap();
            prop_assert!(spells(&stream[begin + 1..=*end], mime_type, body));
        }
        prop_assert_eq!(&delivered.last().unwrap().2, b"still here\0");
    }
}
