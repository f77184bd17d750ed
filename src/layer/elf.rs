//! The program and its libraries, read in memory as the dynamic linker has loaded them. No file is opened.
//!
//! `dlsym` could answer some of this, but it needs a handle, and `dlopen` runs constructors that are not yet due.

use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::ops::Range;

use libc::{Elf64_Phdr, Elf64_Sym, PF_W, PF_X, PT_DYNAMIC, PT_GNU_RELRO, PT_LOAD, dl_phdr_info};

const DT_NEEDED: u64 = 1;
const DT_PLTRELSZ: u64 = 2;
const DT_HASH: u64 = 4;
const DT_STRTAB: u64 = 5;
const DT_SYMTAB: u64 = 6;
const DT_RELA: u64 = 7;
const DT_RELASZ: u64 = 8;
const DT_SONAME: u64 = 14;
const DT_JMPREL: u64 = 23;
const DT_GNU_HASH: u64 = 0x6FFF_FEF5;
const DT_RELACOUNT: u64 = 0x6FFF_FFF9;

/// The relocations that store a symbol's address: in data, in the global offset table, and for a call.
const ADDRESS_RELOCATIONS: [u32; 3] = if cfg!(target_arch = "aarch64") { [257, 1025, 1026] } else { [1, 6, 7] };

/// `Elf64_Rela`.
#[repr(C)]
struct Relocation {
    offset: usize,
    kind: u32,
    symbol: u32,
    addend: i64,
}

/// The program or a library. It cannot be unloaded while this is borrowed.
pub struct Object<'a>(&'a dl_phdr_info);

/// The first answer that `visit` gives, in the order of loading. It must not call the dynamic linker.
pub fn find<R>(mut visit: impl FnMut(&Object) -> Option<R>) -> Option<R> {
    type Visit<'a> = &'a mut dyn FnMut(&Object) -> bool;
    unsafe extern "C" fn each(object: *mut dl_phdr_info, _: usize, visit: *mut c_void) -> c_int {
        // SAFETY: the linker describes a loaded object, and `visit` is the one below.
        unsafe { (*visit.cast::<Visit>())(&Object(&*object)).into() }
    }
    let mut answer = None;
    let mut visit: Visit = &mut |object| {
        answer = visit(object);
        answer.is_some()
    };
    // SAFETY: `visit` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(each), (&raw mut visit).cast()) };
    answer
}

/// Every answer that `visit` gives.
pub fn collect<R>(mut visit: impl FnMut(&Object) -> Option<R>) -> Vec<R> {
    let mut answers = Vec::new();
    find(|object| {
        answers.extend(visit(object));
        None::<()>
    });
    answers
}

/// How many objects the process has ever loaded.
pub fn loads() -> u64 {
    find(|object| Some(object.0.dlpi_adds)).unwrap_or(0)
}

/// What `dlsym` would find in the object with this bias, or in the libraries that it needs.
pub fn symbol_in_scope(bias: usize, name: &CStr) -> Option<usize> {
    let mut queue = Vec::<CString>::new();
    let search = |object: &Object, queue: &mut Vec<CString>| {
        object.symbol(name).or_else(|| {
            let new: Vec<_> = object.needed().map(CString::from).filter(|each| !queue.contains(each)).collect();
            queue.extend(new);
            None
        })
    };
    let (mut found, mut next) = (find(|object| (object.bias() == bias).then(|| search(object, &mut queue)))?, 0);
    while found.is_none() {
        let needed = queue.get(next)?.clone();
        found = find(|object| object.answers_to(&needed).then(|| search(object, &mut queue))).flatten();
        next += 1;
    }
    found
}

pub fn file_name(path: &CStr) -> &[u8] {
    path.to_bytes().rsplit(|&byte| byte == b'/').next().unwrap_or_default()
}

impl Object<'_> {
    /// Empty for the program.
    pub fn path(&self) -> &CStr {
        // SAFETY: the linker gives every object a name.
        unsafe { CStr::from_ptr(self.0.dlpi_name) }
    }

    /// What the linker added to the file's addresses.
    pub fn bias(&self) -> usize {
        self.0.dlpi_addr as usize
    }

    /// Whether this is the very library that is running.
    pub fn is_this_library(&self) -> bool {
        self.has_code_at(loads as *const () as usize)
    }

    /// Those of this kind that have all of `flags`.
    fn segments(&self, kind: u32, flags: u32) -> impl Iterator<Item = Range<usize>> {
        // SAFETY: the linker gives the headers and their number.
        let headers: &[Elf64_Phdr] = unsafe { std::slice::from_raw_parts(self.0.dlpi_phdr, self.0.dlpi_phnum.into()) };
        headers.iter().filter(move |header| header.p_type == kind && header.p_flags & flags == flags).map(|header| {
            let start = self.bias().wrapping_add(header.p_vaddr as usize);
            start..start.wrapping_add(header.p_memsz as usize)
        })
    }

    pub fn contains(&self, address: usize) -> bool {
        self.segments(PT_LOAD, 0).any(|segment| segment.contains(&address))
    }

    pub fn has_code_at(&self, address: usize) -> bool {
        self.segments(PT_LOAD, PF_X).any(|segment| segment.contains(&address))
    }

    pub fn has_data_at(&self, address: usize) -> bool {
        self.segments(PT_LOAD, PF_W).any(|segment| segment.contains(&address))
    }

    /// The data that the linker makes read-only once it has relocated it.
    pub fn sealed(&self) -> Range<usize> {
        self.segments(PT_GNU_RELRO, 0).next().unwrap_or(0..0)
    }

    /// The values of the dynamic section's entries with this tag.
    fn values(&self, tag: u64) -> impl Iterator<Item = usize> {
        let addresses = self.segments(PT_DYNAMIC, 0).flat_map(|section| section.step_by(size_of::<[u64; 2]>()));
        // SAFETY: the section is loaded, and is an array of tags and values.
        let entries = addresses.map(|address| unsafe { *(address as *const [u64; 2]) });
        entries.take_while(|entry| entry[0] != 0).filter(move |entry| entry[0] == tag).map(|entry| entry[1] as usize)
    }

    /// The linker adds the bias to these entries only if the section is writable.
    fn table<T>(&self, tag: u64) -> Option<*const T> {
        let value = self.values(tag).next()?;
        let mut candidates = [value, value.wrapping_add(self.bias())].into_iter();
        candidates.find(|&address| self.contains(address)).map(|address| address as *const T)
    }

    fn names(&self, tag: u64) -> impl Iterator<Item = &CStr> {
        let strings = self.table::<c_char>(DT_STRTAB);
        // SAFETY: the value of such an entry is the offset of a string.
        self.values(tag).filter_map(move |offset| Some(unsafe { CStr::from_ptr(strings?.add(offset)) }))
    }

    pub fn soname(&self) -> Option<&CStr> {
        self.names(DT_SONAME).next()
    }

    /// Whether this is the library that another one needs under `name`.
    pub fn answers_to(&self, name: &CStr) -> bool {
        self.soname() == Some(name) || file_name(self.path()) == file_name(name)
    }

    /// The libraries that it was linked with.
    pub fn needed(&self) -> impl Iterator<Item = &CStr> {
        self.names(DT_NEEDED)
    }

    fn relocations(&self, table: u64, size: u64) -> &[Relocation] {
        let count = self.values(size).next().unwrap_or(0) / size_of::<Relocation>();
        // SAFETY: the dynamic section gives the table and its size.
        self.table(table).map_or(&[], |table| unsafe { std::slice::from_raw_parts(table, count) })
    }

    /// Each symbol whose address the linker stores in this object's data, and where.
    pub fn imports(&self) -> impl Iterator<Item = (&CStr, usize)> {
        let symbols = self.symbols();
        let without_symbol = self.values(DT_RELACOUNT).next().unwrap_or(0);
        let of_data = self.relocations(DT_RELA, DT_RELASZ).iter().skip(without_symbol);
        let all = of_data.chain(self.relocations(DT_JMPREL, DT_PLTRELSZ));
        all.filter(|each| ADDRESS_RELOCATIONS.contains(&each.kind) && each.addend == 0)
            .filter_map(move |each| Some((symbols?(each.symbol).0, self.bias().wrapping_add(each.offset))))
    }

    /// Gives the name and entry for an index that came from the object's own tables.
    fn symbols<'a>(&'a self) -> Option<impl Fn(u32) -> (&'a CStr, &'a Elf64_Sym) + Copy> {
        let (symbols, strings) = (self.table::<Elf64_Sym>(DT_SYMTAB)?, self.table::<c_char>(DT_STRTAB)?);
        // SAFETY: the index is that of a symbol, which has the offset of a string.
        Some(move |index| unsafe {
            let entry = &*symbols.add(index as usize);
            (CStr::from_ptr(strings.add(entry.st_name as usize)), entry)
        })
    }

    /// The address of what it exports under this name.
    pub fn symbol(&self, name: &CStr) -> Option<usize> {
        let symbols = self.symbols()?;
        let (_, entry) =
            self.candidates(name)?.map(symbols).find(|&(each, entry)| each == name && entry.st_shndx != 0)?;
        Some(self.bias().wrapping_add(entry.st_value as usize))
    }

    /// The indices of the symbols in the name's bucket, or of all if there is only the older kind of hash table.
    fn candidates(&self, name: &CStr) -> Option<Range<u32>> {
        let Some(table) = self.table::<u32>(DT_GNU_HASH) else {
            // SAFETY: the second word of that table is the number of symbols.
            return self.table::<u32>(DT_HASH).map(|table| 0..unsafe { *table.add(1) });
        };
        // SAFETY: each index follows the table's layout: a header, a filter, the buckets, and a word for each symbol.
        let word = |index: u32| unsafe { *table.add(index as usize) };
        let (bucket_count, first_hashed, buckets) = (word(0), word(1), 4 + 2 * word(2));
        let hash = name.to_bytes().iter().fold(5381u32, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
        let first = Some(word(buckets + hash.checked_rem(bucket_count)?)).filter(|&it| it >= first_hashed.max(1))?;
        let last = (first..).find(|index| word(buckets + bucket_count + index - first_hashed) & 1 == 1)?;
        Some(first..last + 1)
    }
}
