//! The jobs on finitely presented modules, which are the cokernels of matrices.

use valsyz_coherence::jobs;
use valsyz_coherence::unstable::no_resolution_over_integers;
use valsyz_saturation::Options;

use super::command::{Command, Flag};
use super::job::{Job, Row, nothing};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::{Answer, AnyMatrix, AnyRing, Kernel, Result};

pub(super) const ALL: &[Job] = &[Job::RESOLVE, Job::KERNEL_OF_MAP];

/// What a resolution needs: one variable, or a valuation domain.
fn resolutions(ring: &AnyRing) -> Result<()> {
    match ring.is_over_integers() && ring.has_several_variables() {
        true => Err(no_resolution_over_integers().into()),
        false => Ok(()),
    }
}

impl Job {
    /// The job of [`resolve`].
    pub const RESOLVE: Self = Self(&Row {
        name: "resolve",
        operands: &["FILE"],
        arguments: &[],
        needs: resolutions,
        work: |given, options| resolve(given[0], options).map(Answer::Maps),
        command: Some(Command {
            flags: &[Flag::AlgorithmButPaper],
            ..Command::new(
                "resolve",
                "The maps of a free resolution of the cokernel",
                &["valsyz resolve ideal.txt | valsyz verify syz ideal.txt - --map 2"],
            )
        }),
    });
}

/// The maps of a free resolution of the cokernel of `matrix`.
///
/// Its cost and its errors are those of [`jobs::resolve`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let a = &ring.parse_matrix("[2, x]")?;
/// assert_eq!(resolve(a, options)?.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve(matrix: &AnyMatrix, options: &Options) -> Result<Vec<AnyMatrix>> {
    let given = prepare([(matrix, Refuse)])?;
    let maps = jobs::resolve_with(&given.ring, &given.matrices[0], options)?;
    Ok(maps.into_iter().map(|map| given.result(map)).collect())
}

impl Job {
    /// The job of [`kernel_of_map`].
    pub const KERNEL_OF_MAP: Self = Self(&Row {
        name: "kernel_of_map",
        operands: &["MAP", "SOURCE", "TARGET"],
        arguments: &[],
        needs: nothing,
        work: |given, options| {
            kernel_of_map(given[0], given[1], given[2], options).map(Answer::Kernel)
        },
        command: None,
    });
}

/// The kernel of the map that `map` induces from the cokernel of `source` to that of `target`;
/// `None` if it induces none.
///
/// Its cost and its errors are those of [`jobs::kernel_of_map`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let (ring, options) = ("Z_(2)[x]".parse::<AnyRing>()?, &Options::new());
/// let map = &ring.parse_matrix("[x]")?;
/// let relations = &ring.parse_matrix("[x^2]")?;
/// assert_eq!(kernel_of_map(map, relations, relations, options)?.unwrap().generators(), map);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn kernel_of_map(
    map: &AnyMatrix,
    source: &AnyMatrix,
    target: &AnyMatrix,
    options: &Options,
) -> Result<Option<Kernel>> {
    let given = prepare([(map, Refuse), (source, Refuse), (target, Refuse)])?;
    let [map, source, target] = &given.matrices;
    let kernel = jobs::kernel_of_map_with(&given.ring, map, source, target, options)?;
    Ok(kernel.map(jobs::Kernel::into_parts).map(|(generators, relations)| Kernel {
        generators: given.result(generators),
        relations: given.result(relations),
    }))
}
