//! The jobs on finitely presented modules, which are the cokernels of matrices.

use valsyz_coherence::jobs;
use valsyz_saturation::Options;

use super::arguments::Argument;
use super::command::{Command, Flag};
use super::job::{Job, Row, nothing};
use crate::operands::Denominators::Refuse;
use crate::operands::prepare;
use crate::{Answer, AnyMatrix, Kernel, Result};

pub(super) const ALL: &[Job] = &[Job::RESOLVE, Job::KERNEL_OF_MAP];

impl Job {
    /// The job of [`resolve`], or of [`resolve_up_to`] if it is given a [length](crate::Arguments::with_length).
    pub const RESOLVE: Self = Self(&Row {
        name: "resolve",
        operands: &["FILE"],
        arguments: &[Argument::Length],
        needs: nothing,
        work: |given, options| {
            resolution(given[0], given.arguments.length(), options).map(Answer::Maps)
        },
        command: Some(Command {
            flags: &[Flag::Length, Flag::AlgorithmButPaper],
            ..Command::new(
                "resolve",
                "The maps of a free resolution of the cokernel",
                &[
                    "valsyz resolve ideal.txt | valsyz verify syz ideal.txt - --map 2",
                    "echo '[x]' | valsyz resolve - --ring 'Q[x]/(x^2)' --length 3",
                ],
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
    resolution(matrix, None, options)
}

/// The first `length` of those maps, or all if there are fewer. Over a quotient ring a resolution need not end, and only
/// this function gives one.
///
/// Its cost and its errors are those of [`jobs::resolve_up_to`].
///
/// ```
/// use valsyz_dynamic::*;
///
/// let a: AnyMatrix = "ring: Z/4\n[2]".parse()?;
/// assert_eq!(resolve_up_to(&a, 3, &Options::new())?, [a.clone(), a.clone(), a]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn resolve_up_to(
    matrix: &AnyMatrix,
    length: usize,
    options: &Options,
) -> Result<Vec<AnyMatrix>> {
    resolution(matrix, Some(length), options)
}

fn resolution(
    matrix: &AnyMatrix,
    length: Option<usize>,
    options: &Options,
) -> Result<Vec<AnyMatrix>> {
    let given = prepare([(matrix, Refuse)])?;
    let [matrix] = &given.matrices;
    let maps = match length {
        Some(length) => jobs::resolve_up_to_with(&given.ring, matrix, length, options)?,
        None => jobs::resolve_with(&given.ring, matrix, options)?,
    };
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
