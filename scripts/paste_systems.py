"""Runs pastes in their own systems, and finds the matrix A that each ends with."""

import json
import subprocess
import sys
from typing import NamedTuple

from transcripts import SEAM, run


class Printed(NamedTuple):
    """A matrix as its system has it."""

    # In the spelling of valsyz, or `other` for a ring that valsyz lacks.
    ring: str
    rows: list[list[str]]


def parsed(output: str) -> Printed | None:
    """The ring and then the rows, on the lines that start with `@`. There are none after an error."""
    lines = [line[1:] for line in output.splitlines() if line.startswith("@")]
    if lines[-1:] != ["end"]:
        return None
    return Printed(lines[0], [row.split(",") for row in lines[1:-1]])


def between_seams(command: list[str], script: str, count: int) -> list[Printed | None]:
    done = run(command, script, seconds=60 + count)
    outputs = done.stdout.split(f"{SEAM}\n")[1:]
    if len(outputs) != count:
        sys.exit(f"{command[0]} ran {len(outputs)} of {count} pastes\n{done.stderr}")
    return list(map(parsed, outputs))


IN_SINGULAR = """
short = 0; matrix @A = matrix(A); string @k = "GF(" + string(char(basering)) + ")";
if (char(basering) == 0) { @k = "Q"; }
if (attrib(basering, "ring_cf") && char(basering) == 0) { @k = "Z"; }
if (attrib(basering, "ring_cf") && char(basering) > 0) { @k = "Z/" + string(char(basering)); }
if (npars(basering) > 0) {
    if (minpoly == 0) { @k = @k + "(" + parstr(basering) + ")"; }
    else { @k = "NumberField(" + string(minpoly) + ")"; }
}
@k = @k + "[" + varstr(basering) + "]";
int @below = 0;
for (int @j = 1; @j <= nvars(basering); @j++) { @below = @below + (var(@j) < 1); }
if (@below > 0) { @k = @k + "_(" + varstr(basering) + ")"; }
if (size(ideal(basering)) > 0) { @k = @k + "/(" + string(ideal(basering)) + ")"; }
if (@below > 0 && (@below < nvars(basering) || attrib(basering, "ring_cf"))) { @k = "other"; }
print("@" + @k);
for (int @i = 1; @i <= nrows(@A); @i++) { print("@" + string(ideal(@A[@i, 1..ncols(@A)]))); }
print("@end"); quit;
"""


def one_in_singular(paste: str) -> Printed | None:
    try:
        output = run(["Singular", "-q", "--no-rc"], paste + IN_SINGULAR).stdout
    except subprocess.TimeoutExpired:
        # Its `liftstd` over the integers does not end on some small modules.
        return None
    return None if " ? " in output else parsed(output)


def singular(pastes: list[str]) -> list[Printed | None]:
    """Singular goes on after an error, and cannot forget its names. So each paste has a process."""
    return list(map(one_in_singular, pastes))


IN_MACAULAY2 = """
needsPackage "LocalRings";
listed = L -> demark(",", toString \\ L);
nameOf = K -> (
    if K === ZZ then "Z" else if K === QQ then "Q"
    else if isQuotientOf(ZZ, K) then "GF(" | char K | ")"
    else if instance(K, PolynomialRing) then nameOf coefficientRing K | "[" | listed gens K | "]"
    else if instance(K, QuotientRing) then nameOf ambient K | "/(" | listed (ideal K)_* | ")"
    else if instance(K, FractionField) then nameOf frac coefficientRing last K.baseRings | "(" | listed gens K | ")"
    else if instance(K, LocalRing) then nameOf last K.baseRings | "_(" | listed (K.maxIdeal)_* | ")"
    else "other");
showMatrix = M -> (
    N := if instance(M, Ideal) then gens M else M;
    print("@" | if isFreeModule target N then nameOf ring N else "other");
    scan(entries N, row -> print("@" | listed row));
    print "@end");
forgetNames = () -> scan(characters "xyfgnILABPRSTQ", name -> getSymbol name <- getSymbol name);
"""


def macaulay2(pastes: list[str]) -> list[Printed | None]:
    calls = (
        f'print "{SEAM}"; forgetNames(); try showMatrix value {json.dumps(paste + chr(10) + "A")};\n'
        for paste in pastes
    )
    command = ["M2", "-q", "--silent", "--no-readline", "--no-prompts", "--print-width", "0"]
    return between_seams(command, IN_MACAULAY2 + "".join(calls), len(pastes))


IN_SAGE = """
import passagemath_pari, passagemath_singular
from passagemath_singular import GF, QQ, ZZ, QuadraticField, Zmod
from sage.repl.preparse import preparse
from sage.rings.fraction_field import FractionField_generic
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polynomial_quotient_ring import PolynomialQuotientRing_generic
from sage.rings.polynomial.polynomial_ring import PolynomialRing_generic
from sage.rings.quotient_ring import QuotientRing_generic

def is_quotient(K):
    return isinstance(K, (PolynomialQuotientRing_generic, QuotientRing_generic)) and K.base_ring() is not K

def text_of(f):
    if is_quotient(f.parent()):
        return text_of(f.lift())
    return str(f)

def name_of(K):
    if isinstance(K, (MPolynomialRing_base, PolynomialRing_generic)):
        names = ",".join(K.variable_names())
        below = [x < 1 for x in K.gens()] if isinstance(K, MPolynomialRing_base) else []
        if any(below) and not (all(below) and K.base_ring().is_field()):
            return "other"
        return f"{name_of(K.base_ring())}[{names}]" + (f"_({names})" if any(below) else "")
    if is_quotient(K):
        relations = [K.modulus()] if hasattr(K, "modulus") else K.defining_ideal().gens()
        return f"{name_of(K.cover_ring())}/({','.join(map(text_of, relations))})"
    if isinstance(K, FractionField_generic):
        base, names = K.base_ring().fraction_field(), ",".join(K.variable_names())
        opening = name_of(base)[:-1] + "," if isinstance(base, FractionField_generic) else name_of(base) + "("
        return f"{opening}{names})"
    if hasattr(K, "absolute_polynomial") and K is not QQ:
        return f"NumberField({K.absolute_polynomial().change_variable_name(K.variable_name())})"
    return {ZZ: "Z", QQ: "Q", GF(7): "GF(7)", Zmod(12): "Z/12"}.get(K, "other")

for paste in PASTES:
    print(SEAM)
    names = {**vars(passagemath_pari), **vars(passagemath_singular), "I": QuadraticField(-1, "I").gen()}
    try:
        exec("\\n".join(map(preparse, paste.splitlines())), names)
        A = names["A"]
        ring, rows = (A.base_ring(), A.rows()) if hasattr(A, "rows") else (A.ring(), [A.gens()])
        lines = [name_of(ring), *(",".join(map(text_of, row)) for row in rows), "end"]
    except Exception:
        continue
    print("\\n".join("@" + line for line in lines))
"""


def sage(pastes: list[str], python: str) -> list[Printed | None]:
    script = f"SEAM, PASTES = {SEAM!r}, {pastes!r}\n{IN_SAGE}"
    return between_seams([python, "-"], script, len(pastes))
