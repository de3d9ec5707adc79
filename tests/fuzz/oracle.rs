//! What must hold for any preset that loads.

use nice_assert_no_alloc::assert_no_alloc;
use sounder_jacks::{Buses, Flow, Form, Jacks, MAX_BUSES, Patchbay, Routing};
use sounder_plugins::{Entry, MODULES};
use sounder_rack::{ModuleObject, Preset};
use sounder_signal::{Engine, FlushDenormals, Instance, MAX_FRAMES, MidiEvent, NoText, Setup, Store};

/// So low that waits and beats come to an end within a take.
const RATE: f32 = 4000.0;
const FRAMES: usize = 1536;
const MIDI: [(usize, [u8; 3]); 5] = [
    (3, [0x90, 60, 100]),
    (300, [0xB0, 1, 99]),
    (300, [0x91, 67, 1]),
    (700, [0xE0, 0, 127]),
    (900, [0x80, 60, 0]),
];

/// The bits of each frame's audio and volts, and the MIDI.
#[derive(Default)]
struct Take {
    frames: Vec<Vec<u32>>,
    midi: Vec<(usize, [u8; 3])>,
}

/// Tells whether `text` is a preset with no error in it. If it loads at all, it must give the same finite bits
/// on both engines and at two block sizes, without allocating, and save something that loads as itself.
pub fn check(text: &str) -> bool {
    let Some((module, mut preset, jacks)) = read(text) else { return false };
    let load = |preset: &Preset, engine| {
        let instance = (module.create)(&Setup { engine });
        instance.control.load(&preset.saved).map(|()| instance)
    };
    let Ok(mut native) = load(&preset, Engine::Jit) else { return false };
    let mut interpreted = load(&preset, Engine::Interpreter).unwrap();
    let is_faultless = native.control.problems().is_empty() && native.control.faults().is_empty();

    preset.saved = native.control.save(Store::Project);
    preset.jacks = Some(jacks.to_json(module.spec));
    let (_, reread, _) = read(&preset.to_text()).expect("what was saved cannot be read");
    assert_eq!(load(&reread, Engine::Interpreter).unwrap().control.save(Store::Project), preset.saved);

    let found = perform(&mut native, &preset, &jacks, MAX_FRAMES);
    let expected = perform(&mut interpreted, &preset, &jacks, 37);
    for (frame, (found, expected)) in found.frames.iter().zip(&expected.frames).enumerate() {
        assert_eq!(found, expected, "in frame {frame}");
    }
    assert_eq!(found.midi, expected.midi);
    assert_eq!(native.control.warnings(), interpreted.control.warnings());
    is_faultless
}

fn read(text: &str) -> Option<(&'static Entry, Preset, Jacks)> {
    let object = ModuleObject::parse(text).ok()?;
    let module = MODULES.iter().find(|module| object.is_for(module.spec))?;
    let preset = Preset::read(module.spec, object).ok()?;
    let jacks = preset.read_jacks(Jacks::from_json).ok()?;
    let jacks = jacks.unwrap_or_else(|| (module.rack_jacks)(Form::Multi, &preset.saved, &preset.params));
    Some((module, preset, jacks))
}

fn perform(instance: &mut Instance, preset: &Preset, jacks: &Jacks, block: usize) -> Take {
    let (mut patchbay, mut take) = (Patchbay::new(instance.spec, RATE), Take::default());
    take.midi.reserve(1 << 16);
    patchbay.knobs = jacks.knob_positions();
    let routing = &Routing::from(jacks.clone());
    patchbay.daw.transport.follow(Some(400.0), true, Some(0.0));
    instance.processor.prepare(RATE);
    let _flush = FlushDenormals::begin();
    instance.processor.reset(1);
    for start in (0..FRAMES).step_by(block) {
        let span = 0..block.min(FRAMES - start);
        let wave = |speed: f32| std::array::from_fn(|frame| ((start + frame) as f32 * speed).sin());
        let heard: [[f32; MAX_FRAMES]; 2] = [wave(0.11), wave(0.013)];
        let mut sent = [heard; MAX_BUSES];
        let mut buses = Buses {
            extra_inputs: [[&heard[1][..], &heard[0][..]]; _],
            outputs: sent.each_mut().map(|[left, right]| [&mut left[..], &mut right[..]]),
        };
        for (frame, bytes) in MIDI.into_iter().filter(|(frame, _)| (start..start + span.end).contains(frame))
        {
            patchbay.daw.midi_in.push(MidiEvent::from_bytes(frame - start, bytes).unwrap());
        }
        assert_no_alloc(|| {
            patchbay.receive(routing, &buses, &span);
            patchbay.run(&mut *instance.processor, span.end, &preset.params, preset.bypassed, &mut NoText);
            patchbay.send(routing, &mut buses, &span);
            patchbay.finish(routing, span.end, Flow::Heard, &mut |event| {
                take.midi.push((start + event.frame, event.bytes()));
                true
            });
        });
        instance.control.upkeep();
        for frame in span {
            let audio = sent.as_flattened().iter().map(|channel| channel[frame]);
            let ports = (0..instance.spec.outputs.len()).flat_map(|port| [0, 1, 15].map(|at| (port, at)));
            let all: Vec<_> = audio.chain(ports.map(|(port, at)| patchbay.volts(port, at, frame))).collect();
            assert!(all.iter().all(|sample| sample.is_finite()), "{all:?} came out");
            take.frames.push(all.into_iter().map(f32::to_bits).collect());
        }
    }
    take
}
