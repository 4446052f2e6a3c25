//! A problem as the parser gives it: a program in which some variables stand for functions of earlier sums.

use crate::poly::conditions::Inequality;
use crate::program::{Base, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Reciprocal,
    /// The principal root with this index.
    Root(u32),
    /// The real root with this odd index.
    RealRoot(u32),
    /// A root in a notation that is real for some people and principal for others.
    RadicalSign(u32),
    Absolute,
    Sine,
    Cosine,
    /// The number itself, inside a sine or a cosine. Its argument is an empty sum.
    Pi,
}

#[derive(Clone, Copy, Debug)]
pub struct Operation {
    pub function: Function,
    /// The index of a sum. It comes before every sum that uses the operation, and never decreases along the list.
    pub argument: u32,
    /// The place in the input, in bytes.
    pub offset: usize,
}

impl Operation {
    /// Operation k is the variable with this index plus k, far above those of the true variables.
    pub const FIRST_VARIABLE: u32 = 1 << 24;

    /// The index of the operation that a base stands for.
    pub fn index_of(base: Base) -> Option<usize> {
        let Base::Variable(index) = base else { return None };
        index.checked_sub(Self::FIRST_VARIABLE).map(|index| index as usize)
    }

    pub fn is_trigonometric(&self) -> bool {
        matches!(self.function, Function::Sine | Function::Cosine)
    }
}

/// Equations, inequations and inequalities are indices of sums. Any generator follows the variables.
#[derive(Default)]
pub struct Written {
    pub program: Program,
    pub operations: Vec<Operation>,
    pub equations: Vec<u32>,
    pub nonzero: Vec<u32>,
    pub inequalities: Vec<Inequality<u32>>,
    pub has_decimals: bool,
}

impl Written {
    /// For each sum, whether its value is needed as a number, and not just as an angle.
    pub(super) fn needed_sums(&self) -> Vec<bool> {
        let arguments = self.operations.iter().filter(|operation| !operation.is_trigonometric());
        let sides = self.inequalities.iter().map(|inequality| inequality.positive);
        let statements = self.equations.iter().chain(&self.nonzero).copied().chain(sides);
        self.program.reachable(statements.chain(arguments.map(|operation| operation.argument)))
    }
}
