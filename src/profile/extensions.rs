//! Sets of extensions, and what the two tables of them say about each version.

use super::features::Features;
use super::{Api, Version, inert_extensions, working_extensions};
use crate::gl::Extension;

pub(super) struct Row {
    pub extension: Extension,
    pub apis: Apis,
    /// The oldest version that it can extend.
    pub oldest: u8,
    /// Profiles older than this, the version that includes it, leave it off unless asked.
    pub usual_from: u8,
    pub features: Features,
}

#[derive(Clone, Copy)]
pub(super) enum Apis {
    Desktop,
    Compatibility,
    Es,
    /// No version of ES after 1.1.
    Es1,
    Both,
}

/// In the `usual_from` column: on wherever it can be.
pub(super) const ALWAYS: u8 = 0;

/// A name has two rows if its versions differ between the APIs.
macro_rules! extensions {
    ($($name:ident: $apis:ident, $oldest:expr, $usual_from:expr, [$($feature:ident),*];)*) => {
        pub(super) const ROWS: &[super::extensions::Row] = &[$(super::extensions::Row {
            extension: crate::gl::Extension::find(stringify!($name)).expect("a name in the registry"),
            apis: super::extensions::Apis::$apis,
            oldest: $oldest,
            usual_from: $usual_from,
            features: Features::NONE$(.and($feature))*,
        }),*];
    };
}
pub(super) use extensions;

const ROW_COUNT: usize = working_extensions::ROWS.len() + inert_extensions::ROWS.len();

const fn row(index: usize) -> &'static Row {
    match index.checked_sub(working_extensions::ROWS.len()) {
        Some(index) => &inert_extensions::ROWS[index],
        None => &working_extensions::ROWS[index],
    }
}

impl Row {
    const fn extends(&self, api: Api, version: u8) -> bool {
        let fits_api = match (self.apis, api) {
            (Apis::Es1, Api::Es) => version < 20,
            (Apis::Es, Api::Es) | (Apis::Compatibility, Api::Compatibility) | (Apis::Both, _) => true,
            (Apis::Desktop, api) => !matches!(api, Api::Es),
            _ => false,
        };
        fits_api && version >= self.oldest
    }
}

/// The extensions of one version. These are worked out when the library is built, so that a context only looks them up.
#[derive(Clone, Copy)]
struct Offer {
    possible: Extensions,
    usual: Extensions,
}

const fn offers<const N: usize>(api: Api) -> [Offer; N] {
    let mut offers = [Offer { possible: Extensions::NONE, usual: Extensions::NONE }; N];
    let mut pair = 0;
    while pair < N * ROW_COUNT {
        let (offer, version, row) = (&mut offers[pair % N], api.numbers()[pair % N], row(pair / N));
        if row.extends(api, version) {
            offer.possible.insert(row.extension);
            if version >= row.usual_from {
                offer.usual.insert(row.extension);
            }
        }
        pair += 1;
    }
    offers
}

fn offer(api: Api, version: Version) -> &'static Offer {
    static CORE: [Offer; Api::Core.numbers().len()] = offers(Api::Core);
    static COMPATIBILITY: [Offer; Api::Compatibility.numbers().len()] = offers(Api::Compatibility);
    static ES: [Offer; Api::Es.numbers().len()] = offers(Api::Es);
    let index = api.numbers().iter().rposition(|&number| number <= version.0).unwrap_or(0);
    match api {
        Api::Core => &CORE[index],
        Api::Compatibility => &COMPATIBILITY[index],
        Api::Es => &ES[index],
    }
}

const fn count_with_features() -> usize {
    let (mut count, mut index) = (0, 0);
    while index < ROW_COUNT {
        count += !row(index).features.is_empty() as usize;
        index += 1;
    }
    count
}

/// The rows that bring any feature.
static FEATURES: [(Extension, Features); count_with_features()] = {
    let (mut pairs, mut count, mut index) = ([(Extension::NONE, Features::NONE); _], 0, 0);
    while index < ROW_COUNT {
        if !row(index).features.is_empty() {
            pairs[count] = (row(index).extension, row(index).features);
            count += 1;
        }
        index += 1;
    }
    pairs
};

/// A set of the registry's extensions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extensions([u64; Extension::COUNT / 64 + 1]);

/// The few that bring one name, in less room than a set takes.
pub type FewExtensions = [Extension; 14];

impl Extensions {
    pub const NONE: Self = Self([0; _]);
    /// Those of both tables.
    pub const ALL: Self = Self::of_rows(ROW_COUNT);
    /// Those whose calls work. Any other is inert.
    pub const WORKING: Self = Self::of_rows(working_extensions::ROWS.len());

    const fn of_rows(mut count: usize) -> Self {
        let mut set = Self::NONE;
        while count > 0 {
            count -= 1;
            set.insert(row(count).extension);
        }
        set
    }

    /// Those of `names` that are in the registry.
    pub fn named(names: &[&str]) -> Self {
        let mut set = Self::NONE;
        names.iter().filter_map(|name| Extension::find(name)).for_each(|extension| set.insert(extension));
        set
    }

    pub const fn few(names: &[&str]) -> FewExtensions {
        let (mut few, mut index) = ([Extension::NONE; _], 0);
        while index < names.len() {
            few[index] = Extension::find(names[index]).expect("a name in the registry");
            index += 1;
        }
        few
    }

    const fn insert(&mut self, extension: Extension) {
        self.0[extension.index() / 64] |= 1 << (extension.index() % 64);
    }

    #[inline]
    pub fn contains(&self, extension: Extension) -> bool {
        self.0[extension.index() / 64] >> (extension.index() % 64) & 1 != 0
    }

    /// Every extension of the tables that can extend this version.
    pub fn possible(api: Api, version: Version) -> Self {
        offer(api, version).possible
    }

    /// What a profile advertises unless told otherwise: nothing that would pass for a later version's feature.
    pub fn usual(api: Api, version: Version) -> Self {
        offer(api, version).usual
    }

    fn combine(self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| operation(self.0[word], other.0[word])))
    }

    pub fn with(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    pub fn without(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    pub fn among(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    pub fn count(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    /// In the order of the names.
    pub fn members(self) -> impl Iterator<Item = Extension> {
        self.0.into_iter().enumerate().flat_map(|(word, bits)| {
            let remainders = std::iter::successors(Some(bits), |bits| Some(bits & bits.wrapping_sub(1)));
            let places = remainders.take_while(|&bits| bits != 0).map(|bits| bits.trailing_zeros() as usize);
            places.map(move |place| Extension::at(word * 64 + place))
        })
    }

    /// The members that bring features, each with those.
    pub(super) fn with_their_features(self) -> impl Iterator<Item = (Extension, Features)> {
        FEATURES.iter().copied().filter(move |&(extension, _)| self.contains(extension))
    }

    pub(super) fn features(self) -> Features {
        self.with_their_features().fold(Features::NONE, |all, (_, features)| all.and(features))
    }
}
