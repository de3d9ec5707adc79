//! The built-in functions of numbers.

use super::{Builtin, Nature, Origin, Takes};
use crate::ir::{Binary, Service, Temp, Unary};
use crate::lower::{Builder, Given};
use crate::reference::Group;

const X: &[(&str, Takes)] = &[("x", Takes::Number)];
const X_Y: &[(&str, Takes)] = &[("x", Takes::Number), ("y", Takes::Number)];

const fn pure(
    name: &'static str,
    params: &'static [(&'static str, Takes)],
    about: &'static str,
    example: &'static str,
    lower: fn(&mut Builder, &Given) -> Temp,
) -> Builtin {
    Builtin {
        name,
        params,
        about,
        example,
        group: Group::Maths,
        nature: Nature::Pure,
        origin: Origin::Basically,
        lower,
    }
}

const fn added(
    name: &'static str,
    params: &'static [(&'static str, Takes)],
    about: &'static str,
    example: &'static str,
    lower: fn(&mut Builder, &Given) -> Temp,
) -> Builtin {
    pure(name, params, about, example, lower).from(Origin::Sounder)
}

const MIDDLE_C_HERTZ: f32 = 261.6256;

pub const TABLE: &[Builtin] = &[
    pure("abs", X, "x without its sign.", "OUT1 = abs(IN1)", |b, x| b.unary(Unary::Abs, x[0])),
    pure("floor", X, "The whole number at or below x.", "OUT1 = floor(IN1 * 12) / 12", |b, x| {
        b.unary(Unary::Floor, x[0])
    }),
    pure("ceiling", X, "The whole number at or above x.", "OUT1 = ceiling(IN1)", |b, x| {
        b.unary(Unary::Ceiling, x[0])
    }),
    pure("sign", X, "-1 for a negative x, 1 for a positive one, else 0.", "OUT1 = 5 * sign(IN1)", |b, x| {
        b.sign(x[0])
    }),
    pure("min", X_Y, "The lower of two values.", "OUT1 = min(IN1, 5)", |b, x| {
        b.extreme(Binary::Smaller, x[0], x[1])
    }),
    pure("max", X_Y, "The higher of two values.", "OUT1 = max(IN1, 0)", |b, x| {
        b.extreme(Binary::Larger, x[0], x[1])
    }),
    pure("mod", X_Y, "The remainder of x / y, with the sign of x.", "count = mod(count + 1, 8)", |b, x| {
        b.binary(Binary::Remainder, x[0], x[1])
    }),
    pure("pow", X_Y, "x to the power of y.", "ratio = pow(2, IN1)", |b, x| b.power(x[0], x[1])),
    pure("sin", X, "The sine of x, in radians.", "OUT1 = 5 * sin(6.2831853 * time())", |b, x| {
        b.unary(Unary::Sine, x[0])
    }),
    pure("log2", X, "The logarithm to base 2; 0 unless x is positive.", "octaves = log2(3 / 2)", |b, x| {
        b.unary(Unary::Log2, x[0])
    }),
    pure("loge", X, "The natural logarithm; 0 unless x is positive.", "OUT1 = loge(1 + abs(IN1))", |b, x| {
        b.unary(Unary::LogE, x[0])
    }),
    pure(
        "log10",
        X,
        "The logarithm to base 10; 0 unless x is positive.",
        "decibels = 20 * log10(abs(IN1) / 10)",
        |b, x| b.unary(Unary::Log10, x[0]),
    ),
    pure(
        "limit",
        &[("x", Takes::Number), ("a", Takes::Number), ("b", Takes::Number)],
        "x, kept between a and b.",
        "OUT1 = limit(IN1 * 4, -5, 5)",
        |b, x| b.limit(x[0], x[1], x[2]),
    )
    .from(Origin::Venn),
    pure(
        "scale",
        &[
            ("x", Takes::Number),
            ("a", Takes::Number),
            ("b", Takes::Number),
            ("c", Takes::Number),
            ("d", Takes::Number),
        ],
        "x, moved from the range a to b into the range c to d.",
        "OUT1 = scale(IN1, -5, 5, 0, 10)",
        |b, x| b.scale(x[0], [x[1], x[2]], [x[3], x[4]]),
    )
    .from(Origin::Venn),
    added("cos", X, "The cosine of x, in radians.", "OUT1 = 5 * cos(2 * pi() * time())", |b, x| {
        b.unary(Unary::Cosine, x[0])
    }),
    added("tan", X, "The tangent of x, in radians.", "g = tan(pi() * 1000 / sample_rate())", |b, x| {
        let (sine, cosine) = (b.unary(Unary::Sine, x[0]), b.unary(Unary::Cosine, x[0]));
        b.binary(Binary::Divide, sine, cosine)
    }),
    added(
        "tanh",
        X,
        "A soft clip: x for a small x, and never beyond 1 either way.",
        "OUT1 = 5 * tanh(IN1)",
        |b, x| b.unary(Unary::Tanh, x[0]),
    ),
    added("exp", X, "e to the power of x.", "decay = exp(-1 / sample_rate())", |b, x| {
        b.unary(Unary::Exp, x[0])
    }),
    added("sqrt", X, "The square root; 0 for a negative x.", "OUT1 = sqrt(IN1 * IN1 + IN2 * IN2)", |b, x| {
        let not_negative = b.on(Binary::Larger, 0.0, x[0]);
        b.unary(Unary::Root, not_negative)
    }),
    added(
        "atan2",
        &[("y", Takes::Number), ("x", Takes::Number)],
        "The angle of the point (x, y), in radians.",
        "OUT1 = atan2(IN2, IN1)",
        |b, x| b.binary(Binary::Angle, x[0], x[1]),
    ),
    added(
        "round",
        X,
        "The nearest whole number; halves go away from zero.",
        "OUT1 = round(IN1 * 12) / 12",
        |b, x| b.round(x[0]),
    ),
    added("pi", &[], "3.14159…", "OUT1 = 5 * sin(2 * pi() * time())", |b, _| {
        b.constant(std::f32::consts::PI)
    }),
    added(
        "hertz",
        &[("volts", Takes::Number)],
        "The frequency of a pitch: 261.6256 Hz at 0 V.",
        "turn = mod(turn + hertz(a4) / sample_rate(), 1)",
        |b, x| {
            let ratio = b.on(Binary::Power, 2.0, x[0]);
            b.with(Binary::Multiply, ratio, MIDDLE_C_HERTZ)
        },
    ),
    added("volts", &[("hertz", Takes::Number)], "The pitch of a frequency.", "OUT1 = volts(440)", |b, x| {
        let ratio = b.with(Binary::Divide, x[0], MIDDLE_C_HERTZ);
        b.unary(Unary::Log2, ratio)
    }),
    Builtin {
        nature: Nature::Statement,
        ..added(
            "seed",
            &[("n", Takes::Number)],
            "Starts the random values again, the same for the same n.",
            "IF every(4) THEN seed(7) END IF",
            |b, x| b.serve(Service::Seed, &[x[0]]),
        )
    },
    Builtin {
        name: "random",
        params: &[("from", Takes::Number), ("to", Takes::Number)],
        about: "A new random value at each call, spread evenly from the first value up to the second.",
        example: "OUT1 = random(-5, 5)",
        group: Group::Maths,
        nature: Nature::Changing,
        origin: Origin::Basically,
        lower: |b, x| {
            let (draw, width) = (b.serve(Service::Uniform, &[]), b.binary(Binary::Subtract, x[1], x[0]));
            b.offset_and_scaled(x[0], draw, width)
        },
    },
    Builtin {
        name: "normal",
        params: &[("mean", Takes::Number), ("deviation", Takes::Number)],
        about: "A new random value at each call, from a bell curve round the mean.",
        example: "OUT1 = normal(0, 1.5)",
        group: Group::Maths,
        nature: Nature::Changing,
        origin: Origin::Basically,
        lower: |b, x| {
            let draw = b.normal_deviate();
            b.offset_and_scaled(x[0], draw, x[1])
        },
    },
];
