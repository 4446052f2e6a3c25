//! A builder method for each setting of reading and computing, so that a call shows only what matters to it.

use super::{InputFormat, ReadOptions};
use crate::checkpoint::Checkpoint;
use crate::field::Field;
use crate::options::{
    BasisMethod, DecompositionMethod, FactorMethod, GaloisMethod, Options, RadicalMethod, RootsMethod,
};
use crate::poly::Order;

impl Options {
    /// Sets [`seed`](field@Self::seed).
    #[must_use]
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Sets [`certify`](field@Self::certify).
    #[must_use]
    pub fn certify(self, certify: bool) -> Self {
        Self { certify, ..self }
    }

    /// Sets [`checkpoint`](field@Self::checkpoint).
    #[must_use]
    pub fn checkpoint(self, checkpoint: Checkpoint) -> Self {
        Self { checkpoint: Some(checkpoint), ..self }
    }

    /// Sets [`basis_method`](field@Self::basis_method).
    #[must_use]
    pub fn basis_method(self, basis_method: BasisMethod) -> Self {
        Self { basis_method, ..self }
    }

    /// Sets [`roots_method`](field@Self::roots_method).
    #[must_use]
    pub fn roots_method(self, roots_method: RootsMethod) -> Self {
        Self { roots_method, ..self }
    }

    /// Sets [`digits`](field@Self::digits).
    #[must_use]
    pub fn digits(self, digits: u32) -> Self {
        Self { digits, ..self }
    }

    /// Sets [`real_only`](field@Self::real_only).
    #[must_use]
    pub fn real_only(self, real_only: bool) -> Self {
        Self { real_only, ..self }
    }

    /// Sets [`positive`](field@Self::positive).
    #[must_use]
    pub fn positive(self, positive: bool) -> Self {
        Self { positive, ..self }
    }

    /// Sets [`isolated`](field@Self::isolated).
    #[must_use]
    pub fn isolated(self, isolated: bool) -> Self {
        Self { isolated, ..self }
    }

    /// Sets [`exact`](field@Self::exact).
    #[must_use]
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Sets [`in_field`](field@Self::in_field).
    #[must_use]
    pub fn in_field(self, in_field: bool) -> Self {
        Self { in_field, ..self }
    }

    /// Sets [`embedding`](field@Self::embedding).
    #[must_use]
    pub fn embedding(self, embedding: usize) -> Self {
        Self { embedding: Some(embedding), ..self }
    }

    /// Sets [`factor_method`](field@Self::factor_method).
    #[must_use]
    pub fn factor_method(self, factor_method: FactorMethod) -> Self {
        Self { factor_method, ..self }
    }

    /// Sets [`cofactors`](field@Self::cofactors).
    #[must_use]
    pub fn cofactors(self, cofactors: bool) -> Self {
        Self { cofactors, ..self }
    }

    /// Sets [`radical_method`](field@Self::radical_method).
    #[must_use]
    pub fn radical_method(self, radical_method: RadicalMethod) -> Self {
        Self { radical_method, ..self }
    }

    /// Sets [`decomposition_method`](field@Self::decomposition_method).
    #[must_use]
    pub fn decomposition_method(self, decomposition_method: DecompositionMethod) -> Self {
        Self { decomposition_method, ..self }
    }

    /// Sets [`local`](field@Self::local).
    #[must_use]
    pub fn local(self, local: bool) -> Self {
        Self { local, ..self }
    }

    /// Sets [`minimal`](field@Self::minimal).
    #[must_use]
    pub fn minimal(self, minimal: bool) -> Self {
        Self { minimal, ..self }
    }

    /// Sets [`galois_method`](field@Self::galois_method).
    #[must_use]
    pub fn galois_method(self, galois_method: GaloisMethod) -> Self {
        Self { galois_method, ..self }
    }

    /// Sets [`splitting_field`](field@Self::splitting_field).
    #[must_use]
    pub fn splitting_field(self, splitting_field: bool) -> Self {
        Self { splitting_field, ..self }
    }
}

impl ReadOptions {
    /// Sets [`format`](field@Self::format).
    #[must_use]
    pub fn format(self, format: InputFormat) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Sets [`variables`](field@Self::variables).
    #[must_use]
    pub fn variables(self, variables: impl Into<String>) -> Self {
        Self { variables: Some(variables.into()), ..self }
    }

    /// Sets [`parameters`](field@Self::parameters).
    #[must_use]
    pub fn parameters(self, parameters: impl Into<String>) -> Self {
        Self { parameters: Some(parameters.into()), ..self }
    }

    /// Sets [`at`](field@Self::at).
    #[must_use]
    pub fn at(self, values: impl Into<String>) -> Self {
        Self { at: Some(values.into()), ..self }
    }

    /// Sets [`field`](field@Self::field).
    #[must_use]
    pub fn field(self, field: Field) -> Self {
        Self { field: Some(field), ..self }
    }

    /// Sets [`order`](field@Self::order).
    #[must_use]
    pub fn order(self, order: Order) -> Self {
        Self { order: Some(order), ..self }
    }

    /// Sets [`default_field`](field@Self::default_field).
    #[must_use]
    pub fn default_field(self, default_field: Field) -> Self {
        Self { default_field: Some(default_field), ..self }
    }
}
