//! Syntax tree to IR.

mod arithmetic;
mod blocks;
mod builder;
mod expressions;
mod loops;
mod ports;
mod statements;
mod text;
mod waits;

pub use builder::Builder;
pub use expressions::Given;
pub use text::Piece;

pub(crate) use self::blocks::{lower_formula, lower_program};
