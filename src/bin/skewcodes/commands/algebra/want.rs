//! `--want`, for the commands that go through the codes of a length.

use skewcodes::InnerProduct;
use skewcodes::algebra::Setting;
use skewcodes::code::skew::RingCode;
use skewcodes::search::{Filter, Property};

#[derive(clap::Args)]
pub struct WantFlags {
    /// Only the codes over the ring that are lcd, self-dual, dual-containing, self-orthogonal, reversible or
    /// reverse-complement
    #[arg(long, value_name = "PROPERTY")]
    want: Option<Property>,
    /// The inner product of --want: euclidean, hermitian or galois:E [default: euclidean]
    #[arg(long, requires = "want")]
    inner: Option<InnerProduct>,
    /// With this table, as `dna` takes it, reversible and reverse-complement speak of the strands
    #[arg(long, value_name = "TABLE", requires = "want")]
    letters: Option<String>,
}

impl WantFlags {
    pub fn filter(&self, setting: &Setting, n: usize) -> skewcodes::Result<Option<Filter>> {
        let filter = |property| {
            let zero = RingCode::from_rows(setting.ring(), n, &[])?.to_code(setting.gray());
            Filter::new(zero.space(), property, self.inner, self.letters.as_deref())
                .map_err(|error| error.within("--want"))
        };
        self.want.map(filter).transpose()
    }
}
