//! Files that a release has written open whole, in every later one.
//!
//! Each folder of `released/` has output of one release's command, in pairs: the same result as text
//! and as JSON. `0.1.0` is of the first, and `second` has the rings and jobs that the next one added. The files
//! are never edited.

use std::fs;
use std::path::Path;

use serde_json::Value;
use valsyz_dynamic::*;

fn matrices(path: &Path) -> Vec<AnyMatrix> {
    let problem = Problem::open(path, &Limits::new()).unwrap();
    let ring = AnyRing::new(&problem.ring().unwrap().unwrap()).unwrap();
    (0..problem.matrix_count()).map(|i| ring.read(&problem, i).unwrap()).collect()
}

#[test]
fn files_of_version_1_give_every_entry_back() {
    let released = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released");
    let files =
        ["0.1.0", "second"].into_iter().flat_map(|it| fs::read_dir(released.join(it)).unwrap());
    let paths = files.map(|entry| entry.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().unwrap() == "json").collect();
    assert_eq!(paths.len(), 18 + 14);
    for path in paths {
        let read = matrices(&path);
        assert_eq!(matrices(&path.with_extension("txt")), read, "{path:?}");

        // What the file holds, according to a reader that knows only JSON.
        let file: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let objects = file["maps"].as_array().map_or(std::slice::from_ref(&file), Vec::as_slice);
        assert_eq!(objects.len(), read.len(), "{path:?}");
        for (object, matrix) in objects.iter().zip(&read) {
            let (rows, columns) = (matrix.row_count(), matrix.column_count());
            let row = |i| (0..columns).map(|j| matrix.entry_text(i, j)).collect::<Value>();
            assert_eq!(object["ring"], matrix.ring().to_string(), "{path:?}");
            assert_eq!([&object["rows"], &object["columns"]], [rows, columns], "{path:?}");
            assert_eq!(object["matrix"], (0..rows).map(row).collect::<Value>(), "{path:?}");
        }
    }
}
