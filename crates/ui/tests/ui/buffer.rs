use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sounder_ui::Step;
use sounder_ui::text::Buffer;

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn undo_and_redo_always_restore_the_text_as_it_was(
        actions in prop::collection::vec((0..6u8, 0..40usize, 0..40usize, "[a \n\r€\u{301}🇳]{0,6}"), 0..60),
    ) {
        let mut buffer = Buffer::default();
        let (mut texts, mut now) = (vec![String::new()], 0usize);
        for (action, anchor, caret, text) in actions {
            buffer.select(anchor, caret);
            match action {
                0 => { buffer.step(Step::Undo); now = now.saturating_sub(1); }
                1 => { buffer.step(Step::Redo); now = (now + 1).min(texts.len() - 1); }
                2 => buffer.indent(anchor % 2 == 0),
                _ => buffer.insert(&text),
            }
            if action > 1 && buffer.text() != texts[now] {
                now += 1;
                texts.truncate(now);
                texts.push(buffer.text().into());
            }
            prop_assert_eq!(buffer.text(), &texts[now]);
            prop_assert!(buffer.text().get(buffer.selection().range()).is_some());
        }
    }
}
