//! Executable memory, and the functions in it.

use std::mem::ManuallyDrop;
use std::sync::LazyLock;

use cranelift_codegen::ir::{AbiParam, Signature, types};
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable as _};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::{FuncId, Module as _, ModuleError, default_libcall_names};

use crate::context::Context;
use crate::emitter::{Calls, Emitter};
use crate::vectors::{Wide, Width};

/// Why there is no native code.
#[derive(Debug, thiserror::Error)]
pub enum JitError {
    /// Cranelift cannot write code for this processor.
    #[error("this processor is not supported")]
    Processor,
    /// Compiling failed, or the system refused executable memory.
    #[error(transparent)]
    Module(#[from] Box<ModuleError>),
}

/// A generated function. It takes a frame to start at. On x86-64 it has one convention on every system, so
/// that wide code needs no other.
#[cfg(target_arch = "x86_64")]
pub type Entry = unsafe extern "sysv64" fn(*mut Context, usize);
#[cfg(not(target_arch = "x86_64"))]
pub type Entry = unsafe extern "C" fn(*mut Context, usize);

/// A function that is yet to be made executable, and where in it its [`Entry`] is.
#[derive(Clone, Copy)]
pub struct Defined(FuncId, usize);

/// Cranelift's optimiser is off. The IR arrives folded, and hoisting every constant out of the loop over
/// samples would only spill it, in time that grows faster than the program.
static TARGET: LazyLock<Option<OwnedTargetIsa>> = LazyLock::new(|| {
    let mut flags = settings::builder();
    flags.set("opt_level", "none").ok()?;
    flags.set("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }).ok()?;
    flags.set("enable_probestack", "true").ok()?;
    flags.set("probestack_strategy", "inline").ok()?;
    flags.set("unwind_info", "false").ok()?;
    #[cfg(target_arch = "x86_64")]
    if !is_x86_feature_detected!("sse4.1") {
        return None;
    }
    let target = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
    (target.pointer_type() == types::I64).then_some(target)
});

/// Generated functions, which are freed with it.
pub struct Code {
    module: ManuallyDrop<JITModule>,
    /// The address of the function among them that calls go aside through.
    aside: usize,
}

impl Code {
    pub fn new() -> Result<Self, JitError> {
        let builder =
            JITBuilder::with_isa(TARGET.clone().ok_or(JitError::Processor)?, default_libcall_names());
        let mut code = Self { module: ManuallyDrop::new(JITModule::new(builder)), aside: 0 };
        let aside = code.define_as(Calls::aside_signature(), |emitter| emitter.write_aside())?;
        code.aside = code.addresses(&[aside])?[0] as usize;
        Ok(code)
    }

    fn signature(&self) -> Signature {
        let mut signature = self.module.make_signature();
        signature.params = vec![AbiParam::new(types::I64); 2];
        if cfg!(target_arch = "x86_64") {
            signature.call_conv = CallConv::SystemV;
        }
        signature
    }

    /// Adds an [`Entry`]. `write` ends every block that it makes, and returns where it should.
    pub fn define(&mut self, write: impl FnOnce(&mut Emitter<'_>)) -> Result<Defined, JitError> {
        self.define_as(self.signature(), write)
    }

    fn define_as(
        &mut self,
        signature: Signature,
        write: impl FnOnce(&mut Emitter<'_>),
    ) -> Result<Defined, JitError> {
        let mut context = self.module.make_context();
        context.func.signature = signature;
        let id = self.module.declare_anonymous_function(&context.func.signature).map_err(Box::new)?;
        let mut scratch = FunctionBuilderContext::new();
        let builder = FunctionBuilder::new(&mut context.func, &mut scratch);
        let mut emitter =
            Emitter::new(builder, Calls::new(self.module.isa().default_call_conv(), self.aside));
        write(&mut emitter);
        emitter.builder.seal_all_blocks();
        emitter.builder.finalize(self.module.target_config());
        self.module.define_function(id, &mut context).map_err(Box::new)?;
        Ok(Defined(id, 0))
    }

    /// Adds an [`Entry`] in wide vectors, which the processor must have.
    pub fn define_wide(&mut self, wide: Wide<'_>) -> Result<Defined, JitError> {
        let function =
            wide.finish().ok().filter(|_| Width::best() == Width::Wide).ok_or(JitError::Processor)?;
        let signature = self.signature();
        let id = self.module.declare_anonymous_function(&signature).map_err(Box::new)?;
        self.module.define_function_bytes(id, 64, &function.bytes, &[]).map_err(Box::new)?;
        Ok(Defined(id, function.entry))
    }

    /// Makes the functions executable. They stay valid for as long as `self` lives.
    pub fn finish(&mut self, functions: &[Defined]) -> Result<Vec<Entry>, JitError> {
        // SAFETY: `define` and `define_wide` give a function the signature and the convention of an `Entry`.
        let entry = |address| unsafe { std::mem::transmute::<*const u8, Entry>(address) };
        Ok(self.addresses(functions)?.into_iter().map(entry).collect())
    }

    fn addresses(&mut self, functions: &[Defined]) -> Result<Vec<*const u8>, JitError> {
        self.module.finalize_definitions().map_err(Box::new)?;
        let address =
            |&Defined(id, entry): &Defined| self.module.get_finalized_function(id).wrapping_add(entry);
        Ok(functions.iter().map(address).collect())
    }
}

impl Drop for Code {
    fn drop(&mut self) {
        // SAFETY: the module is not used again. Its entries are kept only beside their `Code`, and are
        // called only through a borrow of that owner, so none is running or will run.
        unsafe { ManuallyDrop::take(&mut self.module).free_memory() }
    }
}
