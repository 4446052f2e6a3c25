//! Systems as input for other programs.

use std::io::{self, Write};

use super::polynomial::{Frame, Notation, Printer};
use super::renaming::renamed;
use super::{Format, Report};
use crate::error::{Error, Result};
use crate::poly::{Criterion, Order, System, TermOrder, unused_name as unused};

pub fn check(system: &System, format: Format) -> Result<()> {
    let refusal = match format {
        Format::Sympy if matches!(system.order, Order::Composite(_)) => {
            "this format has no blocks or weights; choose another `ReadOptions::order`"
        }
        Format::Toml | Format::Sympy | Format::Latex => return Ok(()),
        _ if !system.nonzero.is_empty() => {
            "this format has no inequations; `groebner_basis()` gives equations that take them into account"
        }
        _ if system.variables.is_empty() => "this format needs a variable; declare one with `ReadOptions::variables`",
        Format::Msolve | Format::Phcpack if system.field.generator().is_some() => {
            "this format has no extension fields; use singular, macaulay2 or sympy"
        }
        Format::Msolve | Format::Singular if system.field.is_finite() && system.field.small_prime().is_none() => {
            "this format has prime fields below 2^31 only"
        }
        Format::Phcpack if system.field.is_finite() => {
            "PHCpack works over the complex numbers only, not in a prime field"
        }
        _ => return Ok(()),
    };
    Err(Error::not_applicable(refusal))
}

pub fn write(out: &mut dyn Write, report: Report<'_>, format: Format, label: Option<&str>) -> io::Result<()> {
    let system = report.system();
    let names = if format == Format::Toml { system.names() } else { renamed(&system.names(), format) };
    let (comment, notation) = match format {
        Format::Msolve => (None, Notation::Compact),
        Format::Phcpack => (None, Notation::Plain),
        Format::Singular => (Some("//"), Notation::Plain),
        Format::Macaulay2 => (Some("--"), Notation::Plain),
        Format::Sympy => (Some("#"), Notation::Python),
        Format::Latex => (Some("%"), Notation::Latex),
        _ => (Some("#"), Notation::Plain),
    };
    if let Some(comment) = comment {
        let original = system.names();
        let changed = original.iter().zip(&names).filter(|(old, new)| old != new && format != Format::Latex);
        let renamings = changed.map(|(old, new)| format!("{new} stands for {old}"));
        report
            .remarks(label)
            .into_iter()
            .chain(renamings)
            .try_for_each(|remark| writeln!(out, "{comment} {remark}"))?;
    }
    let mut writer = Writer { out, system, printer: Printer { names: &names, notation } };
    match format {
        Format::Msolve => writer.msolve(),
        Format::Phcpack => writer.phcpack(),
        Format::Singular => writer.singular(),
        Format::Macaulay2 => writer.macaulay2(),
        Format::Sympy => writer.sympy(),
        Format::Latex => writer.latex(),
        _ => writer.toml(),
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
        match self.system.order.term_order(self.system.variables.len()) {
            TermOrder::Grevlex => grevlex.to_owned(),
            TermOrder::Grlex => grlex.to_owned(),
            TermOrder::Lex => lex.to_owned(),
            TermOrder::Composite(criteria) => {
                format!("{open}{}{close}", criteria.iter().map(criterion).collect::<Vec<_>>().join(", "))
            }
        }
    }

    fn msolve(&mut self) -> io::Result<()> {
        writeln!(self.out, "{}\n{}", self.printer.names.join(","), self.system.field.characteristic())?;
        self.equations("", ",\n", "0", "")
    }

    fn phcpack(&mut self) -> io::Result<()> {
        let names = self.printer.names;
        let equations = self.system.polynomials.len().max(1);
        if names.len() == equations {
            writeln!(self.out, "{equations}")
        } else {
            writeln!(self.out, "{equations} {}", names.len())
        }?;
        // PHCpack numbers variables as they appear, so terms that cancel fix their order.
        let mut seen = 0;
        let mut used = self
            .system
            .polynomials
            .iter()
            .flat_map(|f| f.exponents())
            .flat_map(|monomial| (0..names.len()).filter(move |&i| monomial[i] > 0));
        let is_in_order = used.all(|i| {
            seen += usize::from(i == seen);
            i < seen
        });
        if !is_in_order || seen < names.len() {
            let starts_with_sign = self
                .system
                .polynomials
                .first()
                .is_some_and(|f| f.terms().next().is_some_and(|term| term.0.is_negative()));
            writeln!(self.out, " {0} - {0}{1}", names.join("*"), if starts_with_sign { "" } else { " +" })?;
        }
        self.equations(" ", ";\n", " 0", ";")
    }

    fn variables(&self) -> String {
        self.printer.names[..self.system.variables.len()].join(", ")
    }

    /// The generator's name and its minimal polynomial.
    fn extension(&self) -> Option<(String, String)> {
        Some((self.printer.names.last()?.clone(), self.printer.text(&self.system.minimal_polynomial()?)))
    }

    /// The name of Q, or that of the prime field around its characteristic.
    fn prime_field(&self, before: &str, after: &str) -> String {
        if self.system.field.is_finite() {
            format!("{before}{}{after}", self.system.field.characteristic())
        } else {
            "QQ".to_owned()
        }
    }

    fn singular(&mut self) -> io::Result<()> {
        let criterion = |criterion: &Criterion| match criterion {
            Criterion::Weights(weights) => format!("a({})", joined(weights.iter().copied())),
            Criterion::Block(TermOrder::Grevlex, range) => format!("dp({})", range.len()),
            Criterion::Block(TermOrder::Grlex, range) => format!("Dp({})", range.len()),
            Criterion::Block(_, range) => format!("lp({})", range.len()),
        };
        let names = self.printer.names;
        let order = self.order(["dp", "Dp", "lp"], ['(', ')'], criterion);
        let p = self.system.field.characteristic();
        let (field, modulus) = self.extension().map_or((p.to_string(), String::new()), |(name, m)| {
            (format!("({p}, {name})"), format!("minpoly = {m};\n"))
        });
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
        let base = self.prime_field("ZZ/", "");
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
        writeln!(self.out, "import sympy\n")?;
        self.printer.names.iter().try_for_each(|name| writeln!(self.out, "{name} = sympy.Symbol(\"{name}\")"))?;
        writeln!(
            self.out,
            "variables = [{}]\ndomain = sympy.{}\norder = \"{}\"",
            self.variables(),
            self.prime_field("GF(", ")"),
            self.system.order
        )?;
        self.extension().iter().try_for_each(|(name, m)| writeln!(self.out, "generator, modulus = {name}, {m}"))?;
        self.lists("    ", ",\n")
    }

    fn toml(&mut self) -> io::Result<()> {
        let names: Vec<String> = self.system.variables.iter().map(|name| format!("\"{name}\"")).collect();
        writeln!(
            self.out,
            "variables = [{}]\nfield = \"{}\"\norder = \"{}\"",
            names.join(", "),
            self.system.field,
            self.system.order
        )?;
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
            .iter()
            .try_for_each(|(_, m)| write!(self.out, " \\\\\n  \\text{{where }} {m} &= 0{modulus}"))?;
        writeln!(self.out, "\n\\end{{align*}}")
    }
}
