//! The ring of a script: the true one where the system has it, and otherwise the nearest that holds the entries.

use valsyz_notation::Needs;

use super::capacity::is_field_too_large;
use super::extent::Extent;
use crate::{Constants, Format, RingSpec};

/// What the ring of a script must hold.
pub struct Content {
    pub needs: Needs,
    pub extent: Extent,
    /// Whether an entry has a variable in its denominator, as one of a local ring may.
    pub has_fractions: bool,
}

/// What becomes of a ring in a script.
pub struct Nearest {
    /// The ring, with Z in place of Z_(p) if that is given before it is localised.
    pub spec: RingSpec,
    /// How many parameters of the valuation become variables. That is all or none.
    pub freed_parameters: usize,
    /// Whether the variables become the parameters of a field.
    pub is_fraction_field: bool,
    /// Whether the variables are localised at the origin.
    pub is_local: bool,
    pub keeps_relations: bool,
    /// How it differs from the true ring, apart from its relations.
    pub remarks: Vec<&'static str>,
}

impl Nearest {
    pub fn new(spec: &RingSpec, format: Format, content: &Content) -> Self {
        let Content { needs, has_fractions, .. } = *content;
        let has_relations = !spec.relations.is_empty();
        let is_at_prime = matches!(spec.constants, Constants::Localised(_));
        let is_valued = is_at_prime || !spec.parameters.is_empty();
        // k[t]_(t) and k[t]_(t)[x]_(t,x) are local rings of polynomials over a field.
        let is_origin = spec.parameters.len() == 1
            && !is_at_prime
            && !spec.is_puiseux
            && (spec.is_local || spec.variables.is_empty())
            && has_local_rings(spec, format);
        // Over the fraction field of a valuation domain the relations would give another ring, and often the zero ring.
        let is_freed = is_valued
            && (has_relations || is_origin)
            && !(needs.fractions || has_fractions || needs.ramification > 1)
            && !(is_at_prime && spec.generator.is_some());
        let wants_local = if is_freed { is_origin } else { spec.is_local };
        // Macaulay2 localises only polynomials over a prime field.
        let has_parameters = !is_freed && !spec.parameters.is_empty();
        let is_local = wants_local
            && has_local_rings(spec, format)
            && !(format == Format::Macaulay2 && has_parameters);
        let holds_fractions = format == Format::Gp || (format == Format::Macaulay2 && is_local);
        let is_fraction_field = has_fractions && !holds_fractions;

        let mut remarks = Vec::new();
        if is_field_too_large(spec, format) {
            remarks.push("The prime is too large for a field here, so R is over Z/p.");
        } else if is_valued && !is_freed {
            remarks.push("This system lacks that ring, so it is given over the fraction field.");
        }
        if is_fraction_field {
            remarks.push(
                "This system has no such local ring with fractions, so R is the fraction field.",
            );
        } else if (spec.is_local || is_freed) && !is_local && format != Format::Gp {
            remarks.push("R is the ring before it is localised.");
        }
        let constants =
            if is_freed && is_at_prime { Constants::Integers } else { spec.constants.clone() };
        let freed_parameters = if is_freed { spec.parameters.len() } else { 0 };
        let parameters = spec.parameters[freed_parameters..].to_vec();
        Self {
            spec: RingSpec { constants, parameters, ..spec.clone() },
            freed_parameters,
            is_fraction_field,
            is_local: is_local && !is_fraction_field,
            keeps_relations: has_relations && (!is_valued || is_freed) && !is_fraction_field,
            remarks,
        }
    }
}

/// Whether the system has local rings with the constants and the relations of `spec`.
fn has_local_rings(spec: &RingSpec, format: Format) -> bool {
    let has_root = spec.generator().is_some_and(|a| a.degree() > 1);
    let has_parameters =
        !spec.field_parameters.is_empty() || (!spec.parameters.is_empty() && has_root);
    match format {
        _ if is_field_too_large(spec, format) => false,
        Format::Gp => false,
        Format::Macaulay2 => !has_root && !has_parameters && spec.relations.is_empty(),
        // Beside parameters the root is a further variable, which would be localised too.
        Format::Singular => !(has_root && has_parameters),
        _ => true,
    }
}
