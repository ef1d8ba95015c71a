//! The `--max-…` flags. They are made from one table, which also names the flag in a hint.

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use valsyz_dynamic::{Limit, Limits};

/// Each limit, with its flag and the help for that.
const LIMITS: [(Limit, &str, &str); 8] = [
    (Limit::FileSize, "max-file-size", "Bytes in a file"),
    (Limit::Nesting, "max-nesting", "Depth of brackets, up to 500"),
    (Limit::Dimension, "max-dimension", "Rows, columns, and names in a ring"),
    (Limit::Degree, "max-degree", "Degree in the variables, and in a parameter"),
    (Limit::Expansion, "max-expansion", "Bytes that one power or product expands to"),
    (Limit::Memory, "max-memory", "Bytes that an input matrix expands to"),
    (Limit::Ramification, "max-ramification", "Common denominator of exponents"),
    (Limit::PrimeBits, "max-prime-bits", "Bits of the prime in a ring"),
];

pub fn limit_flag(limit: Limit) -> Option<&'static str> {
    LIMITS.iter().find(|(known, ..)| *known == limit).map(|(_, flag, _)| *flag)
}

/// The limits that the flags give.
pub struct LimitFlags(pub Limits);

impl Args for LimitFlags {
    fn augment_args(command: Command) -> Command {
        command.args(LIMITS.map(|(limit, name, help)| {
            Arg::new(name)
                .long(name)
                .value_name("N")
                .help(help)
                .default_value(with_unit(Limits::new().get(limit)))
                .value_parser(move |text: &str| amount(text, limit.ceiling()))
                .help_heading("Limits on the input (K, M and G are powers of 1024)")
        }))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for LimitFlags {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given =
            LIMITS.iter().filter_map(|(limit, name, _)| Some((*limit, *matches.get_one(name)?)));
        Ok(Self(given.fold(Limits::new(), |limits, (limit, n)| limits.with(limit, n))))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|flags| *self = flags)
    }
}

/// A whole number with an optional K, M or G.
pub fn amount(text: &str, ceiling: u64) -> Result<u64, String> {
    let mut units = [("", 0), ("K", 10), ("M", 20), ("G", 30)].into_iter();
    let text = text.to_uppercase();
    let value = units.find_map(|(unit, shift)| {
        text.strip_suffix(unit)?.parse::<u64>().ok()?.checked_mul(1 << shift)
    });
    value.filter(|&value| value <= ceiling).ok_or(format!("give a whole number up to {ceiling}"))
}

fn with_unit(amount: u64) -> String {
    let exact =
        [("G", 30), ("M", 20)].into_iter().find(|(_, shift)| amount.trailing_zeros() >= *shift);
    exact.map_or(amount.to_string(), |(unit, shift)| format!("{}{unit}", amount >> shift))
}
