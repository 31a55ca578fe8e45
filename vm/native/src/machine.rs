//! Runs Cranelift, and owns the executable memory. No page is ever writable and executable at once.

use crate::Runtime;
use crate::control::{self, signature};
use crate::frame::Source;
use cranelift_codegen::Context;
use cranelift_codegen::ir::Signature;
use cranelift_codegen::isa::{CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_jit::{JITBuilder, JITModule};
use cranelift_module::Module;

const RETURN_AND_FRAME_POINTER: usize = 16;

/// One function. Its memory is freed with it.
pub struct MachineCode {
    module: Option<JITModule>,
    pub address: u64,
    pub bytes: usize,
    /// How much of the machine's stack a call of it takes.
    pub frame_bytes: usize,
    pub listing: Option<String>,
}

impl Drop for MachineCode {
    #[allow(unsafe_code)]
    fn drop(&mut self) {
        if let Some(module) = self.module.take() {
            // SAFETY: only the address points into the memory, and whoever calls that has to keep this alive.
            unsafe { module.free_memory() };
        }
    }
}

pub struct Compiler {
    backend: Backend,
    runtime: Runtime,
    poll: MachineCode,
}

struct Backend {
    isa: OwnedTargetIsa,
    context: Context,
    builder_context: FunctionBuilderContext,
}

impl Compiler {
    /// `None` where this processor has no back end, or the system refuses executable memory.
    pub fn new(runtime: Runtime) -> Option<Compiler> {
        let mut flags = settings::builder();
        let chosen = [
            // The IR has been optimized. Cranelift's own passes would sink hoisted work back into loops.
            ("opt_level", "none"),
            // A checked build verifies what it hands over. This would do so again after each of Cranelift's steps.
            ("enable_verifier", "false"),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ];
        chosen.into_iter().try_for_each(|(name, value)| flags.set(name, value)).ok()?;
        let isa = cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?;
        let convention = isa.default_call_conv();
        let mut backend = Backend { isa, context: Context::new(), builder_context: FunctionBuilderContext::new() };
        let poll = backend.compile(signature(CallConv::PreserveAll, 0, 0), false, |builder| {
            control::build_poll(builder, convention, &runtime);
        })?;
        Some(Compiler { backend, runtime, poll })
    }

    /// `None` if the function is beyond Cranelift's limits, or there is no memory for it.
    pub fn compile(&mut self, source: Source, lists: bool) -> Option<MachineCode> {
        let signature = signature(self.backend.isa.default_call_conv(), 2 + control::words_in_registers(&source), 2);
        self.backend
            .compile(signature, lists, |builder| control::translate(builder, source, &self.runtime, self.poll.address))
    }
}

impl Backend {
    fn compile(
        &mut self,
        signature: Signature,
        lists: bool,
        build: impl FnOnce(&mut FunctionBuilder),
    ) -> Option<MachineCode> {
        self.context.clear();
        self.context.set_disasm(lists);
        self.context.func.signature = signature;
        let mut builder = FunctionBuilder::new(&mut self.context.func, &mut self.builder_context);
        build(&mut builder);
        builder.finalize(self.isa.frontend_config());
        if cfg!(debug_assertions)
            && let Err(faults) = cranelift_codegen::verify_function(&self.context.func, &*self.isa)
        {
            panic!("{faults}\n{}", self.context.func);
        }

        let module = JITModule::new(JITBuilder::with_isa(self.isa.clone(), cranelift_module::default_libcall_names()));
        let mut code = MachineCode { module: Some(module), address: 0, bytes: 0, frame_bytes: 0, listing: None };
        let module = code.module.as_mut()?;
        let id = module.declare_anonymous_function(&self.context.func.signature).ok()?;
        module.define_function(id, &mut self.context).ok()?;
        module.finalize_definitions().ok()?;
        let compiled = self.context.take_compiled_code()?;
        code.address = module.get_finalized_function(id) as u64;
        code.bytes = compiled.code_buffer().len();
        code.frame_bytes = compiled.buffer.frame_layout()?.frame_to_fp_offset as usize + RETURN_AND_FRAME_POINTER;
        code.listing = compiled.vcode;
        Some(code)
    }
}
