use skewcodes::formats::Source;

use super::assert_refused;

const TEXT: &str = "Müller – x²\n1,2\n";

#[test]
fn every_encoding_gives_the_same_text() {
    let windows = TEXT.replace('\n', "\r\n");
    let marked = format!("\u{feff}{windows}");
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let files: [Vec<u8>; 8] = [
        TEXT.replace('\n', "\r").into(),
        format!("{marked}\x1a").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&windows, u16::to_le_bytes),
        utf16(&windows, u16::to_be_bytes),
        marked.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        marked.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
    ];
    for bytes in files {
        let source = Source::from_bytes(&bytes).unwrap();
        assert_eq!((source.text.as_str(), source.note), (TEXT, None));
    }
}

#[test]
fn a_code_page_is_read_with_a_note() {
    let source = Source::from_bytes(b"M\xfcller \x96 x\xb2\r\n1,2\r\n").unwrap();
    assert_eq!(source.text, TEXT);
    assert!(source.note.unwrap().contains("line 1 is not UTF-8"));
}

#[test]
fn what_is_not_text_is_named() {
    for (bytes, part) in [
        (&b"PK\x03\x04\x14\0"[..], "save the sheet as CSV"),
        (b"%PDF-1.5", "PDF"),
        (b"1111\n11\x0011", "binary data on line 2"),
        (b"\xff\xfe1\x002", "cut short"),
    ] {
        assert_refused(Source::from_bytes(bytes), part, part);
    }
}
