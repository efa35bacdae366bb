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

#[test]
fn a_stabilizer_reads_back_from_its_operators() {
    let qubits = Code::from_recipe("stabilizer(XZZXI, IXZZX, YYIII)").unwrap();
    let qutrits =
        Code::from_recipe("stabilizer(matrix([1, w, w^3], ring=F9, scalars=F3))").unwrap();
    let options = skewcodes::io::formats::CodeOptions::new().with_choice(Some("as-stabilizer"));
    for (code, format) in [(&qubits, Format::Pauli), (&qubits, Format::Xz), (&qutrits, Format::Xz)]
    {
        assert_eq!(options.read(&code.export(format).unwrap()).unwrap().code(), code);
    }
    assert!(qutrits.export(Format::Pauli).is_err());
    assert!(Code::from_recipe("octacode()").unwrap().export(Format::Xz).is_err());
}

#[test]
fn a_sheet_of_a_general_code_is_read_whole_or_refused() {
    let options = skewcodes::io::formats::CodeOptions::new();
    let halves = options
        .clone()
        .with_choice(Some("as-stabilizer"))
        .read("1111,0000,\n0000,1111,\n")
        .unwrap();
    assert_eq!(halves.code(), &Code::from_recipe("stabilizer(XXXX, ZZZZ)").unwrap());
    let over_ring = options.with_ring(Some("F2+uF2")).unwrap();
    assert_eq!(
        over_ring.read("\"1\",\"1+u\"").unwrap().code(),
        &Code::from_recipe("matrix([1, 1+u], ring=F2+uF2)").unwrap()
    );
    assert!(over_ring.read("1,u\n#DIV/0!,1").is_err());
}

#[test]
fn a_label_is_mathematics_only_where_that_is_safe() {
    use skewcodes::io::formats::{Cell, Table};
    for (label, is_set) in [
        (r"$C_{10}^\perp$", true),
        (r"\mathrm{Res}(C)", true),
        (r"$\input{x}$", false),
        ("$a^1^2$", false),
        ("$a_{1$", false),
        ("$5%$", false),
    ] {
        let mut table = Table::new(["label"]);
        table.push([Cell::Label(label.to_owned())]);
        let formula = format!("${}$", label.trim_matches('$'));
        assert_eq!(table.to_latex().contains(&formula), is_set, "{label}");
    }
}

#[test]
fn a_stated_distance_is_held_against_the_proven_one() {
    for (title, has_note) in
        [("[3, 1, 3] code", false), ("[3, 1, 2] code", true), ("code, d = 2", true)]
    {
        let reading = read(&format!("# a binary {title}\n1 1 1"), None).unwrap();
        let proven = reading.code().parameters(&Default::default(), &skewcodes::Control::new());
        assert_eq!(reading.distance_note(&proven.unwrap()).is_some(), has_note, "{title}");
    }
}
