use std::io::{Cursor, Write};

use skewcodes::ErrorKind;
use skewcodes::io::formats::Source;
use zip::write::SimpleFileOptions;

use super::{assert_codes, assert_refusals};

fn archive(entries: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in entries {
        archive.start_file(*name, SimpleFileOptions::default()).unwrap();
        archive.write_all(content.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

pub fn xlsx(rows: &str) -> Vec<u8> {
    xlsx_with(rows, "")
}

/// Style 1 has the number format `0000`. The merged cells may follow the rows.
fn xlsx_with(rows: &str, settings: &str) -> Vec<u8> {
    let (rows, merged) = rows.split_at(rows.find("<mergeCells").unwrap_or(rows.len()));
    let relation = |kind: &str, target: &str| {
        let kind =
            format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(
            r#"<Relationships><Relationship Id="r1" Type="{kind}" Target="{target}"/></Relationships>"#
        )
    };
    archive(&[
        ("_rels/.rels", &relation("officeDocument", "xl/workbook.xml")),
        (
            "xl/workbook.xml",
            &format!(
                r#"<workbook xmlns:r="r"><sheets><sheet name="One" sheetId="1" r:id="r1"/></sheets>{settings}</workbook>"#
            ),
        ),
        (
            "xl/styles.xml",
            r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>"#,
        ),
        ("xl/_rels/workbook.xml.rels", &relation("worksheet", "worksheets/sheet1.xml")),
        (
            "xl/worksheets/sheet1.xml",
            &format!("<worksheet><sheetData>{rows}</sheetData>{merged}</worksheet>"),
        ),
    ])
}

pub fn ods(rows: &str) -> Vec<u8> {
    ods_of(&format!(r#"<table:table table:name="One">{rows}</table:table>"#))
}

fn ods_of(tables: &str) -> Vec<u8> {
    let content = format!("<office:document-content>{tables}</office:document-content>");
    archive(&[
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", "<manifest:manifest/>"),
        ("content.xml", &content),
    ])
}

/// A row of .ods that stands `rows` times, of numbers that each stand some times.
pub fn repeated(rows: usize, cells: &[(Option<u8>, usize)]) -> String {
    let cell = |&(value, times): &(Option<u8>, usize)| {
        let value = value
            .map_or(String::new(), |a| format!(r#" office:value-type="float" office:value="{a}""#));
        format!(r#"<table:table-cell table:number-columns-repeated="{times}"{value}/>"#)
    };
    format!(
        r#"<table:table-row table:number-rows-repeated="{rows}">{}</table:table-row>"#,
        cells.iter().map(cell).collect::<String>()
    )
}

pub const XLSX_ROWS: &str = r#"<row r="2"><c r="B2" t="inlineStr"><is><t>A code, over GF(3)</t></is></c></row>
    <row r="3"><c r="B3"><v>1</v></c><c r="C3"><v>1</v></c><c r="D3"><f>1+1</f><v>2</v></c></row>
    <row r="4"><c r="B4"><v>0</v></c><c r="C4"><v>1.0</v></c><c r="D4"><v>-1</v></c></row>"#;

#[test]
fn a_workbook_is_read_as_its_cells() {
    let text = Source::from_bytes(&xlsx(XLSX_ROWS)).unwrap().text;
    assert_eq!(text, "\n\"A code, over GF(3)\"\n1,1,2\n0,1,-1\n");
    assert_codes(None, &[(&text, "matrix([1,1,2], [0,1,2], ring=F3)")]);
    let uncomputed = Source::from_bytes(&xlsx(r#"<row r="1"><c r="A1"><f>1+1</f></c></row>"#));
    assert!(uncomputed.unwrap_err().message().contains("has no value"));
    // Programs fill the rest of the sheet with empty cells.
    let rows = repeated(2, &[(Some(1), 2), (Some(3), 1), (None, 16381)])
        + &repeated(1_048_574, &[(None, 16384)]);
    assert_eq!(Source::from_bytes(&ods(&rows)).unwrap().text, "1,1,3\n1,1,3\n");
}

pub const XLSX_SHOWN: &str = r#"<row r="1"><c r="A1" s="1"><v>123</v></c><c r="B1"><v>3</v></c></row>
    <row r="2"><c r="A2" s="1"><v>1011</v></c></row><mergeCells><mergeCell ref="B1:B2"/></mergeCells>"#;

pub const ODS_SHOWN: &str = r#"<table:table-row><table:table-cell office:value-type="float" office:value="123"><text:p>0123</text:p></table:table-cell><table:table-cell table:number-rows-spanned="2" office:value-type="float" office:value="3"/></table:table-row><table:table-row><table:table-cell office:value-type="float" office:value="1011"/><table:covered-table-cell/></table:table-row>"#;

#[test]
fn leading_zeros_are_kept_and_a_merged_cell_holds_for_all_its_rows() {
    for bytes in [xlsx(XLSX_SHOWN), ods(ODS_SHOWN)] {
        assert_eq!(Source::from_bytes(&bytes).unwrap().text, "0123,3\n1011,3\n");
    }
}

#[test]
fn a_value_that_was_lost_or_never_computed_is_refused_by_sheet_and_cell() {
    let zero = r#"<row r="2"><c r="AB2"><f>1+2</f><v>0</v></c></row>"#;
    assert_eq!(Source::from_bytes(&xlsx(zero)).unwrap().text, "\n0\n");
    for (bytes, message) in [
        (xlsx_with(zero, r#"<calcPr fullCalcOnLoad="1"/>"#), "sheet 'One', cell AB2: this formula"),
        (
            xlsx(r#"<row r="1"><c r="A1"><v>1.01e+17</v></c></row>"#),
            "sheet 'One', cell A1: this number",
        ),
    ] {
        assert!(Source::from_bytes(&bytes).unwrap_err().message().starts_with(message));
    }
}

fn words(cells: &[&str]) -> String {
    let cell = |word| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{word}</text:p></table:table-cell>"#
        )
    };
    format!("<table:table-row>{}</table:table-row>", cells.iter().map(cell).collect::<String>())
}

#[test]
fn a_titled_column_without_entries_is_refused() {
    for cells in [[(Some(1), 3), (None, 2)], [(None, 2), (Some(1), 3)]] {
        let rows = words(&["x1", "x2", "x3", "x4", "x5"]) + &repeated(2, &cells);
        let text = Source::from_bytes(&ods(&rows)).unwrap().text;
        assert_refusals(None, &[(&text, "column has a title, but no entries")]);
    }
}

#[test]
fn a_sheet_of_notes_holds_no_rows_but_may_name_the_alphabet() {
    let tables = format!(
        r#"<table:table table:name="Read me">{}{}</table:table><table:table table:name="G">{}</table:table>"#,
        words(&["A code over GF(3)"]),
        repeated(1, &[(Some(0), 2)]),
        repeated(1, &[(Some(1), 1), (Some(2), 1)])
    );
    let source = Source::from_bytes(&ods_of(&tables)).unwrap();
    assert_codes(None, &[(&source.text, "matrix([1,2], ring=F3)")]);
    assert_eq!(source.note.unwrap(), "sheet 'Read me' is passed over as notes");
}

#[test]
fn a_sheet_may_be_named_for_its_alphabet() {
    let content = format!(
        r#"<table:table table:name="q = 3">{}</table:table>"#,
        repeated(1, &[(Some(1), 2), (Some(2), 1)])
    );
    let text = Source::from_bytes(&ods_of(&content)).unwrap().text;
    assert_codes(None, &[(&text, "matrix([1,1,2], ring=F3)")]);
}

#[test]
fn a_small_workbook_that_stands_for_a_huge_one_is_refused() {
    let far = r#"<row r="1"><c r="A1"><v>1</v></c></row>"#.to_owned()
        + &(2..400)
            .map(|i| format!(r#"<row r="{i}"><c r="XFD{i}"><v>1</v></c></row>"#))
            .collect::<String>();
    let merged = ods(&ODS_SHOWN.replace("spanned=\"2", "spanned=\"4000000000"));
    let mut overstated = archive(&[("content.xml", "1")]);
    let directory = overstated.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    overstated[directory + 24..directory + 28].copy_from_slice(&(1u32 << 30).to_le_bytes());
    for bytes in [ods(&repeated(1_000_000, &[(Some(1), 16_000)])), xlsx(&far), merged, overstated] {
        assert_eq!(Source::from_bytes(&bytes).unwrap_err().kind(), ErrorKind::TooLarge);
    }
}
