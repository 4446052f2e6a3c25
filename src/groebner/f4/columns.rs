//! Finds the columns of multiples of stored polynomials, in a table of monomials that grows.
//!
//! Rows are built in batches. Threads look their monomials up while nobody writes to the table, and the
//! few that are new are then inserted in order, so the result is the same for any number of threads.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::boolean::variables_of;
use super::matrix::{List, Pages, Row};
use crate::context::Context;
use crate::error::Result;
use crate::groebner::Supports;
use crate::parallel;
use crate::poly::{Exponent, Monomials, Operand, check_degree, degree};
use crate::tuning;

/// The rows of one page: tails of polynomials, each with its multiplier.
#[derive(Default)]
pub struct Request {
    pub polynomials: Vec<u32>,
    pub multipliers: Vec<Exponent>,
}

/// Some terms of a requested row, whose columns are to be found.
struct Lookup {
    row: usize,
    terms: Range<usize>,
    /// Where the columns will end.
    place: List,
}

/// What a page needs: lists of its own in order, and then the longer beginnings of lists that exist.
#[derive(Default)]
struct Plan {
    lookups: Vec<Lookup>,
    extensions: Vec<Lookup>,
    size: usize,
    degree: u32,
}

/// A page whose new monomials are not in the table yet. The extensions follow its own lists.
struct Draft {
    columns: Vec<u32>,
    /// For each new monomial: its position in `columns`, its row, and its factor in the table of the store.
    missing: Vec<[u32; 3]>,
}

pub struct Columns<'a> {
    supports: &'a Supports,
    pub table: Monomials,
    pub pages: Pages,
    multipliers: Monomials,
    /// For a family and a multiplier: the list, which has room for the longest tail, and how much of it is filled.
    shared: FxHashMap<(u32, u32), (List, usize)>,
    /// In the Boolean ring, the variables of each monomial of `supports`.
    boolean: Option<Vec<u64>>,
    context: Context<'a>,
}

impl<'a> Columns<'a> {
    pub fn new(is_boolean: bool, supports: &'a Supports, context: Context<'a>) -> Self {
        let variables = supports.variables();
        let all_variables =
            || (0..supports.monomials.len() as u32).map(|id| variables_of(supports.monomials.get(id))).collect();
        Self {
            supports,
            table: if is_boolean { Monomials::square_free(variables) } else { Monomials::new(variables) },
            pages: Pages::default(),
            multipliers: Monomials::new(variables),
            shared: FxHashMap::default(),
            boolean: is_boolean.then(all_variables),
            context,
        }
    }

    /// The column of the leading term of a multiple.
    pub fn lead(&mut self, polynomial: u32, multiplier: &[Exponent]) -> Result<u32> {
        let degree = degree(multiplier) + self.supports.degree(polynomial);
        check_degree(degree.into())?;
        Ok(self.insert(self.table.keyed(multiplier), self.supports.terms(polynomial)[0], degree))
    }

    #[inline]
    fn insert(&mut self, factor: Operand<'_>, term: u32, degree: u32) -> u32 {
        match &self.boolean {
            Some(variables) => self.table.insert_square_free(variables_of(factor.exponents) | variables[term as usize]),
            None => self.table.insert_product(factor, self.supports.monomials.operand(term), degree),
        }
    }

    /// The requested rows, without their leading terms.
    pub fn tails(&mut self, requests: &[Request]) -> Result<Vec<Row>> {
        let mut rows = Vec::new();
        let first_page = self.pages.0.len();
        let plan = |(page, request)| self.plan(request, page as u32, &mut rows);
        let plans: Vec<Plan> = (first_page..).zip(requests).map(plan).collect();
        check_degree(plans.iter().map(|plan| plan.degree).max().unwrap_or(0).into())?;
        let drafts = parallel::each(requests.iter().zip(&plans), &|(request, plan)| self.draft(request, plan));
        let known = self.table.len();
        for ((request, plan), draft) in requests.iter().zip(&plans).zip(drafts) {
            self.commit(request, plan, draft);
        }
        let monomial_work = (self.table.len() - known) * (tuning::MONOMIAL_WORK + self.table.variables() / 4);
        self.context.spend(super::matrix::entries(&rows) + tuning::ROW_WORK * rows.len() + monomial_work)?;
        Ok(rows)
    }

    fn multiplier<'r>(&self, request: &'r Request, row: usize) -> &'r [Exponent] {
        &request.multipliers[row * self.table.variables()..][..self.table.variables()]
    }

    /// Gives each row its list, and appends it to `rows`.
    fn plan(&mut self, request: &Request, page: u32, rows: &mut Vec<Row>) -> Plan {
        let mut plan = Plan { lookups: Vec::with_capacity(request.polynomials.len()), ..Plan::default() };
        for (row, &polynomial) in request.polynomials.iter().enumerate() {
            let multiplier = self.multiplier(request, row);
            plan.degree = plan.degree.max(degree(multiplier) + self.supports.degree(polynomial));
            let range = self.supports.range(polynomial);
            let length = range.len() - 1;
            let mut new_list = |room: usize| {
                plan.size += room;
                let place = List { page, end: plan.size as u32 };
                plan.lookups.push(Lookup { row, terms: 1..range.len(), place });
                place
            };
            let list = if let Some((family, room)) = self.supports.family(polynomial) {
                let key = (family, self.multipliers.insert(multiplier));
                let (list, filled) = self.shared.entry(key).or_insert_with(|| (new_list(room), length));
                if *filled < length {
                    let place = List { end: list.end - *filled as u32, ..*list };
                    plan.extensions.push(Lookup { row, terms: 1..range.len() - *filled, place });
                    *filled = length;
                }
                *list
            } else {
                new_list(length)
            };
            rows.push(Row { start: range.start + 1, length: length as u32, list, lead: Row::NO_LEAD });
        }
        plan
    }

    fn draft(&self, request: &Request, plan: &Plan) -> Draft {
        let extended: usize = plan.extensions.iter().map(|lookup| lookup.terms.len()).sum();
        let mut draft = Draft { columns: Vec::with_capacity(plan.size + extended), missing: Vec::new() };
        for lookup in &plan.lookups {
            draft.columns.resize(lookup.place.end as usize - lookup.terms.len(), 0);
            self.look_up(request, lookup, plan.degree, &mut draft);
        }
        plan.extensions.iter().for_each(|lookup| self.look_up(request, lookup, plan.degree, &mut draft));
        // New monomials join the table in the order of the rows, however those are cut into pages.
        draft.missing.sort_by_key(|&[_, row, _]| row);
        draft
    }

    fn look_up(&self, request: &Request, lookup: &Lookup, degree: u32, draft: &mut Draft) {
        /// Few monomials are new, so this many are tested at once.
        const TESTED: usize = 32;
        let terms = &self.supports.terms(request.polynomials[lookup.row])[lookup.terms.clone()];
        let multiplier = self.multiplier(request, lookup.row);
        let start = draft.columns.len();
        if let Some(variables) = &self.boolean {
            let factor = variables_of(multiplier);
            draft.columns.extend(terms.iter().map(|&id| self.table.find_square_free(factor | variables[id as usize])));
        } else {
            let factor = self.table.keyed(multiplier);
            self.table.find_products(factor, &self.supports.monomials, terms, degree, &mut draft.columns);
        }
        for (first, chunk) in (0..).step_by(TESTED).zip(draft.columns[start..].chunks(TESTED)) {
            if chunk.iter().fold(false, |any, &id| any | (id == Monomials::ABSENT)) {
                for (index, _) in (first..).zip(chunk).filter(|entry| *entry.1 == Monomials::ABSENT) {
                    draft.missing.push([(start + index) as u32, lookup.row as u32, terms[index]]);
                }
            }
        }
    }

    fn commit(&mut self, request: &Request, plan: &Plan, Draft { mut columns, missing }: Draft) {
        for missing in missing.chunk_by(|a, b| a[1] == b[1]) {
            let factor = self.table.keyed(self.multiplier(request, missing[0][1] as usize));
            for &[position, _, term] in missing {
                columns[position as usize] = self.insert(factor, term, plan.degree);
            }
        }
        let extended = columns.split_off(plan.size);
        self.pages.0.push(columns);
        let mut rest = &extended[..];
        for Lookup { terms, place, .. } in &plan.extensions {
            let found;
            (found, rest) = rest.split_at(terms.len());
            self.pages.0[place.page as usize][place.end as usize - found.len()..][..found.len()].copy_from_slice(found);
        }
    }
}
