//! Stopping work that takes no [`Control`], such as the eliminations that build a code.
//!
//! Such loops call [`spend`]. Within [`Control::interruptible`] that now and then looks at the
//! control, and once it has stopped, unwinds the stack. So no half-made value is ever returned, and
//! the many functions in between need not know.

use std::cell::{Cell, RefCell};
use std::panic::{self, AssertUnwindSafe};
use std::time::{Duration, Instant};

use super::control::Control;
use super::error::{Error, ErrorKind, Result};

/// The steps between two looks at the control: some milliseconds at most.
const STEPS_PER_LOOK: usize = 1 << 18;

/// Work may take this long whatever the control says, so that the shortest limit still gives the type
/// and the first bounds of a code of usual length.
const GRACE: Duration = Duration::from_millis(250);

struct Watch {
    control: Control,
    first_look: Option<Instant>,
}

/// What unwinds the stack.
struct Interruption;

thread_local! {
    static STEPS_LEFT: Cell<usize> = const { Cell::new(STEPS_PER_LOOK) };
    static WATCH: RefCell<Option<Watch>> = const { RefCell::new(None) };
}

impl Control {
    /// Does `work` that takes no `Control`, such as reading a recipe, and gives it up soon after this
    /// one stops. It always gets a quarter of a second. With `panic = "abort"` it runs to its end.
    ///
    /// Whatever `work` was changing may be left half changed, as after a panic.
    ///
    /// ```
    /// use skewcodes::code::{Code, skew::SkewCode};
    /// use skewcodes::{Control, ErrorKind};
    /// let control = Control::new().with_time_limit(std::time::Duration::ZERO);
    /// assert!(control.interruptible(|| Code::from_recipe("golay()")).is_ok());
    /// let long = control.interruptible(|| SkewCode::from_recipe("skew(8192, 1+x+vx^7+x^100)"));
    /// assert_eq!(long.unwrap_err().kind(), ErrorKind::Stopped);
    /// ```
    ///
    /// # Errors
    /// Those of `work`, and [`ErrorKind::Stopped`] if it was given up.
    pub fn interruptible<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let outer = WATCH.replace(Some(Watch { control: self.clone(), first_look: None }));
        let outcome = panic::catch_unwind(AssertUnwindSafe(work));
        WATCH.set(outer);
        outcome.unwrap_or_else(|cause| match cause.is::<Interruption>() {
            true => Err(Error::new(ErrorKind::Stopped, "stopped before the result was complete")),
            false => panic::resume_unwind(cause),
        })
    }

    /// Does `work` that looks at a control itself and has a partial result, and so must not be given up.
    pub(crate) fn uninterrupted<T>(work: impl FnOnce() -> T) -> T {
        let outer = WATCH.take();
        let result = work();
        WATCH.set(outer);
        result
    }
}

/// Counts `steps`, each an operation on one symbol, limb or character, and may leave by unwinding.
#[inline]
pub(crate) fn spend(steps: usize) {
    match STEPS_LEFT.get().checked_sub(steps) {
        Some(left) => STEPS_LEFT.set(left),
        None => look(),
    }
}

#[cold]
fn look() {
    STEPS_LEFT.set(STEPS_PER_LOOK);
    let is_due = |Watch { control, first_look }: &mut Watch| {
        first_look.get_or_insert_with(Instant::now).elapsed() > GRACE && control.is_stopped()
    };
    let can_unwind = cfg!(panic = "unwind") && !std::thread::panicking();
    if can_unwind && WATCH.with_borrow_mut(|watch| watch.as_mut().is_some_and(is_due)) {
        // Unlike `panic!`, this prints nothing.
        panic::resume_unwind(Box::new(Interruption));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn for_ever() -> Result<()> {
        loop {
            spend(1000);
        }
    }

    #[test]
    fn only_the_innermost_work_of_a_stopped_control_is_given_up() {
        let stopped = Control::new().with_time_limit(Duration::ZERO);
        let outer = Control::new().interruptible(|| {
            let inner = stopped.interruptible(for_ever);
            spend(usize::MAX);
            Ok(inner.unwrap_err().kind())
        });
        assert_eq!(outer, Ok(ErrorKind::Stopped));
    }

    #[test]
    #[should_panic(expected = "a fault")]
    fn a_panic_stays_one() {
        let _ = Control::new().interruptible::<()>(|| panic!("a fault"));
    }
}
