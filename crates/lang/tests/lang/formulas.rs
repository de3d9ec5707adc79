//! Formulas.

use std::sync::Arc;

use sounder_lang::{Calculator, Interpreter, Ready, compile_formula};

const NAMES: &[&str] = &["x", "y"];

/// The value where x is 3 and y is a tiny negative number.
fn value(text: &str) -> f32 {
    let program = Arc::new(compile_formula(text, NAMES).unwrap());
    let mut calculator = Calculator::new();
    (calculator.name(0)[0], calculator.name(1)[0]) = (3.0, -1e-8);
    calculator.evaluate(&mut Ready::new(program.clone(), Box::new(Interpreter::new(program))), 1)[0]
}

#[test]
fn a_formula_is_an_unclamped_expression_over_its_names() {
    let texts = [
        "X * 100",
        "-x + 1",
        "not 0 + 1",
        "limit(x, 2, -2)",
        "scale(x, 2, 4, 10, 20)",
        "scale(x, 2, 2, 7, 9)",
    ];
    assert_eq!(texts.map(value), [300.0, -2.0, 2.0, 2.0, 15.0, 7.0]);
}

#[test]
fn nothing_nan_and_the_sign_of_a_tiny_value_are_zero() {
    assert_eq!(["", "' a comment", "mod(x, 0)", "pow(0, -1)", "sign(y)"].map(value), [0.0; 5]);
}

#[test]
fn a_formula_has_nothing_but_its_names_and_the_functions_of_numbers() {
    let error = |text| compile_formula(text, NAMES).unwrap_err().to_string();
    assert_eq!(error("1 + IN1"), "1:5: a formula does not know \"IN1\"; it knows x, y");
    assert_eq!(error("random(0, 1)"), "1:1: there is no function called \"random\"");
    assert_eq!(error("x[0]"), "1:2: a formula has no arrays");
    assert_eq!(error("x y"), "1:3: an operator such as + or * should come after \"x\", but there is \"y\"");
}
