//! Writing IR: instructions, basic blocks and routines. It folds constants as it goes.

use std::collections::HashMap;
use std::rc::Rc;

use super::definitions::Frame;
use super::loops::OpenLoop;
use super::weight::Weight;
use crate::Symbols;
use crate::ir::{
    BasicBlock, Binary, Exit, Folded, Inst, Label, Program, Routine, RoutineKind, Service, Site, Slot, Temp,
    Unary, Usage, is_set,
};
use crate::limits::{MAX_NESTING, MAX_SIZE};
use crate::machine::Excess;
use crate::syntax::tree::Definition;

const MOST_STEPS: usize = 4_000_000;

/// What a basic block adds to a program's size.
const BLOCK_SIZE: usize = 6;

/// A program under construction.
pub struct Builder {
    program: Program,
    pub(super) symbols: Symbols,
    constants: HashMap<u32, Temp>,
    /// The place of each label among the basic blocks, once it has one.
    places: Vec<u32>,
    /// The instructions of the basic block being written.
    current: Vec<Temp>,
    current_is_rare: bool,
    /// The entries of the routine being written.
    entries: Vec<(Label, Site)>,
    locals: usize,
    pub(super) weight: Weight,
    /// That of the worst loop so far in the routine being written.
    pub(super) excess: Excess,
    pub(super) kind: RoutineKind,
    /// The loops round the statement being written. The outermost is the block itself.
    pub(super) loops: Vec<OpenLoop>,
    /// The statement being written.
    pub(crate) site: Site,
    pub(super) definitions: Rc<[Definition]>,
    /// The calls that are being pasted in.
    pub(super) frames: Vec<Frame>,
    /// Whether the routine being written has a WAIT in BEATS.
    pub(super) keeps_time: bool,
    /// How deeply lowering has recursed, and how often. Pasting can multiply both.
    pub(super) depth: usize,
    pub(super) steps: usize,
}

impl Builder {
    pub(super) fn new(symbols: Symbols) -> Self {
        Self {
            program: Program::default(),
            symbols,
            constants: HashMap::new(),
            places: Vec::new(),
            current: Vec::new(),
            current_is_rare: false,
            entries: Vec::new(),
            locals: 0,
            weight: Weight::default(),
            excess: Excess::default(),
            kind: RoutineKind::Main,
            loops: Vec::new(),
            site: Site::default(),
            definitions: Rc::default(),
            frames: Vec::new(),
            keeps_time: false,
            depth: 0,
            steps: 0,
        }
    }

    pub(super) fn usage(&mut self) -> &mut Usage {
        &mut self.program.usage
    }

    pub(crate) fn emit(&mut self, inst: Inst) -> Temp {
        let temp = Temp(self.program.insts.len() as u32);
        match inst {
            Inst::Constant(_) => {}
            _ => self.current.push(temp),
        }
        self.weigh(&inst);
        self.usage().size += inst.size();
        self.program.insts.push(inst);
        temp
    }

    pub(crate) fn constant(&mut self, value: f32) -> Temp {
        if let Some(&known) = self.constants.get(&value.to_bits()) {
            return known;
        }
        let temp = self.emit(Inst::Constant(value));
        self.constants.insert(value.to_bits(), temp);
        temp
    }

    pub(super) fn inst(&self, temp: Temp) -> &Inst {
        self.program.inst(temp)
    }

    pub(super) fn known(&self, temp: Temp) -> Option<f32> {
        self.program.constant(temp)
    }

    /// 0 for a constant, 1 for a value that is only read, and 2 for one that is worked out.
    pub(super) fn effort(&self, temp: Temp) -> u8 {
        match self.program.inst(temp) {
            Inst::Constant(_) => 0,
            Inst::Load(_) | Inst::Input(..) => 1,
            _ => 2,
        }
    }

    pub(crate) fn unary(&mut self, operation: Unary, x: Temp) -> Temp {
        match (operation, self.program.inst(x)) {
            (_, &Inst::Constant(x)) => self.constant(operation.apply(x)),
            (Unary::Not, &Inst::Unary(Unary::Not, inner)) => inner,
            _ => self.emit(Inst::Unary(operation, x)),
        }
    }

    pub(crate) fn binary(&mut self, operation: Binary, a: Temp, b: Temp) -> Temp {
        match operation.fold(self.known(a), self.known(b)) {
            Some(Folded::Constant(value)) => self.constant(value),
            Some(Folded::First) => a,
            Some(Folded::Second) => b,
            None => self.emit(Inst::Binary(operation, a, b)),
        }
    }

    /// An operation on a value and a constant.
    pub(crate) fn with(&mut self, operation: Binary, a: Temp, b: f32) -> Temp {
        let b = self.constant(b);
        self.binary(operation, a, b)
    }

    /// An operation on a constant and a value.
    pub(crate) fn on(&mut self, operation: Binary, a: f32, b: Temp) -> Temp {
        let a = self.constant(a);
        self.binary(operation, a, b)
    }

    pub(crate) fn select(&mut self, mask: Temp, yes: Temp, no: Temp) -> Temp {
        match *self.program.inst(mask) {
            Inst::Constant(mask) if is_set(mask) => yes,
            Inst::Constant(_) => no,
            Inst::Unary(Unary::Not, opposite) => self.emit(Inst::Select(opposite, no, yes)),
            _ => self.emit(Inst::Select(mask, yes, no)),
        }
    }

    pub(crate) fn load(&mut self, slot: Slot) -> Temp {
        self.emit(Inst::Load(slot))
    }

    pub(super) fn store(&mut self, slot: Slot, value: Temp) {
        self.emit(Inst::Store(slot, value));
    }

    pub(crate) fn serve(&mut self, service: Service, arguments: &[Temp]) -> Temp {
        self.emit(Inst::Serve(service, arguments.into()))
    }

    pub(super) fn local(&mut self) -> Slot {
        self.locals += 1;
        Slot::local(self.locals - 1)
    }

    /// A label for a basic block that is yet to be [placed](Self::then).
    pub(super) fn label(&mut self) -> Label {
        self.places.push(0);
        Label(self.places.len() as u32 - 1)
    }

    /// Ends the basic block with `exit`, and starts the one at `next`.
    pub(super) fn then(&mut self, exit: Exit, next: Label) {
        self.close(exit);
        self.places[next.0 as usize] = self.program.blocks.len() as u32;
    }

    /// As [`then`](Self::then), for a block that runs in few samples.
    pub(super) fn then_rarely(&mut self, exit: Exit, next: Label) {
        self.then(exit, next);
        self.current_is_rare = true;
    }

    /// Ends the basic block with an exit that never comes back to what follows.
    pub(super) fn leave(&mut self, exit: Exit) {
        let unreached = self.label();
        self.then(exit, unreached);
    }

    fn close(&mut self, exit: Exit) {
        /// A branch that the processor fails to predict half the time.
        const BRANCH_WORK: u64 = 6;
        let exit = match exit {
            Exit::Branch(mask, yes, no) => match *self.program.inst(mask) {
                Inst::Constant(mask) => Exit::Jump(if is_set(mask) { yes } else { no }),
                Inst::Unary(Unary::Not, opposite) => Exit::Branch(opposite, no, yes),
                _ => exit,
            },
            _ => exit,
        };
        self.usage().size += BLOCK_SIZE;
        self.weight.work += if matches!(exit, Exit::Branch(..)) { BRANCH_WORK } else { 0 };
        let (insts, rare) = (std::mem::take(&mut self.current), std::mem::take(&mut self.current_is_rare));
        self.program.blocks.push(BasicBlock { insts, exit, rare });
    }

    /// Writes what `body` does under a mask.
    pub(super) fn when(&mut self, mask: Temp, body: impl FnOnce(&mut Self)) {
        let (inside, after) = (self.label(), self.label());
        self.then(Exit::Branch(mask, inside, after), inside);
        body(self);
        self.then(Exit::Jump(after), after);
    }

    /// As [`when`](Self::when), for a mask that is set in few samples.
    pub(super) fn when_rarely(&mut self, mask: Temp, body: impl FnOnce(&mut Self)) {
        self.when(mask, |builder| {
            builder.current_is_rare = true;
            body(builder);
        });
    }

    /// The exit that goes on at `label` after so many samples.
    pub(super) fn wait(&mut self, samples: Temp, label: Label) -> Exit {
        self.entries.push((label, self.site));
        Exit::Wait(samples, self.entries.len() as u32 - 1)
    }

    /// The number of the routine being written. The prologue, which is written last, will be number 0.
    pub(super) fn routine_number(&self) -> usize {
        self.program.routines.len() + 1
    }

    pub(super) fn routine(&mut self, kind: RoutineKind, body: impl FnOnce(&mut Self)) {
        let (top, first) = (self.label(), self.program.blocks.len() as u32);
        self.places[top.0 as usize] = first;
        (self.kind, self.entries) = (kind, vec![(top, self.site)]);
        let first_inst = self.program.insts.len();
        body(self);
        self.close(Exit::End);
        let worst = std::mem::take(&mut self.excess);
        for inst in &mut self.program.insts[first_inst..] {
            if let Inst::Serve(Service::Exhausted(.., excess), _) = inst {
                *excess = worst;
            }
        }
        let (entries, blocks) = (std::mem::take(&mut self.entries), first..self.program.blocks.len() as u32);
        let place = if kind == RoutineKind::Prologue { 0 } else { self.program.routines.len() };
        let (entries, sites) = entries.into_iter().unzip();
        self.program.routines.insert(place, Routine { kind, entries, sites, blocks });
    }

    /// Goes a level deeper, unless the program is too large. The caller lowers `depth` again.
    pub(super) fn descend(&mut self) -> bool {
        self.steps += if self.depth > 8 * MAX_NESTING { MOST_STEPS } else { 1 };
        self.depth += usize::from(!self.is_too_large());
        !self.is_too_large()
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.steps > MOST_STEPS
            || self.program.usage.size > MAX_SIZE
            || Slot::local(self.locals).index() > Slot::COUNT
    }

    /// The program, with its labels numbered in the order of the text.
    pub(super) fn finish(mut self) -> (Program, Symbols) {
        let place = |label: &mut Label| label.0 = self.places[label.0 as usize];
        for block in &mut self.program.blocks {
            match &mut block.exit {
                Exit::Jump(next) => place(next),
                Exit::Branch(_, first, second) | Exit::Spend(_, first, second) => {
                    [first, second].into_iter().for_each(place)
                }
                Exit::Wait(..) | Exit::End | Exit::Halt => {}
            }
        }
        self.program.routines.iter_mut().flat_map(|routine| &mut routine.entries).for_each(place);
        self.program.usage.variables = self.symbols.variable_count();
        self.program.usage.arrays = self.symbols.array_count();
        (self.program, self.symbols)
    }
}
