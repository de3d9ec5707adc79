//! Text channels between instances. Each test has a channel of its own, since they span the process.

use parking_lot::Mutex;
use sounder_jacks::{Channel, Destination, Jacks, Operator, Outbox, Source};
use sounder_signal::{Control, DataError, Heard, Saved, Store, TextSink};

/// An instance with one input and one output.
struct Station {
    jacks: Jacks,
    operator: Operator,
    outbox: Outbox,
}

/// The messages heard, and the count of those dropped.
#[derive(Default)]
struct Ear(Mutex<(Vec<String>, u64)>);

impl Control for Ear {
    fn load(&self, _: &Saved) -> Result<(), DataError> {
        Ok(())
    }
    fn save(&self, _: Store) -> Saved {
        Saved::default()
    }
    fn revision(&self) -> u64 {
        0
    }
    fn hear(&self, _: usize, heard: Heard<'_>) {
        match heard {
            Heard::Message(text) => self.0.lock().0.push(text.to_owned()),
            Heard::Dropped(count) => self.0.lock().1 += count,
        }
    }
}

impl Station {
    fn on(name: &str) -> Self {
        let channel = Channel { name: name.to_owned() };
        let sources = vec![Some(Source::Text(channel.clone()))];
        let jacks = Jacks { sources, destinations: vec![vec![Destination::Text(channel)]] };
        let (operator, outbox) = Operator::new(&jacks);
        Self { jacks, operator, outbox }
    }

    fn print(&mut self, text: &str) {
        self.outbox.sink(&self.jacks).message(0, 0, text);
    }

    fn heard(&self) -> (Vec<String>, u64) {
        let ear = Ear::default();
        self.operator.receive(&ear);
        ear.0.into_inner()
    }
}

#[test]
fn every_listener_of_that_name_hears_in_order_even_if_either_end_is_removed() {
    let [mut sender, one, two, removed] = ["song"; 4].map(Station::on);
    let other = Station::on("other song");
    sender.print("é");
    drop(removed);
    sender.print("");
    drop(sender);
    assert_eq!(one.heard(), (vec!["é".to_owned(), String::new()], 0));
    assert_eq!(two.heard().0, ["é", ""]);
    assert_eq!(other.heard(), (vec![], 0));
}

#[test]
fn a_flood_is_bounded_at_both_ends_and_every_lost_message_is_counted() {
    let [mut sender, listener] = ["flood"; 2].map(Station::on);
    for _ in 0..5 {
        (0..20_000).for_each(|_| sender.print("drip"));
        sender.operator.send();
    }
    let (messages, dropped) = listener.heard();
    assert!((1..20_000).contains(&messages.len()));
    assert_eq!(messages.len() as u64 + dropped, 100_000);
}
