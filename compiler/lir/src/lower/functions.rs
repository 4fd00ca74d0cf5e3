//! How a function starts and ends (S12.3).
//!
//! A caller that knows its callee fills in defaults by calling `f.#defaultN`, and proves what it can about declared
//! types. Any other caller goes through `f.#entry`, which does both at run time. A function without defaults and without
//! deep types needs neither.

use lambdac_hir::{Effect, Expr, FunctionId, FunctionKind, LocalId, Parameter, Passing, Statement};
use lambdac_runtime::value::Kinds;

use super::Origin;
use super::contracts::{Evidence, Obligation};
use super::control::Destination;
use super::emitter::Emitter;
use super::item::{ItemLowering, Target, helper_id};
use crate::{Callee, FunctionRole, ItemId, Op, Register, Registers, Signature, Site, Terminator, Written};

/// A parameter whose final value goes back to the caller.
#[derive(Clone, Copy)]
pub(super) struct WrittenParameter {
    pub local: LocalId,
    /// Present if the body assigns this plain parameter, which cuts its tie to the caller.
    pub tie: Option<Tie>,
}

#[derive(Clone, Copy)]
pub(super) struct Tie {
    holds: Register,
    /// The value when the tie was cut.
    last_value: Register,
}

impl ItemLowering<'_> {
    pub fn lower_function(&self, id: FunctionId) {
        let (function, target) = (&self.body[id], self.local_target(id));
        let mut emitter = Emitter::new(self, id, target.id.clone(), self.signature(id));
        emitter.receive_arguments();
        let boundary = || function.name.as_ref().map_or("the result".into(), |name| format!("the result of `{name}`"));
        emitter.returns = function.returns.map(|declared| emitter.obligation(declared, boundary()));
        emitter.function_body();
        emitter.finish();

        for position in (0..function.parameters.len()).filter(|&at| function.parameters[at].default.is_some()) {
            self.lower_default(id, position);
        }
        if self.entry_of(&target) != target.id {
            self.lower_checked_entry(id, &target);
        }
    }

    /// Where a call enters that has proven nothing.
    pub fn entry_of(&self, target: &Target<'_>) -> ItemId {
        let mut parameters = target.callable.parameters.iter();
        let needs_one = parameters.any(|formal| {
            formal.has_default || formal.declared.as_ref().is_some_and(|declared| self.aliases.is_deep(declared))
        });
        if needs_one { helper_id(&target.id, "entry") } else { target.id.clone() }
    }

    fn signature(&self, id: FunctionId) -> Signature {
        let function = &self.body[id];
        let parameters = &function.parameters;
        let returned = (0..parameters.len()).filter(|&position| self.is_returned(parameters[position].passing));
        Signature {
            name: function.name.clone(),
            role: if function.effect == Effect::Pn { FunctionRole::Procedure } else { FunctionRole::Function },
            capture_count: function.captures.len() as u32,
            parameter_count: parameters.len() as u8 + u8::from(function.rest.is_some()),
            required_count: parameters
                .iter()
                .rposition(|parameter| !parameter.is_optional)
                .map_or(0, |at| at as u8 + 1),
            is_variadic: function.rest.is_some(),
            written_parameters: returned.map(|position| 1 << position).sum(),
        }
    }

    /// Takes the captures and the parameters before this one.
    fn lower_default(&self, id: FunctionId, position: usize) {
        let Signature { capture_count, role, .. } = self.signature(id);
        let count = position as u8;
        let signature =
            Signature { capture_count, role, parameter_count: count, required_count: count, ..Signature::default() };
        let mut emitter = Emitter::new(self, id, default_id(&self.function_ids[id], position), signature);
        emitter.bind_inputs();
        let parameter = &self.body[id].parameters[position];
        let obligation = emitter.parameter_obligation(parameter);
        let value = emitter.admitted(parameter.default.expect("only defaults get a helper"), obligation.as_ref());
        emitter.exit(value);
        emitter.finish();
    }

    fn lower_checked_entry(&self, id: FunctionId, target: &Target<'_>) {
        let mut emitter = Emitter::new(self, id, self.entry_of(target), self.signature(id));
        let mut arguments = emitter.bind_inputs();
        for (position, parameter) in self.body[id].parameters.iter().enumerate() {
            let (earlier, own) = arguments.split_at_mut(target.captures.len() + position);
            let given = own[0];
            if parameter.default.is_some() {
                let is_absent = emitter.is(Kinds::NULL, given);
                let default = Op::Call(default_id(&target.id, position));
                own[0] = emitter.choose(is_absent, |emitter| emitter.emit(default, earlier), |_| given);
            }
            let obligation = emitter.parameter_obligation(parameter);
            if let Some(obligation) = obligation.filter(|obligation| self.aliases.is_deep(&obligation.declared)) {
                emitter.at_origin(Origin::Local(parameter.local));
                own[0] = emitter.admit(own[0], &obligation, Evidence::None);
            }
        }
        let written = (0..emitter.written.len() as u32).map(Written::Forwarded).collect();
        let (callee, site) = (Callee::Direct(target.id.clone()), Site::default());
        emitter.builder.terminate(Terminator::TailCall { callee, arguments: arguments.into(), written, site });
        emitter.finish();
    }
}

pub(super) fn default_id(function: &ItemId, position: usize) -> ItemId {
    helper_id(function, format_args!("default{position}"))
}

impl Emitter<'_> {
    /// Binds the captures and as many parameters as there are inputs, and returns the inputs.
    fn bind_inputs(&mut self) -> Vec<Register> {
        let (function, inputs) = (&self.body[self.function], self.builder.inputs().to_vec());
        let (captured, arguments) = inputs.split_at(function.captures.len());
        for (&local, &value) in function.captures.iter().zip(captured) {
            let variable = self.variable(local);
            self.builder.assign(variable, value);
        }
        let locals = function.parameters.iter().map(|parameter| parameter.local).chain(function.rest);
        locals.zip(arguments).for_each(|(local, &value)| self.bind(local, value));

        let returned = self.builder.signature().written_parameters;
        for (_, parameter) in function.parameters.iter().enumerate().filter(|(at, _)| returned >> at & 1 == 1) {
            let can_be_cut =
                parameter.passing != Passing::Var && !self.item.usage[parameter.local].assignments.is_empty();
            let tie = can_be_cut.then(|| Tie { holds: self.bool(true), last_value: self.null() });
            self.written.push(WrittenParameter { local: parameter.local, tie });
        }
        inputs
    }

    /// An error argument is the call's result unless the parameter's type admits it (S11.4.3).
    fn receive_arguments(&mut self) {
        self.bind_inputs();
        let function = &self.body[self.function];
        let skipped = usize::from(matches!(function.kind, FunctionKind::Method | FunctionKind::Predicate));
        for parameter in function.parameters.iter().skip(skipped) {
            self.at_origin(Origin::Local(parameter.local));
            let value = self.read_local(parameter.local);
            if let Some(obligation) = self.parameter_obligation(parameter) {
                let admitted = self.admit(value, &obligation, Evidence::Validated);
                self.write_local(parameter.local, admitted);
            } else {
                let is_error = self.is(Kinds::ERROR, value);
                self.when(is_error, |emitter| emitter.exit(value));
            }
        }
    }

    fn parameter_obligation(&self, parameter: &Parameter) -> Option<Obligation> {
        let mut obligation = self.obligation_of_local(parameter.local)?;
        obligation.boundary.insert_str(0, "parameter ");
        Some(obligation)
    }

    /// A body that is one assignment to a name, as in `pn increment() { count = count + 1 }`, has the assigned value.
    fn function_body(&mut self) {
        let function = &self.body[self.function];
        if let Expr::Block(statements) = &self.body[function.body]
            && let [Statement::Expr(only)] = statements[..]
            && let Expr::Assign { target, value } = self.body[only]
            && let Some(place) = self.body.place(target)
            && place.steps.len() == usize::from(self.is_receiver(place.root))
        {
            let assigned = self.assign(target, value);
            return self.give(assigned, Destination::Return);
        }
        self.deliver(function.body, Destination::Return);
    }

    fn is_receiver(&self, local: LocalId) -> bool {
        let function = &self.body[self.function];
        function.kind == FunctionKind::Method && function.parameters[0].local == local
    }

    /// To be called before a local is assigned as a whole.
    pub fn cut_tie(&mut self, local: LocalId) {
        let Some(tie) = self.written.iter().find(|written| written.local == local).and_then(|written| written.tie)
        else {
            return;
        };
        self.when(tie.holds, |emitter| {
            let (value, cut) = (emitter.read_local(local), emitter.bool(false));
            emitter.builder.assign(tie.last_value, value);
            emitter.builder.assign(tie.holds, cut);
        });
    }

    pub fn final_value(&mut self, parameter: WrittenParameter) -> Register {
        let read = |emitter: &mut Self| emitter.read_local(parameter.local);
        match parameter.tie {
            Some(tie) => self.choose(tie.holds, read, |_| tie.last_value),
            None => read(self),
        }
    }

    /// Returns the value as it is.
    pub fn exit(&mut self, value: Register) {
        self.leave_task_scopes(0, value);
        let written: Registers = self.written.clone().into_iter().map(|written| self.final_value(written)).collect();
        self.builder.terminate(Terminator::Return { value, written });
    }

    /// Closes the task scopes above `depth` on the way out of them.
    pub fn leave_task_scopes(&mut self, depth: usize, value: Register) {
        for _ in depth..self.task_scopes {
            self.operation("task_scope_exit", &[value]);
        }
    }
}
