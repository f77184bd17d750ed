//! Attribute lists. They are read only as far as they are valid, and never copied whole, since they can be any length.

use super::Result;
use crate::client::In;

/// The elements of a list that has no length. A null list is empty.
pub fn elements<T: Copy + Into<i64>>(list: In<T>) -> impl Iterator<Item = i64> {
    (0..).map_while(move |index| {
        let address = (!list.is_null()).then(|| list.address() + index * size_of::<T>())?;
        // SAFETY: callers stop at the list's terminator.
        unsafe { In::<T>::new(std::ptr::with_exposed_provenance(address)) }.first().ok().map(T::into)
    })
}

/// Names and values, still in the program's memory.
pub trait Pairs: Iterator<Item = (u32, i64)> {}

impl<T: Iterator<Item = (u32, i64)>> Pairs for T {}

pub fn pairs<T: Copy + Into<i64>>(list: In<T>, terminator: u32) -> impl Pairs {
    let mut elements = elements(list);
    let pair = move || {
        let name = elements.next().filter(|&name| name != terminator.into())?;
        Some((u32::try_from(name).unwrap_or(u32::MAX), elements.next()?))
    };
    std::iter::from_fn(pair).fuse()
}

/// One value for each of a few names.
#[derive(Default)]
pub struct Attributes(Vec<(u32, i64)>);

impl Attributes {
    /// The last mention of a name wins. `check` must refuse the names that the call does not know.
    pub fn checked(pairs: impl Pairs, check: impl Fn(u32, i64) -> Result) -> Result<Self> {
        let mut attributes = Self::default();
        for (name, value) in pairs {
            check(name, value)?;
            attributes.set(name, value);
        }
        Ok(attributes)
    }

    pub fn set(&mut self, name: u32, value: impl Into<i64>) {
        self.remove(name);
        self.0.push((name, value.into()));
    }

    pub fn remove(&mut self, name: u32) -> Option<i64> {
        let position = self.0.iter().position(|attribute| attribute.0 == name)?;
        Some(self.0.swap_remove(position).1)
    }

    /// Gives a value to a name that has none.
    pub fn default_to(&mut self, name: u32, value: u32) {
        self.set(name, self.get(name).unwrap_or(value.into()));
    }

    pub fn get(&self, name: u32) -> Option<i64> {
        self.iter().find(|attribute| attribute.0 == name).map(|attribute| attribute.1)
    }

    /// An enum or flag; 0 if it is not there.
    pub fn word(&self, name: u32) -> u32 {
        self.get(name).unwrap_or(0) as u32
    }

    pub fn iter(&self) -> impl Pairs {
        self.0.iter().copied()
    }
}

pub fn is_one_of(value: i64, choices: &[u32]) -> bool {
    choices.iter().any(|&choice| i64::from(choice) == value)
}
