use num_bigint::BigUint;
use skewcodes::distance::Query;
use skewcodes::formats::{Cell, Table, plot};
use skewcodes::{Control, Parameters, recipe};

fn table(label: &str) -> Table {
    let code = recipe::image("octacode()").unwrap();
    let parameters = Parameters::measure(&code, &Query::new(), &Control::new());
    let mut table = Table::new(["label", "code", "d"]);
    table.push([label.into(), (&parameters).into(), parameters.d.into()]);
    table.push([Cell::Verbatim("x^2".into())]);
    table
}

#[test]
fn labels_stay_text() {
    assert_eq!(
        table("a\x1b[2J\nb").to_text(),
        "label    code             d\na\u{fffd}[2J b  [8, 4^4 2^0, 6]  6\nx^2\n"
    );
    assert_eq!(
        table("=SUM(\"A1\")").to_csv(),
        "label,code,d\n\"'=SUM(\"\"A1\"\")\",\"[8, 4^4 2^0, 6]\",6\nx^2,,\n"
    );
    let latex = table("[50% & α] \\bf 中").to_latex();
    let row = r"{[}50\% \& $\alpha$] \texttt{\symbol{92}}bf {[U+4E2D]}\allowbreak{} & $[8, 4^{4} 2^{0}, 6]$ & 6 \\";
    assert!(latex.contains(row) && latex.contains(r"\texttt{x\symbol{94}2} &"), "{latex}");
}

fn lengths(distribution: &[(usize, BigUint)]) -> Vec<usize> {
    plot::bars(distribution, "").lines().skip(1).map(|line| line.matches('█').count()).collect()
}

#[test]
fn bars_are_in_proportion_or_logarithmic() {
    let linear = [(0, 10u32), (1, 0), (2, 50), (4, 100)].map(|(w, count)| (w, count.into()));
    assert_eq!(lengths(&linear), [5, 25, 50]);
    // These counts are past the range of a float.
    let huge = [0, 200, 400].map(|e| (e, BigUint::from(10u32).pow(e as u32)));
    assert_eq!(lengths(&huge), [0, 10, 20]);
    assert!(plot::bars(&huge, "A").starts_with("A (bars on a logarithmic scale)\n"));
    for distribution in [&linear[..], &huge, &huge[..1], &[]] {
        let svg = plot::svg(distribution, "<script>&");
        assert!(
            svg.contains("&lt;script&gt;&amp;") && !svg.contains("NaN") && !svg.contains("inf")
        );
        let occurring = distribution.iter().filter(|(_, count)| count.bits() > 0).count();
        assert_eq!(svg.matches("<title>weight").count(), occurring);
    }
}
