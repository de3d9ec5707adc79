//! Whole random programs, as text.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Union;

pub type Text = BoxedStrategy<String>;

pub fn word(words: &'static [&'static str]) -> Text {
    select(words).prop_map(str::to_owned).boxed()
}

/// One of these forms, with each `@` replaced by the next of the parts, the last of which repeats.
pub fn form(forms: &'static [&'static str], parts: &[Text]) -> Text {
    let filled = forms.iter().map(|form| {
        let holes: Vec<_> =
            (0..form.matches('@').count()).map(|at| parts[at.min(parts.len() - 1)].clone()).collect();
        holes.prop_map(|fillings| {
            form.split('@')
                .zip(fillings.iter().map(String::as_str).chain([""]))
                .flat_map(<[_; 2]>::from)
                .collect()
        })
    });
    Union::new(filled).boxed()
}

fn variable() -> Text {
    word(&["x", "y", "z", "n", "i"])
}

fn number() -> Text {
    let usual = word(&["0", "1", "2", "3", "4", "7", "16", "-1", "-2.5", "0.5", "0.1", "0.99", "c#3"]);
    let extreme = word(&[
        "-0",
        "0.0000001",
        "4096",
        "40000",
        "16777215",
        "3000000000",
        "pow(0, -1)",
        "mod(1, 0)",
        "pow(2, -126)",
    ]);
    prop_oneof![8 => usual, 1 => extreme].boxed()
}

/// `added` lets in what the original does not have.
pub fn expression(added: bool) -> Text {
    let ports = word(&["IN1", "IN2", "IN3", "IN4", "IN1[2]", "OUT1", "OUT2", "OUT3[2]"]);
    let world = word(&[
        "trigger(IN1)",
        "trigger(IN3)",
        "trigger(IN4)",
        "start()",
        "time()",
        "time_millis()",
        "sample_rate()",
        "channels(IN1)",
        "connected(IN2)",
        "connected(IN4)",
        "connected(OUT2)",
        "random(-1, 3)",
        "normal(0, 2)",
    ]);
    let additions = word(&[
        "level",
        "tempo()",
        "playing()",
        "beat()",
        "phase(1)",
        "every(0.25)",
        "cc(1)",
        "pi()",
        "length(t[])",
        "sum(u[])",
        "lowest(u[])",
        "highest(t[])",
        "pick(u[])",
        "pick(u[], t[])",
    ]);
    let leaf = prop_oneof![4 => variable(), 4 => number(), 4 => ports, 1 => world, 2 * u32::from(added) => additions];
    leaf.prop_recursive(3, 12, 2, move |inner| {
        let parts = [inner];
        prop_oneof![
            2 * u32::from(added) => form(&["-(@)", "cos(@)", "tan(@)", "tanh(@)", "exp(@)", "sqrt(@)", "atan2(@, @)", "round(@)", "limit(@, @, @)", "scale(@, 0, @, 1, 9)", "hertz(@)", "volts(@)"], &parts),
            3 * u32::from(added) => form(&["first(@)", "second(@, @)", "phase(@)", "every(@)", "cc(@)", "cycle(u[], @)", "interpolate(t[], @)", "nearest(u[], @)"], &parts),
            6 => form(&["@ + @", "@ - @", "@ * @", "@ / @", "(@)", "(@ + @) * 0.5"], &parts),
            2 => form(&["@ < @", "@ <= @", "@ > @", "@ >= @", "@ == @", "@ != @", "@ AND @", "@ OR @", "NOT (@)", "(@ ? @ : @)"], &parts),
            3 => form(&["abs(@)", "floor(@)", "ceiling(@)", "sign(@)", "sin(@)", "min(@, @)", "max(@, @)", "mod(@, @)", "mod(@, 1)"], &parts),
            1 => form(&["pow(@, @)", "pow(2, @)", "log2(@)", "loge(@)", "log10(@)"], &parts),
            2 => form(&["t[@]", "u[@]", "t[mod(n + 5, 300)]", "t[i]", "u[2]", "IN1[@]", "IN1[i]", "OUT3[@]"], &parts),
        ]
    })
    .boxed()
}

/// Statements that take no time and do nothing but compute.
fn assignment(added: bool) -> Text {
    prop_oneof![
        5 => form(&["@ = @"], &[variable(), expression(added)]),
        4 => form(&["OUT1 = @", "OUT2 = @", "OUT4 = @", "OUT3[2] = @", "OUT3[i] = @"], &[expression(added)]),
        2 => form(&["t[n] = @", "u[i] = @", "u[2] = @", "n = mod(n + 1, 300)", "x = x + (@ - x) * 0.1"], &[expression(added)]),
    ]
    .boxed()
}

fn event(added: bool) -> Text {
    let text = prop_oneof![
        expression(added),
        word(&["\"é\"", "s$", "w$[i]", "debug(x)", "debug(t[], 0, 2)", "debug(w$[], n, 1)"])
    ]
    .boxed();
    prop_oneof![
        4 * u32::from(added) => form(&["act(@)", "WAIT @ / 16 BEATS", "play(@, 90, @, 3)", "send_note(@, @)", "send_cc(@, @, @, @)", "seed(@)", "rotate(u[], @)", "resize(u[], min(@, 50))", "u[0] = {@, 2}"], &[expression(added)]),
        2 * u32::from(added) => word(&["WAIT 0.01 BEATS", "sort(u[])", "reverse(u[])", "shuffle(u[])", "copy(u[], t[])"]),
        4 => form(&["WAIT @"], &[prop_oneof![word(&["0", "1", "2.5", "40", "IN2", "abs(IN3) * 9"]), expression(added)].boxed()]),
        3 => form(&["t[@] = @", "u[@] = {@, 1, 2, @}", "OUT3[@] = @", "IN4 = @", "IN2 = @", "set_channels(OUT3, @)"], &[expression(added)]),
        2 => form(&["print(OUT5, @)", "print(OUT2, @, @)", "s$ = @", "w$[i] = {@, @}"], &[text]),
        1 => word(&["RESET", "CLEAR ALL", "EXIT ALL", "IF random(0, 1) < 0.3 THEN CONTINUE ALL END IF"]),
    ]
    .boxed()
}

fn several(statement: Text) -> Text {
    prop::collection::vec(statement, 1..5).prop_map(|statements| statements.join("\n")).boxed()
}

/// A body. The higher `events` is, the more of it waits, prints and jumps.
pub fn body(events: u32, added: bool) -> Text {
    let simple = prop_oneof![20 => assignment(added), events => event(added)];
    let statement = simple.prop_recursive(2, 10, 3, move |inner| {
        let (body, test) = (several(inner), expression(added));
        let jump = word(&["CONTINUE FOR", "EXIT FOR"]);
        prop_oneof![
            8 => form(&["IF @ THEN @ END IF", "IF @ THEN @ ELSE @ END IF"], &[test.clone(), body.clone()]),
            2 => form(&["IF @ THEN @ ELSEIF @ THEN @ END IF"], &[test.clone(), body.clone(), test.clone(), body.clone()]),
            4 => form(&["FOR i = 1 TO @ @ NEXTHIGHCPU"], &[word(&["3", "channels(IN1)", "min(y, 4)"]), body.clone()]),
            2 => form(&["FOR i = 3 TO 0 STEP -1 IF @ THEN @ END IF @ NEXTHIGHCPU"], &[test.clone(), jump, body.clone()]),
            events => form(&["FOR z = @ TO @ STEP @ @ NEXT"], &[test.clone(), test.clone(), test.clone(), body.clone()]),
            events => form(&["WHILE @ @ END WHILE", "WHILE @ @ IF IN3 > 0 THEN EXIT WHILE END IF END WHILE"], &[test, body]),
        ]
    });
    several(statement.boxed())
}

pub fn program(events: u32, added: bool) -> Text {
    let condition =
        prop_oneof![word(&["start()", "trigger(IN1)", "trigger(IN3)", "IN2 > 4.9"]), expression(added)]
            .boxed();
    let block = prop_oneof![
        form(&["ALSO @ END ALSO"], &[body(events, added)]),
        form(&["WHEN @ @ END WHEN"], &[condition, body(events + 2, added)])
    ];
    (body(events, added), prop::collection::vec(block, 0..3))
        .prop_map(|(loose, blocks)| format!("{loose}\n{}", blocks.join("\n")))
        .boxed()
}

/// Programs shaped like audio effects, which stay in the JIT's fast paths.
pub fn effect() -> Text {
    let signal = prop_oneof![3 => word(&["IN1", "IN2", "IN3", "x", "y", "z", "OUT1", "random(-1, 1)", "0.5"]), 1 => expression(false)].boxed();
    let head = word(&["n", "n", "n + 4000", "n * 2", "300 - n", "floor(n / 3)"]);
    let tap = form(
        &["mod(n + @, 300)", "mod(n + 300 - @, 300)", "mod(n - @, 300)", "n + 4000 - @", "@"],
        &[word(&["0", "1", "150", "270", "299", "40 + IN1", "x"])],
    );
    let statement = prop_oneof![
        3 => form(&["x = t[@]", "OUT2 = t[@]", "y = u[@]"], &[tap]),
        3 => form(&["t[@] = @ + x * 0.5", "u[@] = @", "IF IN1 > 0 THEN t[@] = @ END IF"], &[head, signal.clone()]),
        4 => form(&["y = y + (@ - y) * 0.1", "z = z * 0.9 + y * @", "x = sin(x + @)", "z = mod(z + @, 7)", "y = @ / (z + @)"], std::slice::from_ref(&signal)),
        3 => form(&["OUT1 = @ - z z = @", "OUT4 = pow(2, @) * @", "IF @ > @ THEN y = @ ELSE OUT1 = @ END IF"], std::slice::from_ref(&signal)),
        2 => form(&[
            "FOR i = 1 TO channels(IN1) v[i] = v[i] + min(0.1, IN1[i] * @ - v[i]) OUT3[i] = v[i] NEXTHIGHCPU",
            "FOR i = 1 TO 6 p[i] = mod(p[i] + @ * i, 1) OUT3[i] = p[i] - q[i] q[i] = p[i] NEXTHIGHCPU",
            "FOR i = 1 TO 9 w[i] = w[i] * 0.5 + @ * i OUT3[i] = w[i] NEXTHIGHCPU",
            "FOR i = 0 TO 4 IF i > @ THEN EXIT FOR END IF y = y * 0.5 + i NEXTHIGHCPU OUT6 = i",
        ], std::slice::from_ref(&signal)),
    ];
    let others = word(&[
        "",
        "",
        "WAIT 0",
        "WHEN trigger(IN3) k = k + 1 OUT6 = k END WHEN",
        "ALSO OUT6 = t[7] + x + y + z WAIT 31 END ALSO",
    ]);
    form(
        &[
            "@ @ OUT5 = x + y + z n = mod(n + 1, 300) @",
            "@ @ OUT5 = x + y + z n = n + 1 IF n >= 300 THEN n = 0 END IF @",
        ],
        &[several(statement.clone().boxed()), several(statement.boxed()), others],
    )
}

/// Programs with the additions. The original's part of them calls `first`, `second` and `act`.
pub fn extended() -> Text {
    let timeless = several(prop_oneof![
        3 => form(&["kept = kept + (a - kept) * 0.1", "spare = spare + @", "a = @", "IF @ THEN x = a END IF"], &[expression(false)]),
        1 => form(&["FOR spare = 1 TO 3 kept = kept + @ NEXT", "WHILE spare < 3 spare = spare + 1 t[spare] = @ END WHILE"], &[expression(false)]),
        1 => word(&["IF a > 4 THEN CLEAR ALL END IF", "print(OUT5, a)", "IF a < -4.9 THEN RESET END IF"]),
    ].boxed());
    let sending = form(
        &[
            "send_note(a, b, @)",
            "play(a + 1, b, @)",
            "send_cc(7, @)",
            "IF @ THEN EXIT ON END IF",
            "y = b + @",
        ],
        &[expression(true)],
    );
    let definitions = form(
        &["PARAM level FROM 0 TO 9 DEFAULT 3
           FUNCTION first(a) STATIC kept LOCAL spare @ RETURN kept + spare END FUNCTION
           FUNCTION second(a, b) IF a > b THEN RETURN first(a) END IF x = first(b) END FUNCTION
           SUB act(a) STATIC kept LOCAL spare @ IF a > 2 THEN EXIT SUB END IF WAIT a / 64 BEATS OUT6 = kept END SUB"],
        &[timeless],
    );
    let handlers = form(
        &["", "ON NOTE(a, b) @ END ON", "ON CC(a, b, c) OUT6 = c @ END ON ON NOTE(a, b) @ END ON"],
        &[several(sending)],
    );
    form(&["@ @ @"], &[definitions, prop_oneof![program(1, true), program(8, true)].boxed(), handlers])
}
