//! The files of a job, and the ring that they share.

use std::{io, iter};

use valsyz_dynamic::{
    AnyMatrix, AnyRing, Error, Job, MonomialOrder, Problem, ReadError, RingSpec, unstable,
};

use crate::failure::{Failure, Result};
use crate::request::Request;

pub struct Input {
    pub ring: AnyRing,
    sources: Vec<Source>,
}

struct Source {
    name: String,
    problem: Problem,
    /// The matrices to read, from 0. A paste may give both operands.
    indices: Vec<usize>,
}

impl Input {
    pub fn open(request: &Request) -> Result<Self> {
        let given = request.ring.as_ref().map(|text| RingSpec::parse_with(text, &request.limits));
        let given = given.transpose().map_err(|error| Failure::reading("--ring", &error))?;
        let sources = (0..request.files.len()).map(|place| Source::open(request, place));
        let sources = sources.collect::<Result<Vec<_>>>()?;
        let ring = given.map_or_else(|| named_ring(&sources), |spec| build("--ring", &spec))?;
        if let Some(note) = ring.spec().note() {
            crate::tell(&format!("note: {note}\n"));
        }
        Ok(Self { ring: ring.with_limits(&request.limits), sources })
    }

    /// `hilbert` and `betti` give each variable the degree 1. So they refuse a ring that states other degrees.
    pub fn check_grading(&self, request: &Request) -> Result<()> {
        let of_source = |Source { name, problem, .. }: &Source| {
            problem.require_degrees_one().map_err(|error| Failure::reading(name, &error))
        };
        match &request.ring {
            _ if ![Job::HILBERT, Job::BETTI].contains(&request.job) => Ok(()),
            Some(ring) => RingSpec::require_degrees_one_in(ring, &request.limits)
                .map_err(|error| Failure::reading("--ring", &error)),
            None => self.sources.iter().try_for_each(of_source),
        }
    }

    /// The monomial order of the job. The orders of the files hold, unless `--ring` is spelt as in a system whose
    /// rings have one.
    pub fn order(&self, request: &Request) -> Result<MonomialOrder> {
        let (job, ring) = (request.job, self.ring.spec());
        let blamed = |name: &str, order: std::result::Result<_, ReadError>| {
            order.map_err(|error| Failure::reading(name, &error))
        };
        // Most jobs never ask, so nothing is read before that.
        let brought = iter::once_with(|| {
            let of_flag = request.ring.as_ref().map(|it| RingSpec::order_in(it, &request.limits));
            match of_flag {
                None | Some(Ok(None)) => {
                    self.sources.iter().map(|it| blamed(&it.name, it.problem.order())).collect()
                }
                Some(order) => vec![blamed("--ring", order)],
            }
        });
        request.order.settle(job, ring, brought.flatten())
    }

    /// The matrices of the files. Warnings about how they were read go to standard error.
    pub fn matrices(&self) -> Result<Vec<AnyMatrix>> {
        let read = |(Source { name, problem, .. }, index): (&Source, &usize)| {
            let matrix = match self.ring.read(problem, *index) {
                Err(Error::Read(error)) => return Err(Failure::reading(name, &error)),
                other => other?,
            };
            for warning in problem.warnings(self.ring.spec(), *index) {
                crate::tell(&format!("warning: {name}: {warning}\n"));
            }
            Ok(matrix)
        };
        self.operands().map(read).collect()
    }

    fn operands(&self) -> impl Iterator<Item = (&Source, &usize)> {
        self.sources
            .iter()
            .flat_map(|source| source.indices.iter().map(move |index| (source, index)))
    }

    /// The failure of a job on those matrices. It names the file, if one is at fault.
    pub fn blame(&self, error: Error) -> Failure {
        let Error::NotIntegral { operand, .. } = error else { return error.into() };
        let hint = "only syz and plain saturate take such fractions, and not in a quotient ring; multiply by the denominator";
        let name = self.operands().nth(operand).map_or("", |(source, _)| &source.name);
        Failure::usage(format!("{name}: {error}\nhint: {hint}"))
    }
}

/// The ring that the file or the flag with this name describes.
fn build(name: &str, spec: &RingSpec) -> Result<AnyRing> {
    AnyRing::new(spec).map_err(|error| match error {
        Error::Read(error) => Failure::reading(&format!("{name}: a relation"), &error),
        other => other.into(),
    })
}

/// The ring of the files. One that names none takes the other's.
fn named_ring(sources: &[Source]) -> Result<AnyRing> {
    let mut named = Vec::new();
    for Source { name, problem, .. } in sources {
        let ring = problem.ring().map_err(|error| Failure::reading(name, &error))?;
        named.extend(ring.map(|ring| (name, ring)));
    }
    let Some((first, a)) = named.first() else {
        return Err(Failure::usage(format!(
            "{}: no ring is named\nhint: name yours, as in a first line `ring: Z_(2)[x]` or in --ring 'Z_(2)[x]'",
            sources[0].name
        )));
    };
    let a = build(first, a)?;
    match named.iter().find(|(_, ring)| !a.is_named_by(ring)) {
        Some((second, b)) => Err(Failure::usage(format!(
            "{first} is over {a}, but {second} is over {b}\nhint: pass --ring to read both in one ring"
        ))),
        None => Ok(a),
    }
}

impl Source {
    /// The file at this place among those of `request`.
    fn open(request: &Request, place: usize) -> Result<Self> {
        let (path, limits, count) = (&request.files[place], &request.limits, request.files.len());
        let (name, problem) = if path.as_os_str() == "-" {
            ("standard input".into(), Problem::read(io::stdin().lock(), limits))
        } else {
            (path.display().to_string(), Problem::open(path, limits))
        };
        let mut problem = problem.map_err(|error| Failure::reading(&name, &error))?;
        let wanted = unstable::Request {
            job: request.job.name(),
            operand: (count > 1).then_some(place),
            choice: request.map.filter(|_| place + 1 == count),
            takes_rows: request.left,
            needs_entries: false,
        };
        let can_choose = count >= request.job.operand_count() && problem.has_matrix();
        let indices = problem.operands(&wanted).map_err(|error| {
            let choice =
                if can_choose { ", or choose a matrix of the last file with --map N" } else { "" };
            Failure::usage(format!("{name}: {error}{choice}"))
        })?;
        Ok(Self { name, problem, indices })
    }
}
