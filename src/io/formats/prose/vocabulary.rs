//! What a word of the field may mean, in the languages that its files are written in.

use std::collections::HashMap;

use crate::support::fork::Cached;
use crate::support::order::StableOrder;

/// The kind of thing that a word says of a matrix or a code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sense {
    /// Nothing that bears on which code is meant.
    Plain,
    Number,
    /// A comma, a colon or a bracket, where a clause ends.
    Pause,
    Article,
    Copula,
    /// It points at the text nearby.
    Pointer,
    /// It names the matrix, its rows or its entries.
    Matrix,
    /// It says that the rows generate the code.
    Generator,
    /// It says that they check it, if it goes with the word "matrix".
    Check,
    /// It may say so in other ways.
    Null,
    /// It says that something is yet to be done, or is not so.
    Pending,
    /// It brings in another code, to which the figures nearby may belong.
    Elsewhere,
    Transposed,
    Column,
    /// The entries stand for something else.
    Encoded,
    /// They may do so: these words have other uses too.
    Symbolic,
    /// It gives a meaning to the number next to it.
    Means,
    /// It names an alphabet, in a way that is not read.
    Alphabet,
    /// The matrix may lack its identity block.
    Systematic,
    /// A formula gives the generator matrix in terms of others.
    Formula,
    /// The matrix may be one block of another.
    Block,
    /// Something may be left out.
    Omitted,
    Ordinal,
    /// A kind of code that one row may stand for.
    Cyclic,
    /// The other rows may be shifts of these.
    Shift,
    /// A construction, which may have been made or may be meant to be.
    Construction,
    /// An order to make one.
    Order,
    /// A verb that is such an order if the sentence names a part of the code.
    Edit,
    /// A part of a word or a code.
    Coordinate,
    /// It is a claim by itself.
    Property,
    /// It is a claim if a value goes with it.
    Quantity,
    /// A comparison with other codes.
    Comparison,
    Unknown,
}

/// `stem*` is the start of a word, and `*stem*` any part of one, as compounds and Chinese need.
/// Accents are left out. A whole word goes before a stem, and a longer stem before a shorter.
const WORDS: [(Sense, &str); 30] = [
    (Sense::Plain, PLAIN),
    (Sense::Formula, "formula"),
    (Sense::Article, "the a an der die das le la les un une el los il lo o"),
    (Sense::Copula, "is are be was were has have had ist sind est sont es son"),
    (
        Sense::Pointer,
        "this these it its them their below above following here shown listed given diese* folgend* \
         unten ce cet cette ces suivant* dessous este esta estos estas siguiente* seguinte* quest* \
         seguent* это* эти* ниже следующ* *以下* *下面* *如下*",
    ),
    (
        Sense::Matrix,
        "*matri* mat array row rows line lines entry entries digit digits symbol symbols numbers \
         integers vector vectors stored written saved printed each zeile* eintr* ligne* fila filas \
         linha* riga righe macierz* satir* baris *матриц* строк* *矩阵* *行列* *행렬*",
    ),
    (
        Sense::Generator,
        "generator* generating generated generate generates span spans spanned basis* \
         generatri* generador* gerador* engendr* erzeug* uretec pembangkit порожда* *生成* *생성*",
    ),
    (
        Sense::Check,
        "check checks pcm control controle controllo kontrol* pruf* pruef* paritat* paritaet* parita parite \
         parid* verificacao verificacion chequeo denetim cek провероч* *校验* *监督* *検査* *검사*",
    ),
    (
        Sense::Null,
        "parity checked syndrom* equation equations constraint* annihil* orthogonal satisf* \
         solution* ker kernel nullspace null noyau nucleo",
    ),
    (
        Sense::Pending,
        "then must should need needs needed want wanted before after afterwards yet not still \
         later todo get obtain but instead actual actually real really gesucht wollen voulons queremos nicht noch pas sans не",
    ),
    (
        Sense::Elsewhere,
        "from gray image images residue torsion lift* subcode* supercode* than versus vs skew \
         best known inner outer constituent* component* underlying original parent",
    ),
    (
        Sense::Transposed,
        "transpos* transpon* transpu* traspu* traspos* columnwise fortran транспон* *转置* *転置*",
    ),
    (
        Sense::Column,
        "column columns col cols vertical* ht gt spalte* colonn* columna* coluna* sutun* kolom \
         столб* *按列* *每列* *各列*",
    ),
    (
        Sense::Encoded,
        "hex hexadec* hexadez* octal* oktal* exponent* exposant* logarithm* discrete zech convolution* sparse alist bitmask* \
         packed compressed triplet* восьмерич* шестнадцат* *进制* *指数*",
    ),
    (
        Sense::Symbolic,
        "index indices position* support* power powers logs decimal* base encod* label* mask* \
         offset* location* multiplicit* permutation* adjacen* edge* pair pairs roots zeros coset* \
         defining lattice* stabilizer* stabiliser* symplectic pauli point points gram message* received error",
    ),
    (Sense::Means, "mean* coded denot* stand stands represent* bedeut* steht signifi* designe*"),
    (
        Sense::Alphabet,
        "binar* binaire* ternar* ternaire* senary septenary octonary ary trit trits bits boolean pg ag \
         korper* corps cuerpo corpo двоичн* троичн* поле* *二元* *三元* *有限域*",
    ),
    (
        Sense::Systematic,
        "identit* systemati* sistemati* eye identidad* einheitsmatri* redundancy redundanz* redondance",
    ),
    (
        Sense::Block,
        "part parts half block blocks submatri* portion piece *teil* halfte partie moitie parte \
         mitad часть* *部分*",
    ),
    (
        Sense::Omitted,
        "only omit* without remaining rest truncat* incomplete partial* missing implicit* implied \
         continu* except* excerpt etc understood suppress* nur ohne weggelassen seul* solo \
         только *省略*",
    ),
    (
        Sense::Ordinal,
        "first last top final leading initial erste* letzte* premi* derni* primer* primeir* prima \
         ultim* перв* последн* *第一行* *首行*",
    ),
    (
        Sense::Cyclic,
        "*cyclic* *circulant* twisted qc qt toeplitz polynom* poly idempotent* degree seed *zykl* \
         zirkul* cycliqu* cicli* polinom* цикл* многочлен* *循环* *巡回*",
    ),
    (
        Sense::Shift,
        "shift* rotat* orbit* coeff* koeff* coefic* translates verschieb* decal* desplaz* сдвиг* \
         коэфф* *移位*",
    ),
    (
        Sense::Construction,
        "dual* perp complement* exten* punctur* shorten* lengthen* augment* expurgat* border* \
         concatenat* juxtapos* plotkin kronecker tensor doubl* repeat* replicat* revers* conjugat* \
         subfield trace appended appending added adding adjoin* deleted deleting removed removing \
         dropped dropping padded erweiter* punktier* verkurz* etendu* poinconn* raccourci* \
         estendid* estes* perforad* acortad* дуальн* двойствен* расшир* укороч* выкол* *对偶* \
         *双対* *扩展* *拡大* *缩短*",
    ),
    (Sense::Order, "extend puncture shorten lengthen augment expurgate dualize dualise"),
    (
        Sense::Edit,
        "add append prepend adjoin insert delete remove drop discard ignore skip keep take use pad \
         repeat reverse swap permute multiply multiplied divide divided scale scaled subtract \
         negate replace reduce plus minus together union times",
    ),
    (Sense::Coordinate, "coordinate coordinates bit word ones"),
    (
        Sense::Property,
        "even odd divisible perfect projective reversible isodual amds nmds mdr pure impure \
         degenerate equidistant regular transitive irreducible indecomposable contain* meet meets \
         meeting attain* achiev* inequivalent nonequivalent nonlinear invariant symmetric \
         palindromic selbstdual* selbstorth* autodua* autoorto* самодвойств* самоорт* 自对偶* 自正交* griesmer singleton",
    ),
    (
        Sense::Quantity,
        "distanc* weight* radius radii enumerator* distribution* spectr* hull* defect* correct \
         corrects correcting correctable detect* errors capabilit* locality girth covering rate \
         divisibility ebits aut abstand *distanz* *gewicht* poids peso расстоян* *距离*",
    ),
    (
        Sense::Comparison,
        "optim* extremal new good better improv* record* compar* existing previous* earlier",
    ),
];

const PLAIN: &str = "and for with where which that whose all some any one two three four also both \
    let our we can takes give gives see such thus hence so as by of on in to over \
    code codes codeword codewords words linear additive ring field fields finite alphabet \
    mod modulo modulus length lengths dimension dim rank type size parameters minimum min \
    lee euclidean homogeneous standard form echelon quaternary binary ternary quinary \
    example examples table tables sheet theorem section figure second third name data file \
    per separated delimited comment comments space spaces comma commas tab tabs whitespace linearly independent dependent \
    redundant necessarily reduced sorted ordered order random randomly chosen found taken copied \
    howell normal set sets element elements nonzero zero between either range \
    follows usual allowed ignored fine uber mit und sur avec sobre con над octacode hexacode tetracode mds lcd quantum integer galois ans out dtype int text alpha beta";

/// The words of each sense: whole ones, starts and parts.
struct Index {
    whole: HashMap<&'static str, Sense>,
    starts: HashMap<&'static str, Sense>,
    parts: Vec<(&'static str, Sense)>,
}

fn new_index() -> Index {
    let mut index = Index { whole: HashMap::new(), starts: HashMap::new(), parts: Vec::new() };
    for (sense, words) in WORDS {
        for word in words.split_whitespace() {
            match (word.starts_with('*'), word.ends_with('*'), word.trim_matches('*')) {
                (true, _, part) => index.parts.push((part, sense)),
                (_, true, start) => drop(index.starts.insert(start, sense)),
                _ => drop(index.whole.insert(word, sense)),
            }
        }
    }
    index
}

/// The senses of a word in lower case. A compound has several, in the order of its parts.
pub(super) fn senses(word: &str) -> Vec<Sense> {
    static INDEX: Cached<Index> = Cached::new();
    let index = INDEX.get_or_init(new_index);
    if let Some(&sense) = index.whole.get(word) {
        return vec![sense];
    }
    let start = (1..=word.len().min(32))
        .rev()
        .find_map(|end| Some((end, *index.starts.get(word.get(..end)?)?)));
    let rest = &word[start.map_or(0, |(end, _)| end)..];
    let mut parts: Vec<_> =
        index.parts.iter().filter_map(|&(part, sense)| Some((rest.find(part)?, sense))).collect();
    parts.order_by_key(|&(at, _)| at);
    let found: Vec<_> = start.into_iter().chain(parts).map(|(_, sense)| sense).collect();
    // Letters, and labels such as `c1`, are no words.
    let is_symbol = word.is_ascii() && (word.len() < 3 || word.contains(char::is_numeric));
    match found[..] {
        // A compound such as "Pariteitsmatrix" names a kind of matrix that is not known.
        [Sense::Matrix] if word.find("matri") > Some(3) => vec![Sense::Symbolic, Sense::Matrix],
        [] => vec![if is_symbol { Sense::Plain } else { Sense::Unknown }],
        _ => found,
    }
}
