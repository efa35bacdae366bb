use rand::RngExt;
use skewcodes::code::Code;
use skewcodes::io::formats::Format;
use skewcodes::{Alphabet, LinearCode, Symbol};

use super::read;
use crate::common::*;

fn assert_reads_back(code: &Code) {
    let name = code.alphabet().to_string();
    for &format in Format::ALL {
        let text = code.export(format).unwrap();
        for ring in [None, Some(name.as_str())] {
            assert_eq!(
                read(&text, ring).map(|reading| reading.into_code()).as_ref(),
                Ok(code),
                "{text}"
            );
        }
    }
}

#[test]
fn every_export_reads_back_over_every_alphabet() {
    let mut rng = rng(14);
    for name in
        "F2 F3 F4 F7 F8 F9 F11 F25 F169 F251 F65521 F65536 Z4 Z8 Z9 Z27 Z125 Z65536".split(' ')
    {
        let alphabet: Alphabet = name.parse().unwrap();
        for n in [1, 2, 3, 4, 5, 8, 45] {
            for k in 0..5 {
                let mut symbol = || rng.random_range(0..alphabet.size()) as Symbol;
                let mut row = |_| {
                    let factor = alphabet.pow(symbol(), 3);
                    (0..n).map(|_| alphabet.mul(factor, symbol())).collect()
                };
                let rows: Vec<_> = (0..k).map(&mut row).collect();
                assert_reads_back(&LinearCode::from_rows(&alphabet, n, rows).unwrap().into());
            }
        }
    }
}

#[test]
fn an_additive_code_reads_back_with_its_binary_part() {
    let mut rng = rng(15);
    for (n, alpha) in [(1, 0), (1, 1), (5, 2), (9, 9), (12, 3)] {
        for k in 0..4 {
            let mut row = |_| {
                (0..n).map(|j| rng.random_range(0..4u8) & if j < alpha { 2 } else { 3 }).collect()
            };
            let rows: Vec<Vec<u8>> = (0..k).map(&mut row).collect();
            assert_reads_back(&Code::z2z4(alpha, code(n, &rows)).unwrap());
        }
    }
}
