//! The files of a job, and the ring that they share.

use std::io;
use std::path::Path;

use valsyz_dynamic::{AnyMatrix, AnyRing, Error, Limits, Problem, RingSpec};

use crate::failure::{Failure, Result};
use crate::request::Request;

pub struct Input {
    pub ring: AnyRing,
    sources: Vec<Source>,
}

struct Source {
    name: String,
    problem: Problem,
    /// The matrix to read, from 0.
    index: usize,
}

impl Input {
    pub fn open(request: &Request) -> Result<Self> {
        let given = request.ring.as_ref().map(|text| RingSpec::parse_with(text, &request.limits));
        let given = given.transpose().map_err(|error| Failure::reading("--ring", &error))?;
        let mut sources = Vec::new();
        for (i, path) in request.files.iter().enumerate() {
            let map = request.map.filter(|_| i + 1 == request.files.len());
            sources.push(Source::open(path, map, &request.limits)?);
        }
        let spec = given.map_or_else(|| named_ring(&sources), Ok)?;
        Ok(Self { ring: AnyRing::new(&spec)?.with_limits(&request.limits), sources })
    }

    /// The matrix of each file. Warnings about how it was read go to standard error.
    pub fn matrices(&self) -> Result<Vec<AnyMatrix>> {
        let read = |Source { name, problem, index }: &Source| {
            let matrix = match self.ring.read(problem, *index) {
                Err(Error::Read(error)) => return Err(Failure::reading(name, &error)),
                other => other?,
            };
            for warning in problem.warnings(self.ring.spec(), *index) {
                crate::tell(&format!("warning: {name}: {warning}\n"));
            }
            Ok(matrix)
        };
        self.sources.iter().map(read).collect()
    }

    /// The failure of a job on those matrices. It names the file, if one is at fault.
    pub fn blame(&self, error: Error) -> Failure {
        let Error::NotIntegral { operand, .. } = error else { return error.into() };
        let hint = "only syz and plain saturate take such fractions; multiply by the denominator";
        Failure::usage(format!("{}: {error}\nhint: {hint}", self.sources[operand].name))
    }
}

/// The ring of the files. One that names none takes the other's.
fn named_ring(sources: &[Source]) -> Result<RingSpec> {
    let mut named = Vec::new();
    for Source { name, problem, .. } in sources {
        let ring = problem.ring().map_err(|error| Failure::reading(name, &error))?;
        named.extend(ring.map(|ring| (name, ring)));
    }
    let Some((first, a)) = named.first() else {
        return Err(Failure::usage(format!(
            "{}: no ring is named\nhint: start with a line `ring: Z_(2)[x]`, or pass --ring 'Z_(2)[x]'",
            sources[0].name
        )));
    };
    match named.iter().find(|(_, ring)| ring != a) {
        Some((second, b)) => Err(Failure::usage(format!(
            "{first} is over {a}, but {second} is over {b}\nhint: pass --ring to read both in one ring"
        ))),
        None => Ok(a.clone()),
    }
}

impl Source {
    fn open(path: &Path, map: Option<usize>, limits: &Limits) -> Result<Self> {
        let (name, problem) = if path.as_os_str() == "-" {
            ("standard input".into(), Problem::read(io::stdin().lock(), limits))
        } else {
            (path.display().to_string(), Problem::open(path, limits))
        };
        let problem = problem.map_err(|error| Failure::reading(&name, &error))?;
        if let (Err(error), None) = (problem.require_one_matrix(), map) {
            let choice = "or choose a matrix of the last file with --map N";
            return Err(Failure::usage(format!("{name}: {error}, {choice}")));
        }
        Ok(Self { name, problem, index: map.unwrap_or(0) })
    }
}
