//! Running by blocks gives the same samples as running every module once per sample.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};
use sounder_signal::{
    Block, Cable, Control, Daw, Engine, FlushDenormals, Instance, NoText, Random, Saved, Setup, carried,
};

use super::{Rig, basically, channels, module, patch};

const FRAMES: usize = 300;

const PROGRAMS: &[&str] = &[
    "OUT1 = IN1 * 0.5 + IN2 + 1 OUT2 = random(-5, 5) OUT3 = connected(OUT3) - connected(IN3)",
    "n = n + 1 set_channels(OUT1, 1 + mod(floor(n / 7), 5)) OUT1[1 + mod(n, 4)] = mod(n, 9) OUT2 = 10 * (mod(n, 11) < 2)",
    "set_channels(OUT1, channels(IN1)) FOR c = 1 TO channels(IN1) OUT1[c] = IN1[c] - IN2[c] NEXTHIGHCPU OUT2 = channels(IN2)",
    "WHEN trigger(IN1) print(OUT1, IN2) END WHEN ALSO OUT2 = sin(time() * 3000) * 5 END ALSO",
];

fn any_module(id: usize, choice: usize) -> Value {
    let id = id as i64;
    match choice.checked_sub(PROGRAMS.len()) {
        None => basically(id, PROGRAMS[choice]),
        Some(0) => module(id, "Drifter", json!({})),
        Some(1) => module(id, "Fuse", json!({})),
        Some(_) => module(id, "Venn", json!({"diagram": "[]\nx=0\ny=0\nradius=4\n[]\nx=1\ny=1\nradius=3\n"})),
    }
}

/// A module of the plain engine, with its outputs as the last sample left them.
struct Plain {
    instance: Instance,
    params: Vec<f32>,
    bypassed: bool,
    inputs: Vec<Cable>,
    outputs: Vec<Cable>,
}

impl Plain {
    fn new(object: &Value, setup: &Setup) -> Self {
        let mut instance = match object["model"].as_str().unwrap() {
            "BASICally" => Instance::of::<sounder_basically::Basically>(setup),
            "Drifter" => Instance::of::<sounder_drifter::Drifter>(setup),
            "Fuse" => Instance::of::<sounder_fuse::Fuse>(setup),
            _ => Instance::of::<sounder_venn::Venn>(setup),
        };
        instance
            .control
            .load(&Saved { rack: object["data"].as_object().unwrap().clone(), ..Saved::default() })
            .unwrap();
        instance.processor.prepare(48_000.0);
        instance.processor.reset(Random::new(0).skipped(object["id"].as_u64().unwrap()).bits());
        let (inputs, outputs) =
            (Cable::unplugged(instance.spec.inputs.len()), Cable::unplugged(instance.spec.outputs.len()));
        Self {
            params: instance.spec.defaults(),
            bypassed: object["bypass"] == true,
            instance,
            inputs,
            outputs,
        }
    }
}

/// The channels of every output in every frame. The cables name ports by their places.
fn sample_by_sample(modules: &mut [Plain], cables: &[[usize; 4]]) -> Vec<Vec<Vec<f32>>> {
    let (_flush, daw) = (FlushDenormals::begin(), &mut Daw::new(48_000.0));
    cables.iter().for_each(|&[from, output, ..]| modules[from].outputs[output].connect(1));
    let mut last: Vec<_> = modules.iter().map(|module| vec![vec![0.0]; module.outputs.len()]).collect();
    let mut heard = Vec::new();
    for _ in 0..FRAMES {
        for (to, module) in modules.iter_mut().enumerate() {
            for (input, cable) in module.inputs.iter_mut().enumerate() {
                let stack = cables
                    .iter()
                    .filter(|cable| cable[2..] == [to, input])
                    .map(|cable| &last[cable[0]][cable[1]]);
                cable.connect(stack.clone().map(Vec::len).max().unwrap_or(0));
                for channel in 0..cable.channels() {
                    let terms = stack
                        .clone()
                        .filter_map(|volts| volts.get(if volts.len() == 1 { 0 } else { channel }));
                    cable.channel_mut(channel)[0] = terms.fold(0.0, |sum, volts| carried(sum + volts));
                }
            }
            let Plain { instance, params, inputs, outputs, bypassed } = module;
            let block = &mut Block { frames: 1, inputs, outputs, params, text: &mut NoText, daw };
            if *bypassed { instance.processor.bypass(block) } else { instance.processor.process(block) }
        }
        last = modules
            .iter()
            .map(|module| module.outputs.iter().map(|cable| channels(cable, 0)).collect())
            .collect();
        heard.push(last.concat());
    }
    heard
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 60, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_patch_at_any_block_size_equals_the_plain_order(
        choices in vec((0..PROGRAMS.len() + 3, prop::bool::weighted(0.1)), 1..7),
        ends in vec([0..60usize, 0..2, 0..60, 0..2], 0..12),
        block in 1..=256usize,
    ) {
        let mut objects: Vec<_> = choices.iter().enumerate().map(|(id, &(choice, _))| any_module(id, choice)).collect();
        objects.iter_mut().zip(&choices).for_each(|(object, &(_, bypassed))| object["bypass"] = bypassed.into());
        let setup = Setup { engine: Engine::Interpreter };
        let mut plain: Vec<_> = objects.iter().map(|object| Plain::new(object, &setup)).collect();
        let cables: Vec<_> = ends.iter().map(|&[from, output, to, input]| [from % plain.len(), output, to % plain.len(), input]).collect();
        let in_rack = |&[from, output, to, input]: &[usize; 4]| {
            let [source, target] = [from, to].map(|module| plain[module].instance.spec);
            [from as i64, source.outputs[output].rack_id.into(), to as i64, target.inputs[input].rack_id.into()]
        };

        let mut rig = Rig::with(&patch(&objects, &cables.iter().map(in_rack).collect::<Vec<_>>()), &Setup::default(), true);
        rig.block = block;
        prop_assert_eq!(rig.control.faults(), []);
        let (own, expected) = (sounder_patch::spec::SPEC.outputs.len(), sample_by_sample(&mut plain, &cables));
        for (frame, (found, expected)) in rig.run_all(FRAMES).iter().zip(&expected).enumerate() {
            prop_assert_eq!(&found[own..], expected, "frame {}", frame);
        }
    }
}
