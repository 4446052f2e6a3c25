//! Records the answer to a task, and interpolates it and its conditions.

use rug::Integer;

use super::lifting::Functions;
use super::program::Program;
use super::recorder::{Recorder, Tape};
use super::zippel::Group;
use crate::context::Context;
use crate::error::Result;
use crate::factor::first_irreducible;
use crate::field::{Arithmetic, Field, Generator, Zp};
use crate::groebner::FiniteField;
use crate::groebner::hilbert::dimension_and_degree;
use crate::ideal::failed_check;
use crate::linalg::{AnyPacked, with_packed};
use crate::modular::Primes;
use crate::parametric::algebra::f4::{self, Rows};
use crate::parametric::algebra::{Answer, Question, Recording, Value, converted, require_finite};
use crate::parametric::conditions::Conditions;
use crate::parametric::task::{Cleared, Task};
use crate::poly::{Polynomial, TermOrder, degree};
use crate::tuning::{MIXED_OVER_SINGLE, MIXED_PRODUCTS, SAMPLING_BITS, SAMPLING_EXTENSION_BITS};

/// Where the points come from.
pub enum Sampler {
    /// Random primes, for Q.
    Primes,
    Word(Zp),
    /// A large prime field, or an extension of a small one.
    Packed(Box<AnyPacked>),
}

impl Sampler {
    /// `None` for a field with a generator, and for a prime that is too large for the kernels.
    pub fn of(field: &Field, context: Context<'_>) -> Result<Option<Self>> {
        Ok(match field.small_prime() {
            _ if field.generator().is_some() => None,
            _ if !field.is_finite() => Some(Self::Primes),
            None => AnyPacked::of(field).map(Box::new).map(Self::Packed),
            Some(zp) if zp.p >> SAMPLING_BITS > 0 => Some(Self::Word(zp)),
            Some(zp) => {
                let random = &mut context.salted("modulus").random();
                let monic = || (0..zp.draws_for(SAMPLING_EXTENSION_BITS)).map(|_| zp.draw(random)).chain([1]).collect();
                let modulus = first_irreducible(&zp, std::iter::repeat_with(monic), context)?;
                let generator = Generator::new("w", &modulus.into_iter().map(Into::into).collect::<Vec<_>>());
                AnyPacked::of(&field.extended(generator)).map(Box::new).map(Self::Packed)
            }
        })
    }

    fn interpolate(&self, functions: &Functions<'_>, context: Context<'_>) -> Result<Vec<Vec<Polynomial>>> {
        match self {
            Self::Primes => functions.over_rationals(context),
            Self::Word(zp) => functions.over_prime_field(zp, context),
            Self::Packed(any) => with_packed!(&**any, |field| functions.over_prime_field(field, context)),
        }
    }

    /// The recording at a random point, over Q modulo a random prime that divides no denominator.
    fn record(&self, task: &Task<'_>, certifies: bool, context: Context<'_>) -> Result<(Tape, Recorded)> {
        fn in_field<F: FiniteField>(
            field: &F,
            task: &Task<'_>,
            certifies: bool,
            context: Context<'_>,
        ) -> Result<(Tape, Recorded)> {
            let mut recorder = Recorder::new(field, task.family.ring.variables.len(), context);
            let recorded = Recorded::of(task, certifies, &mut recorder)?;
            Ok((recorder.tape, recorded))
        }
        match self {
            Self::Primes => {
                let operands = if let Question::Remainders(polynomials) = task.question { polynomials } else { &[] };
                let polynomials = || task.family.equations.generators.iter().chain(operands);
                let keeps_terms = |zp: &Zp| polynomials().all(|f| f.residues(zp).is_some());
                let zp = Primes::new(context.salted("prime").random()).find(keeps_terms).ok_or_else(failed_check)?;
                in_field(&zp, task, certifies, context)
            }
            Self::Word(zp) => in_field(zp, task, certifies, context),
            Self::Packed(any) => with_packed!(&**any, |field| in_field(field, task, certifies, context)),
        }
    }
}

#[derive(PartialEq)]
struct Recorded {
    answer: Answer,
    /// A witness of each list, and of each group of poles.
    of_lists: Vec<Value>,
    of_poles: Vec<Value>,
    /// Apart from the poles of the answer, it can fail only at the common poles of these.
    certificates: Vec<Value>,
}

impl Recorded {
    fn of(task: &Task<'_>, certifies: bool, recorder: &mut dyn Recording) -> Result<Self> {
        let family = task.family;
        let equations = &family.equations.generators;
        let equations = equations.iter().map(|f| family.terms(f, recorder)).collect::<Result<Vec<_>>>()?;
        if equations.iter().any(Vec::is_empty) {
            return Err(failed_check());
        }
        let basis = |rows: Rows<'_>, recorder: &mut dyn Recording| {
            f4::basis(&equations, family.unknowns, &TermOrder::Grevlex, rows, recorder)
        };
        let mut graded = basis(Rows::Single, recorder)?;
        let single_products = recorder.products();
        if task.is_finite {
            require_finite(&graded)?;
        }
        let answer = if task.term_order == TermOrder::Grevlex {
            task.question.answer(family, &mut graded, recorder)?
        } else {
            let mut target = converted(&mut graded, &task.term_order, recorder)?;
            let mut answer = task.question.answer(family, &mut target, recorder)?;
            if certifies {
                // The certificate is one for the basis in grevlex, which must then hold as well.
                answer.require_defined(&graded.basis());
            }
            answer
        };

        // With one parameter, the answer fails on a hypersurface. So it does if Bézout's bound is reached: the
        // count then holds exactly where the resultant of the top forms is not zero. That hypersurface is among the
        // poles of every certificate, so two random ones show it without the poles that a choice of rows adds.
        let degrees = equations.iter().map(|f| f.iter().map(|term| degree(&term.0)).max().unwrap_or(0));
        let bezout: Integer = degrees.map(Integer::from).product();
        let reaches_bound =
            equations.len() == family.unknowns && dimension_and_degree(family.unknowns, &graded.leads()) == (0, bezout);
        let certificates = if !certifies {
            Vec::new()
        } else if reaches_bound || family.ring.variables.len() == 1 {
            let allowance = MIXED_PRODUCTS.max(MIXED_OVER_SINGLE * single_products);
            let ranks = &graded.ranks;
            let mut certificate = |is_reversed| {
                let rows = Rows::Mixed { most_products: recorder.products() + allowance, is_reversed, ranks };
                f4::certificate(&basis(rows, recorder)?, recorder)
            };
            vec![certificate(false)?, certificate(true)?]
        } else {
            vec![f4::certificate(&graded, recorder)?]
        };
        let values = answer.lists.iter().map(|list| list.iter().map(|term| term.1).collect::<Vec<_>>());
        let of_lists = values.map(|values| recorder.witness(&values)).collect::<Result<_>>()?;
        let of_poles = answer.poles.iter().map(|values| recorder.witness(values)).collect::<Result<_>>()?;
        Ok(Self { answer, of_lists, of_poles, certificates })
    }
}

/// The answer and its lists. If `certifies`, the conditions also say where the basis is that of the equations.
pub fn solve(
    task: &Task<'_>,
    sampler: &Sampler,
    certifies: bool,
    conditions: &mut Conditions,
    context: Context<'_>,
) -> Result<(Answer, Vec<Cleared>)> {
    /// Two recordings differ only if a value vanishes by chance.
    const MOST_ATTEMPTS: usize = 16;
    context.phase("recording F4");
    let attempt = |attempt: usize| {
        let record = |salt: usize| sampler.record(task, certifies, context.salted((attempt, salt)));
        match rayon::join(|| record(0), || record(1)) {
            (Ok(first), Ok(second)) => (first == second).then_some(Ok(first)),
            (Err(first), Err(second)) => (first == second).then_some(Err(first)),
            _ => None,
        }
    };
    let (tape, recorded) = (0..MOST_ATTEMPTS).find_map(attempt).unwrap_or_else(|| Err(failed_check()))?;
    let ring = &task.family.ring;
    let lists = &recorded.answer.lists;
    context.explain(format_args!("interpolation, from a tape of {} products", tape.pairs.len()));

    let with_witness = lists.iter().zip(&recorded.of_lists);
    let outputs =
        with_witness.flat_map(|(list, &witness)| std::iter::once(witness).chain(list.iter().map(|term| term.1)));
    let functions = Functions {
        program: Program::new(&tape, &outputs.collect::<Vec<_>>()),
        groups: lists.iter().map(|list| Group { witnesses: 1, numerators: list.len() }).collect(),
        ring,
        known: &[],
    };
    let found = if lists.is_empty() { Vec::new() } else { sampler.interpolate(&functions, context)? };
    let cleared: Vec<Cleared> =
        found.into_iter().map(|mut all| Cleared { denominator: all.remove(0), numerators: all }).collect();
    context.phase("conditions");
    conditions.add_all(cleared.iter().map(|list| &list.denominator), context)?;

    let each_pole = recorded.of_poles.iter().map(std::slice::from_ref);
    for witnesses in each_pole.chain([&recorded.certificates[..]]).filter(|witnesses| !witnesses.is_empty()) {
        let groups = vec![Group { witnesses: witnesses.len(), numerators: 0 }];
        let functions = Functions { program: Program::new(&tape, witnesses), groups, ring, known: conditions.list() };
        let found = sampler.interpolate(&functions, context.salted(witnesses[0].0).nested())?;
        conditions.add(&found[0][0], context)?;
    }
    Ok((recorded.answer, cleared))
}
