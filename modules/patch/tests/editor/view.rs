//! Panning and zooming.

use egui::{MouseWheelUnit, Shape, TouchPhase};

use super::*;

#[test]
fn a_patch_opens_whole_and_a_double_click_goes_to_a_module_and_back() {
    let mut rig = trio(&[]);
    let (whole, before) = (rig.rect("Rack"), rig.rect("BASICally 2"));
    assert!(whole.contains_rect(rig.rect("BASICally 1")) && whole.contains_rect(rig.rect("Audio 3")));
    rig.clicks(rig.title("BASICally 2"), PointerButton::Primary, 2);
    assert!(rig.shows("100 %") && (rig.at("BASICally 2").x - whole.center().x).abs() < 1.0);
    rig.clicks(rig.title("BASICally 2"), PointerButton::Primary, 2);
    assert_eq!(rig.rect("BASICally 2"), before);
}

#[test]
fn the_rack_follows_a_drag_and_the_wheel_and_zooms_about_the_pointer() {
    let mut rig = trio(&[]);
    let start = rig.at("Input 2:IN1");
    rig.drag(rig.title("BASICally 2") - vec2(0.0, 60.0), vec2(80.0, 40.0));
    let jack = rig.at("Input 2:IN1");
    assert!(jack.distance(start + vec2(80.0, 40.0)) < 1.5, "{start} went to {jack}");

    let height = rig.rect("Input 2:IN1").height();
    rig.send(Event::PointerMoved(jack));
    rig.send(Event::Zoom(1.5));
    rig.settle();
    assert!(rig.at("Input 2:IN1").distance(jack) < 1.5);
    assert!((rig.rect("Input 2:IN1").height() / height - 1.5).abs() < 0.01);

    let (unit, delta) = (MouseWheelUnit::Point, vec2(0.0, -30.0));
    rig.send(Event::MouseWheel {
        unit,
        delta,
        phase: TouchPhase::Move,
        source: egui::MouseWheelSource::Unknown,
        modifiers: Modifiers::NONE,
    });
    rig.settle();
    assert!(rig.at("Input 2:IN1").distance(jack + delta) < 2.0);
}

#[test]
fn text_is_set_at_the_size_that_it_has_on_the_screen() {
    let rig = trio(&[]);
    let zoom = rig.rect("BASICally 1").height() / 44.0;
    let size = rig.ui.output().shapes.iter().find_map(|clipped| match &clipped.shape {
        Shape::Text(text) if text.galley.text() == "IN9" => {
            Some(text.galley.job.sections[0].format.font_id.size)
        }
        _ => None,
    });
    assert!(zoom < 0.8 && (size.unwrap() - 11.5 * zoom).abs() < 0.01);
}

#[test]
fn of_a_hundred_modules_only_those_that_can_be_read_show_their_panels() {
    let modules: Vec<_> =
        (0..100).map(|at| basically(i64::from(at) + 1, [at % 10 * 30, at / 10], "")).collect();
    let mut rig = Rig::new(&patch(&modules, &[]));
    let panels = |rig: &Rig| rig.ui.query_all_by_label("Program").count();
    assert_eq!(panels(&rig), 0);
    rig.clicks(rig.at("BASICally 45"), PointerButton::Primary, 2);
    assert!((1..=9).contains(&panels(&rig)));
}
