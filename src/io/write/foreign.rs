//! Systems as input for other programs.

use std::io::{self, Write};

use super::polynomial::{Frame, Notation, Printer};
use super::renaming::{self, is_gaussian, radical, renamed};
use super::{Format, Report, families, latex_names, phcpack};
use crate::poly::{Criterion, Polynomial, System, TermOrder, unused_name as unused};

/// The highest degree that every ring of Singular holds unless it is declared with a bound.
const SINGULAR_DEFAULT_DEGREE: u64 = 32767;

/// SymPy's class for a simple extension divides as in the ring of polynomials, and `groebner` refuses it.
const PYTHON_FIELD_DIVISION: &str = "\
# These let sympy.groebner divide in the field.
domain.has_assoc_Field = True
domain.get_field = lambda: domain
domain.exquo = lambda f, g: f / g";

/// The system must have passed [`super::limits::check`].
pub fn write(out: &mut dyn Write, report: Report<'_>, format: Format, label: Option<&str>) -> io::Result<()> {
    let system = report.system();
    let names = renamed(system, format);
    let renamings = renaming::remarks(system, &names, format);
    let (comment, notation) = match format {
        Format::Msolve => (None, Notation::Compact),
        Format::Phcpack => (None, Notation::Plain),
        Format::Singular => (Some("//"), Notation::Plain),
        Format::Macaulay2 => (Some("--"), Notation::Plain),
        Format::Sympy => (Some("#"), Notation::Python),
        Format::Latex => (Some("%"), Notation::Latex),
        _ => (Some("#"), Notation::Plain),
    };
    let conditions = report.parts().1;
    let validity = conditions.map(|conditions| families::validity(system, conditions, format != Format::Toml));
    if let Some(comment) = comment {
        report
            .remarks(label)
            .iter()
            .chain(&validity)
            .chain(&renamings)
            .try_for_each(|remark| writeln!(out, "{comment} {remark}"))?;
    }
    let mut writer = Writer { out, system, printer: Printer { names: &names, notation } };
    match format {
        Format::Msolve => writer.msolve(),
        Format::Phcpack => {
            phcpack::write(writer.out, system, &names)?;
            // PHCpack has no comments, but stops reading after the last equation.
            renamings.iter().try_for_each(|remark| writeln!(writer.out, "\n{remark}"))
        }
        Format::Singular => writer.singular(),
        Format::Macaulay2 => writer.macaulay2(),
        Format::Sympy => writer.sympy(),
        Format::Latex if radical(&system.field).is_some() => {
            let mut display = Vec::new();
            Writer { out: &mut display, system, printer: writer.printer }.latex()?;
            writer.out.write_all(latex_names::with_radicals(&String::from_utf8_lossy(&display)).as_bytes())
        }
        Format::Latex => writer.latex(),
        _ => writer.toml(conditions.unwrap_or_default()),
    }
}

fn joined(weights: impl Iterator<Item = i64>) -> String {
    weights.map(|weight| weight.to_string()).collect::<Vec<_>>().join(", ")
}

struct Writer<'a> {
    out: &'a mut dyn Write,
    system: &'a System,
    printer: Printer<'a>,
}

impl Writer<'_> {
    /// The equations, or `zero` if there is none, and then `end`.
    fn equations(&mut self, before: &str, between: &str, zero: &str, end: &str) -> io::Result<()> {
        self.printer.write_list(self.out, &self.system.polynomials, Frame { before, after: "", between })?;
        writeln!(self.out, "{}{end}", if self.system.polynomials.is_empty() { zero } else { "" })
    }

    /// The equations and any inequations, as the lists of TOML or Python.
    fn lists(&mut self, before: &str, after: &str) -> io::Result<()> {
        for (key, list) in [("polynomials", &self.system.polynomials), ("nonzero", &self.system.nonzero)] {
            if key == "polynomials" || !list.is_empty() {
                writeln!(self.out, "{key} = [")?;
                self.printer.write_list(self.out, list, Frame { before, after, between: "" })?;
                writeln!(self.out, "]")?;
            }
        }
        Ok(())
    }

    /// The name of a simple order, or the parts of another between brackets.
    fn order(
        &self,
        [grevlex, grlex, lex]: [&str; 3],
        [open, close]: [char; 2],
        criterion: impl Fn(&Criterion) -> String,
    ) -> String {
        match self.system.order.term_order(self.system.unknown_count()) {
            TermOrder::Grevlex => grevlex.to_owned(),
            TermOrder::Grlex => grlex.to_owned(),
            TermOrder::Lex => lex.to_owned(),
            composite => {
                let criteria = composite.criteria(self.system.unknown_count());
                format!("{open}{}{close}", criteria.iter().map(criterion).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn msolve(&mut self) -> io::Result<()> {
        writeln!(self.out, "{}\n{}", self.printer.names.join(","), self.system.field.characteristic())?;
        self.equations("", ",\n", "0", "")
    }

    fn variables(&self) -> String {
        self.printer.names[..self.system.unknown_count()].join(", ")
    }

    fn parameters(&self) -> Option<String> {
        let names = &self.printer.names[self.system.unknown_count()..self.system.variables.len()];
        (!names.is_empty()).then(|| names.join(", "))
    }

    /// The generator's name and its minimal polynomial.
    fn extension(&self) -> Option<(String, String)> {
        Some((self.printer.names.last()?.clone(), self.printer.text(&self.system.minimal_polynomial()?)))
    }

    fn singular(&mut self) -> io::Result<()> {
        let criterion = |criterion: &Criterion| match criterion {
            Criterion::Weights(weights) => format!("a({})", joined(weights.iter().copied())),
            Criterion::Block(TermOrder::Grevlex, range) => format!("dp({})", range.len()),
            Criterion::Block(TermOrder::Grlex, range) => format!("Dp({})", range.len()),
            Criterion::Block(_, range) => format!("lp({})", range.len()),
        };
        let names = self.printer.names;
        let mut order = self.order(["dp", "Dp", "lp"], ['(', ')'], criterion);
        let degree = self.system.polynomials.iter().map(Polynomial::degree).max().unwrap_or(0);
        if degree > SINGULAR_DEFAULT_DEGREE {
            // The bound leaves room for a product of two of the polynomials.
            let blocks = order.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(&order);
            order = format!("({blocks}, L({}))", 2 * degree);
        }
        let p = self.system.field.characteristic();
        let base = self.parameters().map_or(p.to_string(), |names| format!("({p}, {names})"));
        let (field, modulus) = self
            .extension()
            .map_or((base, String::new()), |(name, m)| (format!("({p}, {name})"), format!("minpoly = {m};\n")));
        writeln!(
            self.out,
            "ring {} = {field}, ({}), {order};\n{modulus}ideal {} =",
            unused("R", names),
            self.variables(),
            unused("I", names)
        )?;
        self.equations("  ", ",\n", "  0", ";")
    }

    fn macaulay2(&mut self) -> io::Result<()> {
        let criterion = |criterion: &Criterion| match criterion {
            Criterion::Weights(weights) => format!("Weights => {{{}}}", joined(weights.iter().copied())),
            Criterion::Block(TermOrder::Grevlex, range) => format!("GRevLex => {}", range.len()),
            Criterion::Block(TermOrder::Grlex, range) => {
                format!("Weights => {{{}}}, Lex => {}", joined(range.clone().map(|_| 1)), range.len())
            }
            Criterion::Block(_, range) => format!("Lex => {}", range.len()),
        };
        let names = self.printer.names;
        let order = self.order(["GRevLex", "GLex", "Lex"], ['{', '}'], criterion);
        let base = if self.system.field.is_finite() {
            format!("ZZ/{}", self.system.field.characteristic())
        } else {
            "QQ".to_owned()
        };
        let base = self.parameters().map_or(base.clone(), |names| format!("(frac({base}[{names}]))"));
        let ring = unused("R", names);
        let field = self.extension().map_or(base.clone(), |(name, m)| format!("(toField({base}[{name}]/({m})))"));
        writeln!(
            self.out,
            "{ring} = {field}[{}, MonomialOrder => {order}];\n{} = ideal matrix({ring}, {{{{",
            self.variables(),
            unused("I", names)
        )?;
        self.equations("  ", ",\n", "  0", "}});")
    }

    fn sympy(&mut self) -> io::Result<()> {
        let field = &self.system.field;
        let base =
            if field.is_finite() { format!("sympy.GF({})", self.characteristic()) } else { "sympy.QQ".to_owned() };
        let base = self.parameters().map_or(base.clone(), |names| format!("{base}.frac_field({names})"));
        // A generator that is a definite complex number becomes that number. Any other stays a symbol.
        let value = match radical(field) {
            Some(expression) => Some(format!("sympy.sympify(\"{}\")", expression.replace('i', "I"))),
            None => (is_gaussian(field) && field.generator_name() == Some("i")).then(|| "sympy.I".to_owned()),
        };
        let is_symbolic = field.generator().is_some() && value.is_none();
        writeln!(
            self.out,
            "import sympy\n{}",
            if is_symbolic { "from sympy.polys.agca.extensions import FiniteExtension\n" } else { "" }
        )?;
        let symbols = if is_symbolic { self.printer.names.len() } else { self.system.variables.len() };
        self.printer.names[..symbols]
            .iter()
            .try_for_each(|name| writeln!(self.out, "{name} = sympy.Symbol(\"{name}\")"))?;
        writeln!(self.out, "variables = [{}]", self.variables())?;
        match (self.extension(), value) {
            (None, _) => writeln!(self.out, "domain = {base}"),
            (Some((name, _)), Some(value)) => {
                writeln!(self.out, "{name} = {value}\ndomain = {base}.algebraic_field({name})")
            }
            (Some((name, modulus)), None) => writeln!(
                self.out,
                "generator, modulus = {name}, {modulus}\n\
                 domain = FiniteExtension(sympy.Poly(modulus, generator, domain={base}))\n\
                 {PYTHON_FIELD_DIVISION}"
            ),
        }?;
        writeln!(self.out, "order = \"{}\"", self.system.order)?;
        self.lists("    ", ",\n")
    }

    /// The characteristic as Python reads it.
    fn characteristic(&self) -> String {
        /// Python refuses decimal literals of more than 4300 digits.
        const MOST_DECIMAL_DIGITS: usize = 4300;
        let p = self.system.field.characteristic();
        Some(p.to_string()).filter(|digits| digits.len() <= MOST_DECIMAL_DIGITS).unwrap_or_else(|| format!("{p:#x}"))
    }

    fn toml(&mut self, conditions: &[Polynomial]) -> io::Result<()> {
        let list = |texts: &[String]| texts.iter().map(|text| format!("\"{text}\"")).collect::<Vec<_>>().join(", ");
        writeln!(self.out, "variables = [{}]", list(self.system.variables()))?;
        if self.system.parameter_count > 0 {
            writeln!(self.out, "parameters = [{}]", list(self.system.parameters()))?;
        }
        writeln!(self.out, "field = \"{}\"\norder = \"{}\"", self.system.field, self.system.order)?;
        if !conditions.is_empty() {
            writeln!(self.out, "conditions = [{}]", list(&families::in_parameters(self.system, conditions)))?;
        }
        self.lists("  \"", "\",\n")
    }

    fn latex(&mut self) -> io::Result<()> {
        let System { polynomials, nonzero, field, .. } = self.system;
        let modulus = if field.is_finite() { format!(" \\pmod{{{}}}", field.characteristic()) } else { String::new() };
        writeln!(self.out, "\\begin{{align*}}")?;
        self.printer.write_list(
            self.out,
            polynomials,
            Frame { before: "  ", after: &format!(" &= 0{modulus}"), between: " \\\\\n" },
        )?;
        let joint = match (polynomials.is_empty(), nonzero.is_empty()) {
            (true, true) => "  0 &= 0",
            (false, false) => " \\\\\n",
            _ => "",
        };
        self.out.write_all(joint.as_bytes())?;
        self.printer.write_list(
            self.out,
            nonzero,
            Frame { before: "  ", after: &format!(" &\\neq 0{modulus}"), between: " \\\\\n" },
        )?;
        self.extension()
            .filter(|_| radical(field).is_none())
            .iter()
            .try_for_each(|(_, m)| write!(self.out, " \\\\\n  \\text{{where }} {m} &= 0{modulus}"))?;
        writeln!(self.out, "\n\\end{{align*}}")
    }
}
