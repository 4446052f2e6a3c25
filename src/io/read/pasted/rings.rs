//! The declarations of rings and symbols in Singular, Macaulay2, Sage, SymPy, Julia and MATLAB.

use super::text::{assignment, call, inside, is_name, items, unquoted};
use crate::error::{Error, Result};
use crate::io::read::document::Piece;
use crate::io::read::names::MOST_VARIABLES;

/// Options of solvers that change how the answer is found or shown, and not what it is.
const HARMLESS_OPTIONS: [&str; 14] = [
    "dict",
    "set",
    "solution_dict",
    "check",
    "simplify",
    "rational",
    "manual",
    "method",
    "explicit",
    "workingprecision",
    "to_poly_solve",
    "multiplicities",
    "cubics",
    "quartics",
];

/// What a program says of its variables, its field and its order.
#[derive(Default)]
pub struct Ring<'a> {
    pub variables: Vec<Piece<'a>>,
    pub field: Option<Piece<'a>>,
    pub order: Option<Piece<'a>>,
    /// Variables with a relation that they are assumed to meet, such as `> 0`.
    pub assumptions: Vec<(&'a str, &'static str)>,
    pub is_real: bool,
    pub is_singular: bool,
    /// Those of Singular's `(0, a, b)`. A `minpoly` makes a generator of the only one.
    pub parameters: Vec<&'a str>,
}

/// A piece with other text than the input has in its place.
pub fn rewritten<'a>(text: &str, place: &str, new: String) -> Piece<'a> {
    Piece { text: new.into(), offset: Piece::of(text, place).offset }
}

pub fn refusal(text: &str, place: &str, message: impl Into<String>) -> Error {
    Error::input(message).at(text, Piece::of(text, place).offset)
}

/// The name and the value of `k = v`, `k -> v` or `k => v`.
pub fn option(argument: &str) -> Option<(&str, &str)> {
    let (key, value) =
        argument.split_once("->").or_else(|| argument.split_once("=>")).or_else(|| assignment(argument))?;
    Some((key.trim(), unquoted(value.trim()))).filter(|pair| is_name(pair.0))
}

/// Our name for an order, or else the name as it is.
pub fn order_name(name: &str) -> &str {
    match name {
        "lp" | "Lex" | "plex" | "Lexicographic" => "lex",
        "dp" | "GRevLex" | "tdeg" | "degrevlex" | "DegreeReverseLexicographic" => "grevlex",
        "Dp" | "GLex" | "deglex" | "DegreeLexicographic" => "grlex",
        _ => name,
    }
}

impl<'a> Ring<'a> {
    /// Takes in a statement if it is a declaration, and says whether it was.
    pub fn declare(&mut self, text: &str, statement: &'a str) -> Result<bool> {
        let (word, rest) = statement.split_once(' ').unwrap_or((statement, ""));
        if ["syms", "@var", "@polyvar", "@variables", "@syms"].contains(&word) {
            let assumption = rest.rsplit_once(' ').filter(|parts| ["real", "positive"].contains(&parts.1));
            let names = assumption.map_or(rest, |parts| parts.0);
            self.variables.push(Piece::of(text, names));
            return assumption.map_or(Ok(()), |parts| self.assume(text, names, parts.1)).map(|()| true);
        }
        let (left, right) = assignment(statement).unwrap_or((&statement[..0], statement));
        match call(right) {
            _ if word == "ring" && is_name(left.strip_prefix("ring ").unwrap_or("").trim()) => {
                self.singular(text, right)?
            }
            _ if left == "order" && right.starts_with(['\'', '"']) => self.set_options(text, &[statement])?,
            _ if left == "domain" && right.starts_with("sympy.") => {
                self.field = Some(Piece::of(text, &right["sympy.".len()..]));
            }
            _ if left == "minpoly" && self.is_singular => self.set_modulus(text, right)?,
            Some(("symbols" | "Symbol" | "var", arguments)) if arguments.starts_with(['\'', '"']) => {
                self.symbols(text, left, arguments)?
            }
            Some(("PolynomialRing" | "polynomial_ring", arguments)) => {
                let arguments = items(arguments);
                self.field = arguments.first().map(|field| Piece::of(text, field));
                self.set_options(text, &arguments)?;
                let names = left.split_once([',', '<']).map(|parts| parts.1.trim_end_matches('>'));
                let quoted =
                    || arguments.iter().find(|argument| argument.starts_with(['\'', '"'])).map(|list| unquoted(list));
                self.variables = names.or_else(quoted).map(|names| Piece::of(text, names)).into_iter().collect();
            }
            _ => return if left.is_empty() { Ok(false) } else { self.bracketed(text, left, right) },
        }
        Ok(true)
    }

    /// `R = QQ[x, y]`, or Sage's `R.<x, y> = QQ[]`.
    fn bracketed(&mut self, text: &str, left: &'a str, right: &'a str) -> Result<bool> {
        let (field, brackets) = right.split_at(right.find('[').unwrap_or(0));
        let is_field = field.trim() == "QQ" || field.starts_with("ZZ/") || field.starts_with("GF(");
        let Some(arguments) = inside(brackets).filter(|_| is_field).map(items) else { return Ok(false) };
        self.field = Some(Piece::of(text, field));
        self.set_options(text, &arguments)?;
        self.variables = match left.split_once(".<") {
            Some((_, names)) => vec![Piece::of(text, names.trim_end_matches('>'))],
            None => arguments
                .iter()
                .filter(|item| option(item).is_none())
                .map(|item| Piece::of(text, unquoted(item)))
                .collect(),
        };
        Ok(true)
    }

    /// The equations use the names on the left, whatever the symbols are called.
    fn symbols(&mut self, text: &str, left: &'a str, arguments: &'a str) -> Result<()> {
        let (quoted, options) = arguments[1..].split_once(['\'', '"']).unwrap_or((&arguments[1..], ""));
        let names = if left.is_empty() { quoted } else { left };
        self.variables.push(Piece::of(text, names));
        for argument in items(options) {
            match option(argument) {
                Some((assumption, "True")) | Some(("domain", assumption)) => self.assume(text, names, assumption)?,
                _ => return Err(refusal(text, argument, "this option of a symbol cannot be read; leave it out")),
            }
        }
        Ok(())
    }

    fn assume(&mut self, text: &str, names: &'a str, assumption: &str) -> Result<()> {
        let relation = match assumption {
            "positive" => "> 0",
            "nonnegative" => ">= 0",
            "negative" => "< 0",
            "nonpositive" => "<= 0",
            "real" | "complex" => {
                self.is_real |= assumption == "real";
                return Ok(());
            }
            _ => return Err(refusal(text, assumption, "only signs can be assumed of a variable; leave this out")),
        };
        let names = names.split([',', ' ', '(', ')']).filter(|name| !name.is_empty());
        self.assumptions.extend(names.map(|name| (name, relation)));
        Ok(())
    }

    /// Takes in those of the arguments that are options.
    pub fn set_options(&mut self, text: &str, arguments: &[&'a str]) -> Result<()> {
        for (key, value) in arguments.iter().filter_map(|argument| option(argument)) {
            match key.to_ascii_lowercase().as_str() {
                "order" | "monomialorder" => self.order = Some(rewritten(text, value, order_name(value).to_owned())),
                "domain" if ["ZZ", "QQ", "RR", "EX"].contains(&value) => {}
                "domain" | "modulus" => self.field = Some(Piece::of(text, value)),
                key if HARMLESS_OPTIONS.contains(&key) => {}
                _ => return Err(refusal(text, key, format!("the option `{key}` cannot be read; leave it out"))),
            }
        }
        Ok(())
    }

    /// What follows `ring r =`.
    fn singular(&mut self, text: &str, description: &'a str) -> Result<()> {
        let [field, variables, order] = items(description)[..] else {
            return Err(refusal(text, description, "expected a ring such as `0, (x, y), dp`"));
        };
        if self.is_singular {
            return Err(refusal(text, description, "this is a second ring; keep one, with its ideal"));
        }
        self.is_singular = true;
        let listed = |part| items(inside(part).unwrap_or(part));
        self.field = Some(match listed(field)[..] {
            [characteristic, ref parameters @ ..] if parameters.iter().all(|name| is_name(name)) => {
                self.parameters = parameters.to_vec();
                Piece::of(text, characteristic)
            }
            _ => Piece::of(text, field),
        });
        self.variables = listed(variables).into_iter().map(|item| expanded_range(text, item)).collect();
        // `c` and `C` order the components of modules, and a lone block may give its size.
        let blocks: Vec<&str> = listed(order).into_iter().filter(|block| !["c", "C"].contains(block)).collect();
        let name = match blocks[..] {
            [block] => Some(order_name(block.split('(').next().unwrap_or(block))).filter(|name| name.ends_with("lex")),
            _ => None,
        };
        self.order = Some(rewritten(text, order, name.unwrap_or(order).to_owned()));
        Ok(())
    }

    fn set_modulus(&mut self, text: &str, modulus: &str) -> Result<()> {
        let (&[name], Some(base)) = (&std::mem::take(&mut self.parameters)[..], &self.field) else {
            return Err(refusal(text, modulus, "`minpoly` needs a ring with one parameter, such as `(0, a)`"));
        };
        // Singular writes a^2 as a2.
        let mut parts = modulus.split(name);
        let mut written = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            written.extend([name, if part.starts_with(|c: char| c.is_ascii_digit()) { "^" } else { "" }, part]);
        }
        self.field = Some(rewritten(text, modulus, format!("{}[{name}]/({written})", base.text)));
        Ok(())
    }
}

/// `x(1..3)` as three names. One more than the limit is enough to have it refused.
fn expanded_range<'a>(text: &str, item: &'a str) -> Piece<'a> {
    let names = || {
        let (stem, range) = call(item)?;
        let (first, last) = range.split_once("..")?;
        let indices = first.trim().parse::<u32>().ok()?..=last.trim().parse().ok()?;
        let names: Vec<String> = indices.take(MOST_VARIABLES + 1).map(|index| format!("{stem}({index})")).collect();
        Some(names.join(",")).filter(|names| !names.is_empty())
    };
    names().map_or_else(|| Piece::of(text, item), |names| rewritten(text, item, names))
}
