//! An arena of equal records whose freed slots are used again.

use core::ops::{Index, IndexMut};

use bytemuck::Pod;

use super::{Arena, Borrowed, Buffer, Lent, Loan, NIL, Storage, StorageMut};
use crate::error::{Error, ensure};

/// A record that can stand vacant. An all-zero record is vacant.
pub trait Slot: Pod {
    fn is_vacant(&self) -> bool;
    /// The previous and next slot in the list of vacant ones.
    fn vacancy_links(&mut self) -> [&mut u32; 2];
}

/// The record at `index`, unless that slot is vacant or out of range.
#[inline]
pub fn record_at<T: Slot>(slots: &[T], index: u32) -> Option<&T> {
    slots.get(index as usize).filter(|slot| !slot.is_vacant())
}

/// Each record, with its index.
#[inline]
pub fn occupied<T: Slot>(slots: &[T]) -> impl DoubleEndedIterator<Item = (u32, &T)> + Clone {
    slots.iter().enumerate().filter(|(_, slot)| !slot.is_vacant()).map(|(index, slot)| (index as u32, slot))
}

/// The vacant slots are doubly linked so that the last slot can be dropped in O(1).
#[derive(Clone)]
pub struct Slab<S, B> {
    pub slots: Arena<S, B>,
    first_vacant: u32,
    vacant: u32,
}

impl<S: Storage, B: Buffer<Item: Slot>> Slab<S, B> {
    pub const EMPTY: Self = Self { slots: Arena::EMPTY, first_vacant: NIL, vacant: 0 };

    /// A slab from its slots and the result of [`Self::vacancies`].
    pub fn over(slots: B, [first_vacant, vacant]: [u32; 2]) -> Self {
        Self { slots: Arena::over(slots), first_vacant, vacant }
    }

    pub fn vacancies(&self) -> [u32; 2] {
        [self.first_vacant, self.vacant]
    }

    /// The record at `index`, unless there is none.
    #[inline]
    pub fn get(&self, index: u32) -> Option<&B::Item> {
        record_at(&self.slots, index)
    }

    pub fn len(&self) -> usize {
        self.slots.len().saturating_sub(self.vacant as usize + 1)
    }

    pub fn used_bytes(&self) -> usize {
        self.len() * size_of::<B::Item>()
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = (u32, &B::Item)> + Clone {
        occupied(&self.slots)
    }

    /// The index of the last record.
    pub fn highest(&self) -> u32 {
        self.iter().next_back().map_or(NIL, |(index, _)| index)
    }

    pub fn check(&self) -> Result<(), Error> {
        check_vacancies(&self.slots, self.vacancies())
    }
}

fn check_vacancies<T: Slot>(slots: &[T], [first_vacant, count]: [u32; 2]) -> Result<(), Error> {
    const RULE: &str = "the vacant slots form one list";
    let is_zero = |slot: &T| bytemuck::bytes_of(slot).iter().all(|&byte| byte == 0);
    ensure(u32::try_from(slots.len()).is_ok(), "an arena is indexed by u32")?;
    ensure(slots.first().is_none_or(is_zero), "slot 0 is all zeros")?;
    let vacant = slots.iter().skip(1).filter(|slot| slot.is_vacant()).count();
    ensure(vacant == count as usize, RULE)?;
    let (mut previous, mut index) = (NIL, first_vacant);
    for _ in 0..vacant {
        let mut slot = *slots.get(index as usize).ok_or(Error::Corrupt { rule: RULE })?;
        let [back, next] = slot.vacancy_links().map(core::mem::take);
        ensure(index != NIL && back == previous && is_zero(&slot), RULE)?;
        (previous, index) = (index, next);
    }
    ensure(index == NIL, RULE)
}

impl<'a, T: Slot> Slab<Borrowed<'a>, &'a [T]> {
    pub fn reborrow<'b>(&self) -> Slab<Borrowed<'b>, &'b [T]>
    where
        'a: 'b,
    {
        Slab { slots: self.slots.reborrow(), first_vacant: self.first_vacant, vacant: self.vacant }
    }
}

impl<S: StorageMut, B: Buffer<Item: Slot, Permit = S::Permit>> Slab<S, B> {
    pub fn insert(&mut self, record: B::Item) -> u32 {
        let index = self.first_vacant;
        if index != NIL {
            self.unlist(index);
            self[index] = record;
            return index;
        }
        self.ensure_sentinel();
        self.slots.push(record);
        self.slots.len() as u32 - 1
    }

    #[inline]
    pub fn ensure_sentinel(&mut self) {
        if self.slots.is_empty() {
            self.slots.push(bytemuck::Zeroable::zeroed());
        }
    }

    pub fn remove(&mut self, index: u32) {
        let next = core::mem::replace(&mut self.first_vacant, index);
        self[index] = bytemuck::Zeroable::zeroed();
        *self[index].vacancy_links()[1] = next;
        if next != NIL {
            *self[next].vacancy_links()[0] = index;
        }
        self.vacant += 1;
    }

    /// Whether enough slots are vacant for [`Self::drop_last`] to be worth its cost.
    #[inline]
    pub fn is_sparse(&self) -> bool {
        self.vacant as usize > self.slots.len() / 8 + 4
    }

    pub fn has_vacancy(&self) -> bool {
        self.vacant > 0
    }

    /// Shortens a slab that has a vacancy by one slot. If that held a record, returns its old and new index.
    pub fn drop_last(&mut self) -> Option<(u32, u32)> {
        let last = self.slots.len() as u32 - 1;
        let moved = match self.get(last) {
            Some(&record) => Some((last, self.insert(record))),
            None => {
                self.unlist(last);
                None
            }
        };
        self.slots.truncate(last as usize);
        moved
    }

    /// Drops the vacant slots at the end. No record moves.
    pub fn trim(&mut self) {
        while self.has_vacancy() && self.slots.last().is_some_and(Slot::is_vacant) {
            self.drop_last();
        }
    }

    /// Takes the records of `source`, each at its own index.
    pub fn assign<T: Storage>(&mut self, source: &Slab<T, impl Buffer<Item = B::Item>>) {
        self.clear();
        let highest = source.highest();
        if highest != NIL {
            self.slots.assign(&source.slots[..=highest as usize]);
        }
        for index in (1..highest).rev().filter(|&index| source.get(index).is_none()) {
            self.remove(index);
        }
    }

    /// Takes all slots of `source`, the vacant ones too.
    pub fn copy_from<T: Storage>(&mut self, source: &Slab<T, impl Buffer<Item = B::Item>>) {
        self.slots.assign(&source.slots);
        self.set_vacancies(source.vacancies());
    }

    /// The same slots. What happens to the vacancies comes back through [`Self::set_vacancies`].
    #[inline]
    pub fn lend(&mut self) -> Slab<Lent<'_, S::Features>, Loan<'_, B::Item>> {
        Slab { slots: self.slots.lend(), first_vacant: self.first_vacant, vacant: self.vacant }
    }

    #[inline]
    pub fn set_vacancies(&mut self, vacancies: [u32; 2]) {
        [self.first_vacant, self.vacant] = vacancies;
    }

    pub fn clear(&mut self) {
        self.slots.truncate(0);
        (self.first_vacant, self.vacant) = (NIL, 0);
    }

    fn unlist(&mut self, index: u32) {
        let [previous, next] = self[index].vacancy_links().map(|link| *link);
        match previous {
            NIL => self.first_vacant = next,
            _ => *self[previous].vacancy_links()[1] = next,
        }
        if next != NIL {
            *self[next].vacancy_links()[0] = previous;
        }
        self.vacant -= 1;
    }
}

impl<S, B: Buffer> Index<u32> for Slab<S, B> {
    type Output = B::Item;

    #[inline]
    fn index(&self, index: u32) -> &B::Item {
        &self.slots[index as usize]
    }
}

impl<S: StorageMut, B: Buffer<Permit = S::Permit>> IndexMut<u32> for Slab<S, B> {
    #[inline]
    fn index_mut(&mut self, index: u32) -> &mut B::Item {
        &mut self.slots[index as usize]
    }
}
