//! A NOR flash in RAM that enforces the rules of `embedded-storage`, and loses its power when told to. The host's tests use it too.

use embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};
use fastrand::Rng;

/// A word whose writing was cut short. Each start-up may read it differently.
#[derive(Clone, Copy)]
struct WeakWord<const WRITE: usize> {
    at: usize,
    intended: [u8; WRITE],
}

/// It is aligned as mapped flash is.
#[derive(Clone)]
#[repr(C, align(16))]
pub struct MockFlash<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize> {
    pub bytes: [u8; BYTES],
    /// For each byte, whether it is surely erased, and so may be written.
    is_erased: [bool; BYTES],
    /// The latest weak word in each half of the flash.
    weak: [Option<WeakWord<WRITE>>; 2],
    /// How many more words and pages it finishes before the power fails.
    power: Option<usize>,
    is_off: bool,
    rng: Rng,
}

impl<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize>
    MockFlash<READ, WRITE, PAGE, BYTES>
{
    /// A flash that holds whatever some other program left.
    pub fn new(seed: u64) -> Self {
        let (mut rng, mut bytes) = (Rng::with_seed(seed), [0; BYTES]);
        rng.fill(&mut bytes);
        Self { bytes, is_erased: [false; BYTES], weak: [None; 2], power: None, is_off: false, rng }
    }

    /// Turns the power on, to fail after so many words and pages.
    pub fn restart(&mut self, power: Option<usize>) {
        (self.power, self.is_off) = (power, false);
        for WeakWord { at, intended } in self.weak.into_iter().flatten() {
            self.leave_undefined(at..at + WRITE, &|index, _| [intended[index], 0xff]);
        }
    }

    /// Makes the bytes look finished, or not begun, or anything in between, or random. `ends` gives the first two for each byte.
    fn leave_undefined(&mut self, range: core::ops::Range<usize>, ends: &dyn Fn(usize, u8) -> [u8; 2]) {
        let kind = self.rng.u8(..4);
        for (index, byte) in self.bytes[range.clone()].iter_mut().enumerate() {
            let ([finished, not_begun], noise) = (ends(index, *byte), self.rng.u8(..));
            *byte = [finished, not_begun, finished & noise | not_begun & !noise, noise][usize::from(kind)];
        }
        self.is_erased[range].fill(false);
    }

    /// Whether the power lasts for one more word or page.
    fn has_power(&mut self) -> bool {
        self.is_off = self.power == Some(0);
        self.power = self.power.map(|power| power.saturating_sub(1));
        !self.is_off
    }
}

impl<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize> ErrorType
    for MockFlash<READ, WRITE, PAGE, BYTES>
{
    type Error = NorFlashErrorKind;
}

impl<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize> ReadNorFlash
    for MockFlash<READ, WRITE, PAGE, BYTES>
{
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        assert!(!self.is_off && check_read(self, offset, bytes.len()).is_ok(), "a bad read");
        bytes.copy_from_slice(&self.bytes[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        BYTES
    }
}

impl<const READ: usize, const WRITE: usize, const PAGE: usize, const BYTES: usize> NorFlash
    for MockFlash<READ, WRITE, PAGE, BYTES>
{
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = PAGE;

    /// The trait does not say in which order the pages go, so here the last goes first.
    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        assert!(!self.is_off && check_erase(self, from, to).is_ok(), "a bad erase");
        for at in (from as usize..to as usize).step_by(PAGE).rev() {
            if !self.has_power() {
                self.leave_undefined(at..at + PAGE, &|_, old| [0xff, old]);
                return Err(NorFlashErrorKind::Other);
            }
            self.bytes[at..at + PAGE].fill(0xff);
            self.is_erased[at..at + PAGE].fill(true);
            self.weak[2 * at / BYTES].take_if(|word| word.at / PAGE == at / PAGE);
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        assert!(!self.is_off && check_write(self, offset, bytes.len()).is_ok(), "a bad write");
        for (at, &intended) in (offset as usize..).step_by(WRITE).zip(bytes.as_chunks::<WRITE>().0) {
            assert!(
                !self.is_erased[at..at + WRITE].contains(&false),
                "a word is written twice, or was not erased"
            );
            self.is_erased[at..at + WRITE].fill(false);
            if !self.has_power() {
                self.weak[2 * at / BYTES] = Some(WeakWord { at, intended });
                return Err(NorFlashErrorKind::Other);
            }
            self.bytes[at..at + WRITE].copy_from_slice(&intended);
        }
        Ok(())
    }
}
