//! What serde has written in a release opens whole, in every later one.
//!
//! Each file is named after a type, and has one value on each line. The files are never edited.

use std::fs;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;
use valsyz::prelude::*;
use valsyz::text::{Format, RingSpec, SavedMatrix};
use valsyz_dynamic::{AnyMatrix, AnyRing};

/// The values in a file. Nothing is lost, since each is written again as it was.
fn opened<T: Serialize + DeserializeOwned>(name: &str) -> Vec<T> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/dynamic/tests/released");
    let text = fs::read_to_string(folder.join(format!("second-serde/{name}.jsonl"))).unwrap();
    let open = |line| {
        let value: T = serde_json::from_str(line).unwrap();
        assert_eq!(serde_json::to_string(&value).unwrap(), line);
        value
    };
    text.lines().map(open).collect()
}

#[test]
fn matrices_and_their_rings() {
    let (matrices, rings) = (opened::<AnyMatrix>("AnyMatrix"), opened::<AnyRing>("AnyRing"));
    assert!(matrices.len() > 20 && matrices.iter().all(|it| rings.contains(it.ring())));
    let of_specs = opened::<RingSpec>("RingSpec").into_iter().map(|it| AnyRing::new(&it).unwrap());
    assert_eq!(Vec::from_iter(of_specs), rings);

    let ring = LaurentRing::new(PolyRing::new(Zp::new(2).unwrap(), "x"));
    let saved = opened::<SavedMatrix>("SavedMatrix")[0].matrix(&ring).unwrap();
    assert_eq!(saved, ring.parse_matrix("[[4/x, x/3], [0, x^2 - 1]]").unwrap());

    let plain = opened::<Matrix<i32>>("Matrix");
    assert_eq!(plain[0], Matrix::from_rows(vec![vec![1, 2, 3], vec![4, 5, 6]]).unwrap());
    assert_eq!([plain[1].shape(), plain[2].shape()], [(2, 0), (0, 2)]);
}

#[test]
fn verdicts_and_names() {
    let faults = [
        Fault::Length { expected: 3, found: 2 },
        Fault::NotIntegral { row: 1, column: 0 },
        Fault::NotASyzygy { column: 1 },
        Fault::OutsideSpan { column: 2 },
        Fault::Rank { expected: 2, found: 1 },
        Fault::TooSmallOverFractions,
        Fault::NotSaturated,
        Fault::NotABasis,
    ];
    assert_eq!(opened::<Fault>("Fault"), faults);
    let verdicts = [Verdict::Right].into_iter().chain(faults.map(Verdict::Wrong));
    assert_eq!(opened::<Verdict>("Verdict"), Vec::from_iter(verdicts));

    let algorithms = [Algorithm::Auto, Algorithm::Generic, Algorithm::Paper];
    assert_eq!(opened::<Algorithm>("Algorithm"), algorithms);
    use Format::*;
    assert_eq!(
        opened::<Format>("Format"),
        [Text, Json, Singular, Macaulay2, Gp, Magma, Sage, Latex]
    );
}
