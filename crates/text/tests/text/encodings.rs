//! Files as editors save them.

use valsyz_text::{Limits, Problem, Text};

use crate::z2;

const FILE: &str = "# Bézout\r\nring: Z_(2)[x]\r\n[[2·x², x]]\r\n";

fn read(bytes: Vec<u8>) -> valsyz_text::Result<String> {
    let (problem, ring) = (Problem::from_bytes(bytes, &Limits::new())?, z2());
    assert_eq!(problem.ring()?.unwrap().to_string(), "Z_(2)[x]");
    Ok(ring.display(&problem.matrix(&ring)?).to_string())
}

#[test]
fn every_encoding_is_read_with_and_without_a_mark() {
    for text in [FILE.to_owned(), format!("\u{feff}{FILE}"), FILE.replace('\n', "")] {
        let wide = || text.chars().map(u32::from);
        let files: [Vec<u8>; 5] = [
            text.bytes().collect(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            wide().flat_map(u32::to_le_bytes).collect(),
            wide().flat_map(u32::to_be_bytes).collect(),
        ];
        for bytes in files {
            assert_eq!(read(bytes).unwrap(), "[[2*x^2, x]]");
        }
    }
}

#[test]
fn windows_1252_is_read_in_comments_and_signs() {
    let file = b"# \x93B\xe9zout\x94\x85 [1]\nring: Z_(2)[x]\n[[2\xb7x\xb2 \x96 1]]";
    assert_eq!(read(file.to_vec()).unwrap(), "[[2*x^2-1]]");
}

#[test]
fn a_byte_that_is_no_text_is_blamed() {
    let error = read(b"ring: Z_(2)[x]\n[[1, \x81]]".to_vec()).unwrap_err();
    assert_eq!((error.line(), error.column()), (Some(2), Some(6)));
}
