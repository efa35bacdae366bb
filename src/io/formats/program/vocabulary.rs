//! The names of the functions that are known, exactly as each language spells them.

use std::collections::HashMap;

use super::language::{GAP, JULIA, Languages, MAGMA, MATLAB, PYTHON, SAGE};

/// The functions that are applied. Those of Python are NumPy's, SymPy's and those of galois.
const APPLIED: [(Languages, &str); 6] = [
    (
        MAGMA,
        "GF FiniteField GaloisField ext Integers IntegerRing ResidueClassRing GaloisRing GR One \
         Zero 1 PrimitiveElement RSpace VectorSpace KSpace RMatrixSpace KMatrixSpace Matrix Vector \
         ChangeRing Rows IdentityMatrix ScalarMatrix ZeroMatrix HorizontalJoin VerticalJoin \
         Transpose PolynomialRing Polynomial CyclicCode ConstaCyclicCode QuasiCyclicCode \
         QuasiTwistedCyclicCode BCHCode ReedSolomonCode QRCode RepetitionCode LinearCode \
         AdditiveCode sub RowSpace Rowspace GeneratorMatrix MinRowsGeneratorMatrix Basis \
         BasisMatrix EchelonForm Dual DualZ4 HermitianDual ParityCheckMatrix \
         MinRowsParityCheckMatrix Kernel NullSpace Nullspace KernelMatrix NullspaceMatrix \
         NullSpaceOfTranspose NullspaceOfTranspose ExtendCode PadCode PunctureCode ShortenCode \
         DirectSum PlotkinSum",
    ),
    (
        GAP,
        "GF GaloisField ZmodnZ Z ZmodnZObj One Zero PrimitiveRoot PrimitiveElement \
         RootOfDefiningPolynomial ImmutableMatrix ShallowCopy StructuralCopy IdentityMat \
         Concatenation TransposedMat PolynomialRing Indeterminate X GeneratorPolCode CheckPolCode \
         QuasiCyclicCode BCHCode ReedSolomonCode QRCode RepetitionCode GeneratorMatCode \
         GeneratorMatCodeNC GeneratorMat CheckMatCode CheckMat DualCode NullspaceMat ExtendedCode \
         PuncturedCode ShortenedCode DirectSumCode UUVCode",
    ),
    (
        SAGE,
        "GF FiniteField extension Integers IntegerModRing Zmod one zero gen primitive_element \
         multiplicative_generator from_integer fetch_int VectorSpace FreeModule MatrixSpace matrix \
         Matrix vector column_matrix change_ring copy deepcopy rows identity_matrix zero_matrix \
         augment stack block_matrix transpose T PolynomialRing polygen CyclicCode BCHCode \
         ReedSolomonCode QuadraticResidueCode LinearCode span subspace row_space row_module \
         generator_matrix systematic_generator_matrix gen_mat basis basis_matrix echelon_form rref \
         dual_code right_kernel right_kernel_matrix kernel left_kernel from_parity_check_matrix \
         LinearCodeFromCheckMatrix parity_check_matrix check_mat extended_code ExtendedCode \
         punctured PuncturedCode shortened direct_sum u_u_plus_v_code",
    ),
    (
        PYTHON,
        "GF GF2 primitive_element array asarray matrix mat Matrix astype tolist copy deepcopy eye \
         identity zeros ones Identity Zeros Ones hstack vstack stack column_stack concatenate \
         block row_join col_join reshape transpose T mod remainder dot matmul row_space row_reduce \
         null_space left_null_space",
    ),
    (
        JULIA,
        "GF finite_field FiniteField residue_ring ResidueRing gen one zero matrix_space \
         MatrixSpace matrix Matrix copy deepcopy identity_matrix zero_matrix zeros ones hcat vcat \
         reshape transpose permutedims mod polynomial_ring LinearCode generator_matrix \
         parity_check_matrix dual extend puncture shorten direct_sum",
    ),
    (MATLAB, "gf eye zeros ones horzcat vertcat reshape transpose mod rem gen2par"),
];

/// What a function that changes nothing, and gives no code, asks of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Question {
    /// The minimum distance, alone or among all the weights.
    Distance,
    /// The weights of words, or whether they are zero.
    Weight,
    Other,
}

/// These are harmless in any language, and also where a script defines them itself.
const QUESTIONS: [(Question, &str); 3] = [
    (
        Question::Distance,
        "MinimumDistance MinimumWeight MinimumLeeDistance MinimumLeeWeight MinimumHammingDistance \
         MinimumHammingWeight MinimumEuclideanDistance MinimumEuclideanWeight MinimumDistanceLeon \
         MinimumWeightBounds VerifyMinimumDistanceLowerBound VerifyMinimumDistanceUpperBound \
         WeightDistribution LeeWeightDistribution EuclideanWeightDistribution WeightEnumerator \
         LeeWeightEnumerator HammingWeightEnumerator EuclideanWeightEnumerator \
         CompleteWeightEnumerator SymmetricWeightEnumerator CodeWeightEnumerator minimum_distance \
         minimum_weight minimum_lee_distance minimum_lee_weight min_distance min_weight min_dist \
         mindist min_lee_distance min_lee_weight min_hamming_distance weight_distribution \
         lee_weight_distribution weight_enumerator distance gfweight",
    ),
    (
        Question::Weight,
        "Weight LeeWeight EuclideanWeight Distance LeeDistance WeightCodeword WeightVecFFE \
         DistanceCodeword IsZero weight hamming_weight lee_weight hamming_distance is_zero iszero \
         sum nnz count_nonzero any all min max minimum maximum Min Max Minimum Maximum allclose \
         array_equal isequal assert",
    ),
    (
        Question::Other,
        "print printf println fprintf sprintf format str string repr disp display show view latex \
         pprint num2str mat2str Print Display View Sprint Sprintf String PrintTo AppendTo Write \
         write save savetxt csvwrite dlmwrite writematrix len length size shape ndim numel dtype \
         type typeof parent base_ring base_field dimension rank gfrank matrix_rank nrows ncols \
         dimensions cardinality rate order det determinant Length Size Type Parent BaseRing \
         Alphabet Field Dimension PseudoDimension Rank RankMat Nrows Ncols NumberOfRows \
         NumberOfColumns DimensionsMat WordLength Redundancy InformationRate InformationSet \
         information_set Order Determinant CoveringRadius covering_radius spectrum \
         DualWeightDistribution DualLeeWeightDistribution CosetDistanceDistribution \
         AutomorphismGroup PermutationGroup PermutationAutomorphismGroup MonomialGroup \
         permutation_automorphism_group automorphism_group_gens StandardForm standard_form \
         Syndrome syndrome syndtable Decode decode decode_to_code decode_to_message encode Random \
         random_element GrayMap GeneratorPolynomial CheckPolynomial GeneratorPol CheckPol \
         generator_polynomial check_polynomial MinimumWord MinimumWords MinimumWeightWords Words \
         NumberOfWords DimensionOfSpanZ2 DimensionOfKernelZ2 RankZ2 Cputime LoadPackage \
         inject_variables IsSelfDual IsSelfOrthogonal IsWeaklySelfDual IsCyclic IsMDS \
         IsMaximumDistanceSeparable IsPerfect IsEven IsDoublyEven IsProjective IsEquidistant \
         IsEquivalent IsIsomorphic IsIrreducible IsPrimitive IsDivisibleBy HasLinearGrayMapImage \
         IsCode IsLinearCode IsCyclicCode IsSelfDualCode IsSelfOrthogonalCode IsMDSCode \
         IsPerfectCode IsEvenCode IsDoublyEvenCode IsInStandardForm is_self_dual \
         is_self_orthogonal is_projective is_subcode is_permutation_equivalent is_galois_closed \
         is_irreducible is_primitive",
    ),
];

pub(super) struct Vocabulary {
    applied: HashMap<&'static str, Languages>,
    questions: HashMap<&'static str, Question>,
}

impl Vocabulary {
    pub(super) fn new() -> Self {
        let mut applied = HashMap::new();
        for (language, names) in APPLIED {
            for name in names.split(' ') {
                let known = applied.entry(name).or_insert(language);
                *known = known.or(language);
            }
        }
        let questions =
            QUESTIONS.iter().flat_map(|&(kind, names)| names.split(' ').map(move |n| (n, kind)));
        Self { applied, questions: questions.collect() }
    }

    /// The languages in which a function is applied.
    pub(super) fn languages(&self, name: &str) -> Languages {
        self.applied.get(without_package(name)).copied().unwrap_or(Languages::NONE)
    }

    pub(super) fn question(&self, name: &str) -> Option<Question> {
        self.questions.get(without_package(name)).copied()
    }
}

/// Magma's package for Z2Z4-additive codes puts that before the usual names.
pub(super) fn without_package(name: &str) -> &str {
    name.strip_prefix("Z2Z4").unwrap_or(name)
}

/// The language whose functions a module holds.
pub(super) fn module(name: &str) -> Option<Languages> {
    match name {
        "np" | "numpy" | "sympy" | "sp" | "galois" | "copy" => Some(PYTHON),
        "codes" => Some(SAGE),
        "LinearAlgebra" | "Oscar" | "Nemo" | "CodingTheory" => Some(JULIA),
        _ => None,
    }
}

/// The least and the greatest integer that a type of numbers keeps unchanged.
pub(super) fn number_type(name: &str) -> Option<(i32, i32)> {
    Some(match name {
        "bool" | "bool_" | "Bool" | "logical" => (0, 1),
        "uint8" | "UInt8" => (0, u8::MAX.into()),
        "uint16" => (0, u16::MAX.into()),
        "uint" | "uint32" | "uint64" => (0, i32::MAX),
        "int8" | "Int8" => (i8::MIN.into(), i8::MAX.into()),
        "int16" => (i16::MIN.into(), i16::MAX.into()),
        "int" | "int_" | "int32" | "int64" | "Int" | "Int64" | "float" | "float32" | "float64"
        | "Float64" | "double" | "object" => (i32::MIN, i32::MAX),
        _ => return None,
    })
}
