//! The lemmas of §1.

use valsyz_modules::{Insertion, StrictEchelon, Vector};
use valsyz_valuation::unstable::seeded;
use valsyz_valuation::*;

type Recipes = Vec<Vec<ElementRecipe>>;

struct Case {
    v: Zp,
    vectors: Vec<Vector<u8, Fraction<Int>>>,
}

impl Case {
    fn new(recipes: &Recipes) -> Self {
        let v = Zp::new(2).unwrap();
        let entries = |list: &Vec<ElementRecipe>| {
            list.iter().map(|r| r.element(&v, &v.uniformisers())).collect::<Vec<_>>()
        };
        let vectors =
            recipes.iter().map(|list| Vector::new(&v, (0..6).zip(entries(list)))).collect();
        Self { v, vectors }
    }

    fn echelon<'a>(
        &self,
        vectors: impl IntoIterator<Item = &'a Vector<u8, Fraction<Int>>>,
    ) -> StrictEchelon<Zp, u8> {
        let mut echelon = StrictEchelon::new(self.v.clone());
        for vector in vectors {
            echelon.insert(vector.clone()).unwrap();
        }
        echelon
    }
}

macro_rules! properties {
    ($($name:ident($case:ident) $body:block)*) => {$(
        #[test]
        fn $name() {
            fn holds(recipes: Recipes) -> bool {
                let $case = Case::new(&recipes);
                $body
            }
            seeded(100).quickcheck(holds as fn(_) -> bool);
        }
    )*};
}

properties! {
    the_form_is_strict(case) {
        let echelon = case.echelon(&case.vectors);
        let (columns, pivots) = (echelon.columns(), echelon.pivots());
        (0..echelon.rank()).all(|k| {
            columns[k].pivot(&case.v) == Some((&pivots[k], &case.v.one()))
                && pivots[..k].iter().all(|pivot| columns[k].get(pivot).is_none())
        })
    }

    coordinates_rebuild_each_input_and_its_primitive_part(case) {
        let echelon = case.echelon(&case.vectors);
        let parts: Vec<_> = case.vectors.iter().filter_map(|a| a.primitive_part(&case.v)).collect();
        case.vectors.iter().chain(&parts).all(|vector| {
            let mut sum = Vector::new(&case.v, []);
            for (c, column) in echelon.coordinates(vector).unwrap().iter().zip(echelon.columns()) {
                sum.add_multiple(&case.v, c, column);
            }
            sum == *vector
        })
    }

    // Lemma 1.3.
    the_module_and_its_pivots_do_not_depend_on_the_order(case) {
        let (a, b) = (case.echelon(&case.vectors), case.echelon(case.vectors.iter().rev()));
        a.rank() == b.rank()
            && a.pivots().iter().all(|pivot| b.pivots().contains(pivot))
            && a.columns().iter().all(|column| b.contains(column))
    }

    // Lemma 1.3: the other basis vectors span a complement.
    unit_vectors_off_the_pivots_complete_the_basis(case) {
        let mut echelon = case.echelon(&case.vectors);
        let others: Vec<u8> = (0..6).filter(|i| !echelon.pivots().contains(i)).collect();
        others.into_iter().all(|i| echelon.insert(Vector::new(&case.v, [(i, case.v.one())])) == Ok(Insertion::Spanned))
    }

    // Theorem 1.5.
    insertion_is_incremental_and_idempotent(case) {
        let (whole, half) = (case.echelon(&case.vectors), case.echelon(&case.vectors[..case.vectors.len() / 2]));
        whole.columns().starts_with(half.columns()) && case.echelon(whole.columns()).columns() == whole.columns()
    }

    // Lemma 1.6.
    a_free_pivot_survives_elimination(case) {
        let mut echelon = case.echelon([]);
        case.vectors.iter().all(|vector| {
            let free = vector.pivot(&case.v).map(|(i, _)| i).filter(|i| !echelon.pivots().contains(i));
            let insertion = echelon.insert(vector.clone()).unwrap();
            free.is_none_or(|i| insertion == Insertion::Spanned && echelon.pivots().last() == Some(i))
        })
    }
}

#[test]
fn insertion_says_when_it_divided() {
    let v = Zp::new(3).unwrap();
    let mut echelon = StrictEchelon::new(v.clone());
    let mut insert = |entries: &[(i8, i64)]| {
        echelon.insert(Vector::new(&v, entries.iter().map(|&(i, n)| (i, v.integer(n)))))
    };
    assert_eq!(insert(&[(0, 2), (-1, 3), (0, 3)]), Ok(Insertion::Spanned));
    assert_eq!(insert(&[(0, 15), (-1, 9)]), Ok(Insertion::Dependent));
    assert_eq!(insert(&[(0, 5), (-1, 6)]), Ok(Insertion::Divided));
    assert_eq!(echelon.pivots(), [0, -1]);
}
