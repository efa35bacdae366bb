//! The analyses as functions, for Z4 and for any alphabet. They are now methods of [`Code`](crate::code::Code).

pub mod analysis_module {
    pub use crate::released::parameters::Images;
}

pub mod bounds_module {
    pub use crate::analysis::bounds::UpperBounds as AnyBounds;
}

pub mod distance_module {
    use crate::analysis::distance::{Decision, Distance, Query, of_packed, packed_at_least};
    use crate::code::Code;
    use crate::released::AnyCode;
    use crate::released::parameters::without_columns;
    use crate::{Control, Error, LinearCode, Metric, Result, Symbol, Word, Z4Code};

    type Found = Result<Option<Distance<Vec<Symbol>>>>;

    pub fn minimum_distance(code: &Z4Code, control: &Control) -> Option<Distance> {
        of_packed(code, &Query::new(), control)
    }

    pub fn measure(code: &Z4Code, query: &Query, control: &Control) -> Option<Distance> {
        let found = Code::from(code.clone()).distance(&without_columns(query), control);
        Some(found.expect("Z4 has this metric and method")?.map(|word| Word::from_symbols(&word)))
    }

    pub fn is_at_least(code: &Z4Code, t: usize, control: &Control) -> Decision {
        packed_at_least(code, t, control)
    }

    pub fn measure_any(
        code: &AnyCode,
        metric: Option<Metric>,
        query: &Query,
        control: &Control,
    ) -> Found {
        Code::from(code).distance(&query.metric_or_own(metric), control)
    }

    pub fn least_weight_outside(
        code: &LinearCode,
        other: &LinearCode,
        query: &Query,
        control: &Control,
    ) -> Found {
        let [code, other] = [code, other].map(|code| Code::from(code.clone()));
        if !code.alphabet().is_field() || code.space() != other.space() {
            return Err(Error::input(format!(
                "expected two codes of one length over one field, found {code} and {other}"
            )));
        }
        code.distance_outside(&other, &query.metric(Metric::Hamming), control)
    }
}

pub mod weights_module {
    use num_bigint::BigUint;

    use crate::analysis::weights::{Query, WeightDistribution};
    use crate::code::Code;
    use crate::released::{AnyCode, Image};
    use crate::{Control, Metric, Result, Z4Code};

    type Counts<K> = Result<Vec<(K, BigUint)>>;

    pub fn distribution(code: &Z4Code, metric: Metric, control: &Control) -> Counts<usize> {
        Query::new().distribution(code, metric, control)
    }

    pub fn symmetrized(code: &Z4Code, control: &Control) -> Counts<(usize, usize)> {
        Query::new().symmetrized(code, control)
    }

    #[doc(hidden)]
    impl Query {
        pub fn distribution(
            &self,
            code: &Z4Code,
            metric: Metric,
            control: &Control,
        ) -> Counts<usize> {
            self.distribution_of_image(&code.clone().into(), metric, control)
        }

        pub fn distribution_of_image(
            &self,
            image: &Image,
            metric: Metric,
            control: &Control,
        ) -> Counts<usize> {
            Ok(Code::from(image)
                .weights(&self.metric_or_own(Some(metric)), control)?
                .counts()
                .to_vec())
        }

        pub fn distribution_any(
            &self,
            code: &AnyCode,
            metric: Option<Metric>,
            control: &Control,
        ) -> Result<WeightDistribution> {
            Code::from(code).weights(&self.metric_or_own(metric), control)
        }
    }
}

pub mod decoding_module {
    use crate::analysis::decoding::CosetWeights;
    pub use crate::analysis::decoding::Nearest as AnyDecoded;
    use crate::code::Code;
    use crate::released::AnyCode;
    use crate::{Control, Metric, Result, Symbol, Word, Z4Code};

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Decoded {
        codeword: Word,
        nearest: AnyDecoded,
    }

    impl Decoded {
        pub fn codeword(&self) -> &Word {
            &self.codeword
        }

        pub fn errors(&self) -> Option<usize> {
            self.nearest.errors()
        }

        pub fn lower(&self) -> usize {
            self.nearest.lower()
        }

        pub fn upper(&self) -> usize {
            self.nearest.upper()
        }

        pub fn is_unique(&self) -> Option<bool> {
            self.nearest.is_unique()
        }
    }

    pub fn decode(code: &Z4Code, word: &Word, control: &Control) -> Result<Decoded> {
        let nearest = Code::from(code.clone()).decode(&word.symbols(), None, control)?;
        Ok(Decoded { codeword: Word::from_symbols(nearest.codeword()), nearest })
    }

    pub fn encode(code: &Z4Code, message: &Word) -> Result<Word> {
        Ok(Word::from_symbols(&Code::from(code.clone()).encode(&message.symbols())?))
    }

    pub fn message(code: &Z4Code, codeword: &Word) -> Option<Word> {
        Some(Word::from_symbols(&Code::from(code.clone()).message(&codeword.symbols())?))
    }

    pub fn coset_weights(code: &Z4Code, control: &Control) -> Result<CosetWeights> {
        Code::from(code.clone()).coset_weights(None, control)
    }

    pub fn decode_any(
        code: &AnyCode,
        word: &[Symbol],
        metric: Option<Metric>,
        control: &Control,
    ) -> Result<AnyDecoded> {
        Code::from(code).decode(word, metric, control)
    }

    pub fn encode_any(code: &AnyCode, message: &[Symbol]) -> Result<Vec<Symbol>> {
        Code::from(code).encode(message)
    }

    pub fn message_any(code: &AnyCode, codeword: &[Symbol]) -> Option<Vec<Symbol>> {
        Code::from(code).message(codeword)
    }

    pub fn coset_weights_any(
        code: &AnyCode,
        metric: Option<Metric>,
        control: &Control,
    ) -> Result<CosetWeights> {
        Code::from(code).coset_weights(metric, control)
    }
}

pub mod equivalence_module {
    use num_bigint::BigUint;

    pub use crate::analysis::equivalence::{Automorphisms as AnyGroup, CodeMap as AnyMonomial};
    use crate::analysis::equivalence::{MapKind, Monomial, signed_automorphisms};
    use crate::code::Code;
    use crate::released::AnyCode;
    use crate::released::codes::narrowed;
    use crate::{Control, Result, Z4Code};

    #[derive(Clone, Debug, PartialEq, Eq)]
    pub struct Group {
        order: BigUint,
        generators: Vec<Monomial>,
    }

    impl Group {
        pub fn order(&self) -> &BigUint {
            &self.order
        }

        pub fn generators(&self) -> &[Monomial] {
            &self.generators
        }
    }

    pub fn automorphisms(code: &Z4Code, control: &Control) -> Result<Group> {
        signed_automorphisms(code, control).map(|(order, generators)| Group { order, generators })
    }

    pub fn equivalent(a: &Z4Code, b: &Z4Code, control: &Control) -> Result<Option<Monomial>> {
        let signed = |map: AnyMonomial| {
            let signs = map.scalars().iter().map(|&unit| if unit == 1 { 1 } else { -1 });
            Monomial::new(map.permutation().to_vec(), signs.collect())
        };
        Code::from(a.clone())
            .equivalence(&b.clone().into(), MapKind::Monomial, control)?
            .map(signed)
            .transpose()
    }

    pub fn canonical_form(code: &Z4Code, control: &Control) -> Result<Z4Code> {
        Code::from(code.clone()).canonical_form(MapKind::Monomial, control)?.to_z4().cloned()
    }

    pub fn automorphisms_any(code: &AnyCode, kind: MapKind, control: &Control) -> Result<AnyGroup> {
        Code::from(code).automorphisms(kind, control)
    }

    pub fn equivalent_any(
        a: &AnyCode,
        b: &AnyCode,
        kind: MapKind,
        control: &Control,
    ) -> Result<Option<AnyMonomial>> {
        Code::from(a).equivalence(&b.into(), kind, control)
    }

    pub fn canonical_form_any(code: &AnyCode, kind: MapKind, control: &Control) -> Result<AnyCode> {
        Code::from(code).canonical_form(kind, control).map(narrowed)
    }
}

pub mod proof_module {
    use std::path::Path;

    use crate::analysis::distance::{Method, Query};
    use crate::analysis::proof::{Estimate, Outcome};
    use crate::code::Code;
    use crate::released::AnyCode;
    use crate::{Control, Metric, Result, Shard};

    #[derive(Clone, Copy, Debug)]
    pub struct LongProof<'a> {
        code: &'a AnyCode,
        query: Query,
    }

    impl<'a> LongProof<'a> {
        pub fn new(code: &'a AnyCode) -> Self {
            Self { code, query: Query::new() }
        }

        #[must_use]
        pub fn metric(self, metric: Option<Metric>) -> Self {
            Self { query: self.query.metric_or_own(metric), ..self }
        }

        #[must_use]
        pub fn method(self, method: Method) -> Self {
            Self { query: self.query.method(method), ..self }
        }

        pub fn run(&self, file: &Path, shard: Shard, control: &Control) -> Result<Outcome> {
            Code::from(self.code).long_proof(&self.query).run(file, shard, control)
        }

        pub fn merge(&self, files: &[impl AsRef<Path>], control: &Control) -> Result<Outcome> {
            Code::from(self.code).long_proof(&self.query).merge(files, control)
        }

        pub fn estimate(&self, control: &Control) -> Result<Estimate> {
            Code::from(self.code).long_proof(&self.query).estimate(control)
        }
    }
}

pub mod quantum_module {
    use crate::analysis::quantum::{Construction, QuantumParameters, Sides};
    use crate::code::Code;
    use crate::released::AnyCode;
    use crate::{Control, Result};

    pub fn parameters(
        code: &AnyCode,
        second: Option<&AnyCode>,
        construction: Construction,
        control: &Control,
    ) -> Result<QuantumParameters> {
        Code::from(code).quantum_to(
            Sides::Lesser,
            second.map(Code::from).as_ref(),
            construction,
            control,
        )
    }
}
