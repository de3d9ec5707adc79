//! The syntax tree. Chains of operators are lists, so its depth is bounded by the nesting limit.

use std::ops::Range;

use sounder_signal::Problem;

use super::definitions::Uses;
use crate::builtins::Builtin;
use crate::ir::Knob;

/// The bytes of the text that something came from.
pub type Span = Range<usize>;

/// A whole program.
#[derive(Debug, Default)]
pub struct Source {
    /// The blocks in written order; the loose statements, if any, come first.
    pub blocks: Vec<Block>,
    /// The FUNCTIONs, SUBs and handlers in written order.
    pub definitions: Vec<Definition>,
    pub knobs: Vec<Knob>,
    pub addition: Option<Addition>,
    pub advice: Vec<Problem>,
}

#[derive(Debug)]
pub struct Definition {
    /// In lower case.
    pub name: String,
    pub kind: DefinitionKind,
    pub arguments: usize,
    /// Its arguments and its LOCALs together.
    pub locals: usize,
    pub body: Vec<Statement>,
    /// Its first word.
    pub span: Span,
    /// The length of its text.
    pub bytes: usize,
    pub uses: Uses,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DefinitionKind {
    Function,
    Sub,
    OnNote,
    OnController,
}

impl DefinitionKind {
    pub fn is_handler(self) -> bool {
        matches!(self, Self::OnNote | Self::OnController)
    }
}

/// A formula. Its names have become the channels of the first input.
#[derive(Debug)]
pub struct Formula {
    pub value: Expr,
    pub addition: Option<Addition>,
}

/// The first thing in a text that the original Rack module does not have.
#[derive(Debug)]
pub struct Addition {
    pub span: Span,
    pub what: String,
}

/// A main block, or with a condition a WHEN block.
#[derive(Debug)]
pub struct Block {
    pub condition: Option<Expr>,
    pub body: Vec<Statement>,
    /// Its first word.
    pub span: Span,
}

/// A name as the user typed it.
#[derive(Debug, Clone)]
pub struct Name {
    pub typed: String,
    pub span: Span,
}

impl Name {
    /// The form under which it is looked up.
    pub fn key(&self) -> String {
        self.typed.to_ascii_lowercase()
    }
}

#[derive(Debug)]
pub struct Statement {
    pub kind: StatementKind,
    /// Its first word.
    pub span: Span,
}

#[derive(Debug)]
pub enum StatementKind {
    Assign(Place, Expr),
    AssignList {
        array: Name,
        start: Expr,
        values: Vec<Expr>,
    },
    AssignText(StringPlace, Vec<Text>),
    If {
        branches: Vec<(Expr, Vec<Statement>)>,
        otherwise: Option<Vec<Statement>>,
    },
    For(Box<ForLoop>),
    While(Expr, Vec<Statement>),
    Continue(Scope),
    Exit(Scope),
    Wait(Expr),
    WaitBeats(Expr),
    /// RETURN with its value, or EXIT SUB or EXIT ON.
    Leave(Option<Expr>),
    /// LOCAL or STATIC, which has done its work by the time the program runs.
    Declaration,
    Reset,
    ClearAll,
    Call(Invocation),
}

impl StatementKind {
    /// The statements directly within this one, branch by branch.
    pub fn bodies(&self) -> impl Iterator<Item = &[Statement]> {
        let (branches, last): (&[_], _) = match self {
            Self::If { branches, otherwise } => (branches, otherwise.as_ref()),
            Self::For(for_loop) => (&[], Some(&for_loop.body)),
            Self::While(_, body) => (&[], Some(body)),
            _ => (&[], None),
        };
        branches.iter().map(|(_, body)| body).chain(last).map(Vec::as_slice)
    }
}

#[derive(Debug)]
pub struct ForLoop {
    pub counter: Place,
    pub from: Expr,
    pub to: Expr,
    pub step: Option<Expr>,
    pub body: Vec<Statement>,
    /// Whether it ends in NEXT, which takes a sample, or in NEXTHIGHCPU, which does not.
    pub waits: bool,
}

/// What a CONTINUE or an EXIT is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    For,
    While,
    All,
}

/// A port, counted from 0.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Port {
    Input(usize),
    Output(usize),
}

/// Where a number is kept.
#[derive(Debug)]
pub enum Place {
    Variable(Name),
    /// An argument or a LOCAL, by its place among them.
    Local(usize),
    Static(Name),
    /// A PARAM, by its place among them.
    Knob(usize),
    Cell(Name, Box<Expr>),
    /// A port, and the channel if one is given.
    Port(Port, Option<Box<Expr>>),
}

/// A string variable, or with an index a cell of a string array.
#[derive(Debug)]
pub struct StringPlace {
    pub name: Name,
    pub index: Option<Expr>,
}

#[derive(Debug)]
pub enum Expr {
    Number(f32),
    Read(Place),
    /// Prefixes, from the outermost, and their operand.
    Prefixed(Vec<Prefix>, Box<Expr>),
    /// A first value, and operations that are applied to it from left to right.
    Chain(Box<Expr>, Vec<(Operator, Expr)>),
    /// `a ? b : c ? d : e`, as conditions with their values, and the last value.
    Choice(Vec<(Expr, Expr)>, Box<Expr>),
    Call(Invocation),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Same,
    Different,
    And,
    Or,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Prefix {
    Not,
    Minus,
}

#[derive(Debug)]
pub struct Invocation {
    pub callee: Callee,
    pub arguments: Vec<Argument>,
}

#[derive(Debug, Clone, Copy)]
pub enum Callee {
    Builtin(&'static Builtin),
    /// One of the program's definitions, and which call of it this is, from 1, in the caller.
    Own {
        definition: usize,
        ordinal: usize,
    },
}

#[derive(Debug)]
pub enum Argument {
    Number(Expr),
    Port(Port),
    Text(Text),
    Table(Name),
}

/// Something that can be printed or put in a string.
#[derive(Debug)]
pub enum Text {
    Literal(String),
    Number(Expr),
    Read(StringPlace),
    /// `debug(…)` of a number, with its name as typed.
    DebugNumber(Name, Place),
    /// `debug(…)` of a string, or with a range of an array.
    Debug {
        name: Name,
        is_string: bool,
        range: Option<(Expr, Expr)>,
    },
}

impl Expr {
    /// Whether its work depends on the data.
    pub fn is_heavy(&self) -> bool {
        self.contains(&mut |part| matches!(part, Self::Call(Invocation { callee: Callee::Builtin(builtin), .. }) if builtin.is_heavy()))
    }

    /// Whether `test` holds for this expression or for any within it.
    pub fn contains(&self, test: &mut impl FnMut(&Self) -> bool) -> bool {
        test(self)
            || match self {
                Self::Read(Place::Cell(_, inner) | Place::Port(_, Some(inner)))
                | Self::Prefixed(_, inner) => inner.contains(test),
                Self::Number(_) | Self::Read(_) => false,
                Self::Chain(first, rest) => {
                    first.contains(test) || rest.iter().any(|(_, next)| next.contains(test))
                }
                Self::Choice(arms, last) => {
                    arms.iter().any(|(condition, value)| condition.contains(test) || value.contains(test))
                        || last.contains(test)
                }
                Self::Call(call) => call
                    .arguments
                    .iter()
                    .any(|argument| matches!(argument, Argument::Number(number) if number.contains(test))),
            }
    }
}

impl StatementKind {
    /// The expressions of this statement itself, without those of the statements within it.
    pub fn expressions(&self) -> Vec<&Expr> {
        fn of_place(place: &Place) -> Option<&Expr> {
            if let Place::Cell(_, index) | Place::Port(_, Some(index)) = place { Some(index) } else { None }
        }
        match self {
            Self::Assign(place, value) => of_place(place).into_iter().chain([value]).collect(),
            Self::AssignList { start, values, .. } => values.iter().chain([start]).collect(),
            Self::If { branches, .. } => branches.iter().map(|(condition, _)| condition).collect(),
            Self::For(for_loop) => [&for_loop.from, &for_loop.to].into_iter().chain(&for_loop.step).collect(),
            Self::While(value, _) | Self::Wait(value) | Self::WaitBeats(value) | Self::Leave(Some(value)) => {
                vec![value]
            }
            Self::Call(call) => call
                .arguments
                .iter()
                .filter_map(|it| if let Argument::Number(number) = it { Some(number) } else { None })
                .collect(),
            _ => Vec::new(),
        }
    }
}
