//! What the table of jobs tells the `valsyz` command.

/// How the command offers a job.
pub struct Command {
    /// The subcommand. Jobs may share one.
    pub name: &'static str,
    /// What tells this job from the others of the subcommand.
    pub variant: Variant,
    /// One line of help: for the subcommand if this is its first job, and otherwise for the flag `--by`.
    pub about: &'static str,
    /// The flags that it has, beyond those of all jobs.
    pub flags: &'static [Flag],
    /// Whether its answer is no matrix, and so is printed only as text or JSON.
    pub prints_no_matrix: bool,
    /// Lines for a shell, for the help.
    pub examples: &'static [&'static str],
    /// A remark for the help, before those lines.
    pub remark: Option<&'static str>,
}

/// What tells apart the jobs of one subcommand.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Variant {
    /// Nothing is added.
    Plain,
    /// The last matrix is given by the flag `--by`.
    By,
    /// This word comes before the matrices.
    Word(&'static str),
}

/// A flag that only some jobs have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flag {
    /// `--left`.
    Left,
    /// `--fibre`.
    Fibre,
    /// `--generators`.
    Generators,
    /// `--short`.
    Short,
    /// `--variables`.
    Variables,
    /// `--length`.
    Length,
    /// `--weights`.
    Weights,
    /// `--order`.
    Order,
    /// `--position-first`.
    PositionFirst,
    /// `--algorithm`.
    Algorithm,
    /// The same for a job that refuses the paper's loop.
    AlgorithmButPaper,
    /// `--trace`.
    Trace,
    /// `--svg`.
    Svg,
}

impl Command {
    /// A subcommand of its own, which prints a matrix and has the flag `--algorithm`.
    pub(super) const fn new(
        name: &'static str,
        about: &'static str,
        examples: &'static [&'static str],
    ) -> Self {
        let (variant, flags) = (Variant::Plain, &[Flag::Algorithm]);
        Self { name, variant, about, flags, prints_no_matrix: false, examples, remark: None }
    }

    /// The words that choose the job, such as `saturate --by`.
    pub fn words(&self) -> String {
        match self.variant {
            Variant::Plain => self.name.into(),
            Variant::By => format!("{} --by", self.name),
            Variant::Word(word) => format!("{} {word}", self.name),
        }
    }
}
