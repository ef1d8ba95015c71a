//! `resolve` in several variables, over every kind of domain.

use super::*;
use crate::drawn::{is_exact, is_zero};

/// The maps of the whole resolution and those up to a random length, once both are seen to be exact.
fn resolution(g: &mut Gen, a: &AnyMatrix) -> [Vec<AnyMatrix>; 2] {
    let maps = resolve(a, &Options::new()).unwrap();
    let last = syzygies(maps.last().unwrap(), &Options::new()).unwrap();
    assert!(is_exact(a, &maps) && is_zero(last.matrix()), "{}", shown(a));

    let length = *g.choose(&[1, 2, 2, 3, 9]).unwrap();
    let start = resolve_up_to(a, length, &Options::new()).unwrap();
    assert!(start[0] == maps[0] && is_exact(a, &start), "{length} maps of {}", shown(a));
    assert!(start.len() <= length, "{length} maps of {}", shown(a));
    let is_whole = || is_zero(syzygies(start.last().unwrap(), &Options::new()).unwrap().matrix());
    assert!(start.len() == length || is_whole(), "{length} maps of {}", shown(a));
    [maps, start]
}

fn has_a_unit(map: &AnyMatrix) -> bool {
    let parse = |text: &str| map.ring().parse_matrix(&format!("[{text}]")).unwrap();
    let is_scalar = |entry: &&String| *entry != "0" && !entry.contains(['x', 'y', 'z', 'w']);
    let columns = columns_and_zero(map);
    columns.iter().flatten().filter(is_scalar).any(|entry| spans_agree(&parse(entry), &parse("1")))
}

/// Whether the first matrix has some of the columns of the second but not all, up to units and in any order.
fn is_a_part(part: &AnyMatrix, whole: &AnyMatrix) -> bool {
    let [kept, given] = [part, whole].map(|it| {
        Vec::from_iter(columns_and_zero(it).into_iter().map(|column| matrix(it.ring(), &[column])))
    });
    kept.len() < given.len() && kept.iter().all(|own| given.iter().any(|it| spans_agree(own, it)))
}

#[test]
fn homogeneous_input_has_a_minimal_resolution_that_starts_with_its_own_columns() {
    for_seeds(4, |g| {
        for domain in FIELDS.into_iter().chain(valuation_domains()) {
            let a = &graded(g, domain, &[2, 3, 3, 4]).over(domain.0);
            let [maps, start] = resolution(g, a);
            assert_eq!(ranks(&start), ranks(&maps[..start.len()]), "{}", shown(a));
            assert!(!maps[1..].iter().any(has_a_unit), "{}", shown(a));
            assert!(maps.len() <= a.ring().spec().variables().len() + 1, "{}", shown(a));
            assert!(maps[0] == *a || is_a_part(&maps[0], a), "{}", shown(a));
            assert_eq!(ranks(&maps), ranks(&resolve(a, &generic()).unwrap()), "{}", shown(a));
            if a.ring().is_over_a_field() {
                let tables = betti(a, &Options::new()).unwrap();
                assert!(has_totals(&maps, tables.generic()), "{}", shown(a));
            }
        }
    });
}

#[test]
fn inhomogeneous_input_is_the_first_map_of_its_resolution() {
    for_seeds(4, |g| {
        for (domain, scalars) in
            [FIELDS[0], FIELDS[2], FIELDS[5], RANK_ONE[0], RANK_ONE[2], RANK_TWO[0], Z]
        {
            let variables = *g.choose(&[2, 2, 3]).unwrap();
            let drawn = Uneven::new(g, &scalars, variables, false);
            let a = &drawn.over(domain);
            let [maps, _] = resolution(g, a);
            assert!(drawn.row_degrees().is_some() || maps[0] == *a, "{}", shown(a));
            assert!(maps.len() <= variables + 2, "{}", shown(a));
        }
    });
}

#[test]
fn longer_resolutions_have_their_known_ranks() {
    let quartic = "[x*z - y^2, x*w - y*z, x*v - y*w, y*w - z^2, y*v - z*w, z*v - w^2]";
    let g = &mut Gen::from_size_and_seed(8, 2014);
    for (domain, [_, _, c, _]) in all_domains().filter(|&it| it != Z) {
        let twisted = quartic.replace('y', &format!("(y + ({c})*x)"));
        for (text, expected) in
            [(&*twisted, &[1, 6, 8, 3][..]), ("[x, y^2, z, x*v, w^3]", &[1, 4, 6, 4, 1])]
        {
            let a = &read(&format!("{domain}[x,y,z,w,v]"), text);
            assert_eq!(ranks(&resolution(g, a)[0]), expected, "{}", shown(a));
            assert_eq!(
                betti(a, &Options::new()).unwrap().generic().totals(),
                expected,
                "{}",
                shown(a)
            );
        }
    }
}

#[test]
fn maps_print_alike_with_and_without_their_zeros() {
    fn prints_alike(a: &AnyMatrix) {
        let dense = resolve(a, &Options::new()).unwrap();
        let sparse = unstable::SparseMaps::of(a, &Arguments::new(), &Options::new()).unwrap();
        for &format in Format::ALL {
            let printer = AnyPrinter::new().with_format(format);
            let (mut expected, mut found) = (Vec::new(), Vec::new());
            printer.write_maps(&mut expected, &dense).unwrap();
            printer.write_sparse_maps(&mut found, &sparse).unwrap();
            assert!(found == expected, "{format:?}: {}", shown(a));
        }
    }
    for_seeds(8, |g| prints_alike(&mixed(g, FIELDS[2], &[2, 3]).over(FIELDS[2].0)));
    for text in ["[[], []]", "[[0, 0], [0, 0]]", "[[0, x], [0, 0]]"] {
        prints_alike(&read("Z_(2)[x,y]", text));
    }
    // The text of these maps is written in several pieces.
    prints_alike(&read("Q[a,b,c,d,e,f,g,h,k,l]", "[a, b, c, d, e, f, g, h, k, l]"));
}
