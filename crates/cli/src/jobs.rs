//! Each job: from its matrices to its printed answer.

use std::mem::ManuallyDrop;

use serde_json::json;
use valsyz_coherence::{Solution, intersect_with, quotient_with, resolve_with, solve_with};
use valsyz_polyvec::{Matrix, PolyMatrix};
use valsyz_rings::PolyRing;
use valsyz_saturation::{Options, Outcome, Round, saturate_with};
use valsyz_syzygy::{
    Coherent, Fault, Verdict, Verify, syzygies_with, verify_saturation_with, verify_syzygies_with,
};
use valsyz_text::{Format, Notation, Printer, Text, TraceRow, pivot_diagram, trace_table};
use valsyz_valuation::Decidable;

use crate::failure::Result;
use crate::input::Input;
use crate::request::{Job, Request};
use crate::{Answer, output, watch};

pub struct Task<'a> {
    pub request: &'a Request,
    pub input: Input,
    pub options: Options,
}

impl Task<'_> {
    /// The matrix of each file, with its vectors as columns.
    pub fn read<P: Text>(&self, ring: &P) -> Result<Vec<Matrix<P::Element>>> {
        self.input.sources.iter().map(|source| Ok(self.oriented(source.matrix(ring)?))).collect()
    }

    fn oriented<T>(&self, matrix: Matrix<T>) -> Matrix<T> {
        if self.request.left { matrix.into_transpose() } else { matrix }
    }

    /// Any job but a fibre.
    pub fn in_one_variable<C: Decidable + Notation>(
        &self,
        ring: &PolyRing<C>,
        matrices: Vec<PolyMatrix<C>>,
    ) -> Result<Answer> {
        // Freeing large values takes time, and the process is about to end.
        let matrices = ManuallyDrop::new(matrices);
        self.require_integral(ring, &matrices)?;
        match (self.request.job, &matrices[..]) {
            (Job::Solve, [a, b]) => match solve_with(ring, a, b, &self.options)? {
                // With no variable, Y at 0 solves the system too.
                Solution::Found(y) if ring.name().is_empty() => {
                    self.print_plain(ring, y.map(|f| f.truncated(ring.base(), 1)))
                }
                Solution::Found(y) => self.print_plain(ring, y),
                Solution::Outside(j) => self.no_solution(j + 1),
            },
            (Job::Resolve, [a]) => {
                let maps = ManuallyDrop::new(resolve_with(ring, a, &self.options)?);
                let printer = Printer::new(ring).with_format(self.request.format);
                self.deliver(&mut |out| printer.write_maps(out, &maps))
            }
            _ => self.in_any_ring(ring, &matrices, &|outcome| self.draw(outcome)),
        }
    }

    /// Any job that [`Request::check`] lets through, but a fibre.
    pub fn in_several_variables<P: Verify<Round: TraceRow> + Text>(
        &self,
        ring: &P,
        matrices: Vec<Matrix<P::Element>>,
    ) -> Result<Answer> {
        self.require_integral(ring, &matrices)?;
        self.in_any_ring(ring, &matrices, &|_| Ok(()))
    }

    /// The jobs that do not depend on the number of variables.
    fn in_any_ring<P: Verify<Round: TraceRow> + Text>(
        &self,
        ring: &P,
        matrices: &[Matrix<P::Element>],
        draw: &dyn Fn(&Found<P>) -> Result<()>,
    ) -> Result<Answer> {
        let (a, options) = (&matrices[0], &self.options);
        match (self.request.job, matrices.get(1)) {
            (_, None) => {
                let outcome = self.generators(ring, a)?;
                draw(&outcome)?;
                let rounds = outcome.rounds().to_vec();
                self.print(ring, self.oriented(outcome.into_matrix()), &rounds)
            }
            (Job::Intersect, Some(b)) => {
                self.print_plain(ring, intersect_with(ring, a, b, options)?)
            }
            (Job::Quotient, Some(b)) => self.print_plain(ring, quotient_with(ring, a, b, options)?),
            (_, Some(answer)) => self.verify(ring, a, answer),
        }
    }

    /// The syzygies or the saturation.
    pub fn generators<P: Coherent>(&self, ring: &P, a: &Matrix<P::Element>) -> Result<Found<P>> {
        let job = if self.request.job == Job::Syz { syzygies_with } else { saturate_with };
        Ok(job(ring, a, &self.options)?)
    }

    /// The library checks this too, but cannot name the file.
    fn require_integral<P: Coherent>(
        &self,
        ring: &P,
        matrices: &[Matrix<P::Element>],
    ) -> Result<()> {
        if matches!(self.request.job, Job::Solve | Job::Intersect | Job::Quotient | Job::Resolve) {
            for (matrix, source) in matrices.iter().zip(&self.input.sources) {
                ring.require_integral(matrix).map_err(|error| source.not_integral(&error))?;
            }
        }
        Ok(())
    }

    fn verify<P: Verify>(
        &self,
        ring: &P,
        a: &Matrix<P::Element>,
        answer: &Matrix<P::Element>,
    ) -> Result<Answer> {
        let is_syz = self.request.job == Job::VerifySyz;
        // Other systems print no generators as `[]`, which does not tell their length.
        let none =
            Matrix::from_columns(if is_syz { a.column_count() } else { a.row_count() }, vec![])?;
        let answer = if answer.row_count() + answer.column_count() == 0 { &none } else { answer };
        let judge = if is_syz { verify_syzygies_with } else { verify_saturation_with };
        self.verdict(match judge(ring, a, answer, &self.options)? {
            Verdict::Right => None,
            Verdict::Wrong(fault) => Some(fault),
        })
    }

    pub fn verdict(&self, fault: Option<Fault>) -> Result<Answer> {
        match fault {
            None => self.say(Answer::Yes, &Verdict::Right.to_string(), &json!({ "right": true })),
            Some(fault) => {
                let object = json!({ "right": false, "fault": fault.to_string() });
                self.say(Answer::No, &Verdict::Wrong(fault).to_string(), &object)
            }
        }
    }

    fn no_solution(&self, column: usize) -> Result<Answer> {
        let line = format!("no solution: column {column} of B is not in the span of A");
        self.say(Answer::No, &line, &json!({ "solvable": false, "column": column }))
    }

    /// Prints a one-line answer. A no is not a success, so it replaces no file.
    fn say(&self, answer: Answer, line: &str, object: &serde_json::Value) -> Result<Answer> {
        let line = if self.request.format == Format::Json { &object.to_string() } else { line };
        let path = self.request.output.as_deref().filter(|_| matches!(answer, Answer::Yes));
        output::write_answer(path, &mut |out| Ok(writeln!(out, "{line}")?)).map(|()| answer)
    }

    /// Writes the picture, if one was asked for.
    pub fn draw<T>(&self, outcome: &Outcome<T>) -> Result<()> {
        let Some(path) = &self.request.svg else { return Ok(()) };
        let svg = pivot_diagram(outcome.rounds(), outcome.matrix().row_count());
        output::write(Some(path), &mut |out| Ok(out.write_all(svg.as_bytes())?))
    }

    fn print_plain<P: Text>(&self, ring: &P, matrix: Matrix<P::Element>) -> Result<Answer> {
        self.print::<P, Round>(ring, matrix, &[])
    }

    pub fn print<P: Text, R: TraceRow>(
        &self,
        ring: &P,
        matrix: Matrix<P::Element>,
        rounds: &[R],
    ) -> Result<Answer> {
        let matrix = ManuallyDrop::new(matrix);
        let mut printer = Printer::new(ring).with_format(self.request.format);
        if self.request.trace && self.request.format == Format::Json {
            printer = printer.with_rounds(rounds);
        } else if self.request.trace {
            watch::hide_progress();
            crate::tell(&trace_table(rounds));
        }
        self.deliver(&mut |out| printer.write(out, &matrix))
    }

    fn deliver(&self, content: &mut output::Content) -> Result<Answer> {
        output::write_answer(self.request.output.as_deref(), content).map(|()| Answer::Yes)
    }
}

type Found<P> = Outcome<valsyz_rings::Element<P>, <P as valsyz_saturation::Saturate>::Round>;
