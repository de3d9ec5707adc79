//! Syntax tree to IR.

mod arithmetic;
mod blocks;
mod builder;
mod definitions;
mod expressions;
mod host;
mod loops;
mod ports;
mod statements;
mod tables;
mod text;
mod waits;
mod weight;

pub use builder::Builder;
pub use expressions::Given;
pub use text::Piece;

pub(crate) use self::blocks::{lower_formula, lower_program};
