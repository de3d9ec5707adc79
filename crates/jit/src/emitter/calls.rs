//! Calling Rust.
//!
//! A call may change every vector register, so what lives across one is kept in memory, even on the ways round
//! it. A call that is seldom made therefore goes *aside*: through a function that saves them all.

use std::collections::HashMap;
use std::mem::offset_of;

use cranelift_codegen::ir::types::{F32, F32X4, I64};
use cranelift_codegen::ir::{AbiParam, InstBuilder as _, SigRef, Signature, Value};
use cranelift_codegen::isa::CallConv;

use super::Emitter;
use crate::callbacks::Callback;
use crate::context::Context;

const GIVEN: usize = offset_of!(Context, given);

/// What one function needs to call others.
pub struct Calls {
    /// How Rust's functions are called.
    convention: CallConv,
    /// The address of the function that [`Emitter::write_aside`] has written.
    aside: usize,
    signatures: HashMap<Signature, SigRef>,
}

impl Calls {
    pub fn new(convention: CallConv, aside: usize) -> Self {
        Self { convention, aside, signatures: HashMap::new() }
    }

    /// It takes a [`Callback`]'s arguments, and then the callback.
    pub fn aside_signature() -> Signature {
        Signature {
            params: vec![AbiParam::new(I64); 4],
            returns: Vec::new(),
            call_conv: CallConv::PreserveAll,
        }
    }
}

impl Emitter<'_> {
    /// Writes the function that calls go aside through. It leaves the result in place of the first value given.
    pub fn write_aside(&mut self) {
        let entry = self.builder.current_block();
        let parameters = entry.map(|entry| self.builder.block_params(entry).to_vec()).unwrap_or_default();
        let result = self.call_at(parameters[3], &parameters[..3]);
        self.store_one(result, self.context, GIVEN);
        self.builder.ins().return_(&[]);
    }

    /// Calls back with some values and two words, and puts the result in all lanes.
    pub fn call_back(&mut self, callback: Callback, values: &[Value], [a, b]: [Value; 2]) -> Value {
        for (number, &value) in values.iter().enumerate() {
            self.store_one(value, self.context, GIVEN + number * size_of::<f32>());
        }
        let callee = self.integer(callback as usize as i64);
        if !self.is_cold {
            return self.call_at(callee, &[self.context, a, b]);
        }
        let (signature, aside) =
            (self.import(Calls::aside_signature()), self.integer(self.calls.aside as i64));
        self.builder.ins().call_indirect(signature, aside, &[self.context, a, b, callee]);
        self.load_one(self.context, GIVEN)
    }

    /// Calls a function of floats with the first lanes, likewise.
    pub(super) fn call_on_floats(&mut self, function: *const (), values: &[Value]) -> Value {
        let floats: Vec<_> = values.iter().map(|&value| self.builder.ins().extractlane(value, 0)).collect();
        let callee = self.integer(function as i64);
        self.call_at(callee, &floats)
    }

    fn call_at(&mut self, callee: Value, arguments: &[Value]) -> Value {
        let params =
            arguments.iter().map(|&value| AbiParam::new(self.builder.func.dfg.value_type(value))).collect();
        let signature = self.import(Signature {
            params,
            returns: vec![AbiParam::new(F32)],
            call_conv: self.calls.convention,
        });
        let call = self.builder.ins().call_indirect(signature, callee, arguments);
        let result = self.builder.inst_results(call)[0];
        self.builder.ins().splat(F32X4, result)
    }

    fn import(&mut self, signature: Signature) -> SigRef {
        *self
            .calls
            .signatures
            .entry(signature)
            .or_insert_with_key(|signature| self.builder.import_signature(signature.clone()))
    }
}
