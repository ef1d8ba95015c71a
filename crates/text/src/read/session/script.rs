//! The scripts that valsyz writes for other systems. Their first comments name the true ring, and
//! say what the new names stand for, so the lines that set up the system's ring are only checked against them.

use std::ops::Range;

use valsyz_systems::facts::{SYSTEMS, System};
use valsyz_systems::signs::is_space;
use valsyz_systems::transcript::{Screen, content, is_blank, lines};

use super::statement::{Head, Statement};
use super::{Candidate, Session, Standing};
use crate::read::cursor::{Cursor, END};
use crate::read::indices::plain_name;
use crate::read::literal::{Exponent, exponent};
use crate::read::ring::{Declared, own_spelling};
use crate::read::scope::{Binding, Bindings, Definition, Home, Meaning};
use crate::{Error, ErrorKind, Limits, Result, RingSpec};

/// The comments at the start of a script.
pub struct Remarks {
    ring: Range<usize>,
    scope: Bindings,
    /// The first system that has their sign.
    pub system: &'static System,
}

impl Remarks {
    pub fn of(text: &str) -> Option<Self> {
        let (mut found, mut end) = (None::<Self>, 0);
        for line in lines(text) {
            end += line.len();
            let code = line.trim_start_matches(is_space);
            if is_blank(line) || code.starts_with("```") {
                continue;
            }
            let after_sign = |system: &'static System| {
                Some((code.strip_prefix(system.comment)?.trim_start(), system))
            };
            let Some((remark, system)) = SYSTEMS.into_iter().find_map(after_sign) else {
                break;
            };
            let (start, sentence) =
                (end - remark.len(), content(remark).trim_end().trim_end_matches('.'));
            match (&mut found, sentence.strip_prefix("A matrix over ")) {
                (None, Some(ring)) => {
                    let ring = start + sentence.len() - ring.len()..start + sentence.len();
                    found = Some(Self { ring, scope: Bindings::default(), system });
                }
                (Some(remarks), _) => remarks.note(sentence),
                _ => {}
            }
        }
        found
    }

    /// Takes in `v1 stands for x`, `… for 1/x` or `… for t^(1/6)`.
    fn note(&mut self, sentence: &str) {
        let Some((new, value)) = sentence.split_once(" stands for ") else { return };
        let meaning = self.power(Cursor::new(value, 0)).unwrap_or(Meaning::Computed(0..0));
        self.scope.bind(new, Binding::new(0, meaning, Home::default()), None);
    }

    fn power(&self, mut cursor: Cursor) -> Option<Meaning> {
        let negative = cursor.eat_all("1/");
        let stem = cursor.word()?;
        let name = &plain_name(stem, &mut cursor).unwrap_or_else(|| stem.to_owned());
        let power =
            exponent(&mut cursor).ok()?.unwrap_or(Exponent { negative, ..Exponent::whole(1) });
        // The name may itself be a new one.
        let name = match self.scope.meaning(name, 0) {
            Some(Meaning::Power(old, _)) => old,
            _ => name,
        };
        (cursor.next == END).then(|| Meaning::Power(name.to_owned(), power))
    }

    /// The script as a session, if it is one: its matrices are `S`, or `S1`, `S2`, …, and what follows them is
    /// read as in any paste. The remarks are those of `original`.
    pub fn session(self, original: &str, screen: &Screen, limits: &Limits) -> Option<Session> {
        let (text, system, home) = (&screen.text, self.system, Home::of(Some(0)));
        let matrix = |range: &Range<usize>| {
            let statement = Statement::new(text, range.clone(), system);
            let is_matrix =
                |name: &&str| name.trim_end_matches(|c: char| c.is_ascii_digit()) == "S";
            let name = statement.target().filter(is_matrix)?;
            match statement.head {
                Head::Change(_) => None,
                Head::Declaration { .. } => Some((name, statement.range)),
                _ => Some((name, statement.value_range())),
            }
        };
        let first = screen.parts.iter().position(|part| matrix(&part.range).is_some())?;
        let (opening, mut rest) = screen.parts.split_at(first);
        let spec = own_spelling(Cursor::within(original, &self.ring), limits);
        let opening = Session::default().extended(screen, opening, system, limits);
        let mut ring = spec
            .and_then(|spec| opening.confirm(spec))
            .map_or_else(Declared::unknown, Declared::shipped);
        // valsyz states no order but grevlex, so any other was put there by the user.
        if let Some(stated) = opening.rings.iter().rfind(|it| it.states_order) {
            ring.order.clone_from(&stated.order);
            ring.other_degrees = stated.other_degrees;
        }
        let (scope, rings) = (self.scope, vec![ring]);
        let mut session =
            Session { scope, rings, current: Some(0), has_statements: true, ..Session::default() };
        session.scope.bind("R", Binding::new(0, Meaning::Ring, home), None);
        while let Some((name, value)) = rest.first().and_then(|part| matrix(&part.range))
            && session.scope.binding(name, value.start).is_none()
        {
            let number =
                session.scope.define(Definition { value: value.clone(), ..Definition::default() });
            session.scope.bind(name, Binding::new(value.end, Meaning::Matrix(number), home), None);
            let candidate = Candidate::new(number, value.start, home, Standing::Matrix);
            session.candidates.push(Candidate { names: vec![name.to_owned()], ..candidate });
            rest = &rest[1..];
        }
        Some(session.extended(screen, rest, system, limits))
    }
}

impl Session {
    /// `named`, unless this opening of a script has been edited to declare a ring of another characteristic, or a local one.
    fn confirm(&self, named: RingSpec) -> Result<RingSpec> {
        let is_edited = |ring: &&Declared| {
            let own = ring.outline();
            // `Z[x]/(7)` is written over Z/7.
            let is_relation =
                own.modulus().is_some_and(|p| named.relations.contains(&p.to_string()));
            (ring.is_plain() && own.modulus() != named.modulus() && !is_relation)
                || (own.is_local && !named.is_local && named.parameters.is_empty())
        };
        match self.current.map(|ring| &self.rings[ring]).filter(is_edited) {
            None => Ok(named),
            Some(ring) => {
                let reason = format!("this is not the ring {named}, which the first comment names");
                let error = Error::new(ErrorKind::Ring, reason).at(ring.offset());
                Err(error.mend("correct the comment, or remove it"))
            }
        }
    }
}
