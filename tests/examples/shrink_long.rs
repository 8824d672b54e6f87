//! Shrinks a failing input of the fuzz target `long`, and prints it as Rust.

use std::error::Error;
use std::panic::{self, catch_unwind};

use arbitrary::{Arbitrary, Unstructured};
use succinct_ett_tests::long::{LongCase, check_long};

fn main() -> Result<(), Box<dyn Error>> {
    let bytes = std::fs::read(std::env::args_os().nth(1).ok_or("usage: shrink_long FILE")?)?;
    let case = LongCase::arbitrary_take_rest(Unstructured::new(&bytes))?;
    let fails = |case: &LongCase| catch_unwind(|| check_long(case)).is_err();
    if !fails(&case) {
        return Err(format!("this case passes:\n{case:?}").into());
    }
    panic::set_hook(Box::new(|_| ()));
    println!("check_long(&{:?});", case.shrink(fails));
    Ok(())
}
